// An ELLADA-style ADMM, after W. Tang and P. Daoutidis, "Fast and stable nonconvex constrained distributed
// optimization: the ELLADA algorithm". docs/optimisation.md says which parts are reconstructed.
import { float64, rational } from "tendsto/field";
import { take } from "tendsto/iterate";
import { admm, admmIterates } from "tendsto/optimize";
import {
  CIRCLE,
  circle,
  describeSweep,
  fallsEnough,
  KEPT_BARRIER,
  quadratic,
  smoothCircle,
  SWEEPS,
  walled,
} from "./support/ellada.js";
import { heading, nearRow, row } from "./support/report.js";

heading("Inner sweeps on ½(u − 1)² + ½(v − 3)², in exact fractions: x | x̄ | z | L");
const states = take(admmIterates(rational, quadratic(rational), { innerTolerance: rational.zero }), 100);
SWEEPS.forEach((expected, k) => {
  const computed = describeSweep(rational, states[k]);
  row(`sweep ${k + 1}`, computed, expected, computed === expected);
});
const falls = fallsEnough(rational, states);
row("L falls enough, 100 sweeps", String(falls), "true", falls);
const { x, shared } = states.at(-1);
nearRow("x̄", rational.toNumber(shared[0]), 2, 1e-12);
[1.5, 2.5].forEach((expected, i) => nearRow(`x[${i}]`, rational.toNumber(x[i]), expected, 1e-12));

const printCost = ({ evaluations }, indicative) =>
  console.log(
    `        ${evaluations} sweeps${indicative ? `; a separate implementation took ${indicative}` : ""}`,
  );

for (const [name, problem, accelerate, indicative] of [
  ["plain", circle, false, 995],
  ["accelerated", circle, true, 578],
  ["with the built-in x-step", smoothCircle, false],
]) {
  heading(`On the unit circle, ${name}`);
  const { value } = admm(float64, problem, { ...CIRCLE.options, accelerate });
  CIRCLE.shared.forEach((expected, i) => nearRow(`x̄[${i}]`, value.shared[i], expected, 1e-6));
  nearRow("f", problem.f(value.x), 0, 1e-6);
  CIRCLE.multipliers.forEach((expected, i) => nearRow(`λ[${i}]`, value.multipliers[i], expected, 1e-6));
  printCost(value, indicative);
}

heading("With the barrier −b·log(3/2 − v)");
for (const [name, options, expected, indicative] of [
  ["b = 1", KEPT_BARRIER, 1, 170],
  ["b = 1, accelerated", { ...KEPT_BARRIER, accelerate: true }, 1, 561],
  ["b → 0", {}, 1.5],
]) {
  const { value } = admm(float64, walled, options);
  nearRow(`x̄ at ${name}`, value.shared[0], expected, 1e-6);
  printCost(value, indicative);
}
