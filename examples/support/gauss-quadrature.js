// The figures of "Introduction to Numerical Analysis", §7.4 and §8.1–8.5, as recomputed.
import { float64, rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { applyMatrix, linearIterates, vectors } from "tendsto/linear";
import { goldenSectionIterates, nelderMeadIterates, simplexSearchIterates } from "tendsto/optimize";
import {
  applyRule,
  gaussLegendre,
  legendreErrorConstant,
  legendrePolynomial,
  onInterval,
} from "tendsto/quadrature";
import { exact, near } from "./figures.js";
import { show as fractions } from "./fractions.js";

const read = (values) => values.map((value) => Q.from(value));

const twoPoint = (f, a, b) => applyRule(float64, onInterval(float64, gaussLegendre(float64, 2), a, b), f);
const first = () => twoPoint(Math.exp, -1, 1);
const second = () => twoPoint((x) => x * x * Math.exp(x), 0, 1);

function golden() {
  let bracket;
  const options = { tolerance: 0.005, onBracket: (...ends) => (bracket = ends) };
  const midpoints = [...goldenSectionIterates(float64, (x) => x * x - 0.8 * x + 1, -1, 2, options)];
  return { bracket, midpoints };
}

/** (x² − 2y)² + 2(x − 1)². */
function valley([x, y]) {
  const [across, along] = [x.mul(x).sub(y.mul(2)), x.sub(1)];
  return across.mul(across).add(along.mul(along).mul(2));
}
const triangle = [
  [-2, 4],
  [-1, 4],
  [-1.5, 5],
].map(read);
const bySimplex = () => take(simplexSearchIterates(Q, valley, triangle), 25).at(-1);
const byNelderMead = () =>
  take(nelderMeadIterates(Q, valley, triangle, { expansion: Q.from(1.4), contraction: Q.from(0.7) }), 17).at(
    -1,
  );

const rows = [
  [4, 2, -1],
  [2, 5, 0],
  [-1, 0, 3],
];
const [A, b, start] = [rows.map(read), read([0, 8, 1]), read([3, 3, 3])];
const steepest = (F, matrix, rhs, x0, steps) =>
  take(linearIterates(F, matrix, rhs, { method: "gradient", start: x0 }), steps + 1)[steps];

function firstStepLength() {
  const residual = vectors(Q).sub(b, applyMatrix(Q, A, start));
  return Q.div(Q.sub(steepest(Q, A, b, start, 1)[0], start[0]), residual[0]);
}

export default {
  "Two-point Gauss–Legendre": [
    near("eˣ on [−1, 1]", 2.342696087909731, 1e-14, first),
    near("its error", 0.0077062, 2e-7, () => Math.E - 1 / Math.E - first()),
    near("x²eˣ on [0, 1]", 0.71194177424227, 1e-14, second),
    near("its error", 0.00634, 2e-7, () => Math.E - 2 - second()),
    exact("defect on x⁴", "8/45", () => Q.format(legendreErrorConstant(Q, 2))),
  ],
  "Four points": [
    exact("P₄, constant first", "3/35, 0, -6/7, 0, 1", () => fractions(legendrePolynomial(Q, 4))),
    near("positive nodes", [0.339981043584856, 0.861136311594053], 1e-14, () =>
      gaussLegendre(float64, 4).nodes.slice(2),
    ),
    near("their weights", [0.652145154862546, 0.347854845137454], 1e-14, () =>
      gaussLegendre(float64, 4).weights.slice(2),
    ),
  ],
  "Golden section for x² − 0.8x + 1 on [−1, 2]": [
    exact("steps", "14", () => golden().midpoints.length),
    near("bracket", [0.3977741449, 0.4013328688], 1e-10, () => golden().bracket),
    near("result", 0.3995535068, 1e-10, () => golden().midpoints.at(-1)),
  ],
  "Simplices on (x² − 2y)² + 2(x − 1)², in exact fractions": [
    exact("simplex search, 25 steps", "29/32, 17/48", () => fractions(bySimplex())),
    near("f there", 0.0303, 1e-4, () => Q.toNumber(valley(bySimplex()))),
    near("Nelder–Mead, 17 steps", [1.0071, 0.5929], 1e-4, () => byNelderMead().map(Q.toNumber)),
    near("f there", 0.0295, 1e-4, () => Q.toNumber(valley(byNelderMead()))),
  ],
  "Steepest descent for a linear system": [
    exact("first step length", "419/2450", () => Q.format(firstStepLength())),
    exact("first iterate", "213/490, 1903/2450, 1051/490", () => fractions(steepest(Q, A, b, start, 1))),
    near("after 80 steps", [-1, 2, 0], 1e-12, () => steepest(float64, rows, [0, 8, 1], [3, 3, 3], 80)),
  ],
};
