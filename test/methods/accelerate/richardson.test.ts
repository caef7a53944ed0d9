import { describe, expect, test } from "vitest";
import { integerPower, tabulate } from "../../../src/base/generic.js";
import { bigfloat, float64, rational as Q } from "../../../src/field/index.js";
import {
  geometricSteps,
  observedOrders,
  rationalExtrapolation,
  rationalTableau,
  richardson,
  richardsonTableau,
  roundingAmplification,
  stepCounts,
} from "../../../src/methods/accelerate/index.js";
import { converge, sequence, take } from "../../../src/methods/iterate/index.js";
import {
  expectConverged,
  expectError,
  expectPlaces,
  fractions,
  KNOWN,
  ROUNDED_FIELDS,
} from "../../methods.js";

const F = bigfloat(40);
const inverseE = F.div(F.one, F.from(KNOWN.e));
const errorOf = (x) => F.toNumber(F.sub(inverseE, x));
const expectFigures = (values, figures) =>
  figures.forEach((figure, i) => expect(Math.abs(values[i] / figure - 1)).toBeLessThan(1e-4));

/** y(1) for y′ = −y, y(0) = 1, in n steps. */
const euler = (G, n) => [G.from(`1/${n}`), integerPower(G, G.from(`${n - 1}/${n}`), n)];
const trapezoidal = (G, n) => [G.from(`1/${n}`), integerPower(G, G.from(`${2 * n - 1}/${2 * n + 1}`), n)];
const halvings = (G, count) => take(stepCounts("halving"), count).map((n) => euler(G, n));

describe("Euler's method under halving", () => {
  const rows = [...richardsonTableau(F, halvings(F, 9))];
  const errors = (i) => tabulate(5, (q) => errorOf(rows[i + q][q]));

  test("exact entries", () => {
    const exact = [...richardsonTableau(Q, halvings(Q, 4))];
    expect(fractions([exact[1][1], exact[2][1], exact[2][2], exact[3][3]])).toEqual([
      "1/2",
      "49/128",
      "11/32",
      "97021/262144",
    ]);
  });

  test("values and errors", () => {
    [0, 0.5, 0.3438, 0.3701, 0.3678].forEach((figure, q) => expectPlaces(F, rows[q][q], `${figure}`, 4));
    expectFigures(errors(0), [3.6788e-1, -1.3212e-1, 2.4129e-2, -2.2263e-3, 1.0452e-4]);
    expectFigures(errors(2), [5.1473e-2, -2.9321e-3, 9.7508e-5, -1.7864e-6, 1.7546e-8]);
    expectFigures(errors(4), [1.1805e-2, -1.5701e-4, 1.2449e-6, -5.5185e-9, 1.324e-11]);
    expectFigures([errorOf(rows[8][8])], [6.11516e-13]);
    const scaled = errors(4).map((error, q) => error * 16 ** (q + 1));
    expectFigures(scaled, [1.8888e-1, -4.0194e-2, 5.099e-3, -3.6166e-4, 1.3883e-5]);
  });

  test("the zero sample is a breakdown of the rational scheme, not convergence to 0", () => {
    expect(fractions([...rationalTableau(Q, halvings(Q, 3))].map((row) => row.at(-1)))).toEqual([
      "0",
      undefined,
      undefined,
    ]);
    const outcome = converge(F, rationalExtrapolation(F, halvings(F, 14)), { digits: 12 });
    expectConverged(F, outcome, inverseE, 12);
  });
});

test.each([
  [1, euler],
  [2, trapezoidal],
])("with spacing %i, column q has the observed order spacing·(q + 1)", (spacing, method) => {
  const samples = take(stepCounts("halving"), 13).map((n) => method(F, n));
  const rows = [...richardsonTableau(F, samples, { spacing })];
  for (let q = 0; q < 3; q++) {
    const column = samples.map(([step], i) => [step, rows[i][q]]);
    expect(F.toNumber([...observedOrders(F, column)].at(-1))).toBeCloseTo(spacing * (q + 1), 2);
  }
});

test("the trapezoidal rule, by polynomials and by rational functions", () => {
  const samples = (G) => take(stepCounts("bulirsch"), 5).map((n) => trapezoidal(G, n));
  expect(fractions(samples(Q).map(([, z]) => z))).toEqual([
    "1/3",
    "9/25",
    "125/343",
    "2401/6561",
    "1771561/4826809",
  ]);
  const errors = (method) => [...method(F, samples(F), { spacing: 2 })].slice(1).map(errorOf);
  expectFigures(errors(richardson), [-1.0094e-3, 1.6791e-5, -1.7821e-7, 9.0544e-10]);
  expectFigures(errors(rationalExtrapolation), [-1.9836e-3, 3.7935e-6, -2.5795e-8, 2.596e-11]);
});

