// Look: one circuit's drawing, its output order and its downloads.
import { call, getJson, withQuery } from "./api.js";
import { el, fill, latestOnly } from "./dom.js";
import { downloads } from "./downloads.js";
import { card, emptyState, errorLine, reportTo } from "./parts.js";
import { circuitViewer } from "./viewer.js";
import { count, figures, number } from "./words.js";

/** @import { Circuit, Figures, Format, Model } from "./types.js" */

// Above these, the drawing, and then even the list of gates, would hold up the tab.
const MOST_GATES_DRAWN = 4000;
const MOST_GATES_FETCHED = 100000;

const LEGENDS = {
  "in-place": "A gate adds the wire at its dot to the wire at its ⊕.",
  "out-of-place": "A ⊕ adds the wires that its line joins, and the sum leaves to its right.",
};

/** @param {Circuit} circuit */
function outputOrder(circuit) {
  /** @param {number | null} signal */
  const nameOf = (signal) =>
    signal === null ? "0" : signal < circuit.inputs ? `x${signal}` : `t${signal - circuit.inputs}`;
  const explanation =
    circuit.model === "in-place"
      ? "The wire that holds each output after the last layer."
      : "The signal that is each output. Gate k makes the signal tk.";
  return [
    el("p", { class: "hint" }, explanation),
    el(
      "ul",
      { class: "order", tabindex: 0, "aria-label": "Output order" },
      ...circuit.outputs.map((signal, index) =>
        el("li", {}, el("b", {}, `y${index}`), ` = ${nameOf(signal)}`),
      ),
    ),
  ];
}

/** @param {Figures} circuit */
const summary = (circuit) =>
  emptyState(
    "Too large to draw",
    `It has ${count(circuit.gate_count, "gate")} in ${count(circuit.depth, "layer")}, about `,
    `${number(Math.round(circuit.gate_count / circuit.depth))} a layer. Download it below to see them all.`,
  );

/**
 * @param {Format[]} formats
 * @param {Model} model
 * @param {AbortSignal} signal
 */
export function circuitPanel(formats, model, signal) {
  let shownPath = "";
  const nextLoad = latestOnly(signal);
  const viewer = circuitViewer();
  const caption = el("p", { class: "muted" });
  const error = errorLine();
  const tooLarge = el("div");
  const help = " Drag or scroll to pan; Ctrl and the wheel, or + and −, zoom.";
  const drawing = el(
    "div",
    { class: "stack" },
    viewer.element,
    el("p", { class: "hint" }, LEGENDS[model] + help),
  );
  const order = el("div", { class: "stack" });
  const title = el("div", { class: "row titled" }, el("h2", {}, "Circuit"), caption, viewer.controls);
  drawing.hidden = viewer.controls.hidden = true;

  /**
   * @param {string} path
   * @param {Figures} expected
   * @param {AbortSignal} stale
   */
  async function load(path, expected, stale) {
    /** @type {[Circuit | null, {text: string} | null]} */
    const [circuit, svg] = await Promise.all([
      expected.gate_count <= MOST_GATES_FETCHED ? getJson(path, stale) : null,
      expected.gate_count <= MOST_GATES_DRAWN
        ? call(withQuery(path, { format: "svg" }), { signal: stale })
        : null,
    ]);
    const shown = circuit ?? expected;
    caption.textContent = figures(shown) + (shown.found_by && ` · found by ${shown.found_by}`);
    drawing.hidden = viewer.controls.hidden = !svg;
    fill(tooLarge, !svg && summary(shown));
    if (svg) viewer.show(svg.text, model === "in-place");
    fill(
      order,
      ...(circuit ? outputOrder(circuit) : [el("p", { class: "hint" }, "It is part of every download.")]),
    );
  }

  return {
    element: el(
      "div",
      { class: "stack" },
      el("section", { class: "card stack" }, title, error, tooLarge, drawing),
      el(
        "div",
        { class: "columns" },
        card("Output order", order),
        downloads(formats, model, () => shownPath),
      ),
    ),
    /**
     * @param {string} path where the API has the circuit
     * @param {Figures} expected
     */
    show(path, expected) {
      shownPath = path;
      return reportTo(error, () => load(path, expected, nextLoad()));
    },
  };
}
