// H. Ye, D. Lin, X. Chang and Z. Zhang, "Anderson Acceleration Without Restart: A Novel Method with n-Step
// Super Quadratic Convergence Rate".
import { rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { identity, multiplyMatrices } from "tendsto/linear";
import { andersonIterates } from "tendsto/vector";
import {
  ERRORS,
  GREEDY,
  greedyFigures,
  linearProblem,
  MEAN_DISTANCES,
  meanDistances,
  nonlinearErrors,
  PROJECTED,
  ratioBound,
  squaredDistance,
  text,
} from "./support/anderson-without-restart.js";
import { exactRow, heading, nearRow, row } from "./support/report.js";

heading("Greedy updates on a linear system, in exact fractions");
const { states, figures } = greedyFigures(Q);
for (const [name, expected] of Object.entries(GREEDY))
  row(name, figures[name], expected, figures[name] === expected);
const third = text(Q, states[3].value);
row("x3", third, "not the root", third !== GREEDY.x4);
states.forEach(({ model, inverse }, k) =>
  exactRow(
    Q,
    `‖CB − I‖² at step ${k}`,
    squaredDistance(Q, multiplyMatrices(Q, inverse, model), identity(Q, 3)),
    "0",
  ),
);

heading("Random updates: the mean of ‖B − J‖² over 10,000 trials, whose bounds are 24, 12 and 0");
const means = meanDistances(10_000);
MEAN_DISTANCES.forEach((expected, k) => nearRow(`k = ${k + 1}`, means[k], expected, 0.05 * expected));
nearRow("k = 3", means[2], 0, 1e-15);

heading("A nonlinear system at 400 digits: the errors, and their ratios against bound (26)");
const errors = nonlinearErrors();
ERRORS.forEach((expected, k) => {
  nearRow(`r${k + 1}`, errors[k + 1], expected, 1e-4 * expected);
  const [ratio, bound] = [errors[k + 1] / errors[k], ratioBound(k, errors[0])];
  row("  ratio", ratio.toPrecision(3), `at most ${bound.toPrecision(3)}`, ratio <= bound);
});

heading("The baselines on the linear system");
const { g, start } = linearProblem(Q);
const iterates = (method) => take(andersonIterates(Q, g, start, { method }), 8).map((x) => text(Q, x));
const projected = iterates("projected-anderson");
for (const [k, expected] of Object.entries(PROJECTED))
  row(`projected type I, x${k}`, projected[k], expected, projected[k] === expected);
for (const [method, k] of Object.entries({
  anderson: 4,
  "anderson-I": 4,
  "good-broyden": 6,
  "bad-broyden": 6,
})) {
  const computed = iterates(method)[k];
  row(`${method}, x${k}`, computed, GREEDY.x4, computed === GREEDY.x4);
}
