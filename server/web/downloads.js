// A button for each export format. They fetch the file, since a plain link could not send the token.
import { call, withQuery } from "./api.js";
import { button, el } from "./dom.js";
import { card, errorLine, reportTo, saveFile } from "./parts.js";

/** @import { Format, Model } from "./types.js" */

/**
 * @param {Format[]} formats
 * @param {Model} model
 * @param {() => string} path of the circuit on show
 */
export function downloads(formats, model, path) {
  const error = errorLine();
  const relabel = el("input", { type: "checkbox" });

  /** @param {Format} format */
  async function download(format) {
    const permutation = format.in_place_only && relabel.checked ? "relabel" : null;
    const { text, headers } = await call(withQuery(path(), { format: format.name, permutation }));
    const fileName = headers.get("Content-Disposition")?.match(/filename="([^"]+)"/)?.[1];
    saveFile(fileName ?? `circuit.${format.extension}`, text);
  }

  const buttons = formats.map((format) =>
    button(format.name, () => reportTo(error, () => download(format)), {
      title: format.summary,
      "aria-label": `Download ${format.name}`,
      disabled: format.in_place_only && model !== "in-place",
    }),
  );
  const quantumNote =
    model === "in-place"
      ? el(
          "label",
          { class: "check" },
          relabel,
          "In quantum formats, list the output order instead of ending with swaps",
        )
      : el("p", { class: "hint" }, "Quantum formats need an in-place circuit.");
  return card("Download", el("div", { class: "formats" }, ...buttons), quantumNote, error);
}
