import { describe, expect, test } from "vitest";
import { Budget } from "../../src/base/budget.js";
import { ball, bigfloat, decimal, fixed, float64, rational as Q } from "../../src/field/index.js";
import { Arithmetic } from "../../src/number/arithmetic.js";
import { pi } from "../../src/number/constants.js";
import { binomialRow } from "../../src/number/integer.js";
import { int, type Ratio } from "../../src/number/ratio.js";
import { accuracy, integerOf, isRatio, log2Upper, type Real } from "../../src/number/real.js";
import { realBinomial, realDoubleFactorial, realFactorial } from "../../src/special/combinatorial.js";
import { realDigamma, realHarmonic } from "../../src/special/digamma.js";
import { realErfc } from "../../src/special/erf.js";
import { realGamma, realLgamma, reciprocalGamma } from "../../src/special/gamma.js";
import * as special from "../../src/special/index.js";
import { realLerch, realPolylog } from "../../src/special/lerch.js";
import { realZeta } from "../../src/special/zeta.js";
import { outcomeOf } from "../field/outcome.js";

const R = new Arithmetic(170);
const near = (text: string) => R.widen(R.from(text), R.from("1e-45"));

describe("values that fit are fractions", () => {
  const E = new Arithmetic(100, undefined, 400_000);
  const PRIME = 1_000_000_007n;
  /** Long values are compared with PARI/GP's by their residues. */
  const hasResidue = (x: Real, residue: bigint) => isRatio(x) && (x.num - residue * x.den) % PRIME === 0n;

  test.each([
    ["factorial", "29000", 994209082n],
    ["doublefactorial", "20001", 944840350n],
    ["doublefactorial", "-7", 533333337n],
    ["binomial", "100000 50000", 149033233n],
    ["binomial", "1/3 2000", 910655595n],
    ["binomial", "-1000 3001", 184355561n],
    ["harmonic", "40000", 45821615n],
    ["zeta", "-11", 544169723n],
    ["zeta", "-5001", 767121661n],
    ["zeta", "-500 1/3", 998799809n],
    ["polylog", "-400 1/2", 664440906n],
    ["lerchphi", "-2/3 -60 1/3", 117969949n],
  ] as const)("%s(%s)", (name, args, residue) => {
    const f = {
      factorial: realFactorial,
      doublefactorial: realDoubleFactorial,
      binomial: realBinomial,
      harmonic: realHarmonic,
      zeta: realZeta,
      polylog: realPolylog,
      lerchphi: realLerch,
    }[name];
    const [x, y, z] = args.split(" ").map((text) => E.from(text));
    expect(hasResidue(f(E, x, y, z), residue)).toBe(true);
  });

  test("binomial matches Pascal's triangle, and PARI/GP at negative integers", () => {
    const at = (n: number, k: number) => integerOf(realBinomial(E, int(n), int(k)));
    expect(binomialRow(40).map((_, k) => at(40, k))).toEqual(binomialRow(40));
    expect([at(-3, 2), at(-3, 3), at(-3, -2), at(-3, -3), at(-3, -5), at(3, -1), at(3, 4)]).toEqual([
      6n,
      -10n,
      0n,
      0n,
      0n,
      0n,
      0n,
    ]);
  });

  test("binomial of an integer longer than the precision is not taken for 0", () => {
    const n: Ratio = int(10n ** 30_000n);
    expect(log2Upper(realBinomial(R, n, int(2)))).toBeCloseTo(60_000 * Math.log2(10) - 1, 6);
  });
});

describe("verdicts are given only when certain", () => {
  test.each([
    ["undefined", "gamma(-3)", () => realGamma(R, int(-3))],
    ["undecided", "gamma near -3", () => realGamma(R, near("-3"))],
    ["undefined", "digamma(0)", () => realDigamma(R, int(0))],
    ["undefined", "harmonic(-1)", () => realHarmonic(R, int(-1))],
    ["undefined", "(-2)!!", () => realDoubleFactorial(R, int(-2))],
    ["undefined", "binomial(-3, 1/2)", () => realBinomial(R, int(-3), R.from("1/2"))],
    ["undecided", "binomial(-3, near 2)", () => realBinomial(R, int(-3), near("2"))],
    ["undefined", "zeta(1)", () => realZeta(R, int(1))],
    ["undecided", "zeta near 1", () => realZeta(R, near("1"))],
    ["undefined", "zeta(2, -3)", () => realZeta(R, int(2), int(-3))],
    ["complex", "zeta(1/2, -1/2)", () => realZeta(R, R.from("1/2"), R.from("-1/2"))],
    ["complex", "polylog(2, 3)", () => realPolylog(R, int(2), int(3))],
    ["undecided", "polylog(near -2, 3)", () => realPolylog(R, near("-2"), int(3))],
    ["answered", "polylog(near -2, -3)", () => realPolylog(R, near("-2"), int(-3))],
    ["undefined", "polylog(1, 1)", () => realPolylog(R, int(1), int(1))],
    ["undecided", "polylog(1/2, [0, 1])", () => realPolylog(R, R.from("1/2"), R.hull(int(0), int(1)))],
  ])("%s: %s", (code, _, attempt) => expect(outcomeOf(attempt)).toBe(code));
});

