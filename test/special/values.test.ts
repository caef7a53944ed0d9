import { describe, expect, test } from "vitest";
import stored from "./values.json";
import { sumOf } from "../../src/base/generic.js";
import { decimal, float64, rational as Q } from "../../src/field/index.js";
import { Arithmetic } from "../../src/number/arithmetic.js";
import { accuracy, estimate, type Real } from "../../src/number/real.js";
import { realBinomial, realDoubleFactorial, realFactorial } from "../../src/special/combinatorial.js";
import { catalanConstant, eulerConstant } from "../../src/special/constants.js";
import { realDigamma, realHarmonic } from "../../src/special/digamma.js";
import { realErf, realErfc } from "../../src/special/erf.js";
import { realGamma, realLgamma } from "../../src/special/gamma.js";
import * as special from "../../src/special/index.js";
import { realLerch, realPolylog } from "../../src/special/lerch.js";
import { realZeta } from "../../src/special/zeta.js";
import { regularZetaTaylor } from "../../src/special/zeta-taylor.js";

const ENCLOSURES = {
  ...{
    gamma: realGamma,
    lgamma: realLgamma,
    digamma: realDigamma,
    harmonic: realHarmonic,
    factorial: realFactorial,
    doublefactorial: realDoubleFactorial,
    binomial: realBinomial,
  },
  ...{
    erf: realErf,
    erfc: realErfc,
    zeta: realZeta,
    polylog: realPolylog,
    lerchphi: realLerch,
    euler: eulerConstant,
    catalan: catalanConstant,
  },
  zetaTaylor: (R, s, a, j) => regularZetaTaylor(R, s, a, 5)[estimate(j)],
};
/** Next to a zero only the absolute error is small: these lose the bits by which they are below 1. */
const NEAR_ZERO = [
  "lgamma(1+1e-12)",
  "lgamma(2+-1e-12)",
  "lgamma(-2.457)",
  "digamma(1.4616321)",
  "zetaTaylor",
];

const cases = (stored.rows as [string, string[], number, string][]).map(([name, args, digits, value]) => ({
  ...{ name, digits, value },
  call: `${name}(${args.join(", ")})`,
  args: args.map((text) => Q.toRatio(sumOf(Q, text.split("+").map(Q.from)))),
}));

describe.each(cases)("$call to $digits digits", ({ name, call, args, digits, value }) => {
  const R = new Arithmetic(digits * Math.log2(10));
  const judge = R.guarded(200);
  const truth = judge.widen(judge.from(value), judge.mul(judge.from(value), judge.from(`1e-${digits + 9}`)));
  const holdsTruth = (x: Real) => !judge.isBelow(x, truth) && !judge.isBelow(truth, x);

  test("is enclosed, to within 10 bits of the working precision", () => {
    const enclosure = ENCLOSURES[name](R, ...args);
    expect(holdsTruth(enclosure)).toBe(true);
    const lost = NEAR_ZERO.some((start) => call.startsWith(start)) ? Math.max(0, -R.log2Abs(truth)) : 0;
    expect(accuracy(enclosure)).toBeGreaterThan(R.bits - 10 - lost);
  });

  if (digits > 300 || name === "zetaTaylor") return;
  test("is enclosed when the arguments are narrow balls", () => {
    const fine = R.guarded(400);
    // An integer stays exact, since some of these functions are real only there.
    const enclosure = ENCLOSURES[name](R, ...args.map((x) => (x.den === 1n ? x : fine.ball(x))));
    expect(holdsTruth(enclosure)).toBe(true);
    expect(accuracy(enclosure)).toBeGreaterThan(R.bits / 2);
  });
});

describe.each([float64, decimal(25)])("from $name", (F) => {
  const isHeld = ({ num, den }) => F.toRatio(F.fromRatio(num, den)).num === num;
  const inRange = ({ value }) => F !== float64 || Math.abs(Math.log10(Math.abs(Number(value)))) < 300;
  const usable = cases.filter((row) => row.name in special && row.args.every(isHeld) && inRange(row));

  test.each(usable)("$call is within a unit of the last place", ({ name, args, value }) => {
    const result = special[name](F, ...args.map(({ num, den }) => F.fromRatio(num, den)));
    const truth = F.from(value);
    const unit = F.mul(F.abs(truth), F.from(F === float64 ? Number.EPSILON : "1e-24"));
    expect(F.compare(F.abs(F.sub(result, truth)), unit)).toBeLessThanOrEqual(0);
  });
});
