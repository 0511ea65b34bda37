// Submit: take a matrix, show how it was understood, and start a job.
import { ApiError, describeMatrix, getJson, submitJob } from "./api.js";
import { button, el, fill, latestOnly, pause } from "./dom.js";
import { frontOf, matrixFacts } from "./matrix-facts.js";
import { matrixInput } from "./matrix-input.js";
import { card, copyButton, emptyState, errorLine, heading, reportTo, saveFile } from "./parts.js";
import { BODY_FILE, curlLine, draftFrom, LONGEST_INLINE_BODY, requestBody } from "./request.js";
import { searchOptions } from "./search-options.js";
import { currentToken } from "./token.js";
import { figures, message } from "./words.js";

/** @import { Draft } from "./request.js" */
/** @import { Matrix, Visit } from "./types.js" */

const TYPING_PAUSE = 250;
const MATRIX_ERRORS = ["invalid_matrix", "singular_matrix", "invalid_json", "too_large", "wrong_circuit"];

const nothingYet = () =>
  emptyState("No matrix yet", "It is drawn here as the daemon reads it, before any search.");

/** @param {Matrix} matrix */
function understood(matrix) {
  const [best] = [...frontOf(matrix, "in-place"), ...frontOf(matrix, "out-of-place")];
  const link = best && el("a", { href: `#/matrices/${matrix.hash}` }, figures(best));
  return [
    matrixFacts(matrix),
    el("p", { class: "hint" }, `Read as: ${matrix.form}. Row i is output i, and column j is input j.`),
    matrix.note && el("p", { class: "notice" }, matrix.note),
    link && el("p", { class: "notice good" }, "The cache already has a circuit for it: ", link, "."),
  ];
}

/** @param {() => string | null} body */
function curlPanel(body) {
  const line = el("pre", { tabindex: 0, role: "region", "aria-label": "The request as a curl line" });
  const copy = copyButton("Copy", () => line.textContent ?? "");
  const save = button(`Save ${BODY_FILE}`, () => saveFile(BODY_FILE, body() ?? ""));
  const element = card("The same request with curl", line, el("div", { class: "row" }, copy, save));
  return {
    element,
    refresh() {
      const text = body();
      copy.disabled = text === null;
      line.textContent = text ? curlLine(text, currentToken() !== "") : "# Give a matrix first.";
      save.hidden = (text?.length ?? 0) <= LONGEST_INLINE_BODY;
    },
  };
}

/** @param {Visit} visit */
export async function showSearch({ root, signal }) {
  /** @type {Draft | null} */
  let draft = null;
  let nameIsTyped = false;
  const nextPreview = latestOnly(signal);
  const input = matrixInput(root, takeText);
  const options = searchOptions();
  const name = el("input", { type: "text", maxlength: 1024, placeholder: "Optional", autocomplete: "off" });
  const preview = el("div", { class: "stack preview" }, nothingYet());
  const error = errorLine();
  const start = el("button", { class: "primary" }, "Start search");
  const body = () => draft && requestBody(draft, { ...options.read(), name: name.value.trim() });
  const curl = curlPanel(body);

  /**
   * @param {string} text
   * @param {string} suggestedName
   */
  async function takeText(text, suggestedName) {
    const stale = nextPreview();
    draft = text.trim() ? draftFrom(text) : null;
    const fields = draft?.fields ?? {};
    if (!nameIsTyped) name.value = suggestedName;
    if ("name" in fields || name.disabled) name.value = String(fields.name ?? "");
    name.disabled = "name" in fields;
    error.textContent = "";
    input.showError("");
    curl.refresh();

    let matrix = null;
    preview.setAttribute("aria-busy", "true");
    try {
      if (draft) {
        const { json } = draft;
        await pause(suggestedName ? 0 : TYPING_PAUSE, stale);
        matrix = await describeMatrix(json, stale);
      }
    } catch (failure) {
      if (stale.aborted) return;
      input.showError(message(failure));
    }
    preview.removeAttribute("aria-busy");
    fill(preview, ...(matrix ? understood(matrix) : [nothingYet()]));
    options.fitTo(matrix, fields);
    curl.refresh();
  }

  async function submit() {
    const request = body();
    try {
      if (!request)
        throw new ApiError("invalid_matrix", "Give a matrix first: paste one, drop a file or pick a preset.");
      const job = await submitJob(request);
      if (!signal.aborted) location.hash = `#/jobs/${job.id}`;
    } catch (failure) {
      if (!(failure instanceof ApiError && MATRIX_ERRORS.includes(failure.code))) throw failure;
      input.showError(failure.message);
      input.focus();
    }
  }

  const form = el(
    "form",
    { class: "columns" },
    card("Matrix", ...input.parts),
    card("As understood", preview),
    card(
      "Search",
      options.element,
      el("label", { class: "field" }, "Name", name),
      error,
      el("div", { class: "row" }, start),
    ),
    curl.element,
  );
  name.addEventListener("input", () => (nameIsTyped = name.value !== ""));
  form.addEventListener("input", curl.refresh);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    reportTo(error, submit);
  });
  curl.refresh();
  fill(
    root,
    heading("New search", "Turn a binary matrix into the shallowest or smallest XOR circuit."),
    form,
  );
  await reportTo(error, async () => input.offer((await getJson("v1/presets", signal)).items));
}