describe("rounding in the arguments is not magnified", () => {
  test.each([
    ["polylog(2, -π)", () => realPolylog(R, int(2), R.neg(pi(R)))],
    ["polylog(π, -7)", () => realPolylog(R, pi(R), int(-7))],
    ["lerchphi(-7, 2, π)", () => realLerch(R, int(-7), int(2), pi(R))],
    ["lerchphi(1/2, -40, π)", () => realLerch(R, R.from("1/2"), int(-40), pi(R))],
    ["erfc(3π)", () => realErfc(R, R.mul(int(3), pi(R)))],
  ])("%s", (_, compute) => expect(accuracy(compute())).toBeGreaterThan(R.bits - 12));

  test("a wide order still bounds polylog", () => {
    const range = realPolylog(R, R.hull(int(1), int(50)), int(-1));
    expect(R.isBelow(R.from("-1.001"), range) && R.isBelow(range, R.from("-0.499"))).toBe(true);
  });
});

test.each([
  ["gamma", realGamma, "1 1.46 2"],
  ["lgamma", realLgamma, "1 1.46 2"],
  ["gamma", realGamma, "-0.9 -0.5 -0.1"],
  ["1/gamma", reciprocalGamma, "-1 1.46 3"],
  ["1/gamma", reciprocalGamma, "-1 -0.5 3"],
  ["zeta", realZeta, "-4 -2.7 -2"],
  ["zeta", realZeta, "-6 -4.9 -1.5"],
])("%s over a wide ball holds its turning point (%#)", (_, f, points) => {
  const [low, turn, high] = points.split(" ").map((text) => R.from(text));
  const [range, value] = [f(R, R.hull(low, high)), f(R, turn)];
  expect([R.isBelow(R.low(range), value), R.isBelow(value, R.high(range))]).toEqual([true, true]);
});

describe("every call ends", () => {
  test.each([
    ["zeta", realZeta, "-1000000.5 3"],
    ["zeta", realZeta, "2 -1000000000000.5"],
    ["polylog", realPolylog, "-1e9 1/2"],
    ["polylog", realPolylog, "-1000000000.5 1/2"],
    ["lerchphi", realLerch, "1/2 2 -1000000000000.5"],
    ["gamma", realGamma, "1e20"],
  ])("%s refuses what is past its limits, with no time limit set (%#)", (_, f, args) => {
    const [x, y, z] = args.split(" ").map((text) => R.from(text));
    expect(outcomeOf(() => f(R, x, y, z))).toBe("unsupported");
  });

  test("a sum whose terms underflow is bounded at once", () => {
    expect(log2Upper(realZeta(R, R.from("1e30"), int(2)))).toBeLessThan(-1e14);
  });

  test.each([realGamma, realDigamma, realErfc, realZeta])(
    "%o heeds a spent budget at 500,000 digits",
    (f) => {
      const spent = new Arithmetic(1_660_000, new Budget(-1));
      expect(outcomeOf(() => f(spent, spent.from("7/3")))).toBe("timeout");
    },
  );
});

describe("the public functions", () => {
  test("see a zero that depends on exact decimals", () => {
    const F = decimal(20);
    expect(special.binomial(F, F.from("0.1"), F.from("1.1")).isZero()).toBe(true);
  });

  test("underflow and overflow as doubles do", () => {
    expect([special.erfc(float64, 1e10), special.gamma(float64, 200)]).toEqual([0, Infinity]);
  });

  test("keep every place in fixed point", () => {
    const F = fixed(5);
    // PARI/GP: bernfrac(100) / -100.
    expect(F.format(special.zeta(F, F.from(-99)))).toBe(
      "28382249570693706959264156336481764738284680928012882128228531714464865111070.28134",
    );
  });

  test.each([float64, bigfloat(20), ball(20), decimal(20), fixed(20)])(
    "refuse values foreign to $name",
    (F) => {
      const foreign = ["2", null, undefined, 2n, {}, Q.one, F === float64 ? NaN : 2];
      for (const x of foreign) expect(outcomeOf(() => special.gamma(F, x))).toBe("invalid");
    },
  );

  test("refuse what is not a real field", () => {
    for (const F of [Q, undefined, 30]) expect(() => special.gamma(F, Q.one)).toThrow(/the field must be/);
  });
});
