import { describe, expect, test } from "vitest";
import { ball, bigfloat, complex, decimal, fixed, float64, rational as Q } from "tendsto/field";
import { seededRandom } from "tendsto/random";
import { fixedPoint } from "tendsto/vector";
import { EXTRAPOLATORS } from "../../../src/solvers/vector/extrapolators.js";

const DOTTIE = 0.7390851332151607;
const cosine = (x) => x.map(Math.cos);
const solve = (g, x0, options) => fixedPoint(float64, g, x0, options);
const distance = (x, y) => Math.hypot(...x.map((entry, i) => entry - y[i]));

function expectSolved(result, truth, digits = 10) {
  expect(result.reason).toBe("converged");
  expect(distance(result.value, truth)).toBeLessThanOrEqual(10 ** -digits * Math.hypot(...truth));
}

// From mpmath's findroot at 130 digits.
const SYSTEM_ROOT = [
  "0.3188505478516104044709309810202964275168301655938569106590144516365120589071507095890943937621574893116",
  "0.8792862513353924281819716122177506495785824163588333056368318373945276844106930076092997600706467291645",
  "0.7555110260836766001691457562614135021791537142200150488257134930629117012335231048795039600257220100084",
];

test.each([bigfloat(105), decimal(105)])("solves a nonlinear system to 100 digits in $name", (F) => {
  const g = ([x, y, z]) => [F.div(F.cos(y), F.from(2)), F.sin(F.add(x, z)), F.exp(F.neg(F.mul(x, y)))];
  const { value, evaluations } = fixedPoint(F, g, [F.one, F.one, F.one], { digits: 100 });
  value.forEach((entry, i) =>
    expect(F.toNumber(F.abs(F.sub(entry, F.from(SYSTEM_ROOT[i]))))).toBeLessThan(1e-100),
  );
  expect(evaluations).toBeLessThan(50);
});

test.each([
  "safeguarded",
  "plain",
  "anderson",
  "anderson-I",
  "damped-anderson",
  "projected-anderson",
  "good-broyden",
  "bad-broyden",
  "constrained-anderson",
  "adjusted-anderson",
  ...Object.keys(EXTRAPOLATORS),
])("the method %s converges, and reports its residual and calls", (method) => {
  let calls = 0;
  const g = ([x, y]) => (calls++, [Math.cos(y), Math.cos((x + y) / 2)]);
  const result = solve(g, Float64Array.of(1, 0.5), { method });
  expect(result.evaluations).toBe(calls);
  expectSolved(result, [DOTTIE, DOTTIE]);
  expect(result.value).toBeInstanceOf(Float64Array);
  expect([...result.residual]).toEqual(g(result.value).map((entry, i) => entry - result.value[i]));
});

test("other fields: complex, fixed-point and exact", () => {
  const C = complex(float64);
  // −W(−1), for Lambert's W.
  const [z] = fixedPoint(C, (x) => x.map(C.log), [C.i]).value;
  expect(distance([z.re, z.im], [0.3181315052047641, 1.3372357014306895])).toBeLessThan(1e-10);
  const F = fixed(30);
  expect(F.format(fixedPoint(F, (x) => [F.cos(x[0])], [F.one]).value[0], 20)).toBe("0.73908513321516064166");
  const affine = ([x, y]) => [Q.add(Q.div(y, Q.from(2)), Q.one), Q.mul(x, Q.from("9/10"))];
  expect(fixedPoint(Q, affine, [Q.zero, Q.zero]).value.map((x) => Q.format(x))).toEqual(["20/11", "18/11"]);
});

describe("finds the limit of plain iteration", () => {
  const chain = (x) => x.map((_, i) => 1 + 0.9 * (x[i + 1] ?? 0));
  test.each([
    ["on a slow map", ([x]) => [x - 1e-4 * (x - 5)], [0], [5]],
    ["at a kink", ([x]) => [1 + Math.max(0.999 * (x - 1), 0.2 * (x - 1))], [3], [1]],
    ["beside a fixed point that repels", ([x]) => [x * x + 0.16], [0.79], [0.2]],
    ["from a tiny start", ([x]) => [2.5 * x * (1 - x)], [1e-20], [0.6]],
    ["at a tiny limit, although 0 is fixed too", ([x]) => [Math.sqrt(1e-20 * x)], [1], [1e-20]],
    ["at 0", ([x, y]) => [x / 2 + Math.sin(y) / 3, 0.3 * x], [1, 2], [0, 0]],
    ["at 0, sublinearly", ([x]) => [Math.sin(x)], [1], [0]],
    [
      "on the edge of the domain",
      ([x, y]) => [0.9 * Math.sqrt(x) ** 2, Math.cos(y) + x],
      [1, 1],
      [0, DOTTIE],
    ],
    ["among unlike sizes", ([x, y]) => [x / 2 + 1e9 * y, Math.cos(y)], [0, 0], [2e9 * DOTTIE, DOTTIE]],
    ["from the answer itself", ([x]) => [x / 2 + 1], [2], [2]],
    [
      "down a chain",
      chain,
      Array(40).fill(0),
      Array.from({ length: 40 }, (_, i) => 10 * (1 - 0.9 ** (40 - i))),
    ],
  ])("%s", (_, g, x0, truth) => expectSolved(solve(g, x0), truth));

  test("when g works in place", () => {
    const x0 = [1];
    expectSolved(
      solve((x) => Object.assign(x, cosine(x)), x0),
      [DOTTIE],
    );
    expect(x0).toEqual([1]);
  });
});

