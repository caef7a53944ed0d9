import { describe, expect, test } from "vitest";
import { Budget } from "../../src/base/budget.js";
import { sumOf } from "../../src/base/generic.js";
import { rational as Q, series } from "../../src/field/index.js";
import { Arithmetic } from "../../src/number/arithmetic.js";
import { bernoulli } from "../../src/number/bernoulli.js";
import { asin, sin, tan } from "../../src/number/circular.js";
import { pi } from "../../src/number/constants.js";
import { exp, log, log1p, nthroot, pow } from "../../src/number/exponential.js";
import { binomialRow, gcd } from "../../src/number/integer.js";
import { int, printRatio } from "../../src/number/ratio.js";
import { integerOf, log2Upper, type Real } from "../../src/number/real.js";
import { sqrt } from "../../src/number/roots.js";
import { isPositive, isZero } from "../../src/number/sign.js";
import { outcomeOf } from "../field/outcome.js";

const R = new Arithmetic(100);
const range = (low: string, high: string) => R.hull(R.from(low), R.from(high));

describe("wide balls", () => {
  test.each([
    ["1/x", R.inverse(range("1", "1e300")), "0.99e-300", "1.01"],
    ["log", log(R, range("1e-300", "1e300")), "-691", "691"],
    ["log1p", log1p(R, range("1e-90", "10")), "0.99e-90", "2.4"],
    ["exp", exp(R, range("-1e30", "1")), "-1e-300", "2.72"],
    ["sin", sin(R, range("1", "3")), "0.14", "1.001"],
    ["square", R.powInt(range("-2", "3"), 2), "-1e-300", "9.01"],
    ["asin of sin", asin(R, sin(R, R.hull(R.zero, R.scale(pi(R), -1)))), "-1e-300", "1.571"],
  ])("%s stays close to its true range", (_, value, low, high) => {
    expect([R.isBelow(R.from(low), value), R.isBelow(value, R.from(high))]).toEqual([true, true]);
  });

  test.each([
    ["undecided", "log1p up to its pole", () => log1p(R, range("-1", "0"))],
    ["undecided", "log1p across its pole", () => log1p(R, range("-2", "0"))],
    ["complex", "log1p beyond its pole", () => log1p(R, range("-3", "-2"))],
    ["undecided", "tan across a pole", () => tan(R, range("1", "2"))],
    ["answered", "sqrt from 0", () => sqrt(R, range("0", "2"))],
    ["undecided", "a power that may be whole", () => pow(R, int(-8), range("1.9", "2.1"))],
    ["complex", "a power that is not whole", () => pow(R, int(-8), range("2.1", "2.9"))],
    ["undecided", "a root that may be odd", () => nthroot(R, int(-8), range("2.9", "3.1"))],
  ])("%s: %s", (code, _, attempt) => expect(outcomeOf(attempt)).toBe(code));
});

describe("extreme exponents", () => {
  test("an underflow stays a sound bound however often it is squared", () => {
    for (let x of [exp(R, R.from("-1e30")), R.widen(R.zero, R.from("1e-100"))]) {
      for (let i = 0; i < 1100; i++) x = R.mul(x, x);
      expect([isZero(x), isPositive(x), Number.isFinite(log2Upper(x))]).toEqual([false, false, true]);
    }
  });

  test("a radius cannot overflow in silence", () => {
    let x = R.widen(R.zero, int(2));
    expect(outcomeOf(() => Array.from({ length: 1100 }, () => (x = R.mul(x, x))))).toBe("unsupported");
  });

  test("huge powers answer, underflow or refuse", () => {
    expect(R.format(pow(R, int(10), R.from("1e10")), 5)).toBe("1.0000e+10000000000");
    expect(log2Upper(pow(R, int(2), R.from("-1e18")))).toBeLessThan(-1e14);
    expect(outcomeOf(() => pow(R, int(2), R.from("1e18")))).toBe("unsupported");
  });
});

test("a rational root is exact", () => {
  expect(integerOf(pow(R, int(1024), R.from("3/10")))).toBe(8n);
});

describe("a spent budget", () => {
  test("stops generic code that has no checks of its own, and then lets the caller tidy up", () => {
    const spent = new Arithmetic(30_000, new Budget(-1));
    const S = series<Real>(spent, 40);
    const divide = () => S.div(S.one, S.variable(spent.ball(spent.from("1/3"))));
    expect([outcomeOf(divide), outcomeOf(divide)]).toEqual(["timeout", "answered"]);
  });

  test("stops a long gcd", () => {
    expect(outcomeOf(() => gcd(3n ** 100_000n, 7n ** 60_000n, new Budget(-1)))).toBe("timeout");
  });
});

describe("Bernoulli numbers", () => {
  test("are in lowest terms", () => {
    expect([0, 1, 2, 3, 12, 30].map((n) => printRatio(bernoulli(n))).join(" ")).toBe(
      "1 -1/2 1/6 0 -691/2730 8615841276005/14322",
    );
  });

  test.each([7, 64, 301])("satisfy Σ C(n, k)·Bₖ = 0 over k < n = %i", (n) => {
    const terms = binomialRow(n)
      .slice(0, n)
      .map((choose, k) => Q.fromRatio(choose * bernoulli(k).num, bernoulli(k).den));
    expect(Q.isZero(sumOf(Q, terms))).toBe(true);
  });
});
