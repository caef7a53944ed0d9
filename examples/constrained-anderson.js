// M. Barré, A. Taylor and A. d'Aspremont, "Convergence of Constrained Anderson Acceleration".
import { float64, rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { constrainedAndersonIterates, constrainedExtrapolation, constrainedRates } from "tendsto/vector";
import {
  describeExtrapolation,
  describeKnots,
  EXTRAPOLATIONS,
  ITERATES,
  KNOTS,
  RATES,
  SLOW_KNOTS,
  THRESHOLD,
} from "./support/constrained-anderson.js";
import { heading, nearRow, row } from "./support/report.js";

heading("ρ = 9/10, k = 3, in exact fractions");
const exact = constrainedRates(Q, Q.from("9/10"), 3);
const knots = exact.knots(1);
row("knots", describeKnots(knots), KNOTS, describeKnots(knots) === KNOTS);
nearRow("threshold on α", Q.toNumber(exact.thresholds(knots[1]).nonlinearity), THRESHOLD, 1e-13);

heading("The optimal rate, by linear programming, and its bounds");
const rates = constrainedRates(float64, 0.9, 3);
for (const [bound, optimum, fromThree, fromOne] of RATES) {
  nearRow(`C = ${bound}`, rates.optimum(bound).upper, optimum, 1e-6);
  nearRow("  bound, M = 3", rates.upperBound(bound, 3), fromThree, 1e-6);
  nearRow("  bound, M = 1", rates.upperBound(bound, 1), fromOne, 1e-6);
}

heading("One extrapolation of x ← diag(1/2, 9/10)·x + (1, 1), k = 2");
for (const [bound, figures] of EXTRAPOLATIONS) {
  const computed = describeExtrapolation(constrainedExtrapolation(Q, ITERATES, Q.from(bound)));
  for (const [name, expected] of Object.entries(figures))
    row(`C = ${bound}: ${name}`, computed[name], expected, computed[name] === expected);
}

heading("ρ = 0.999, k = 5");
const slow = constrainedRates(float64, 0.999, 5);
const [first, last] = slow.knots(1).slice(2);
[first.bound, first.rate, last.bound, last.rate].forEach((value, i) =>
  nearRow(["C₁", "ρ₁", "C*", "ρ*"][i], value, SLOW_KNOTS[i], 1e-9 * SLOW_KNOTS[i]),
);

heading("Guarded restarts on 200 modes in [0, 0.999]: the worst factor of 20 cycles");
const g = (x) => x.map((entry, i) => (0.999 * i * entry) / 199 + 1);
const residual = (x) => Math.hypot(...g(x).map((entry, i) => entry - x[i]));
for (const bound of [1, 10, 100, 10_000]) {
  const sizes = take(constrainedAndersonIterates(float64, g, Array(200).fill(0), { bound }), 21).map(
    residual,
  );
  const worst = Math.max(...sizes.slice(1).map((size, k) => size / sizes[k]));
  const certificate = slow.certificate(bound);
  row(`C = ${bound}`, worst.toFixed(4), `at most ${certificate.toFixed(4)}`, worst <= certificate);
}
