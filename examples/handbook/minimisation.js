// Minimisation, on the chapter's small checks. The quadratic is xᵀAx/2 − bᵀx with A = [[4, 1], [1, 3]], b = (1, 2).
import { bigfloat, float64, rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { applyMatrix, linearIterates, vectors } from "tendsto/linear";
import {
  coordinateDescentIterates,
  forwardGradient,
  gradientDescentIterates,
  minimize,
  parabolicSearchIterates,
  penalized,
  proximalMaps,
  randomSearchIterates,
} from "tendsto/optimize";
import { show as shown } from "../support/fractions.js";

const V = vectors(Q);
const read = (values) => values.map((value) => Q.from(value));

const [A, b, origin] = [[read([4, 1]), read([1, 3])], read([1, 2]), read([0, 0])];
const gradient = (x) => V.sub(applyMatrix(Q, A, x), b);
const quadratic = (x) => V.dot(x, V.sub(gradient(x), b)).div(2);
const F = bigfloat(30);

function squaredResiduals([x, y], G) {
  const residuals = [G.sub(G.add(G.mul(x, x), G.mul(y, y)), G.from(2)), G.sub(x, y)];
  return residuals.map((residual) => G.mul(residual, residual)).reduce(G.add);
}

function rises(method) {
  const f = ([x, y]) => Math.abs(x - 1) + (y + x * x) ** 2;
  const values = [[3, 3], ...take(randomSearchIterates(float64, f, [3, 3], { method, spread: 4 }), 30)].map(
    f,
  );
  return values.length > 3 ? values.filter((value, k) => value > values[k - 1]).length : "too few steps";
}

const tenDigits = (x) => x.map((entry) => F.format(entry, 10)).join(", ");

export default [
  {
    name: "Parabolic line search",
    computed: () =>
      shown(
        take(
          parabolicSearchIterates(Q, (t) => t.mul(7).sub(31).mul(t), Q.zero, Q.one),
          1,
        ),
      ),
    expected: "31/14",
  },
  {
    name: "Residual minimisation",
    computed: () => tenDigits(minimize(F, squaredResiduals, [F.one, F.from(2)]).value),
    expected: "1.000000000, 1.000000000",
  },
  {
    name: "Coordinate descent",
    computed: () =>
      take(coordinateDescentIterates(Q, quadratic, origin), 3)
        .map(shown)
        .join("; "),
    expected: take(linearIterates(Q, A, b, { method: "gauss-seidel" }), 4)
      .slice(1)
      .map(shown)
      .join("; "),
  },
  { name: "Random search: rises", computed: () => `${rises("pure")}`, expected: "0" },
  { name: "Random perturbation: rises", computed: () => `${rises("perturbation")}`, expected: "0" },
  {
    name: "Penalty",
    computed() {
      const f = penalized(Q, (x) => x.mul(x), { equalities: [(x) => x.sub(1)], weight: Q.from(99) });
      return shown(take(parabolicSearchIterates(Q, f, Q.zero, Q.one), 1));
    },
    expected: "99/100",
  },
  {
    name: "Gradient projection",
    computed() {
      // On x + y = 1 the quadratic is (5x² − 2x − 1)/2.
      const prox = proximalMaps(Q).hyperplane(read([1, 1]), Q.one);
      return shown(take(gradientDescentIterates(Q, gradient, origin, { prox, lineSearch: quadratic }), 2)[1]);
    },
    expected: "1/5, 4/5",
  },
  {
    name: "Steepest descent",
    computed: () =>
      shown(take(gradientDescentIterates(Q, gradient, origin, { lineSearch: quadratic }), 1)[0]),
    expected: "1/4, 1/2",
  },
  {
    name: "The same, differenced",
    computed() {
      const differenced = forwardGradient(Q, quadratic, Q.from("1e-12"));
      const [x] = take(gradientDescentIterates(Q, differenced, origin, { lineSearch: quadratic }), 1);
      return x.map((entry) => Q.format(entry, 10)).join(", ");
    },
    expected: "0.2500000000, 0.5000000000",
  },
];
