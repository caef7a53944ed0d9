// Operator and convex regression, and online methods that step with their fits.
import { float64 as F } from "tendsto/field";
import { take } from "tendsto/iterate";
import { norm, vectors } from "tendsto/linear";
import { cvxRegBoostIterates, opRegBoostIterates, proximalMaps } from "tendsto/optimize";
import { printFigures } from "./support/figures.js";
import figures from "./support/opreg-boost.js";
import { heading, row } from "./support/report.js";

printFigures(figures);

// A drifting lasso in 10 dimensions, with curvatures from 1 to 100.
const [V, TIMES, step] = [vectors(F), 300, 2 / 101];
const curvatures = Array.from({ length: 10 }, (_, i) => 100 ** (i / 9));
const signal = (k) => curvatures.map((_, i) => Math.sin(0.02 * k + i));
const gradient = (x, k) => V.sub(x, signal(k)).map((gap, i) => curvatures[i] * gap);
const f = (x, k) => V.dot(V.sub(x, signal(k)), gradient(x, k)) / 2;
const operator = (x, k) => V.addScaled(x, -step, gradient(x, k));
const prox = proximalMaps(F).l1(0.05);
const x0 = curvatures.map(() => 0);

function* forwardBackward() {
  for (let [x, k] = [x0, 1]; ; k++) yield (x = prox(operator(x, k), step));
}

function trackingError(iterates) {
  const errors = take(iterates, TIMES).map((x, k) => (x ? norm(F, V.sub(x, signal(k + 1))) : NaN));
  return errors.slice(TIMES / 2).reduce((sum, error) => sum + error, 0) / (errors.length - TIMES / 2);
}

heading("Mean tracking error: with the regressions solved, boosting gains nothing");
const plain = trackingError(forwardBackward());
console.log(`  Forward–backward has ${plain.toFixed(3)}.\n`);
for (const [name, iterates] of [
  ["OpReg-Boost", opRegBoostIterates(F, operator, x0, { contraction: 0.5, step, prox })],
  [
    "with interpolation",
    opRegBoostIterates(F, operator, x0, { contraction: 0.5, step, prox, interpolations: 1 }),
  ],
  ["CvxReg-Boost", cvxRegBoostIterates(F, f, gradient, x0, { mu: 1, L: 100, step, prox })],
]) {
  const error = trackingError(iterates);
  row(name, error.toFixed(3), "from 0.8 to 1.25 of that", error >= 0.8 * plain && error <= 1.25 * plain);
}
console.log("\n  The paper's Table 1 shows a tenfold gain, on random inputs that it does not fully specify.");
