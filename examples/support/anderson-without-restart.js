// Instances that test the theorems of Ye, Lin, Chang and Zhang, "Anderson Acceleration Without Restart",
// whose own experiments are plots on random inputs.
import { bigfloat, float64 } from "tendsto/field";
import { take } from "tendsto/iterate";
import { applyMatrix, identity, norm, vectors } from "tendsto/linear";
import { gaussian, seededRandom } from "tendsto/random";
import { adjustedAndersonIterates, rankOneUpdate } from "tendsto/vector";

/** f(x) = Jx − b, whose root is (1, 2, 3), and the map g(x) = x − f(x). */
export function linearProblem(F) {
  const V = vectors(F);
  const read = (entries) => entries.map((entry) => F.from(entry));
  const J = [
    [4, 1, 0],
    [2, 5, 1],
    [0, -1, 3],
  ].map(read);
  const f = (x) => V.sub(applyMatrix(F, J, x), read([6, 15, 7]));
  return { J, f, g: (x) => V.sub(x, f(x)), start: read([0, 0, 0]) };
}

export const text = (F, x) => Array.from(x, (entry) => F.format(entry)).join(" ");

/** ‖A − B‖², in the Frobenius norm. */
export function squaredDistance(F, A, B) {
  const V = vectors(F);
  const difference = V.sub(A.flat(), B.flat());
  return V.inner(difference, difference);
}

/** The greedy method from B₀ = I. Columns count from 1. */
export const GREEDY = {
  columns: "2 1 3",
  distances: "36 199/18 529/113 0",
  x1: "6 15 7",
  x2: "-890/99 796/99 -991/99",
  x4: "1 2 3",
};

export function greedyFigures(F) {
  const { J, f, start } = linearProblem(F);
  const states = take(
    adjustedAndersonIterates(F, f, () => J, start, { initialModel: identity(F, 3) }),
    5,
  );
  const columns = states.slice(1, 4).map(({ column }) => column + 1);
  const distances = states.slice(0, 4).map(({ model }) => squaredDistance(F, model, J));
  const [, x1, x2, , x4] = states.map(({ value }) => text(F, value));
  return { states, figures: { columns: columns.join(" "), distances: text(F, distances), x1, x2, x4 } };
}

export const PROJECTED = { 2: "-19/281 400/843 6056/843", 4: "1 2 3" };

/** The mean of ‖Bₖ − J‖² after 1, 2 and 3 random updates. */
export function meanDistances(trials) {
  const [{ J }, random, sums] = [linearProblem(float64), seededRandom(), [0, 0, 0]];
  for (let trial = 0; trial < trials; trial++)
    for (let k = 0, B = identity(float64, 3); k < 3; k++) {
      B = rankOneUpdate(float64, B, J, [gaussian(random), gaussian(random), gaussian(random)]);
      sums[k] += squaredDistance(float64, B, J);
    }
  return sums.map((sum) => sum / trials);
}

export const MEAN_DISTANCES = [18.2, 7.5];

/** r₁ … r₁₀ on (a² + b² − 2, a² − b) from (1.002, 0.997). */
export const ERRORS = [
  4.6107e-6, 7.2141e-9, 7.4665e-12, 1.1833e-17, 1.9666e-26, 5.4796e-38, 1.2074e-55, 8.8372e-82, 9.0173e-120,
  4.0439e-175,
];

/** r₀ … r₁₀, at 400 digits. */
export function nonlinearErrors() {
  const F = bigfloat(400);
  const [square, twice] = [(x) => F.mul(x, x), (x) => F.add(x, x)];
  const f = ([a, b]) => [F.sub(F.add(square(a), square(b)), F.from(2)), F.sub(square(a), b)];
  const jacobian = ([a, b]) => [
    [twice(a), twice(b)],
    [twice(a), F.from(-1)],
  ];
  return take(adjustedAndersonIterates(F, f, jacobian, [F.from("1.002"), F.from("0.997")]), 11).map(
    ({ value }) => F.toNumber(norm(F, vectors(F).sub(value, [F.one, F.one]))),
  );
}

/** The paper's bound (26) on rₖ₊₁/rₖ there, with n = 2, c = 1/2, M = √8 and σ₀ = ‖J(x₀) − J(1, 1)‖. */
export function ratioBound(k, r0) {
  const sigma = Math.hypot(0.004, 0.006, 0.004);
  return 1.5 * (7 / 8) ** k * 0.5 * (sigma + 3 * Math.sqrt(8) * r0);
}
