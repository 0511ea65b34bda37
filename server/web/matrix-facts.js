// A matrix as a picture and in figures.
import { el } from "./dom.js";
import { termList } from "./parts.js";
import { number, size } from "./words.js";

/** @import { Matrix, MatrixBase, Model, Structure } from "./types.js" */

// A blue that shows on both the light and the dark background.
const INK = [70, 120, 235];
const LARGEST_SHARP = 200;

/**
 * @param {MatrixBase} matrix
 * @param {Model} model
 */
export const frontOf = (matrix, model) =>
  model === "in-place" ? matrix.circuits : matrix.out_of_place_circuits;

/** @param {MatrixBase} matrix */
export const isInvertible = (matrix) => matrix.rank === matrix.rows && matrix.rank === matrix.columns;

/**
 * The model that whoever opens this matrix most likely wants.
 * @param {MatrixBase} matrix
 * @returns {Model}
 */
export function likeliestModel(matrix) {
  const onlyOutOfPlace = matrix.circuits.length === 0 && matrix.out_of_place_circuits.length > 0;
  return onlyOutOfPlace || !isInvertible(matrix) ? "out-of-place" : "in-place";
}

/**
 * One pixel a digit, as dark as its share of `fullest`.
 * @param {string[]} rows
 * @param {number} fullest
 * @param {string} label
 */
export function matrixPicture(rows, fullest, label) {
  const [width, height] = [rows[0].length, rows.length];
  const image = new ImageData(width, height);
  const pixels = image.data;
  let at = 0;
  for (const row of rows) {
    for (let column = 0; column < width; column++) {
      const digit = row.charCodeAt(column) - 48;
      pixels[at++] = INK[0];
      pixels[at++] = INK[1];
      pixels[at++] = INK[2];
      pixels[at++] = digit && 70 + (185 * digit) / fullest;
    }
  }
  const classes = [
    width >= height ? "wide" : "tall",
    Math.max(width, height) <= LARGEST_SHARP ? "sharp" : "",
  ];
  const canvas = el("canvas", { width, height, class: classes.join(" "), role: "img", "aria-label": label });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return el("div", { class: "picture" }, canvas);
}

/** @param {Structure} structure */
function traits(structure) {
  const inWords = (/** @type {number[]} */ sizes) => `in ${sizes.join("/")}-bit words`;
  return [
    structure.invertible ? "invertible" : "not invertible",
    structure.involution && "its own inverse",
    structure.symmetric && "symmetric",
    structure.permutation && "a permutation",
    structure.lower_triangular && "lower triangular",
    structure.upper_triangular && "upper triangular",
    structure.circulant.length > 0 && `circulant ${inWords(structure.circulant)}`,
    structure.hadamard.length > 0 && `Hadamard ${inWords(structure.hadamard)}`,
    structure.blocks > 1 && `${structure.blocks} independent blocks`,
  ].filter(Boolean);
}

/**
 * The first output as a sum, which shows at a glance if the matrix was transposed.
 * @param {string} row
 */
function firstEquation(row) {
  const terms = [...row].flatMap((bit, column) => (bit === "1" ? [`x${column}`] : []));
  return `y0 = ${(terms.length > 8 ? [...terms.slice(0, 7), "…"] : terms).join(" ^ ") || "0"}`;
}

/** @param {Matrix} matrix */
export function matrixFacts(matrix) {
  const { structure } = matrix;
  const facts = termList("facts", [
    ["Size", size(matrix)],
    ["Rank", String(matrix.rank)],
    ["Ones", `${number(structure.weight)} (${(100 * matrix.density).toFixed(1)}%)`],
    ["Structure", el("ul", { class: "traits" }, ...traits(structure).map((trait) => el("li", {}, trait)))],
    ["First row", el("code", {}, firstEquation(matrix.bits[0]))],
  ]);
  const label = `The ${size(matrix)} matrix. Rows are outputs and columns are inputs.`;
  return el("div", { class: "matrix-facts" }, matrixPicture(matrix.bits, 1, label), facts);
}