test("rational extrapolation is exact on (1 + 2h²)/(1 + 3h² + h⁴)", () => {
  const samples = [1, 2, 3, 4].map((n) => [
    Q.from(`1/${n}`),
    Q.from(`${n ** 4 + 2 * n * n}/${n ** 4 + 3 * n * n + 1}`),
  ]);
  expect(fractions(rationalExtrapolation(Q, samples, { spacing: 2 }))).toEqual([
    "3/5",
    "18/19",
    "117/118",
    "1",
  ]);
});

test("rational extrapolation keeps constant data, and reports a pole at 0", () => {
  const steps = [1, 0.5, 0.25];
  expect([
    ...rationalExtrapolation(
      float64,
      steps.map((h) => [h, 7]),
    ),
  ]).toEqual([7, 7, 7]);
  expect([
    ...rationalExtrapolation(
      float64,
      steps.map((h) => [h, 1 / h]),
    ),
  ]).toEqual([1, undefined, undefined]);
});

describe.each(ROUNDED_FIELDS)("100 digits of 1/e in %s", (_, field) => {
  test.each([richardson, rationalExtrapolation])("%o", (method) => {
    const G = field(130);
    const estimates = method(
      G,
      sequence((n) => trapezoidal(G, n), 1),
      { spacing: 2 },
    );
    expectConverged(G, converge(G, estimates, { digits: 100 }), G.div(G.one, G.from(KNOWN.e)), 100);
  });
});

test("logarithms and fractional powers on halved steps", () => {
  const z = (h) =>
    [F.from(5), F.sqrt(h), F.mul(h, F.log(h)), F.mul(h, integerPower(F, F.log(h), 2)), h].reduce(F.add);
  const samples = take(geometricSteps(F, F.one, F.from(2)), 7).map((h) => [h, z(h)]);
  const estimates = [...richardson(F, samples, { exponents: [0.5, 1, 1, 1] })];
  estimates.slice(4).forEach((estimate) => expectPlaces(F, estimate, "5", 36));
});

test("the observed order on unequal ratios", () => {
  for (const order of ["1.5", "7", "-2", "0.001"]) {
    const samples = ["1", "0.9", "0.2", "0.15"].map((h) => [
      F.from(h),
      F.sub(F.one, F.pow(F.from(h), F.from(order))),
    ]);
    const orders = [...observedOrders(F, samples)];
    expect(orders).toHaveLength(2);
    orders.forEach((p) => expectPlaces(F, p, order, 32));
  }
  expect([
    ...observedOrders(float64, [
      [1, 1],
      [0.5, 2],
      [0.2, 1.5],
      [0.1, 1.5],
    ]),
  ]).toEqual([undefined, undefined]);
  expectPlaces(
    F,
    [
      ...observedOrders(
        F,
        [7, 3, 2].map((h) => [F.from(h), F.log(F.from(h))]),
      ),
    ][0],
    "0",
    35,
  );
});

test("step sequences and rounding amplification", () => {
  expect(take(stepCounts("bulirsch"), 9)).toEqual([1, 2, 3, 4, 6, 8, 12, 16, 24]);
  expect(take(stepCounts("harmonic"), 3)).toEqual([1, 2, 3]);
  expect(fractions(take(geometricSteps(Q, Q.one, Q.from("3/2")), 3))).toEqual(["1", "2/3", "4/9"]);
  // 2·R(h/2) − R(h), where the samples carry 2 and 1 units of rounding.
  expect(roundingAmplification(float64, 2, 0, 1)).toBe(5);
});

test("a repeated step is a breakdown, which later samples outlive", () => {
  expect([
    ...richardson(
      float64,
      [1, 1, 0.5].map((h) => [h, 3 + h]),
    ),
  ]).toEqual([4, undefined, 3]);
});

test("names bad arguments", () => {
  const run =
    (options, samples = halvings(Q, 3)) =>
    () => [...richardson(Q, samples, options)];
  expectError(run({ spacing: 0 }), "invalid", /spacing must be positive/);
  expectError(run({ exponents: [1, -1] }), "invalid", /exponents\[1\]/);
  expectError(run({ exponents: [1], order: 1 }), "invalid", /not both/);
  expectError(run({ spacing: 0.5 }), "invalid", /power 1\/2 is not available in rational/);
  expectError(run({ exponents: [1, 1] }), "invalid", /logarithm is not available/);
  expectError(run({}, [[Q.zero, Q.one]]), "invalid", /step 0 must be nonzero/);
  expectError(() => [...richardson(float64, [[NaN, 1]])], "invalid", /step 0 must be finite/);
  expectError(
    () => [
      ...observedOrders(
        float64,
        [1, 2, 3].map((h) => [h, h]),
      ),
    ],
    "invalid",
    /smaller/,
  );
  expectError(() => take(stepCounts("toString"), 1), "invalid", /halving, bulirsch, harmonic/);
  expectError(() => roundingAmplification(float64, 1, 0, 1), "invalid", /ratio must be above 1/);
});
