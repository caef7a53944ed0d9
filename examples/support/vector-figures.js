// Helpers for figures that are vectors of exact fractions.
import { float64, rational } from "tendsto/field";
import { row } from "./report.js";

export const vectorOf = (F, entries) => entries.map((entry) => F.from(entry));
export const matrixOf = (F, rows) => rows.map((entries) => vectorOf(F, entries));

/** x, g(x), g(g(x)), …: `count` in all. */
export function orbit(g, x, count) {
  const iterates = [x];
  while (iterates.length < count) iterates.push(g(iterates.at(-1)));
  return iterates;
}

/** The figure as text, computed in fractions and as expected; and the largest error of the same in doubles. */
export function checkFigure(compute, expected) {
  const text = (entries) => entries.map((entry) => rational.format(entry)).join(", ");
  const errors = compute(float64).map((entry, i) => Math.abs(entry - float64.from(expected[i])));
  return {
    computed: text(compute(rational)),
    expected: text(vectorOf(rational, expected)),
    errorInDoubles: Math.max(...errors),
  };
}

/** One row for each figure, which must be exact in fractions and within `tolerance` in doubles. */
export function figureRows(figures, tolerance) {
  for (const [label, compute, entries] of figures) {
    const { computed, expected, errorInDoubles } = checkFigure(compute, entries);
    const agrees = computed === expected && errorInDoubles <= tolerance;
    row(label, computed, `${expected}; doubles are off by ${errorInDoubles.toExponential(0)}`, agrees);
  }
}

/** Partial sums of (−1)ʲ·(1/(j + 1), 1/(2j + 1)), which tend to (log 2, π/4). */
export function alternatingSums(F, count) {
  let sum = [F.zero, F.zero];
  return Array.from({ length: count }, (_, j) => {
    const term = vectorOf(F, [`${(-1) ** j}/${j + 1}`, `${(-1) ** j}/${2 * j + 1}`]);
    return (sum = sum.map((entry, i) => F.add(entry, term[i])));
  });
}
