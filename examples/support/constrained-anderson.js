// Values that follow from the formulas of Barré, Taylor and d'Aspremont, "Convergence of Constrained Anderson
// Acceleration", which has plots but no tables.
import { rational as Q } from "tendsto/field";

/** At ρ = 9/10 and k = 3: the knots with one ε, and the threshold on α at the second of them. */
export const KNOTS = "(1, 729/1000) (2729/1271, 729/1271) (643/157, 729/1570) (90509/2651, 729/2651)";
export const THRESHOLD = 0.00804360571638;

export const describeKnots = (knots) =>
  knots.map(({ bound, rate }) => `(${Q.format(bound)}, ${Q.format(rate)})`).join(" ");

/** There too: C, the optimal rate, and its bounds from three ε and from one. */
export const RATES = [
  [2, 0.5935, 0.5935, 0.5935],
  [10, 0.377921, 0.380279, 0.427123],
  [20, 0.316939, 0.320727, 0.364106],
];

/** x₀ … x₃ of x ← diag(1/2, 9/10)·x + (1, 1). */
export const ITERATES = [[Q.zero, Q.zero]];
for (let k = 0; k < 3; k++)
  ITERATES.push(["1/2", "9/10"].map((slope, i) => Q.add(Q.mul(Q.from(slope), ITERATES[k][i]), Q.one)));

/** C, and what is known of its extrapolation. */
export const EXTRAPOLATIONS = [
  [1, { weights: "0 0 1" }],
  [2, { weights: "-1/2 0 3/2", value: "9/4 57/20" }],
  [5, { weights: "339/2993 -2 8640/2993", square: "1352/2993" }],
  [57, { weights: "9 -28 20", value: "2 10" }],
  [1000, { weights: "9 -28 20", value: "2 10" }],
];

export function describeExtrapolation({ weights, value, residual }) {
  const text = (x) => x.map((entry) => Q.format(entry)).join(" ");
  const square = residual.reduce((sum, entry) => Q.add(sum, Q.mul(entry, entry)), Q.zero);
  return { weights: text(weights), value: text(value), square: Q.format(square) };
}

/** At ρ = 0.999 and k = 5: C₁, ρ₁, C* and ρ*. */
export const SLOW_KNOTS = [40.13691119, 0.9754904457, 3212.82513, 0.9519711733];
