// Where a matrix is typed, pasted, dropped, opened or picked from the presets.
import { button, el, fill } from "./dom.js";
import { errorLine } from "./parts.js";
import { size } from "./words.js";

/** @import { Preset } from "./types.js" */

const LARGEST_FILE = 16 << 20;
// A text area slows the tab long before the daemon minds.
const LONGEST_SHOWN = 200000;
const EXAMPLES = `1 1 0 0
0 1 1 0
0 0 1 0
1 0 1 1

or  {"circulant": [2, 3, 1, 1], "polynomial": "0x11b"}
or  y0 = x0 ^ x2`;

/**
 * Knows the same encodings as the daemon.
 * @param {Uint8Array} bytes
 */
function decode(bytes) {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0)
    return new TextDecoder("utf-16le").decode(bytes);
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0)
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/**
 * @param {HTMLElement} zone
 * @param {(file: File) => void} take
 */
function acceptDrops(zone, take) {
  zone.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    zone.classList.add("dropping");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("dropping"));
  zone.addEventListener("drop", (event) => {
    zone.classList.remove("dropping");
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    take(file);
  });
}

/**
 * @param {HTMLElement} dropZone
 * @param {(text: string, name: string) => void} changed `name` is that of the preset or the file, or empty
 */
export function matrixInput(dropZone, changed) {
  const error = errorLine("matrix-error");
  const area = el("textarea", {
    "aria-label": "Matrix",
    "aria-describedby": "matrix-hint matrix-error",
    placeholder: EXAMPLES,
    rows: 9,
    wrap: "off",
    spellcheck: "false",
    autocapitalize: "off",
  });
  const presets = el("select", { "aria-label": "Preset" }, el("option", { value: "" }, "Pick a preset…"));
  const picker = el("input", { type: "file", hidden: true });

  /** @param {string} text */
  function showError(text) {
    error.textContent = text;
    area.setAttribute("aria-invalid", String(text !== ""));
  }

  /**
   * @param {string} text
   * @param {string} name
   */
  function replace(text, name) {
    const fits = text.length <= LONGEST_SHOWN;
    area.value = fits ? text : "";
    area.placeholder = fits ? EXAMPLES : `${name || "The text"} is loaded, but too long to show here.`;
    presets.value = "";
    changed(text, name);
  }

  /** @param {File} file */
  async function open(file) {
    const bytes = file.size <= LARGEST_FILE ? await file.arrayBuffer().catch(() => null) : null;
    replace(bytes ? decode(new Uint8Array(bytes)) : "", bytes ? file.name.replace(/\.\w+$/, "") : "");
    if (!bytes)
      showError(`${file.name} ${file.size > LARGEST_FILE ? "is over 16 MiB" : "could not be read"}.`);
  }

  area.addEventListener("input", () => {
    area.placeholder = EXAMPLES;
    // An edited preset or file is another matrix, and must not keep its name.
    changed(area.value, "");
    presets.value = "";
  });
  area.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    if (text.length <= LONGEST_SHOWN) return;
    event.preventDefault();
    replace(text, "");
  });
  presets.addEventListener("change", () => {
    const name = presets.value;
    replace(name && `{"preset": "${name}"}`, name);
    presets.value = name;
  });
  picker.addEventListener("change", () => {
    if (picker.files?.[0]) open(picker.files[0]);
    picker.value = "";
  });
  acceptDrops(dropZone, open);

  const hint = "Paste or drop rows of bits, Sage, numpy, MATLAB, CSV, LaTeX, XOR equations or JSON.";
  return {
    parts: [
      el(
        "div",
        { class: "row sources" },
        presets,
        button("Open a file…", () => picker.click()),
        picker,
      ),
      area,
      error,
      el("p", { class: "hint", id: "matrix-hint" }, hint),
    ],
    showError,
    focus: () => area.focus(),
    /** @param {Preset[]} items */
    offer(items) {
      const options = items.map((item) =>
        el("option", { value: item.name, title: item.summary }, `${item.name} (${size(item)})`),
      );
      fill(presets, presets.firstChild, ...options);
    },
  };
}
