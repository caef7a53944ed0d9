import { describe, expect, test } from "vitest";
import { float64 as F, rational as Q } from "../../../src/field/index.js";
import { take } from "../../../src/methods/iterate/index.js";
import {
  advance,
  characteristicRoots,
  estimateGlobalError,
  extrapolateOde,
  march,
  multistep,
  multistepFormula,
  nystrom,
  odeTableau,
  rungeKutta,
  splitting,
  withRichardson,
} from "../../../src/solvers/ode/index.js";
import { expectError, fractions } from "../../methods.js";

const { exp, sin, cos, abs, log2 } = Math;

/** Nonlinear and dependent on t, with y = 1/(2 − sin t − t) from y(0) = 1/2. */
const f = (t, [y]) => [y * y * (cos(t) + 1)];
const END = 0.5;
const exact = (t) => 1 / (2 - sin(t) - t);

/** The order that the errors show from n steps to 2n. */
function expectOrder(errorAfter, order, n) {
  expect(abs(log2(abs(errorAfter(n) / errorAfter(2 * n))) - order)).toBeLessThan(0.25);
}
const errorOf = (stepper) => (n) => advance(F, stepper, 0, [0.5], END, n)[0] - exact(END);

describe("observed orders", () => {
  test.each(
    Object.entries({
      euler: 1,
      "backward-euler": 1,
      midpoint: 2,
      heun: 2,
      trapezoidal: 2,
      "implicit-midpoint": 2,
      kutta3: 3,
      heun3: 3,
      ssp3: 3,
      classical: 4,
      "three-eighths": 4,
      "clippinger-dimsdale": 4,
    }),
  )("Runge–Kutta %s: %i", (name, order) => expectOrder(errorOf(rungeKutta(F, f, name)), order, 32));

  test.each([
    ["classical", 4],
    ["linear-acceleration", 2],
  ])("Nyström %s: %i", (name, order) => {
    // y = e⁻ᵗ·sin t.
    const stepper = nystrom(F, (t, [y], [v]) => [-2 * v - 2 * y], name);
    expectOrder((n) => advance(F, stepper, 0, [0, 1], 1, n)[0] - exp(-1) * sin(1), order, 16);
  });

  test.each([
    [{}, 4],
    [{ predictor: "adams-bashforth-3" }, 3],
    [{ predictor: "adams-bashforth-2", corrector: "adams-moulton-2", modifiers: true }, 3],
    [{ predictor: "milne", corrector: "hamming", corrections: 3 }, 4],
    [{ predictor: "leapfrog" }, 2],
    [{ corrector: "bdf-3" }, 3],
  ])("multistep %j: %i", (options, order) =>
    expectOrder(
      (n) => take(multistep(F, f, 0, [0.5], END / n, options), n + 1)[n].y[0] - exact(END),
      order,
      128,
    ),
  );

  test.each([
    [{ predictor: "stormer" }, 2],
    [{ corrector: "numerov" }, 4],
    [{ predictor: "milne-stormer", corrector: "numerov" }, 4],
  ])("for y″, %j: %i", (options, order) => {
    const points = (n) => multistep(F, (t, [y]) => [-y], 0, [0], 1 / n, { ...options, velocity: [1] });
    expectOrder((n) => take(points(n), n + 1)[n].y[0] - sin(1), order, 32);
  });

  test("active extrapolation gains an order with each run", () => {
    expectOrder(errorOf(withRichardson(F, rungeKutta(F, f, "euler"), { counts: [1, 2, 3] })), 3, 32);
    expectOrder(errorOf(withRichardson(F, rungeKutta(F, f, "heun"), { order: 2, counts: [2, 3, 5] })), 4, 16);
  });

  test.each(
    Object.entries({
      sequential: 1,
      weighted: 2,
      strang: 2,
      extrapolated: 2,
      "extrapolated-swap": 2,
      "three-step": 3,
      "nine-factor": 3,
      yoshida: 4,
    }),
  )("splitting %s in three parts, nonlinear and dependent on t: %i", (name, order) => {
    const flows = [
      (t, [y], h) => [y * exp(-h)],
      (t, [y], h) => [y / (1 - h * y)],
      (t, [y], h) => [y + sin(t + h) - sin(t)],
    ];
    const [truth] = advance(
      F,
      rungeKutta(F, (t, [y]) => [y * y - y + cos(t)]),
      0,
      [0.5],
      1,
      1000,
    );
    expectOrder((n) => advance(F, splitting(F, flows, name), 0, [0.5], 1, n)[0] - truth, order, 48);
  });
});

test("the ratio of estimated to true global error tends to 1", () => {
  const misfits = [10, 100, 1000].map((n) => {
    const { runs } = estimateGlobalError(F, rungeKutta(F, f, "heun"), 0, [0.5], END, {
      order: 2,
      counts: [n, 3 * n],
    });
    return Math.max(...runs.map(({ value, error }) => abs(error[0] / (exact(END) - value[0]) - 1)));
  });
  misfits.forEach((misfit, k) => expect(misfit).toBeLessThan(0.2 / 10 ** k));
});

