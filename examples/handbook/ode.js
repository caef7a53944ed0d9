// Initial value problems, and two-point problems by differences. The step is 0.1 unless a row says otherwise.
import { richardson } from "tendsto/accelerate";
import { bigfloat, float64, rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import {
  advance,
  characteristicRoots,
  frequencyResponse,
  multistep,
  multistepFormula,
  nystrom,
  rungeKutta,
  solveTwoPoint,
} from "tendsto/ode";

const h = Q.from("1/10");
const fractions = (values) => values.map((x) => Q.format(x)).join(", ");
const growth = (t, y) => y;
const oneStep = (method, step = h) => rungeKutta(Q, growth, method)(Q.zero, [Q.one], step)[0];
const constants = (...names) => fractions(names.map((name) => multistepFormula(Q, name).errorConstant));
const lastOf = (points, count) => take(points, count).at(-1);

/** The order that the errors at t = 1 of y′ = y show, from 64 steps to 128. */
function observedOrder(options) {
  const F = bigfloat(20);
  const [coarse, fine] = [64, 128].map((n) => {
    const { y } = lastOf(multistep(F, growth, F.zero, [F.one], F.from(`1/${n}`), options), n + 1);
    return F.log2Abs(F.sub(y[0], F.exp(F.one)));
  });
  return Math.round(coarse - fine);
}

/** y″ = 6 from y = 1, y′ = 2, so y(1) = 6. */
const constantForce = () => [Q.from(6)];
const launch = [Q.one, Q.from(2)];

export default [
  {
    name: "Euler; second order",
    computed: () => ["euler", "heun", "midpoint"].map((method) => Q.format(oneStep(method), 4)).join(", "),
    expected: "1.100, 1.105, 1.105",
  },
  {
    name: "Runge–Kutta 3, 4",
    computed: () => ["kutta3", "classical"].map((method) => Q.format(oneStep(method), 10)).join(", "),
    expected: "1.105166667, 1.105170833",
  },
  {
    name: "Runge–Kutta for systems",
    computed: () => fractions(rungeKutta(Q, (t, [y, z]) => [z, Q.neg(y)])(Q.zero, [Q.one, Q.zero], h)),
    // 1 − h²/2 + h⁴/24 and −h + h³/6.
    expected: "238801/240000, -599/6000",
  },
  {
    name: "Adams–Bashforth 2, 3, 4",
    computed: () => constants("adams-bashforth-2", "adams-bashforth-3", "adams-bashforth-4"),
    expected: "5/12, 3/8, 251/720",
  },
  { name: "Adams corrector", computed: () => constants("adams-moulton-4"), expected: "-19/720" },
  {
    name: "Step halving",
    computed() {
      // y = t⁵ errs by 19·120·h⁵/720 in each step, which is below 10⁻⁵ only once h is halved.
      const startingValues = ["1/100000", "32/100000", "243/100000"].map((y) => [Q.from(y)]);
      const f = (t) => [Q.mul(Q.from(5), Q.mul(Q.mul(t, t), Q.mul(t, t)))];
      const { t, y } = lastOf(
        multistep(Q, f, Q.zero, [Q.zero], h, { startingValues, places: 5, modifiers: true }),
        5,
      );
      return fractions([t, y[0]]);
    },
    expected: "7/20, 16807/3200000",
  },
  {
    name: "Milne's pair; Hamming",
    computed: () => constants("milne", "simpson", "hamming"),
    expected: "14/45, -1/90, -1/40",
  },
  {
    name: "Modifiers raise the order",
    computed: () =>
      [false, true]
        .map((modifiers) => observedOrder({ predictor: "milne", corrector: "hamming", modifiers }))
        .join(", "),
    expected: "4, 5",
  },
  {
    name: "Clippinger–Dimsdale",
    computed: () => Q.format(oneStep("clippinger-dimsdale", Q.add(h, h))),
    expected: "331/271",
  },
  {
    name: "Root stability of Milne",
    computed: () => characteristicRoots(float64, "simpson", -0.1)[0].re.toFixed(5),
    expected: "-1.03387",
  },
  {
    name: "Runge–Kutta–Nyström",
    computed: () => Q.format(nystrom(Q, (t, [y]) => [Q.neg(y)])(Q.zero, [Q.one, Q.zero], h)[0], 9),
    expected: "0.995004167",
  },
  {
    name: "Second-order iteration",
    computed: () =>
      fractions(advance(Q, nystrom(Q, constantForce, "linear-acceleration"), Q.zero, launch, Q.one, 10)),
    expected: "6, 8",
  },
  {
    name: "Second-order correctors",
    computed() {
      const asSystem = multistep(Q, (t, [, v]) => [v, ...constantForce()], Q.zero, launch, h, {
        predictor: "milne",
        corrector: "simpson",
      });
      const direct = multistep(Q, constantForce, Q.zero, [launch[0]], h, {
        predictor: "milne-stormer",
        corrector: "numerov",
        velocity: [launch[1]],
      });
      return fractions([asSystem, direct].map((points) => lastOf(points, 11).y[0]));
    },
    expected: "6, 6",
  },
  {
    name: "Numerov",
    computed() {
      const points = multistep(Q, (t, [y]) => [Q.neg(y)], Q.zero, [Q.zero], h, {
        corrector: "numerov",
        startingValues: [[Q.one]],
      });
      return Q.format(lastOf(points, 3).y[0], 11);
    },
    expected: "1.9900083264",
  },
  {
    name: "Frequency response",
    computed() {
      const { re, im } = frequencyResponse(float64, "adams-moulton-2", 5 * Math.PI, 0.1);
      return `${Math.abs(re).toFixed(12)}, ${im.toFixed(12)}`;
    },
    expected: "0.000000000000, -0.050000000000",
  },
  {
    name: "Two-point differences",
    computed: () =>
      Q.format(
        solveTwoPoint(Q, { f: (x, y) => y, interval: [Q.zero, Q.one], ends: [Q.one, Q.zero] }, 4).value[2],
      ),
    expected: "256/577",
  },
  {
    name: "Quasilinearisation",
    computed() {
      const problem = { f: (x, y) => 1.5 * y * y, interval: [0, 1], ends: [4, 1] };
      const samples = [8, 16, 32, 64].map((n) => [1 / n, solveTwoPoint(float64, problem, n).value[n / 2]]);
      return [...richardson(float64, samples, { spacing: 2 })].at(-1).toFixed(9);
    },
    expected: (16 / 9).toFixed(9),
  },
];
