// The gamma family as its argument grows or nears a pole. Elsewhere the Taylor series serves.
import { expandCall } from "../algebra/asymptotic/algebra.js";
import { analytic, asymptoticSeries, direction } from "../algebra/asymptotic/compose.js";
import {
  expandExp,
  expandLog,
  expandPower,
  expandSinusoid,
  reciprocal,
  timesSign,
} from "../algebra/asymptotic/elementary.js";
import type { Frame } from "../algebra/asymptotic/frame.js";
import type { Expansion } from "../algebra/asymptotic/types.js";
import type { Constant } from "../algebra/exact/constant.js";
import { fail } from "../base/index.js";
import { bernoulli } from "../number/bernoulli.js";
import { HALF, multiplyRatios, ratio } from "../number/ratio.js";

/** A pole further out than this is not reached by steps. */
const MAX_SHIFT = 200n;

export function bernoulliOver(frame: Frame, index: number, divisor: number): Constant {
  return frame.K.number(multiplyRatios(bernoulli(index), ratio(1, divisor)));
}

/** The unit steps that take a bounded x off the poles 0, −1, −2, …, if it tends to one. */
export function stepsOffPole(frame: Frame, x: Expansion): number {
  const { constant, small } = frame.split(x);
  const n = frame.trend(small) < 0 ? frame.K.integerOf(constant) : undefined;
  if (n !== undefined && -n > MAX_SHIFT) fail("unsupported", "a pole of gamma lies too far out");
  return n === undefined || n > 0n ? 0 : 1 - Number(n);
}

export function piTimes(frame: Frame, x: Expansion): Expansion {
  return frame.times(x, frame.K.pi);
}

/** What Stirling's series adds to (x − ½)·log x − x + ½·log 2π, for x → +∞. */
function stirlingCorrection(frame: Frame, x: Expansion): Expansion {
  const u = reciprocal(frame, x);
  const coefficient = (k: number): Constant => bernoulliOver(frame, 2 * k + 2, (2 * k + 2) * (2 * k + 1));
  return frame.mul(u, asymptoticSeries(frame, coefficient, frame.mul(u, u)));
}

/** log Γ(x) for x → +∞. */
function stirling(frame: Frame, x: Expansion): Expansion {
  const { K } = frame;
  const halfLogTwoPi = K.mul(K.number(HALF), K.call("log", K.mul(K.int(2), K.pi)));
  const main = frame.sub(frame.mul(frame.sub(x, frame.constant(K.number(HALF))), expandLog(frame, x)), x);
  return frame.add(main, frame.add(frame.constant(halfLogTwoPi), stirlingCorrection(frame, x)));
}

/**
 * Γ(x)^power for x → +∞. For a single term it goes factor by factor, which needs fewer terms than one exponent,
 * whose large terms crowd out the small ones. For several terms that would cost more, and set in later.
 */
function gammaAtInfinity(frame: Frame, x: Expansion, power: 1 | -1): Expansion {
  const { K } = frame;
  const lower = lessOne(frame, x);
  const y = lower ?? x;
  const sign = K.int(power);
  if (!frame.isMonomial(y)) return expandExp(frame, frame.times(stirling(frame, x), sign));
  const exponent = frame.times(frame.mul(y, frame.sub(expandLog(frame, y), frame.int(1))), sign);
  const growth = expandExp(frame, exponent);
  const root = expandPower(frame, y, frame.constant(K.number(ratio(lower ? power : -power, 2))));
  const correction = expandExp(frame, frame.times(stirlingCorrection(frame, y), sign));
  const constant = K.pow(K.mul(K.int(2), K.pi), K.number(ratio(power, 2)));
  return frame.mul(correction, frame.times(frame.mul(growth, root), constant));
}

/** x − 1 if that is a single term, as the argument of a factorial often is. The recurrence then spares much work. */
function lessOne(frame: Frame, { terms, rest }: Expansion): Expansion | undefined {
  const last = terms.length === 2 && !rest ? frame.constantOf({ terms: terms.slice(1) }) : undefined;
  return last && frame.K.integerOf(last) === 1n ? { terms: terms.slice(0, 1), rest } : undefined;
}

/** Γ(x) or, with `power` −1, its reciprocal, which has no poles to divide by. */
export function expandGamma(frame: Frame, x: Expansion, power: 1 | -1 = 1): Expansion {
  const { K } = frame;
  const raise = (value: Expansion): Expansion => (power > 0 ? value : reciprocal(frame, value));
  const lower = (value: Expansion): Expansion => (power > 0 ? reciprocal(frame, value) : value);
  const way = direction(frame, x);
  if (way > 0) return gammaAtInfinity(frame, x, power);
  if (way < 0) {
    const sine = frame.times(expandSinusoid(frame, piTimes(frame, x), true), K.div(K.one, K.pi));
    return frame.mul(lower(sine), expandGamma(frame, frame.sub(frame.int(1), x), power > 0 ? -1 : 1));
  }
  if (stepsOffPole(frame, x))
    return frame.mul(expandGamma(frame, frame.add(x, frame.int(1)), power), lower(x));
  return raise(analytic(frame, (A, u) => A.call("gamma", u), x));
}

export function expandLgamma(frame: Frame, x: Expansion): Expansion | undefined {
  const way = direction(frame, x);
  if (way > 0) return stirling(frame, x);
  if (way === 0 && !stepsOffPole(frame, x)) return undefined;
  const value = expandGamma(frame, x);
  return expandLog(frame, timesSign(frame, value, value));
}

export function expandDigamma(frame: Frame, x: Expansion): Expansion | undefined {
  const way = direction(frame, x);
  if (way > 0) {
    const lower = lessOne(frame, x);
    const u = reciprocal(frame, lower ?? x);
    const half = frame.constant(frame.K.number(ratio(lower ? -1 : 1, 2)));
    const coefficient = (k: number): Constant => bernoulliOver(frame, 2 * k + 2, 2 * k + 2);
    const series = asymptoticSeries(frame, coefficient, frame.mul(u, u));
    const correction = frame.mul(u, frame.add(half, frame.mul(u, series)));
    return frame.sub(expandLog(frame, lower ?? x), correction);
  }
  if (way < 0) {
    const angle = piTimes(frame, x);
    const cosecant = reciprocal(frame, expandSinusoid(frame, angle, true));
    const cotangent = frame.mul(expandSinusoid(frame, angle, false), cosecant);
    return frame.sub(expandCall(frame, "digamma", frame.sub(frame.int(1), x)), piTimes(frame, cotangent));
  }
  if (stepsOffPole(frame, x))
    return frame.sub(expandCall(frame, "digamma", frame.add(x, frame.int(1))), reciprocal(frame, x));
  return undefined;
}
