// Numbers, names and choices as the page says them.

/** @import { Figures, Job, MatrixBase, State } from "./types.js" */

export const MODELS = { "in-place": "In place", "out-of-place": "Out of place" };
export const OBJECTIVES = { depth: "Least depth", gates: "Fewest gates" };
/** @type {Record<State, string>} */
export const STATES = {
  queued: "Queued",
  running: "Running",
  done: "Done",
  failed: "Failed",
  cancelled: "Cancelled",
};

/** @param {number} value */
export const number = (value) => value.toLocaleString("en", { maximumSignificantDigits: 7 });

/**
 * @param {number} value
 * @param {string} noun
 */
export const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds >= 7200) return `${number(Number((seconds / 3600).toFixed(1)))} h`;
  if (seconds >= 120) return `${Number((seconds / 60).toFixed(1))} min`;
  return `${Number(seconds.toFixed(seconds < 1 ? 2 : 1))} s`;
}

/** @param {string} timestamp */
export const moment = (timestamp) =>
  new Date(timestamp).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** @param {{rows: number, columns: number}} matrix */
export const size = (matrix) => `${matrix.rows} × ${matrix.columns}`;

/**
 * @param {string | null} name
 * @param {string} hash
 */
export const title = (name, hash) => name?.trim() || `Matrix ${hash.slice(0, 8)}`;

/** @param {Figures} circuit */
export const figures = (circuit) => `depth ${number(circuit.depth)}, ${count(circuit.gate_count, "gate")}`;

/** @param {Job} job */
export function goal(job) {
  const objective =
    job.max_depth === null ? OBJECTIVES[job.objective] : `Fewest gates within depth ${job.max_depth}`;
  const method = job.method === "auto" ? "" : `, by the ${job.method} method`;
  return `${objective}, ${MODELS[job.model].toLowerCase()}${method}`;
}

/** @param {MatrixBase} matrix */
export const effort = ({ effort: spent }) =>
  spent.jobs
    ? `${duration(spent.cpu_seconds)} of CPU in ${count(spent.jobs, "job")}`
    : "Not searched here yet";

/** @param {unknown} error */
export const message = (error) => (error instanceof Error ? error.message : String(error));
