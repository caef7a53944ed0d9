import { fail, integerPower, tabulate } from "../../base/index.js";
import { atMost } from "../../number/bound.js";
import { integerFactorial } from "../../number/integer.js";
import { ratio } from "../../number/ratio.js";
import { type Constant, ratioOf } from "../exact/constant.js";
import { supremum, topScale } from "./bounds.js";
import { boundedOnly, eventualSign, leading, powerSeries, seriesByRatios } from "./compose.js";
import { type Frame, NeedsMoreTerms } from "./frame.js";
import type { Expansion, Summand } from "./types.js";
import { isParity, waveTerm } from "./waves.js";

const MAX_REPEATED_SQUARING = 64n;

/** Something with endless kinks or jumps, of which only the bound 2^log2Size is known. */
export function erratic(frame: Frame, log2Size: number, repeats = false): Expansion {
  frame.isRough = true;
  frame.isDrifting ||= !repeats;
  return { terms: [], rest: { scale: frame.S.one, bound: () => atMost(log2Size) } };
}

/** Whether the unbounded part of x is known in full, and steady. */
function hasSteadyGrowth(frame: Frame, x: Expansion): boolean {
  const { large, small } = frame.split(x);
  return frame.trend(small) <= 0 && !large.some((term) => term.wave);
}

/** The parts of an argument of exp, sin or cos, whose unbounded part must be known in full and steady. */
function splitArgument(
  frame: Frame,
  x: Expansion,
): { large: Summand[]; constant: Constant; small: Expansion } {
  const parts = frame.split(x);
  if (!hasSteadyGrowth(frame, x)) throw new NeedsMoreTerms();
  // Before its first term prevails, an exponent can still peak and a phase stand still.
  if (parts.large.length > 1) leading(frame, { terms: parts.large });
  return parts;
}

export function expandExp(frame: Frame, x: Expansion): Expansion {
  const { K, S } = frame;
  if (
    frame.isLastAttempt &&
    !hasSteadyGrowth(frame, x) &&
    leading(frame, x) &&
    eventualSign(frame, x) === -1
  ) {
    // The first term outweighs the others, so a quarter of it bounds the exponent.
    const bound = expandExp(frame, frame.times({ terms: x.terms.slice(0, 1) }, K.number(ratio(1, 4))));
    return frame.mul(bound, erratic(frame, 0));
  }
  const parity = x.terms.find(({ scale, wave }) => scale === S.one && wave && isParity(frame, wave));
  if (parity) {
    const [even, odd] = (["cosh", "sinh"] as const).map((name) => ({
      ...parity,
      coefficient: K.call(name, parity.coefficient),
    }));
    const others = { ...x, terms: x.terms.filter((term) => term !== parity) };
    return frame.mul(frame.build([{ ...even, wave: undefined }, odd]), expandExp(frame, others));
  }
  const { large, constant, small } = splitArgument(frame, x);
  const powers = S.levels
    .slice(1)
    .map((level) => large.find((term) => term.scale === level)?.coefficient ?? K.zero);
  const growth = large.filter((term) => !S.levels.includes(term.scale, 1));
  const scale = S.make(powers, growth);
  if (scale.growth.length > 0) frame.hasExponentials = true;
  const factor =
    frame.trend(small) === 0
      ? boundedOnly(frame, (A, u) => A.call("exp", u), small)
      : seriesByRatios(
          frame,
          (j) => K.number(ratio(1, j)),
          small,
          (next, size) => (size <= 1 ? next + 2 ** size * Math.LOG2E : Infinity),
        );
  return frame.times(factor, K.call("exp", constant), scale);
}

/** Throws unless x is positive from the onset on. */
function requirePositive(frame: Frame, x: Expansion, what: string): void {
  const sign = eventualSign(frame, x);
  if (sign === undefined) throw new NeedsMoreTerms();
  if (sign < 0) fail("complex", `${what} is not a real number`);
  if (sign === 0) fail("undefined", "the logarithm of 0");
}

export function expandLog(frame: Frame, x: Expansion): Expansion {
  const { K, S, order } = frame;
  requirePositive(frame, x, "the logarithm of a negative number");
  const { scale } = x.terms[0];
  if (!K.isZero(scale.powers[scale.powers.length - 1]))
    fail("unsupported", "logarithms are nested too deeply");
  const large = { terms: S.logarithm(scale) };
  // The next logarithm exists only where this one is positive.
  for (const term of large.terms)
    frame.conditions.push((from) => supremum(S, S.inverse(term.scale))(from) < Infinity);
  const lead = leading(frame, x);
  if (!lead)
    return frame.add(
      large,
      boundedOnly(frame, (A, u) => A.call("log", u), x, scale),
    );
  if (!topScale(lead.relative)) return frame.add(large, frame.constant(K.call("log", lead.coefficient)));
  const coefficients = tabulate(order + 1, (j) =>
    j ? K.number(ratio(j % 2 ? 1 : -1, j)) : K.call("log", lead.coefficient),
  );
  const remainder = (size: number): number => -Math.log2((order + 1) * (1 - 2 ** size));
  const terms = coefficients.map((c) => frame.constant(c));
  return frame.add(large, powerSeries(frame, terms, lead.relative, remainder));
}

/** Whether x is a polynomial that takes integer values wherever the variable does. */
export function isIntegerValued(frame: Frame, x: Expansion): boolean {
  const { K, S } = frame;
  const parts = x.terms.map((term) => ({ ...term, degree: term.wave ? undefined : S.degree(term.scale) }));
  const degree = parts.at(0)?.degree ?? 0;
  if (x.rest || degree > 64 || parts.some((part) => (part.degree ?? -1) < 0)) return false;
  if (degree > 0 && !frame.isDiscrete) return false;
  const at = (n: number): Constant =>
    parts.reduce(
      (sum, part) => K.add(sum, K.mul(part.coefficient, K.int(BigInt(n) ** BigInt(part.degree ?? 0)))),
      K.zero,
    );
  return tabulate(degree + 1, at).every((value) => K.integerOf(value) !== undefined);
}

