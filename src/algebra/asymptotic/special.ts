import { fail } from "../../base/error.js";
import { tabulate } from "../../base/generic.js";
import { bernoulli } from "../../number/bernoulli.js";
import { HALF, multiplyRatios, ratio } from "../../number/ratio.js";
import { log2Lower } from "../../number/real.js";
import type { Constant } from "../exact/constant.js";
import { asRest } from "./bounds.js";
import { analytic, eventualSign, powerSeries } from "./compose.js";
import { expandExp, expandLog, expandPower, expandSinusoid } from "./elementary.js";
import { type Frame, NeedsMoreTerms } from "./frame.js";
import type { Expansion } from "./types.js";

const MAX_SHIFT = 200n;

export function reciprocal(frame: Frame, x: Expansion): Expansion {
  return expandPower(frame, x, frame.int(-1));
}

/** 1 or −1 as x tends to +∞ or −∞, and 0 if it stays bounded. */
export function direction(frame: Frame, x: Expansion): number {
  if (frame.trend(x) <= 0) return 0;
  const sign = eventualSign(frame, x);
  if (sign === undefined) throw new NeedsMoreTerms();
  return sign;
}

/** What is no larger than x. */
function orderOf(frame: Frame, x: Expansion): Expansion {
  return { terms: [], rest: asRest(frame.S, x) };
}

/** Σ coefficient(k)·uᵏ for an asymptotic series whose remainder is below the first term left out. */
function envelopingSeries(
  frame: Frame,
  coefficient: (k: number) => Constant,
  u: Expansion,
  least = 0,
): Expansion {
  frame.ramification = undefined;
  const count = Math.max(Math.ceil(frame.order / 2) + 1, least);
  const all = tabulate(count + 1, coefficient);
  const next = frame.K.log2Upper(all[count]);
  const kept = all.slice(0, -1).map((c) => frame.constant(c));
  return powerSeries(frame, kept, u, (size) => (size <= 0 ? next : Infinity));
}

function bernoulliOver(frame: Frame, index: number, divisor: number): Constant {
  return frame.K.number(multiplyRatios(bernoulli(index), ratio(1, divisor)));
}

/** The unit steps that take a bounded x off the poles 0, −1, −2, …, if it tends to one. */
function stepsOffPole(frame: Frame, x: Expansion): number {
  const { constant, small } = frame.split(x);
  const n = frame.trend(small) < 0 ? frame.K.integerOf(constant) : undefined;
  if (n !== undefined && -n > MAX_SHIFT) fail("unsupported", "a pole of gamma lies too far out");
  return n === undefined || n > 0n ? 0 : 1 - Number(n);
}

function piTimes(frame: Frame, x: Expansion): Expansion {
  return frame.times(x, frame.K.constant("pi"));
}

/** What Stirling's series adds to (x − ½)·log x − x + ½·log 2π, for x → +∞. */
function stirlingCorrection(frame: Frame, x: Expansion): Expansion {
  const u = reciprocal(frame, x);
  const coefficient = (k: number): Constant => bernoulliOver(frame, 2 * k + 2, (2 * k + 2) * (2 * k + 1));
  return frame.mul(u, envelopingSeries(frame, coefficient, frame.mul(u, u)));
}

/** log Γ(x) for x → +∞. */
function stirling(frame: Frame, x: Expansion): Expansion {
  const { K } = frame;
  const halfLogTwoPi = K.mul(K.number(HALF), K.call("log", [K.mul(K.int(2), K.constant("pi"))]));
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
  const growth = expandExp(
    frame,
    frame.times(frame.mul(y, frame.sub(expandLog(frame, y), frame.int(1))), sign),
  );
  const root = expandPower(frame, y, frame.constant(K.number(ratio(lower ? power : -power, 2))));
  const correction = expandExp(frame, frame.times(stirlingCorrection(frame, y), sign));
  const constant = K.pow(K.mul(K.int(2), K.constant("pi")), K.number(ratio(power, 2)));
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
    const sine = frame.times(expandSinusoid(frame, piTimes(frame, x), true), K.div(K.one, K.constant("pi")));
    return frame.mul(lower(sine), expandGamma(frame, frame.sub(frame.int(1), x), power > 0 ? -1 : 1));
  }
  if (stepsOffPole(frame, x))
    return frame.mul(expandGamma(frame, frame.add(x, frame.int(1)), power), lower(x));
  return raise(analytic(frame, (A, u) => A.call("gamma", [u]), x));
}

export function expandLgamma(frame: Frame, x: Expansion, abs: (x: Expansion) => Expansion): Expansion {
  const way = direction(frame, x);
  if (way > 0) return stirling(frame, x);
  if (way < 0 || stepsOffPole(frame, x)) return expandLog(frame, abs(expandGamma(frame, x)));
  return analytic(frame, (A, u) => A.call("lgamma", [u]), x);
}

export function expandDigamma(frame: Frame, x: Expansion): Expansion {
  const way = direction(frame, x);
  if (way > 0) {
    const lower = lessOne(frame, x);
    const u = reciprocal(frame, lower ?? x);
    const half = frame.constant(frame.K.number(ratio(lower ? -1 : 1, 2)));
    const series = envelopingSeries(
      frame,
      (k) => bernoulliOver(frame, 2 * k + 2, 2 * k + 2),
      frame.mul(u, u),
    );
    const correction = frame.mul(u, frame.add(half, frame.mul(u, series)));
    return frame.sub(expandLog(frame, lower ?? x), correction);
  }
  if (way < 0) {
    const angle = piTimes(frame, x);
    const cotangent = frame.mul(
      expandSinusoid(frame, angle, false),
      reciprocal(frame, expandSinusoid(frame, angle, true)),
    );
    return frame.sub(expandDigamma(frame, frame.sub(frame.int(1), x)), piTimes(frame, cotangent));
  }
  if (stepsOffPole(frame, x))
    return frame.sub(expandDigamma(frame, frame.add(x, frame.int(1))), reciprocal(frame, x));
  return analytic(frame, (A, u) => A.call("digamma", [u]), x);
}

