// Partial differential equations by differences, weighted residuals, and integral equations.
import { undeterminedWeights } from "tendsto/differences";
import { float64, rational as Q } from "tendsto/field";
import {
  discretize,
  ellipticEigenvalue,
  evenAxis,
  laplacian,
  marchHyperbolic,
  marchParabolic,
  sampleGrid,
  solveElliptic,
} from "tendsto/grid";
import { take } from "tendsto/iterate";
import { fredholmIterates, solveFredholm, weightedResiduals } from "tendsto/projection";
import { newtonCotes, onInterval } from "tendsto/quadrature";

const q = (text) => Q.from(text);
const axis = (text) => text.split(" ").map(q);
const show = (values) => Array.from(values, (x) => Q.format(x)).join(" ");
const distinct = (values) => [...new Set(Array.from(values, (x) => Q.format(x)))].join(" ");
const square = (x) => Q.mul(x, x);
const sum = (terms) => terms.reduce(Q.add);
const unit = (cells) => evenAxis(Q, Q.zero, Q.one, cells);
const grounded = { value: Q.zero };
const insulated = { slope: Q.zero };

/** The distinct values of the difference operator on r², over all inner nodes. */
function onSquaredRadius(axes, options, radiusSquared = (...x) => sum(x.map(square))) {
  const boundary = { value: (...x) => radiusSquared(...x.slice(0, -1)) };
  const { rate, unknowns } = discretize(Q, { axes, operator: laplacian(Q, axes.length, options), boundary });
  return distinct(rate(Q.zero, unknowns(sampleGrid(Q, axes, radiusSquared))));
}

/** The factor by which one step with Δt/Δx² = ½ multiplies the mode sin(jπ/2). */
function heatFactor(scheme) {
  const problem = { axes: [unit(4)], operator: laplacian(Q, 1), boundary: grounded };
  const [{ values }] = marchParabolic(Q, problem, axis("0 1 0 -1 0"), { scheme, step: q("1/32"), steps: 1 });
  return distinct([values[1], Q.neg(values[3])]);
}

const boole = onInterval(Q, newtonCotes(Q, 5), Q.zero, Q.one);

function coefficientBy(projection) {
  const trial = [(G, x) => G.mul(x, G.sub(G.one, x))];
  const equation = { operator: [{ derivative: 2 }, { derivative: 0 }], equals: Q.neg, ...projection };
  return show(weightedResiduals(Q, trial, equation).coefficients);
}

/** Harmonic trial functions, fitted to the values of 1 + 2xy on the boundary of the unit square. */
function boundaryFit(method) {
  const nodes = boole.nodes.flatMap((t) => [
    [t, Q.zero],
    [Q.one, t],
    [t, Q.one],
    [Q.zero, t],
  ]);
  const rule = { nodes, weights: boole.weights.flatMap((w) => [w, w, w, w]) };
  const trial = [(G) => G.one, (G, x, y) => G.mul(x, y), (G, x, y) => G.sub(G.mul(x, x), G.mul(y, y))];
  const equals = (x, y) => Q.add(Q.one, Q.mul(q(2), Q.mul(x, y)));
  return show(weightedResiduals(Q, trial, { method, rule, equals }).coefficients);
}

const fredholm = { kernel: Q.mul, source: (x) => x, rule: boole };
const samples = (phi) => show(axis("0 1/3 1").map((x) => phi(x)));
const linear = [(G) => G.one, (_, x) => x];
const threeHalves = (name, equation, options) => ({
  name,
  computed: () => samples(solveFredholm(Q, equation, options)),
  expected: "0 1/2 3/2",
});