function constantPower(frame: Frame, x: Expansion, p: Constant): Expansion {
  const { K, S } = frame;
  const n = K.integerOf(p);
  const first = frame.isMonomial(x) ? x.terms[0] : undefined;
  if (first && ratioOf(first.coefficient) && (n !== undefined || K.sign(first.coefficient) > 0))
    return frame.build([
      { coefficient: K.pow(first.coefficient, p), scale: S.power(first.scale, p), wave: undefined },
    ]);
  const isProduct = n !== undefined && n >= 0n && n <= MAX_REPEATED_SQUARING;
  if (isProduct)
    return integerPower({ one: frame.int(1), mul: (a, b) => frame.mul(a, b), div: (a) => a }, x, n);
  const scale = topScale(x);
  if (!scale) return frame.constant(K.pow(K.zero, p));
  if (n === undefined) requirePositive(frame, x, "a fractional power of a negative number");
  const lead = leading(frame, x);
  if (!lead) {
    const size = boundedOnly(frame, (A, u, lift) => A.pow(u, lift(p)), x, scale);
    return frame.times(size, K.one, S.power(scale, p));
  }
  const exponent = K.estimate(p);
  const factor = seriesByRatios(
    frame,
    (j) => K.div(K.sub(p, K.int(j - 1)), K.int(j)),
    lead.relative,
    (next, size, count) => next + (exponent - count) * Math.log2(1 + (exponent > count ? 1 : -1) * 2 ** size),
  );
  const wave = lead.alternates && (n ?? 0n) % 2n ? x.terms[0].wave : undefined;
  return frame.mul(factor, {
    terms: [{ coefficient: K.pow(lead.coefficient, p), scale: S.power(scale, p), wave }],
  });
}

export function expandPower(frame: Frame, x: Expansion, y: Expansion): Expansion {
  const p = frame.constantOf(y);
  if (p) return constantPower(frame, x, p);
  const sign = eventualSign(frame, x);
  if (sign === 0 && eventualSign(frame, y) === 1) return x;
  if (sign !== -1 || !isIntegerValued(frame, y)) return expandExp(frame, frame.mul(y, expandLog(frame, x)));
  const parity = expandSinusoid(frame, frame.times(y, frame.K.pi), false);
  const base = frame.constantOf(x);
  return base && frame.K.integerOf(base) === -1n
    ? parity
    : frame.mul(parity, expandPower(frame, frame.neg(x), y));
}

/** sin x or cos x. */
export function expandSinusoid(frame: Frame, x: Expansion, isSine: boolean): Expansion {
  const { K, S, order } = frame;
  if (frame.isLastAttempt && !hasSteadyGrowth(frame, x)) return erratic(frame, 0);
  const { large, constant, small } = splitArgument(frame, x);
  const name = isSine ? "sin" : "cos";
  const unitWave = (isSineWave: boolean): Summand[] => {
    const terms = waveTerm(frame, large, isSineWave, K.one, S.one);
    for (const { wave } of terms) if (wave) frame.fundamentals.add(wave);
    return terms;
  };
  if (frame.trend(small) === 0) {
    if (large.length === 0) return boundedOnly(frame, (A, u) => A.call(name, u), x);
    frame.harmonicDecay = 0;
    frame.requireSettled(small);
    unitWave(isSine);
    return { terms: [], rest: { scale: S.one, bound: () => atMost(0) } };
  }
  const cycle = [K.call("sin", constant), K.call("cos", constant)];
  /** sin(constant + quarters·π/2 + small). */
  const turned = (quarters: number): Expansion => {
    const coefficients = tabulate(topScale(small) ? order + 1 : 1, (j) => {
      const turn = (quarters + j) % 4;
      return frame.constant(K.mul(cycle[turn % 2], K.number(ratio(turn < 2 ? 1 : -1, integerFactorial(j)))));
    });
    const next = -K.log2Upper(K.int(integerFactorial(order + 1)));
    return powerSeries(frame, coefficients, small, (size) => (size <= 1 ? next : Infinity));
  };
  const quarters = isSine ? 0 : 1;
  const part = (isSineWave: boolean): Expansion => {
    const terms = unitWave(isSineWave);
    return terms.length ? frame.mul({ terms }, turned(quarters + Number(isSineWave))) : { terms };
  };
  return frame.add(part(false), part(true));
}

/** sign x, or with `times` = x, |x|. */
export function timesSign(frame: Frame, x: Expansion, times: Expansion): Expansion {
  const sign = eventualSign(frame, x);
  if (sign !== undefined) return frame.mul(times, frame.int(sign));
  const wave = leading(frame, x) && x.terms[0].wave;
  const unit = wave && {
    coefficient: frame.K.int(frame.K.sign(x.terms[0].coefficient)),
    scale: frame.S.one,
    wave,
  };
  if (unit) return frame.mul(times, { terms: [unit] });
  if (x.terms.length === 0 && !frame.isLastAttempt) throw new NeedsMoreTerms();
  const repeats = !x.rest && x.terms.every((term) => term.scale === x.terms[0].scale);
  return frame.mul(times, erratic(frame, 0, repeats));
}

export function reciprocal(frame: Frame, x: Expansion): Expansion {
  return expandPower(frame, x, frame.int(-1));
}