test.each([
  ["repels", ([x]) => [3 * x - 2], [1]],
  ["is stiff", ([x]) => [x - 1e4 * (x ** 3 - 2)], [Math.cbrt(2)]],
])("reaches a fixed point that %s", (_, g, truth) => expectSolved(solve(g, [0.9]), truth));

describe("a small residual is not taken for a small error", () => {
  const random = seededRandom();
  const hidden =
    (gap) =>
    ([x, y]) => [x / 2 + 1, y - gap * (y - 5)];
  test.each([
    ["a slow mode under rounding", hidden(1e-13), [0, 5.0001], [2, 5]],
    ["a slow mode under a fast one", hidden(1e-9), [0, 5.0001], [2, 5]],
    ["a triple root", ([x]) => [x - (x - 1) ** 3], [1.5], [1]],
    ["a noisy map", ([x]) => [Math.cos(x) + 1e-8 * random()], [1], [DOTTIE]],
  ])("%s", (_, g, x0, truth) => {
    for (const method of ["safeguarded", "anderson", "rre"]) {
      const { reason, best, log10Error } = solve(g, x0, { method, maxSteps: 2000 });
      expect(reason).not.toBe("converged");
      expect(Math.log10(distance(best, truth))).toBeLessThan(log10Error);
    }
  });

  test("a slow imaginary part, in a map that is not analytic", () => {
    const g = ([{ re, im }]) => [{ re: re / 2 + 1, im: im - 1e-13 * (im - 1) }];
    expect(fixedPoint(complex(float64), g, [{ re: 0, im: 1.001 }]).reason).not.toBe("converged");
  });

  test("but a wider field resolves the slow mode", () => {
    const F = bigfloat(50);
    const g = ([x, y]) => [
      F.div(F.add(x, y), F.from(2)),
      F.sub(y, F.mul(F.from("1e-30"), F.sub(y, F.from(5)))),
    ];
    const { value } = fixedPoint(F, g, [F.zero, F.from(4)], { digits: 15 });
    expect(value.map((x) => F.format(x, 14))).toEqual(["5.0000000000000", "5.0000000000000"]);
  });

  test("but fewer digits can be had", () =>
    expectSolved(solve(hidden(1e-9), [0, 4], { digits: 4 }), [2, 5], 4));
});

test("fixed points that are not isolated need probe: false", () => {
  const markov = ([p, q]) => [0.9 * p + 0.2 * q, 0.1 * p + 0.8 * q];
  expect(solve(markov, [0.5, 0.5]).reason).toBe("unconfirmed");
  expectSolved(solve(markov, [0.5, 0.5], { probe: false }), [2 / 3, 1 / 3]);
});

test.each([
  ["diverged", ([x]) => [x * x + 1], {}],
  ["diverged", ([x]) => [x + 1], {}],
  ["diverged", ([x]) => [3 * x + 1], { method: "plain" }],
  ["unconfirmed", ([x]) => [x + Math.exp(-x)], {}],
  ["breakdown", () => [NaN], {}],
  ["breakdown", ([x]) => [Math.log(x + 0.5)], { method: "anderson" }],
  ["budget", cosine, { method: "plain", maxSteps: 5 }],
  ["stalled", cosine, { digits: 20 }],
])("reports %s, with no value: %#", (reason, g, options) => {
  const result = solve(g, [0], options);
  expect(result.reason).toBe(reason);
  expect(result).not.toHaveProperty("value");
});

test("exact fractions that keep growing end the run", () => {
  const heron = ([x]) => [Q.add(Q.div(x, Q.from(2)), Q.div(Q.one, x))];
  expect(fixedPoint(Q, heron, [Q.one], { method: "plain" }).reason).toBe("budget");
});

test("what g throws is passed on at the start and kept later, and check can always interrupt", () => {
  const error = new RangeError("negative");
  const raise = () => {
    throw error;
  };
  expect(() => solve(raise, [1])).toThrow(error);
  expect(solve(([x]) => (x < 0 ? raise() : [x - 1]), [3])).toMatchObject({
    reason: "breakdown",
    cause: error,
  });
  let calls = 0;
  expect(() => solve(cosine, [1], { check: () => ++calls > 3 && raise() })).toThrow(error);
});

test.each([
  [() => solve(cosine, 1), /x0 must be a vector/],
  [() => solve("cos", [1]), /g must be a function/],
  [() => solve(() => [1, 2], [1]), /length of the result of g/],
  [() => solve(cosine, [1], { method: "fast" }), /method must be one of/],
  [() => solve(cosine, [1], { method: "rre", order: 0 }), /order/],
  [() => solve(cosine, [1], { digits: -1 }), /digits/],
  [() => fixedPoint(bigfloat(30), () => [1], [bigfloat(30).one]), /an element of bigfloat/],
  [() => fixedPoint(ball(30), (x) => x, [ball(30).one]), /no enclosure/],
  [() => fixedPoint(Q, (x) => x, [Q.one], { digits: 5 }), /only an exact fixed point/],
])("refuses bad input: %#", (call, message) => expect(call).toThrow(message));
