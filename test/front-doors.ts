// One sound call of each front door, as the arguments between the field and the options.
import { bigfloat } from "../src/field/index.js";
import {
  chebyshevFit,
  leastSquaresPolynomial,
  minimax,
  pade,
  prony,
} from "../src/methods/approximate/index.js";
import { recurrenceModes, smooth, undeterminedWeights } from "../src/methods/differences/index.js";
import {
  eigenvalues,
  leastSquares,
  solveIteratively,
  solveLinear,
  symmetricEigen,
} from "../src/methods/linear/index.js";
import { monteCarlo } from "../src/methods/random/index.js";
import { differenceJacobian, findRoot, polynomialRoots, solveSystem } from "../src/methods/roots/index.js";
import * as grid from "../src/solvers/grid/index.js";
import {
  bedSteadyState,
  bedTransient,
  countStages,
  solveLiquid,
  stepStages,
} from "../src/solvers/models/index.js";
import { multistep, solveBoundaryProblem, solveOde, solveTwoPoint } from "../src/solvers/ode/index.js";
import * as optimize from "../src/solvers/optimize/index.js";
import { solveFredholm, weightedResiduals } from "../src/solvers/projection/index.js";
import { mixAndMix, purify, spectrode } from "../src/solvers/spectrum/index.js";
import { anderson, cycle, extrapolateVectors, fixedPoint } from "../src/solvers/vector/index.js";

export const F = bigfloat(12);

const [zero, half, one, two, three] = [0, 0.5, 1, 2, 3].map((x) => F.from(x));
const list = (...entries) => entries.map((x) => F.from(x));
const A = [list(2, 1), list(1, 2)];
const unit = [zero, one];
const halved = (x) => x.map((entry) => F.mul(half, F.add(entry, one)));
const lessOne = (x) => x.map((entry) => F.sub(entry, one));
const square = (x) => F.mul(x, x);
const bowl = ([x]) => square(F.sub(x, one));
const decay = (_, y) => y.map(F.neg);
const rule = { nodes: list(0.25, 0.75), weights: [half, half] };
const membrane = {
  axes: [list(0, 0.25, 0.5, 0.75, 1)],
  operator: [{ derivative: 2, coefficient: one }],
  boundary: { value: zero },
  source: (x) => x,
};
const section = {
  equilibrium: { slope: half, intercept: zero },
  operatingLine: { slope: F.from(0.25), intercept: zero },
  from: F.from(0.8),
  to: F.from(0.1),
};
const inlet = { count: one, mean: three };
const bed = {
  cells: 1,
  volume: one,
  particles: { flow: one, inlet, gasExchange: half },
  gas: { temperature: one },
  wall: { temperature: two },
};
const few = { digits: 3 };

/** `[function, arguments, options]`. */
export const FRONT_DOORS = [
  [monteCarlo, [([x]) => x, [unit]], { samples: 4 }],
  [solveLinear, [A, list(1, 2)], {}],
  [leastSquares, [A, list(1, 2)], {}],
  [solveIteratively, [(x) => x.slice(), list(1, 2)], { start: list(0, 0) }],
  [symmetricEigen, [A], {}],
  [eigenvalues, [A], {}],
  [findRoot, [(x) => F.sub(square(x), two), zero, two], few],
  [solveSystem, [lessOne, [zero]], { jacobian: () => [[one]] }],
  [differenceJacobian, [lessOne, [zero]], { value: list(-1), typical: [one] }],
  [polynomialRoots, [list(-2, 0, 1)], few],
  [undeterminedWeights, [[{ at: zero }, { at: one }], { from: zero, to: one }], {}],
  [smooth, [list(1, 2, 4, 8, 16)], { step: one }],
  [recurrenceModes, [list(-2, 1), [one]], {}],
  [minimax, [square, 1], { interval: unit, weight: () => one, ...few }],
  [chebyshevFit, [square], { interval: unit, ...few }],
  [leastSquaresPolynomial, [square, 1], { interval: unit, ...few }],
  [pade, [list(1, 1, 0.5), 1, 1], {}],
  [prony, [list(1, 2, 4), 1], {}],
  [fixedPoint, [halved, [zero]], { relaxation: one, method: "anderson" }],
  [fixedPoint, [halved, [zero]], few],
  [anderson, [halved, [zero]], { relaxation: one }],
  [cycle, [halved, [zero]], { relaxation: one }],
  [extrapolateVectors, [[[zero], [half], list(0.75)]], {}],
  [solveOde, [decay, zero, [one], half], { times: [half], longestStep: one, ...few }],
  [solveOde, [decay, zero, [one], half], { stiff: true, jacobian: () => [list(-1)], ...few }],
  [multistep, [decay, zero, [one], half], {}],
  [solveTwoPoint, [{ f: (x) => x, interval: unit, ends: unit }, 4], { start: (x) => x }],
  [
    solveBoundaryProblem,
    [
      { f: () => [one], interval: unit, conditions: (u) => u(zero) },
      { start: [zero], end: [one] },
    ],
    { places: 3, ...few },
  ],
  [
    grid.completedRichardson,
    [
      [
        { step: one, nodes: list(0, 1, 2), values: list(1, 2, 3) },
        { step: half, nodes: list(0, 0.5, 1, 1.5, 2), values: list(1, 1.5, 2, 2.5, 3) },
      ],
    ],
    {},
  ],
  [grid.sparseGrid, [], { domain: [unit, unit], cells: 4, level: 1 }],
  [grid.solveElliptic, [membrane], {}],
  [grid.marchParabolic, [membrane, (x) => x], { step: half, steps: 1 }],
  [solveFredholm, [{ kernel: (x, t) => F.mul(x, t), source: one, lambda: half, rule }], {}],
  [
    weightedResiduals,
    [[(G, x) => G.mul(x, G.sub(G.one, x))], { operator: [{ derivative: 2 }], equals: (x) => x, rule }],
    {},
  ],
  [
    optimize.minimize,
    [bowl, [zero]],
    { lower: list(-3), gradient: ([x]) => [F.mul(two, F.sub(x, one))], ...few },
  ],
  [optimize.minimize, [(x, G) => G.mul(G.sub(x, G.one), G.sub(x, G.one)), zero], few],
  [optimize.gradientDescent, [lessOne, [zero]], { step: half, prox: (x) => x }],
  [optimize.adaProx, [lessOne, [zero]], { step: half, prox: (x) => x }],
  [optimize.nelderMead, [bowl, [[zero], [half]]], {}],
  [optimize.settle, [[[zero], [one], [one]]], {}],
  [optimize.fitOperator, [{ points: [[zero], [one]], images: [[zero], [half]] }, half], { maxSteps: 3 }],
  [optimize.admm, [{ B: [list(-1)], f: bowl, gradient: lessOne }], { penalty: one, maxSteps: 2 }],
  [spectrode, [[{ at: one, weight: one }], half], {}],
  [mixAndMix, [[{ covariance: list(1, 2), weight: one }], half], {}],
  [purify, [A, list(1, 3), 0], { start: list(1, 0) }],
  [
    solveLiquid,
    [{ potential: { kind: "hard-spheres" }, density: F.from(0.1), intervals: 8, spacing: half }],
    { maxSteps: 2 },
  ],
  [countStages, [section], few],
  [stepStages, [section], { bounds: unit }],
  [bedSteadyState, [bed], {}],
  [bedTransient, [bed, { particles: inlet }, F.from(0.01)], few],
];
