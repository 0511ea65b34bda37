// The choices of a search: objective, model, depth limit and budget.
import { el } from "./dom.js";
import { isInvertible } from "./matrix-facts.js";
import { MODELS, OBJECTIVES } from "./words.js";

/** @import { Fields, MatrixBase } from "./types.js" */

const MODEL_HINTS = {
  "in-place": "In place, each gate is a CNOT: for quantum circuits and tight registers.",
  "out-of-place": "Out of place, each gate makes a new signal: for hardware and bitsliced code.",
};
const NOT_INVERTIBLE = "This matrix has no inverse, so only an out-of-place circuit can compute it.";

/**
 * @param {string} legend
 * @param {string} name
 * @param {Record<string, string>} labels by value
 */
function choice(legend, name, labels) {
  const radios = Object.keys(labels).map((value, index) =>
    el("input", { type: "radio", name, value, checked: index === 0 }),
  );
  const segments = radios.map((radio) => el("label", {}, radio, labels[radio.value]));
  return {
    radios,
    element: el("fieldset", {}, el("legend", {}, legend), el("div", { class: "segments" }, ...segments)),
    get value() {
      return radios.find((radio) => radio.checked)?.value ?? "";
    },
    set value(value) {
      for (const radio of radios) radio.checked = radio.value === value;
    },
  };
}

/** @param {Fields} initial */
export function searchOptions(initial = {}) {
  const objective = choice("Objective", "objective", OBJECTIVES);
  const model = choice("Model", "model", MODELS);
  const limit = el("input", { type: "number", min: 0, step: 1, placeholder: "None" });
  const budget = el("input", { type: "number", min: 0.001, step: "any", required: true, value: 10 });
  const hint = el("p", { class: "hint" });
  let invertible = true;
  let wantedModel = String(initial.model ?? "in-place");
  /** @type {Record<string, unknown>} */
  let pinned = {};

  /** @param {Record<string, unknown>} fields */
  function take(fields) {
    if (fields.objective) objective.value = String(fields.objective);
    if ("max_depth" in fields) limit.value = String(fields.max_depth ?? "");
    if (fields.cpu_seconds) budget.value = String(fields.cpu_seconds);
  }

  function refresh() {
    model.value = String(pinned.model ?? (invertible ? wantedModel : "out-of-place"));
    model.radios[0].disabled = !invertible;
    model.element.disabled = "model" in pinned;
    objective.element.disabled = "objective" in pinned;
    limit.disabled = "max_depth" in pinned;
    budget.disabled = "cpu_seconds" in pinned || "work" in pinned;
    const hints = [
      invertible ? MODEL_HINTS[model.value === "in-place" ? "in-place" : "out-of-place"] : NOT_INVERTIBLE,
      limit.value && "With a depth limit, the search looks for the fewest gates within it.",
      element.querySelector("fieldset:disabled, .field :disabled") && "Your request sets the dimmed options.",
    ];
    hint.textContent = hints.filter(Boolean).join(" ");
  }

  const element = el(
    "div",
    { class: "options" },
    objective.element,
    model.element,
    el("label", { class: "field" }, "Depth limit", limit),
    el("label", { class: "field" }, "Budget in CPU seconds", budget),
    hint,
  );
  model.element.addEventListener("input", () => (wantedModel = model.value));
  element.addEventListener("input", refresh);
  take(initial);
  refresh();

  return {
    element,
    /** @returns {Fields} */
    read: () => ({
      objective: objective.value,
      model: model.value,
      max_depth: limit.value ? limit.valueAsNumber : null,
      cpu_seconds: budget.value && !budget.disabled ? budget.valueAsNumber : null,
    }),
    /**
     * @param {MatrixBase | null} matrix rules out in place unless it is invertible
     * @param {Record<string, unknown>} fields what a pasted request has already chosen
     */
    fitTo(matrix, fields = {}) {
      invertible = !matrix || isInvertible(matrix);
      pinned = fields;
      take(fields);
      refresh();
    },
  };
}