test.each([
  ["euler", {}],
  ["euler", { counts: "halving", variant: "rational" }],
  ["trapezoidal", { spacing: 2, counts: "harmonic" }],
  ["classical", { order: 4 }],
])("adaptive order on %s with %j", (name, options) => {
  const { reason, value, log10Error } = extrapolateOde(F, rungeKutta(F, f, name), 0, [0.5], END, {
    ...options,
    digits: 9,
  });
  expect(reason).toBe("converged");
  expect(abs(value[0] - exact(END))).toBeLessThan(Math.min(1e-9, 10 ** log10Error));
});

test("a zero sample does not pass for convergence of the rational scheme", () => {
  const stepper = rungeKutta(F, (t, [y]) => [-y], "euler");
  const options = { counts: "halving", variant: "rational" };
  expect(take(odeTableau(F, stepper, 0, [1], 1, options), 3)[2][2]).toBeUndefined();
  expect(extrapolateOde(F, stepper, 0, [1], 1, options).value[0]).toBeCloseTo(exp(-1), 7);
});

test("a multistep method halves its step, and doubles it again", () => {
  const points = take(
    multistep(F, (t, [y]) => [-y], 0, [1], 0.05, { places: 10 }),
    700,
  );
  const steps = points.slice(1).map(({ t }, k) => t - points[k].t);
  expect(Math.min(...steps)).toBeLessThan(0.026);
  expect(Math.max(...steps)).toBeGreaterThan(0.19);
  for (const { t, y } of points) expect(abs(y[0] - exp(-t))).toBeLessThan(2e-8);
});

test("formulas have their classical weights, and BDF is stable up to order 6", () => {
  const { states, slopes } = multistepFormula(Q, "hamming");
  expect(fractions([...states, ...slopes])).toEqual(["9/8", "0", "-1/8", "3/8", "3/4", "-3/8"]);
  const radius = (order) =>
    Math.max(...characteristicRoots(F, `bdf-${order}`, -0.001).map(({ re, im }) => Math.hypot(re, im)));
  expect([radius(6) < 1, radius(7) < 1]).toEqual([true, false]);
});

test("breakdown ends a march, and a caller's solver is used", () => {
  const edge = (t) => [Math.sqrt(1 - t)];
  expect([...march(F, rungeKutta(F, edge), 0, [0], 0.5)].map((point) => point?.t)).toEqual([
    0,
    0.5,
    1,
    undefined,
  ]);
  expect([...multistep(F, edge, 0, [0], 0.25)].at(-1)).toBeUndefined();
  // y = 1 + y² has no real root.
  expect(rungeKutta(F, (t, [y]) => [y * y], "backward-euler")(0, [1], 1)).toBeUndefined();
  expect(rungeKutta(F, f, "backward-euler", { solve: () => [7] })(0, [1], 1)).toEqual([7]);
});

test("an implicit step may shrink the state by any factor", () => {
  const [y] = rungeKutta(F, (t, [x]) => [-1e9 * x], "backward-euler")(0, [1], 1);
  expect(y).toBeCloseTo(1 / (1 + 1e9), 15);
});

test("bad input is named", () => {
  const stepper = rungeKutta(F, f);
  const flows = [[[1]], [[2]]];
  for (const [attempt, message] of [
    [() => rungeKutta(F, f, "rk4"), /classical/],
    [() => rungeKutta(F, f, { a: [[]], b: [0.5, 0.5] }), /2 rows/],
    [() => rungeKutta(Q, () => [1])(Q.zero, [Q.one], Q.one), /element of rational/],
    [
      () => rungeKutta(Q, (t, [y]) => [Q.mul(y, y)], "trapezoidal")(Q.zero, [Q.one], Q.from("1/10")),
      /linear/,
    ],
    [() => nystrom(F, f)(0, [1], 1), /even/],
    [() => withRichardson(F, stepper, { counts: [2, 2] }), /counts\[1\]/],
    [() => odeTableau(F, stepper, 0, [1], 1, { counts: "fibonacci" }), /bulirsch/],
    [() => odeTableau(F, stepper, 0, [1], 1, { variant: "rational", order: 4 }), /spacing/],
    [() => splitting(F, flows, [{ weight: 0.5, factors: [[0, 1]] }]), /sum of the weights/],
    [() => splitting(F, flows, [{ weight: 1, factors: [[2, 1]] }]), /index of a flow/],
    [() => splitting(Q, [stepper, stepper], "yoshida"), /cube root/],
    [() => multistep(F, f, 0, [1], 1, { predictor: "simpson" }), /explicit/],
    [() => multistep(F, f, 0, [1], 1, { corrector: "numerov" }), /velocity/],
    [() => multistep(F, f, 0, [1], 1, { predictor: "leapfrog", places: 5 }), /one order/],
    [() => multistepFormula(F, "adams"), /adams-bashforth-N/],
  ])
    expectError(attempt, "invalid", message);
});
