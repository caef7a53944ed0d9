// Fixtures for the theorems in A. Sidi, "Methods for Acceleration of Convergence (Extrapolation) of Vector
// Sequences". The paper has no tables; the expected figures were computed separately, in exact fractions.
import { partialSums, sequence, take } from "tendsto/iterate";
import { applyMatrix, vectors } from "tendsto/linear";
import {
  extrapolateVectors,
  polynomialExtrapolation,
  quotientDifferenceShanks,
  vectorApproximant,
} from "tendsto/vector";
import { matrixOf, orbit, vectorOf } from "./vector-figures.js";

const T = [
  ["1/2", "1/4", 0],
  [0, "1/3", "1/4"],
  ["1/4", 0, "-1/2"],
];
const UNITS = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const ONES = [1, 1, 1];

/** x ↦ T·x + b, with b = (1, 1, 1). */
export const linearMap = (F) => (x) => vectors(F).add(applyMatrix(F, matrixOf(F, T), x), vectorOf(F, ONES));
export const SOLUTION = ["92/31", "60/31", "36/31"];

const iterates = (F, count) => orbit(linearMap(F), vectorOf(F, [0, 0, 0]), count);
const estimate = (method, count, options) => (F) =>
  extrapolateVectors(F, iterates(F, count), { method, ...options?.(F) });
const residual = (method) => (F) => [polynomialExtrapolation(F, iterates(F, 4), { method }).squaredResidual];
const logSums = (F) =>
  take(
    partialSums(
      F,
      sequence((j) => F.from(`${(-1) ** j}/${j + 1}`)),
    ),
    7,
  );
const SHANKS = ["7/10", "52/75", "1073/1548"];

/** A label, the computation in a field F, and the exact entries. */
export const FIGURES = [
  ["MPE, k = 2", estimate("mpe", 4), ["4996/1883", "4500/1883", "2020/1883"]],
  ["its squared residual", residual("mpe"), ["645048/3545689"]],
  ["RRE, k = 2", estimate("rre", 4), ["81656/34027", "74124/34027", "36464/34027"]],
  ["its squared residual", residual("rre"), ["5202/34027"]],
  [
    "MMPE, k = 2",
    estimate("mmpe", 4, (F) => ({ testVectors: matrixOf(F, UNITS.slice(0, 2)) })),
    ["28/5", "36/5", "76/5"],
  ],
  [
    "TEA, k = 2",
    estimate("tea", 5, (F) => ({ functional: vectorOf(F, [1, 2, 3]) })),
    ["80/31", "72/31", "32/31"],
  ],
  ["VEA, k = 2", estimate("vea", 5), ["16889132/5593879", "9500652/5593879", "6582596/5593879"]],
  ["MPE, k = 3", estimate("mpe", 5), SOLUTION],
  ["RRE, k = 3", estimate("rre", 5), SOLUTION],
  ["MMPE, k = 3", estimate("mmpe", 5, (F) => ({ testVectors: matrixOf(F, UNITS) })), SOLUTION],
  ["TEA, k = 3", estimate("tea", 7, (F) => ({ functional: vectorOf(F, ONES) })), SOLUTION],
  ["VEA, k = 3", estimate("vea", 7), SOLUTION],
  [
    "SMPE at z = 3",
    (F) =>
      vectorApproximant(
        F,
        orbit((v) => applyMatrix(F, matrixOf(F, T), v), vectorOf(F, ONES), 5),
      ).at(F.from(3)),
    ["-52/9", "68/27", "-4/3"],
  ],
  [
    "FS/qd, k = 1, 2, 3",
    (F) => [...quotientDifferenceShanks(F, logSums(F))].filter((_, n) => n > 0 && n % 2 === 0),
    SHANKS,
  ],
  [
    "SEA, k = 1, 2, 3",
    (F) =>
      [3, 5, 7].map(
        (count) =>
          extrapolateVectors(
            F,
            logSums(F)
              .slice(0, count)
              .map((s) => [s]),
            { method: "sea" },
          )[0],
      ),
    SHANKS,
  ],
];

/** For β = 0.9: n, k, the spectrum and B. */
export const BOUNDS = [
  [2, 3, "one-sided", "0.156836653386"],
  [2, 3, "symmetric", "0.335505681818"],
  [10, 10, "one-sided", "0.0000675248657739"],
  [10, 10, "symmetric", "0.00129334897971"],
];

/** Eq. 53: two ratios, Γ = Σ|γ|, and its bound Π(1 + |λ|)/|1 − λ|. */
export const AMPLIFICATIONS = [
  [["0.9", "0.5"], "57", "57"],
  [["-0.9", "-0.5"], "1", "1"],
  [["0.9", "-0.5"], "37/3", "19"],
];

/** MPE of order 2 on (λ₁ⁿ, λ₂ⁿ). */
export function onTwoModes(F, ratios) {
  const step = (x) => x.map((entry, i) => F.mul(entry, F.from(ratios[i])));
  return polynomialExtrapolation(F, orbit(step, [F.one, F.one], 4), { method: "mpe" });
}
