// The experiments of C. Brezinski and M. Redivo-Zaglia, "The simplified topological ε-algorithms for
// accelerating sequences in a vector space", with the corrections listed in docs/vector-sequences.md.
import { float64, rational } from "tendsto/field";
import { extrapolateVectors, topologicalEpsilon } from "tendsto/vector";
import { heading, IS_SMALL, nearRow, row } from "./support/report.js";
import { FIGURES, kaczmarz, maxNorm, nearlySingular, stein, TABLE_2 } from "./support/topological-epsilon.js";
import { figureRows } from "./support/vector-figures.js";

function rangeRow(label, value, note, [least, most]) {
  const range =
    most === Infinity
      ? `above ${least}`
      : least === 0
        ? `below ${most}`
        : `${least.toPrecision(2)} to ${most.toPrecision(2)}`;
  row(label, value.toExponential(2), `${range} (${note})`, value >= least && value <= most);
}

heading("Table 2: the max-norm of E₁₀ in dimension 10,000, where the limit is 0");
const { iterates, functional } = nearlySingular(float64, 10_000);
for (const [method, singularDigits, printed, range] of TABLE_2) {
  const value = extrapolateVectors(float64, iterates, { method, functional, singularDigits });
  rangeRow(
    `${method}${singularDigits < Infinity ? ", singular rule" : ""}`,
    maxNorm(value),
    `paper: ${printed}`,
    range,
  );
}
for (const [singularDigits, uses] of [
  [10, 3],
  [12, 0],
]) {
  const steps = [...topologicalEpsilon(float64, iterates, { order: 5, functional, singularDigits })];
  nearRow(`uses of the rule, p = ${singularDigits}`, steps.at(-1).singularUses, uses, 0);
}
const exact = nearlySingular(rational, 100);
const inFractions = extrapolateVectors(rational, exact.iterates, {
  method: "stea2",
  functional: exact.functional,
});
nearRow("nonzero entries, exactly", inFractions.filter((entry) => !rational.isZero(entry)).length, 0, 0);

if (!IS_SMALL) {
  heading("Kaczmarz's method in dimension 5000: the Euclidean error");
  const { plainError, extrapolatedError } = kaczmarz(5000, 50);
  nearRow("48 sweeps", plainError(48), 0.419, 1e-3);
  nearRow("50 sweeps", plainError(50), 0.3438, 1e-3);
  for (const [method, order, sweep, recomputed, most] of [
    ["stea", 1, 41, "2e-12", 1e-10],
    ["stea2", 1, 41, "2e-12", 1e-10],
    ["stea", 3, 24, "2e-12", 1e-10],
    ["stea2", 3, 24, "2e-12", 1e-10],
    ["stea", 5, 19, "2e-9", 1e-8],
    ["stea2", 5, 19, "4e-11", 2e-10],
  ])
    rangeRow(
      `${method}, k = ${order}, sweep ${sweep}`,
      extrapolatedError(method, order, sweep),
      `about ${recomputed}`,
      [0, most],
    );

  heading("Stein's equation in dimension 500: the Frobenius error");
  const errors = stein(500, 30);
  nearRow("S₁₀", errors.plain, 0.1734, 1e-4);
  for (const [method, expected] of [
    ["stea", 6.4e-6],
    ["stea2", 4.2e-9],
  ])
    rangeRow(`${method}, k = 3`, errors[method], `about ${expected.toExponential()}`, [
      expected / 3,
      expected * 3,
    ]);
}

heading("Partial sums for (log 2, π/4)");
figureRows(FIGURES, 1e-13);