export function expandErfc(frame: Frame, x: Expansion): Expansion {
  const { K } = frame;
  const way = direction(frame, x);
  if (way === 0) return analytic(frame, (A, u) => A.call("erfc", [u]), x);
  if (way < 0) return frame.sub(frame.int(2), expandErfc(frame, frame.neg(x)));
  const u = reciprocal(frame, x);
  let coefficient = K.pow(K.constant("pi"), K.number(ratio(-1, 2)));
  const next = (k: number): Constant =>
    k ? (coefficient = K.mul(coefficient, K.number(ratio(1 - 2 * k, 2)))) : coefficient;
  const series = envelopingSeries(frame, next, frame.mul(u, u));
  return frame.mul(frame.mul(expandExp(frame, frame.neg(frame.mul(x, x))), u), series);
}

/** ζ(s, a) for a → +∞, by Euler–Maclaurin summation. */
function hurwitzAtInfinity(frame: Frame, s: Constant, a: Expansion): Expansion {
  const { K } = frame;
  const u = reciprocal(frame, a);
  let factor = K.div(s, K.int(2));
  const next = (k: number): Constant => {
    const rise = K.mul(K.add(s, K.int(2 * k - 1)), K.add(s, K.int(2 * k)));
    if (k) factor = K.div(K.mul(factor, rise), K.int((2 * k + 1) * (2 * k + 2)));
    return K.mul(factor, K.number(bernoulli(2 * k + 2)));
  };
  if (K.estimate(s) < -Number(MAX_SHIFT)) fail("unsupported", "the order of zeta is too far below 0");
  const series = envelopingSeries(frame, next, frame.mul(u, u), Math.ceil(1 - K.estimate(s) / 2));
  const main = frame.add(frame.times(a, K.div(K.one, K.sub(s, K.one))), frame.constant(K.number(HALF)));
  return frame.mul(expandPower(frame, a, frame.constant(K.neg(s))), frame.add(main, frame.mul(u, series)));
}

/** Σ zᵏ/(k + a)ˢ for s → +∞, |z| ≤ 1 and a > 0: its first terms, and an integral's bound on the others. */
export function dirichletSeries(frame: Frame, z: Constant, s: Expansion, a: Constant): Expansion {
  const { K, order } = frame;
  frame.requireBelow(reciprocal(frame, s), -1);
  const size = (k: number): Expansion => expandPower(frame, frame.constant(K.add(a, K.int(k))), frame.neg(s));
  const tail = orderOf(frame, frame.times(size(order), K.add(a, K.int(order + 1))));
  const terms = tabulate(order, (k) => frame.times(size(k), K.pow(z, K.int(k))));
  return terms.reduce((sum, next) => frame.add(sum, next), tail);
}

export function expandZeta(frame: Frame, s: Expansion, a: Expansion): Expansion {
  const { K } = frame;
  const [order, offset] = [frame.constantOf(s), frame.constantOf(a)];
  if (order && direction(frame, a) > 0) return hurwitzAtInfinity(frame, order, a);
  if (order && direction(frame, a) === 0) {
    if (!stepsOffPole(frame, a)) return analytic(frame, (A, u, lift) => A.call("zeta", [lift(order), u]), a);
    return frame.add(expandPower(frame, a, frame.neg(s)), expandZeta(frame, s, frame.add(a, frame.int(1))));
  }
  if (!offset || K.trySign(offset) !== 1)
    return fail("unsupported", "zeta has no known expansion in these arguments");
  const way = direction(frame, s);
  if (way > 0) return dirichletSeries(frame, K.one, s, offset);
  if (way < 0 && K.integerOf(offset) !== 1n)
    fail("unsupported", "zeta(s, a) has no known expansion for falling s");
  if (way < 0) {
    const mirrored = frame.sub(frame.int(1), s);
    const twoPi = frame.constant(K.mul(K.int(2), K.constant("pi")));
    const sine = frame.times(
      expandSinusoid(frame, frame.times(piTimes(frame, s), K.number(HALF)), true),
      K.int(2),
    );
    const size = frame.mul(expandPower(frame, twoPi, frame.neg(mirrored)), expandGamma(frame, mirrored));
    return frame.mul(frame.mul(sine, size), expandZeta(frame, mirrored, a));
  }
  if (K.integerOf(frame.split(s).constant) !== 1n || frame.trend(frame.split(s).small) >= 0) {
    return analytic(frame, (A, u, lift) => A.call("zeta", [u, lift(offset)]), s);
  }
  const distance = frame.sub(s, frame.int(1));
  const coefficients = K.regularZetaTaylor(K.one, offset, frame.order).map((c) => frame.constant(c));
  // Cauchy's estimate on |s − 1| = ½, where ζ(s, a) − 1/(s − 1) = (a^(1−s) − 1)/(s − 1) + a^−s − s∫{x}(x + a)^(−s−1).
  const extreme = Math.max(K.log2Upper(offset), -log2Lower(K.rough(offset)));
  const next = 1.5 * extreme + Math.log2(extreme + 4) + frame.order + 1.01;
  const regular = powerSeries(frame, coefficients, distance, (size) => (size <= -2 ? next : Infinity));
  return frame.add(regular, reciprocal(frame, distance));
}
