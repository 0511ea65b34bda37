// A cached matrix: its facts, its depth/gate front, and the circuit chosen from that.
import { getJson, withQuery } from "./api.js";
import { frontChart } from "./charts.js";
import { circuitPanel } from "./circuit-panel.js";
import { button, el, fill } from "./dom.js";
import { frontOf, likeliestModel, matrixFacts } from "./matrix-facts.js";
import { card, copyLinkButton, emptyState, heading, tabs } from "./parts.js";
import { askToSearchLonger } from "./search-longer.js";
import { effort, MODELS, title } from "./words.js";

/** @import { Figures, Format, Matrix, Model, Page, Visit } from "./types.js" */

/**
 * @param {Matrix} matrix
 * @param {Model} model
 */
function modelTabs(matrix, model) {
  const choices = Object.entries(MODELS).map(([name, text]) => ({
    text,
    href: `#/matrices/${matrix.hash}?model=${name}`,
    current: name === model,
  }));
  return tabs("Model", choices);
}

/**
 * @param {Matrix} matrix
 * @param {Model} model
 */
const noCircuits = (matrix, model) =>
  model === "in-place" && !matrix.structure.invertible
    ? emptyState("None can exist", "An in-place circuit needs an invertible matrix.")
    : emptyState("No circuit yet", `Nobody has found an ${model} circuit for this matrix. Start a search.`);

/** @param {Visit} visit */
export async function showMatrix({ root, id, query, signal }) {
  /** @type {[Matrix, Page<Format>]} */
  const [matrix, formats] = await Promise.all([
    getJson(`v1/matrices/${id}`, signal),
    getJson("v1/formats", signal),
  ]);
  const asked = query.get("model") ?? likeliestModel(matrix);
  const model = asked === "out-of-place" ? asked : "in-place";
  const front = frontOf(matrix, model);
  const circuit = circuitPanel(formats.items, model, signal);

  /** @param {Figures} point */
  function show(point) {
    chart?.mark(point);
    const path = withQuery(`v1/matrices/${matrix.hash}/circuit`, {
      model,
      objective: "gates",
      max_depth: point.depth,
    });
    circuit.show(path, point);
  }

  /** @param {Figures} point */
  function choose(point) {
    history.replaceState(null, "", withQuery(`#/matrices/${matrix.hash}`, { model, depth: point.depth }));
    show(point);
  }

  const chart = front.length > 0 ? frontChart(front, choose) : null;
  const longer = button("Search longer", () => askToSearchLonger(matrix, { model }), { class: "primary" });
  const hash = el("p", { class: "hint" }, "SHA-256 ", el("code", {}, matrix.hash));
  const frontCard = el(
    "section",
    { class: "card stack" },
    el("div", { class: "row titled" }, el("h2", {}, "Depth against gates"), modelTabs(matrix, model)),
    chart?.element ?? noCircuits(matrix, model),
    chart &&
      el("p", { class: "hint" }, "No cached circuit beats these on both counts. Choose one to see it."),
  );
  fill(
    root,
    heading(title(matrix.name, matrix.hash), effort(matrix), copyLinkButton(), longer),
    el("div", { class: "columns" }, card("Matrix", matrixFacts(matrix), hash), frontCard),
    chart && circuit.element,
  );

  // A link outlives its circuit when a better one is found: it then leads to the best within its depth.
  const withinDepth = front.filter((point) => point.depth <= Number(query.get("depth")));
  if (chart) show(withinDepth.at(-1) ?? front[0]);
}
