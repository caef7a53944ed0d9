// Shared by the tests of vector sequences.
import { expect, test } from "vitest";
import { checkFigure } from "../../../examples/support/vector-figures.js";
import { vectors } from "../../../src/methods/linear/index.js";
import { EXTRAPOLATORS } from "../../../src/solvers/vector/extrapolators.js";

export const METHODS = Object.keys(EXTRAPOLATORS);
/** Those that are exact on a sum of geometric modes. */
export const SHANKS_LIKE = METHODS.filter((method) => method !== "j");

export function testFigures(figures, tolerance) {
  test.each(figures)("%s, exactly and in doubles", (_, compute, entries) => {
    const { computed, expected, errorInDoubles } = checkFigure(compute, entries);
    expect(computed).toBe(expected);
    expect(errorInDoubles).toBeLessThan(tolerance);
  });
}

/** log₁₀‖x − y‖. A missing x is infinitely wrong. */
export function log10Distance(F, x, y) {
  return x === undefined ? Infinity : vectors(F).log2Abs(vectors(F).sub(x, y)) * Math.log10(2);
}

export const textOf = (F, x) => x && Array.from(x, (entry) => F.format(entry));
