import { describe, expect, test } from "vitest";
import { integerPower } from "../../../src/base/generic.js";
import { bigfloat, complex, float64, rational as Q } from "../../../src/field/index.js";
import {
  aitken,
  brezinskiTheta,
  epsilonTableau,
  iteratedAitken,
  wynnEpsilon,
  wynnRho,
} from "../../../src/methods/accelerate/index.js";
import { converge, sequence, take } from "../../../src/methods/iterate/index.js";
import {
  expectConverged,
  expectError,
  expectPlaces,
  fractions,
  KNOWN,
  log2Sums,
  ROUNDED_FIELDS,
  sumsOf,
  zetaSums,
} from "../../methods.js";

describe.each(ROUNDED_FIELDS)("100 digits in %s", (_, field) => {
  test("ε on log 2", () => {
    const F = field(110);
    expectPlaces(F, take(wynnEpsilon(F, log2Sums(F)), 135)[134], KNOWN.log2, 100);
  });

  test("iterated Aitken on x ← exp(−x)", () => {
    const F = field(115);
    let x = F.one;
    const iterates = sequence(() => (x = F.exp(F.neg(x))));
    expectConverged(F, converge(F, iteratedAitken(F, iterates), { digits: 100 }), KNOWN.omega, 100);
  });

  test("ρ on ζ(3)", () => {
    const F = field(180);
    expectPlaces(F, take(wynnRho(F, zetaSums(F, 3)), 103)[102], KNOWN.zeta3, 100);
  });
});

test("ε gives the Padé approximants of exp at 1", () => {
  const sums = ["1", "2", "5/2", "8/3", "65/24"].map((s) => Q.from(s));
  expect(fractions([...epsilonTableau(Q, sums)][4].entries).at(-1)).toBe("19/7");
});

test("the scalar table of the vector example sums the components of its transforms", () => {
  const term = (j) => Q.from(`${(-1) ** j * (3 * j + 2)}/${(j + 1) * (2 * j + 1)}`);
  const estimates = take(wynnEpsilon(Q, sumsOf(Q, term, 0)), 5);
  expect(estimates[2]).toEqual(Q.add(Q.from("57/82"), Q.from("98/123")));
  expect(estimates[4]).toEqual(Q.add(Q.from("38228/55175"), Q.from("650581/827625")));
});

describe("the singular rule", () => {
  /** The sums of the components in Table 2 of Brezinski and Redivo-Zaglia; the limit is 0. */
  function nearlySingular(F) {
    const s = ["5000", "10000", "10000.00000005", "5000", "5000.00000005"].map((x) => F.from(x));
    while (s.length < 11)
      s.push([3, -1, 2, 1, -5].map((c, i) => F.mul(F.from(c), s.at(-1 - i))).reduce(F.add));
    return s;
  }
  const lastRow = (F, values, options) => [...epsilonTableau(F, values, options)].at(-1);

  test("fires three times at p = 10, and saves the limit", () => {
    const { entries, singularUses } = lastRow(float64, nearlySingular(float64), { singularDigits: 10 });
    expect(singularUses).toBe(3);
    expect(Math.abs(entries[10]) / 10_000).toBeLessThan(1e-10);
  });

  test("stays idle at p = 12, and the limit is lost", () => {
    const { entries, singularUses } = lastRow(float64, nearlySingular(float64), { singularDigits: 12 });
    expect(singularUses).toBe(0);
    expect(Math.abs(entries[10]) / 10_000).toBeGreaterThan(0.1);
  });

  test("changes nothing in exact arithmetic", () => {
    const [idle, active] = [Infinity, 10].map((singularDigits) =>
      lastRow(Q, nearlySingular(Q), { singularDigits }),
    );
    expect(active.singularUses).toBeGreaterThan(0);
    expect(fractions(active.entries)).toEqual(fractions(idle.entries));
    expect(Q.format(idle.entries[10])).toBe("0");
  });

  test("steps over the equal neighbours in 1, 1, 2, 3, 5", () => {
    const { entries, singularUses } = lastRow(
      Q,
      [1, 1, 2, 3, 5].map((n) => Q.from(n)),
    );
    expect([Q.format(entries[4]), singularUses]).toEqual(["0", 1]);
  });
});

test("ε continues a complex power series outside its disc", () => {
  const C = complex(bigfloat(60));
  const z = C.of(C.one.re, C.from(2).re);
  const sums = sumsOf(C, (k) => C.div(C.neg(integerPower(C, C.neg(z), k)), C.from(k)));
  expectConverged(C, converge(C, wynnEpsilon(C, sums)), C.log(C.add(C.one, z)), 29);
});

test("θ accelerates alternating and logarithmic series alike", () => {
  const F = bigfloat(100);
  expectPlaces(F, take(brezinskiTheta(F, log2Sums(F)), 31)[30], KNOWN.log2, 25);
  expectPlaces(F, take(brezinskiTheta(F, zetaSums(F, 3)), 31)[30], KNOWN.zeta3, 15);
});

describe.each([iteratedAitken, wynnEpsilon, wynnRho, brezinskiTheta])("%o", (method) => {
  test("reports breakdown on a constant run, and never gives NaN", () => {
    expect([...method(float64, [1, 1, 1, 1, 1, 1])].slice(3)).toEqual([undefined, undefined, undefined]);
    const wild = [...method(float64, [1, 1e308, -1e308, NaN, 0, 5e-324, 0, Infinity, 2, undefined, 3])];
    expect(wild.filter((x) => x !== undefined && !Number.isFinite(x))).toEqual([]);
    expect(wild).toHaveLength(11);
  });

  test("at a bounded depth, forgets the early values", () => {
    const sums = take(log2Sums(Q), 12);
    const last = (values) => [...method(Q, values, { depth: 2 })].at(-1);
    expect(last([Q.from(99), ...sums.slice(1)])).toEqual(last(sums));
    expect(last(sums)).not.toEqual([...method(Q, sums)].at(-1));
    expectError(() => [...method(Q, sums, { depth: -1 })], "invalid", /depth/);
  });
});

test("Aitken keeps its indices across a breakdown, and feeds itself", () => {
  expect([...aitken(float64, [0, 1, 2, 4, 8])]).toEqual([undefined, 0, 0]);
  const sums = take(log2Sums(Q), 5);
  expect([...aitken(Q, aitken(Q, sums))]).toEqual([...iteratedAitken(Q, sums)].slice(4));
});

test.each([iteratedAitken, brezinskiTheta])(
  "the driver is not fooled where %o rests on a wrong value",
  (method) => {
    const F = bigfloat(100);
    const estimates = take(method(F, log2Sums(F)), 120);
    const claims = Array.from({ length: 55 }, (_, i) => converge(F, estimates, { digits: 5 + i }));
    const successes = claims.filter(({ reason }) => reason === "converged");
    expect(successes.length).toBeGreaterThan(20);
    for (const { value, log10Error } of successes) expectPlaces(F, value, KNOWN.log2, -log10Error);
  },
);
