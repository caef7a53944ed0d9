import { fail } from "../base/index.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { sinPi } from "../number/circular.js";
import { pi } from "../number/constants.js";
import { exp, log, pow } from "../number/exponential.js";
import { sumByRatios } from "../number/hypergeometric.js";
import { HALF, int, ONE, ratio } from "../number/ratio.js";
import {
  errorTerm,
  estimate,
  integerOf,
  isShortRatio,
  isWide,
  log2Upper,
  type Real,
} from "../number/real.js";
import { holdsZero, isNegative, isPositive, isZero } from "../number/sign.js";
import { bernoulliHorner, bernoulliSeries, bernoulliTerms, stepsToAsymptotic } from "./bernoulli-series.js";
import { logTwoPi } from "./constants.js";
import { isShortProduct, rising } from "./products.js";

/** sin πx for a reflection formula, which has poles at the integers. */
export function reflectionSine(R: Arithmetic, x: Real, name: string): Real {
  const sine = sinPi(R, x);
  if (isZero(sine)) fail("undefined", `${name} has a pole at this integer`);
  if (holdsZero(sine)) fail("undecided", `the argument of ${name} cannot be told from a pole`);
  return sine;
}

/** Bits lost when a number of the size of x·log x is exponentiated. */
export function stirlingLoss(x: Real): number {
  return 1.2 * Math.max(log2Upper(x), 12) + 8;
}

const stirlingTerms = /* @__PURE__ */ bernoulliTerms((k) => 2 * k * (2 * k - 1));

/** Stirling's series for log Γ(x), x large, to the absolute accuracy 2^−bits times its leading term. */
function stirling(R: Arithmetic, x: Real): Real {
  const leading = R.add(R.sub(R.mul(R.sub(x, HALF), log(R, x)), x), R.scale(logTwoPi(R), -1));
  const step = (k: number): Real => ({ num: BigInt(k * (2 * k - 1)), den: BigInt((k + 1) * (2 * k + 1)) });
  const [inverse, tolerance] = [R.inverse(x), log2Upper(leading) - R.bits];
  const quick = bernoulliHorner(R, stirlingTerms, R.square(inverse), tolerance - log2Upper(inverse));
  return R.add(
    leading,
    quick ? R.mul(quick, inverse) : bernoulliSeries(R, x, R.scale(inverse, -1), step, tolerance),
  );
}

/** Γ(x) for x in [1, 2] as an integral up to N, whose series needs no Bernoulli numbers. */
function gammaByIncompleteSeries(R: Arithmetic, x: Real): Real {
  const N = Math.ceil((R.bits + 32) * Math.LN2);
  const { sum, next } = sumByRatios(R, Math.ceil(Math.E * N) + 16, (j) =>
    R.div(int(N), R.add(x, int(j + 1))),
  );
  const factor = R.div(R.mul(pow(R, int(N), x), exp(R, int(-N))), x);
  return R.widen(R.mul(factor, R.widen(sum, R.scale(next, 1))), errorTerm(Math.log2(2 * N) - N / Math.LN2));
}

function prefersIncompleteSeries(R: Arithmetic, x: Real): boolean {
  return R.bits > (isShortRatio(x) ? 1500 : 200_000) && estimate(x) < R.bits;
}

/** The range over a wide x > 0 of Γ or log Γ, which fall until 1.4616… and then rise. */
function rangeAroundMinimum(R: Arithmetic, x: Real, f: (end: Real) => Real, least: Real): Real {
  const range = R.monotone(x, f);
  return R.isBelow(x, ratio(14616, 10000)) || R.isBelow(ratio(14617, 10000), x)
    ? range
    : R.hull(range, least);
}

export function realGamma(R: Arithmetic, x: Real): Real {
  const S = R.guarded(Math.min(stirlingLoss(x), 80));
  if (!isPositive(x)) return R.div(pi(S), S.mul(reflectionSine(S, x, "gamma"), realGamma(R, S.sub(ONE, x))));
  if (isWide(x)) return rangeAroundMinimum(R, x, (end) => realGamma(R, end), ratio(8856, 10000));
  const n = integerOf(x);
  if (n !== undefined && isShortProduct(R, n, log2Upper(x) - Math.LOG2E))
    return rising(R, ONE, Number(n) - 1);
  if (prefersIncompleteSeries(R, x)) {
    const steps = Math.floor(estimate(x)) - 1;
    const base = S.sub(x, int(steps));
    const value = gammaByIncompleteSeries(S, base);
    return steps < 0 ? R.div(value, x) : R.mul(value, rising(S, base, steps));
  }
  const steps = stepsToAsymptotic(S, x);
  return R.div(exp(S, stirling(S, S.add(x, int(steps)))), rising(S, x, steps));
}

/** 1/Γ(x), which has no poles. */
export function reciprocalGamma(R: Arithmetic, x: Real): Real {
  if (isPositive(x)) return R.inverse(realGamma(R, x));
  const sine = sinPi(R, x);
  if (isZero(sine)) return R.zero;
  if (R.isBelow(x, ONE)) return R.div(R.mul(sine, realGamma(R, R.guarded(80).sub(ONE, x))), pi(R));
  return R.hull(reciprocalGamma(R, R.min(x, HALF)), reciprocalGamma(R, R.max(x, HALF)));
}

/** log |Γ(x)|. */
export function realLgamma(R: Arithmetic, x: Real): Real {
  const S = R.guarded(32);
  if (!isPositive(x)) {
    const sine = S.abs(reflectionSine(S, x, "lgamma"));
    return R.sub(log(S, S.div(pi(S), sine)), realLgamma(S, S.sub(ONE, x)));
  }
  if (isWide(x)) return rangeAroundMinimum(R, x, (end) => realLgamma(R, end), ratio(-1215, 10000));
  const steps = stepsToAsymptotic(S, x);
  if (steps === 0) return R.round(stirling(S, x));
  if (integerOf(x) !== undefined || prefersIncompleteSeries(R, x)) return log(R, realGamma(S, x));
  return R.sub(stirling(S, S.add(x, int(steps))), log(S, rising(S, x, steps)));
}

/** log Γ(x), which is real only for x > 0. */
export function realLoggamma(R: Arithmetic, x: Real): Real {
  if (isPositive(x)) return realLgamma(R, x);
  if ((integerOf(x) ?? 1n) <= 0n) fail("undefined", "loggamma has a pole at 0 and each negative integer");
  return fail(
    isNegative(x) ? "complex" : "undecided",
    "loggamma of a negative number is not real; lgamma is the real part",
  );
}
