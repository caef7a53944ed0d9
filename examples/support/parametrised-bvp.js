// Problem (6.1, 6.2) of Rontó, Rontó and Shchobak (2018), which has two solutions.
import { float64 } from "tendsto/field";
import { take } from "tendsto/iterate";
import {
  applicability,
  collocationRule,
  findBoundarySolutions,
  parametrizedApproximations,
  sampledOscillation,
} from "tendsto/ode";
import { absolute, same } from "./ode-figures.js";

export function problemIn(F) {
  const [b, two] = [F.div(F.pi(), F.from(4)), F.from(2)];
  const product = F.div(F.sqrt(two), F.from(8));
  return {
    interval: [F.zero, b],
    f: (t, [u, v]) => [F.mul(u, v), F.neg(F.log(F.mul(two, u)))],
    conditions(solution) {
      const [u, v] = [solution(F.zero)[0], solution(b)[1]];
      return [F.sub(F.add(F.mul(u, u), F.mul(v, v)), F.from("3/8")), F.sub(F.mul(u, v), product)];
    },
  };
}

export const guessesIn = (F) =>
  [
    [0.5, 0.5, 0.7, 0.35],
    [0.35, 0.37, 0.5, 0.5],
  ].map((x) => ({ start: x.slice(0, 2).map(F.from), end: x.slice(2).map(F.from) }));

export const firstSolution = (F, t) => [
  F.div(F.exp(F.div(F.sin(t), F.from(2))), F.from(2)),
  F.div(F.cos(t), F.from(2)),
];

const problem = problemIn(float64);
const guesses = guessesIn(float64);
const approximations = (guess, count, options) =>
  take(parametrizedApproximations(float64, problem, guess, options), count);
const freeEnds = (label, { start, end }, [xi, eta], tolerance) => [
  absolute(`${label}: ξ₂`, start[1], xi, tolerance),
  absolute(`${label}: η₁`, end[0], eta, tolerance),
];

function frozenTable(guess, [xi, eta], table) {
  const rows = approximations(guess, 21, { degree: 4, frozen: true });
  return [
    absolute("ξ₁", rows[20].start[0], xi, 1e-8),
    absolute("η₂", rows[20].end[1], eta, 1e-8),
    ...Object.entries(table).flatMap(([m, ends]) => freeEnds(`m = ${m}`, rows[m], ends, 1e-8)),
  ];
}

export const groups = {
  "Nodes and weights of degree 4"() {
    const { nodes, weights } = collocationRule(float64, problem.interval, 4);
    return [
      ...[0.0192200611, 0.1618763528, 0.3926990817, 0.6235218106, 0.7661781024].map((t, i) =>
        absolute(`node ${i}`, nodes[i], t, 3e-9),
      ),
      ...[0.065887535, 0.20638383, 0.24085543, 0.20638383, 0.065887535].map((w, i) =>
        absolute(`weight ${i}`, weights[i], w, 1e-8),
      ),
    ];
  },

  "Table 6.1: the first solution, frozen": () =>
    frozenTable(guesses[0], [0.5, Math.SQRT2 / 4], {
      0: [0.4910030682, 0.6966729228],
      1: [0.4910030682, 0.6966729228],
      2: [0.4909073352, 0.7067944705],
      5: [0.4990243859, 0.7110836712],
      10: [0.4999499916, 0.7120202126],
      20: [0.4999993608, 0.7120592079],
    }),

  "Table 6.4: the second solution, frozen": () =>
    frozenTable(guesses[1], [Math.SQRT2 / 4, 0.5], {
      0: [0.372879209, 0.5012944951],
      20: [0.3605332714, 0.5049599787],
    }),

  "Applicability on [0.15, 0.95] × [−0.05, 0.95]"() {
    const { f, interval } = problem;
    const oscillation = sampledOscillation(float64, f, interval, [
      [0.15, 0.95],
      [-0.05, 0.95],
    ]);
    const test = applicability(float64, {
      interval,
      oscillation,
      radius: [0.2, 0.4],
      lipschitz: [
        [0.95, 0.95],
        [6.7, 0],
      ],
    });
    return [
      ...[0.1865320638, 0.362427223].map((r, i) =>
        absolute(`ℓδ/4, component ${i}`, test.leastRadius[i], r, 1e-9),
      ),
      absolute("r(K)", test.spectralRadius, 3.04222, 1e-5),
      absolute("10/(3ℓ)", test.spectralLimit, 4.24413, 1e-5),
      same("the conditions hold", `${test.holds}`, "true"),
      same("r(K) < 2/ℓ", `${test.allowsFixedDegree}`, "false"),
    ];
  },

  "Not frozen"() {
    const [low, high] = [4, 11].map((degree) => approximations(guesses[0], 13, { degree }));
    return [
      ...freeEnds("q = 4, m = 1", low[1], [0.5004242727, 0.7121093885], 1e-9),
      ...freeEnds("q = 4, m = 12", low[12], [0.49999945, 0.712059281], 1e-9),
      ...freeEnds("q = 11, m = 12", high[12], [0.5, 0.7120595097], 1e-9),
    ];
  },

  "Both solutions to a tolerance, from four guesses"() {
    const nearby = guesses.map(({ start, end }) => ({ start, end: end.map((x) => 1.02 * x) }));
    const found = findBoundarySolutions(float64, problem, [...guesses, ...nearby]);
    return [
      same("distinct solutions", `${found.length}`, "2"),
      ...freeEnds("first", found[0].value, [0.5, firstSolution(float64, Math.PI / 4)[0]], 1e-12),
      ...freeEnds("second", found[1].value, [0.36053319090657, 0.50495990328525], 1e-12),
    ];
  },
};