export default [
  {
    name: "elliptic: one side at 1",
    computed() {
      const boundary = [[grounded, { value: Q.one }], grounded];
      return Q.format(
        solveElliptic(Q, { axes: [unit(4), unit(4)], operator: laplacian(Q, 2), boundary })[12],
      );
    },
    expected: "1/4",
  },
  {
    name: "eigenvalue of the square",
    computed() {
      const axes = [evenAxis(float64, 0, 1, 4), evenAxis(float64, 0, 1, 4)];
      const problem = { axes, operator: laplacian(float64, 2), boundary: { value: 0 } };
      return ellipticEigenvalue(float64, problem, { digits: 10 }).value.toFixed(6);
    },
    expected: "18.745166",
  },
  { name: "Cartesian ∇²r²", computed: () => onSquaredRadius([unit(4), unit(4)]), expected: "4" },
  {
    name: "graded ∇²r²",
    computed: () => onSquaredRadius([axis("0 1/7 1/2 3"), axis("-1 0 1/9 1")]),
    expected: "4",
  },
  {
    name: "oblique ∇²r²",
    computed: () =>
      onSquaredRadius([unit(4), unit(3)], { coordinates: "oblique", cosine: q("3/5") }, (x, y) =>
        sum([square(x), square(y), Q.mul(q("6/5"), Q.mul(x, y))]),
      ),
    expected: "4",
  },
  {
    name: "polar ∇²r²",
    computed: () => onSquaredRadius([unit(4), unit(3)], { coordinates: "polar" }, square),
    expected: "4",
  },
  { name: "3-D ∇²r²", computed: () => onSquaredRadius([unit(3), unit(3), unit(4)]), expected: "6" },
  {
    name: "∇²r² on scattered points",
    computed() {
      const points = ["0 0", "1 0", "-1/3 0", "1/2 1", "0 -2/5", "-1 3/4"].map(axis);
      const target = laplacian(Q, 2).map(({ derivative }) => ({ at: points[0], derivative }));
      const { weights } = undeterminedWeights(
        Q,
        points.map((at) => ({ at })),
        target,
      );
      return Q.format(sum(points.map((point, i) => Q.mul(weights[i], sum(point.map(square))))));
    },
    expected: "4",
  },
  {
    name: "reflection keeps constants",
    computed() {
      const problem = {
        axes: [axis("0 1/5 1/2 1"), unit(3)],
        operator: laplacian(Q, 2),
        boundary: insulated,
      };
      return distinct([...marchParabolic(Q, problem, () => q(7), { step: q("1/10"), steps: 3 })][2].values);
    },
    expected: "7",
  },
  { name: "explicit heat factor", computed: () => heatFactor("explicit"), expected: "0" },
  { name: "Crank–Nicolson factor", computed: () => heatFactor("crank-nicolson"), expected: "1/3" },
  {
    // By d'Alembert, the pulse 0 2 6 0 at nodes 3 to 6 splits into halves that move a node each step.
    name: "wave at Courant number 1",
    computed() {
      const problem = { axes: [unit(9)], operator: laplacian(Q, 1), boundary: grounded };
      return show(
        [...marchHyperbolic(Q, problem, axis("0 0 0 0 2 6 0 0 0 0"), { step: q("1/9"), steps: 3 })][2].values,
      );
    },
    expected: "0 1 3 0 0 0 0 1 3 0",
  },
  {
    name: "collocation",
    computed: () => coefficientBy({ method: "collocation", points: [q("1/2")] }),
    expected: "2/7",
  },
  {
    name: "least squares",
    computed: () => coefficientBy({ method: "least-squares", rule: boole }),
    expected: "55/202",
  },
  { name: "Galerkin", computed: () => coefficientBy({ method: "galerkin", rule: boole }), expected: "5/18" },
  ...["collocation", "least-squares", "galerkin"].map((method) => ({
    name: `boundary ${method}`,
    computed: () => boundaryFit(method),
    expected: "1 2 0",
  })),
  {
    // 3/2·(1 − 3^−(k + 1)) at x = 1.
    name: "kernel xt: iteration",
    computed: () => show(take(fredholmIterates(Q, fredholm), 5).map((phi) => phi(Q.one))),
    expected: "1 4/3 13/9 40/27 121/81",
  },
  threeHalves("kernel xt: degenerate", { ...fredholm, kernel: [[(x) => x, (t) => t]] }),
  threeHalves("kernel xt: Nyström", fredholm),
  threeHalves("kernel xt: collocation", fredholm, {
    method: "collocation",
    trial: linear,
    points: axis("1/4 3/4"),
  }),
  threeHalves("kernel xt: least squares", fredholm, { method: "least-squares", trial: linear }),
  threeHalves("kernel xt: Galerkin", fredholm, { method: "galerkin", trial: linear }),
];
