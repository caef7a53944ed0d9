import { tabulate } from "../../../src/base/generic.js";
import { addMatrices } from "../../../src/methods/linear/index.js";
import { log2Size } from "../../../src/methods/linear/matrix.js";

/** Entries are numbers or text, or in a complex field pairs of them. */
export const vector = (F, entries) =>
  entries.map((x) => (Array.isArray(x) ? F.add(F.from(x[0]), F.mul(F.i, F.from(x[1]))) : F.from(x)));
export const matrix = (F, rows) => rows.map((row) => vector(F, row));
export const square = (n, entry) => tabulate(n, (i) => tabulate(n, (j) => entry(i, j)));
export const hilbert = (F, n) => square(n, (i, j) => F.from(`1/${i + j + 1}`));

/** log₁₀ of the Frobenius distance; −Infinity for equal matrices. */
export const log10Apart = (F, A, B) => log2Size(F, addMatrices(F, A, B, F.neg(F.one))) * Math.log10(2);
