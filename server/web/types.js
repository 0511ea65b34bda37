// The parts of schema/openapi.json that the page reads. Only the type checker loads this file.

/** @typedef {"in-place" | "out-of-place"} Model */
/** @typedef {"depth" | "gates"} Objective */
/** @typedef {"queued" | "running" | "done" | "failed" | "cancelled"} State */

/** @typedef {{model: Model, depth: number, gate_count: number, found_by: string}} Figures */
/** @typedef {Figures & {inputs: number, layers: number[][][], outputs: (number | null)[]}} Circuit */

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {State} state
 * @property {boolean} cached
 * @property {boolean} optimal
 * @property {string | null} name
 * @property {{hash: string, rows: number, columns: number}} matrix
 * @property {Model} model
 * @property {Objective} objective
 * @property {string} method
 * @property {number | null} cpu_seconds
 * @property {number | null} work
 * @property {number | null} max_depth
 * @property {number} progress
 * @property {number} cpu_seconds_used
 * @property {{depth: number, gate_count: number} | null} lower_bounds
 * @property {{cpu_seconds: number, depth: number, gate_count: number}[]} history
 * @property {string | null} submitted_by
 * @property {string} created_at
 * @property {{detail: string} | null} error
 * @property {Figures | null} result
 */

/**
 * @typedef {object} MatrixBase
 * @property {string} hash
 * @property {string | null} name
 * @property {number} rows
 * @property {number} columns
 * @property {number} rank
 * @property {number} density
 * @property {Figures[]} circuits
 * @property {Figures[]} out_of_place_circuits
 * @property {{jobs: number, cpu_seconds: number}} effort
 */

/**
 * @typedef {Record<"invertible" | "involution" | "symmetric" | "permutation" | "lower_triangular" |
 *   "upper_triangular", boolean> & Record<"weight" | "heaviest_row" | "blocks", number> &
 *   Record<"circulant" | "hadamard", number[]>} Structure
 */

/** @typedef {MatrixBase & {bits: string[], structure: Structure, form?: string, note?: string | null}} Matrix */
/** @typedef {MatrixBase & {thumbnail: string[]}} MatrixSummary */
/** @typedef {{name: string, summary: string, rows: number, columns: number}} Preset */
/** @typedef {{name: string, summary: string, extension: string, in_place_only: boolean}} Format */

/**
 * @template Item
 * @typedef {{items: Item[], next: string | null}} Page
 */

/** @typedef {Record<string, string | number | boolean | null | undefined>} Fields */

/**
 * What a view is given. `signal` aborts when the user leaves it.
 * @typedef {{root: HTMLElement, id: string, query: URLSearchParams, signal: AbortSignal}} Visit
 */

export {};
