// An optimiser's iterates are a sequence like any other: here vector extrapolation finds their limit early.
import { bigfloat } from "tendsto/field";
import { take } from "tendsto/iterate";
import { vectors } from "tendsto/linear";
import { gradientDescentIterates, minimize, proximalMaps } from "tendsto/optimize";
import { accelerateVectors } from "tendsto/vector";
import { heading, log10Distance, row } from "./support/report.js";

const F = bigfloat(80);
const V = vectors(F);

// Logistic regression with a ridge, on five points that no line separates.
const points = [
  [1, 2, 1],
  [1, -1, 3],
  [-1, -2, 1],
  [1, 0, -2],
  [-1, 1, -1],
].map((point) => point.map((entry) => F.from(entry)));
const ridge = F.from("1/20");

function loss(w, G) {
  const inner = (x, y) => x.map((entry, i) => G.mul(entry, y[i])).reduce(G.add);
  const terms = points.map((point) => G.log1p(G.exp(G.neg(inner(point, w)))));
  return terms.reduce(G.add, G.mul(ridge, inner(w, w)));
}

function gradient(w) {
  const pulls = points.map((point) => F.neg(F.div(F.one, F.add(F.one, F.exp(V.dot(point, w))))));
  return V.addScaled(V.combine(pulls, points), F.add(ridge, ridge), w);
}

const [x0, step, STEPS] = [[F.zero, F.zero, F.zero], F.from("1/4"), 150];
const upper = [F.from("1/10"), undefined, undefined];

for (const [title, bounds] of [
  ["Gradient descent", {}],
  ["Projected gradient descent, with the first weight at most 1/10", { upper }],
]) {
  heading(`${title}: log₁₀ of the error after ${STEPS} gradients`);
  const minimizer = minimize(F, loss, x0, bounds).value;
  const descent = () =>
    gradientDescentIterates(F, gradient, x0, { step, prox: proximalMaps(F).box(undefined, bounds.upper) });
  const errorOf = (iterates) => log10Distance(V, take(iterates, STEPS).at(-1), minimizer);
  const plain = errorOf(descent());
  console.log(`  Its own iterate has ${plain.toFixed(1)}.\n`);
  for (const method of ["rre", "mpe"]) {
    const error = errorOf(accelerateVectors(F, descent(), { method, order: bounds.upper ? 2 : 3 }));
    row(method, error.toFixed(1), "half as many digits again", error < 1.5 * plain);
  }
}
