import { fail, NO_ENCLOSURE, tabulate, unless } from "../../base/index.js";
import type { Algebra } from "../../language/compile.js";
import { atMost } from "../../number/bound.js";
import { errorTerm, log2Upper, type Real } from "../../number/real.js";
import { holdsZero } from "../../number/sign.js";
import type { Constant } from "../exact/constant.js";
import { reals } from "../reals.js";
import { taylor } from "../taylor.js";
import { envelope, isSteep, remembered, topScale } from "./bounds.js";
import { type Frame, NeedsMoreTerms, ZERO_EXPANSION } from "./frame.js";
import type { BoundFrom, Expansion, Scale, Summand } from "./types.js";
import { isParity } from "./waves.js";

/** A function of one argument that any algebra can run. `lift` brings in its parameters. */
export type Composable = <T>(A: Algebra<T>, x: T, lift: (parameter: Constant) => T) => T;

/**
 * Σ coefficients[j]·uʲ + θ·uⁿ for a u that tends to 0, where n counts the coefficients and `remainder`
 * bounds |θ|, given log₂ of a bound on |u|.
 */
export function powerSeries(
  frame: Frame,
  coefficients: readonly Expansion[],
  u: Expansion,
  remainder: (log2Size: number, from: number) => number,
): Expansion {
  const { S } = frame;
  if (!topScale(u)) return coefficients[0];
  const wave = u.terms.find((term) => term.wave);
  if (wave) {
    const decay = isSteep(S, wave.scale) ? 100 : -frame.K.estimate(wave.scale.powers[0]);
    frame.harmonicDecay = Math.min(frame.harmonicDecay, Math.max(0, decay));
  }
  const size = envelope(S, u, S.one);
  const bound = remembered((from) => remainder(size(from), from));
  frame.conditions.push((from) => bound(from) < Infinity);
  const constants = frame.isMonomial(u) && coefficients.map((c) => frame.constantOf(c));
  if (constants && !constants.includes(undefined))
    return inMonomial(frame, constants as Constant[], u.terms[0], bound);
  const last: Expansion = { terms: [], rest: { scale: S.one, bound } };
  return coefficients.reduceRight((inner, c) => frame.add(c, frame.mul(inner, u)), last);
}

/** `powerSeries` with constant coefficients, in one exact term. `bound` is that of θ. */
function inMonomial(
  frame: Frame,
  coefficients: readonly Constant[],
  u: Summand,
  bound: BoundFrom,
): Expansion {
  const { K, S } = frame;
  const terms: Summand[] = [];
  let power = K.one;
  let scale = S.one;
  for (let j = 0; j < coefficients.length; j++) {
    terms.push({ coefficient: K.mul(coefficients[j], power), scale, wave: undefined });
    power = K.mul(power, u.coefficient);
    scale = S.times(scale, u.scale);
  }
  const size = coefficients.length * atMost(K.log2Upper(u.coefficient));
  return frame.build(terms, [{ scale, bound: (from) => atMost(bound(from) + size) }]);
}

/** `powerSeries` to the frame's order, with coefficients given by the first and the ratio of each to the last. */
export function seriesByRatios(
  frame: Frame,
  ratio: (j: number) => Constant,
  u: Expansion,
  remainder: (log2Next: number, log2Size: number, n: number) => number,
): Expansion {
  const { K, order } = frame;
  if (!topScale(u)) return frame.constant(K.one);
  let coefficient = K.one;
  const all = tabulate(order + 1, (j) => (j ? (coefficient = K.mul(coefficient, ratio(j))) : coefficient));
  const next = K.log2Upper(all[order]);
  const kept = all.slice(0, -1).map((c) => frame.constant(c));
  return powerSeries(frame, kept, u, (size) => remainder(next, size, order));
}

/** log₂ of the size of a formula's result on balls, and Infinity where it fails. */
function sizeOnBalls(compute: () => Real): number {
  const value = unless(NO_ENCLOSURE, compute);
  return value ? log2Upper(value) : Infinity;
}

/** The ball that holds x/scale from 2^from on, where x has no larger part. */
export function band(frame: Frame, x: Expansion, scale: Scale): (from: number) => Real | undefined {
  const { K, S } = frame;
  const steady = x.terms.find((term) => term.scale === scale && !term.wave);
  const spread = envelope(S, { terms: x.terms.filter((term) => term !== steady), rest: x.rest }, scale);
  const centre = steady ? K.rough(steady.coefficient) : K.coarse.zero;
  return (from) => (spread(from) < 2 ** 40 ? K.coarse.widen(centre, errorTerm(spread(from))) : undefined);
}

/** So far out that only the leading scale is left. */
const FAR = 2 ** 30;

/** f(x/scale) where that argument stays bounded but does not settle: all that is known is a bound on the result. */
export function boundedOnly(frame: Frame, f: Composable, x: Expansion, scale = frame.S.one): Expansion {
  const { K } = frame;
  const range = band(frame, x, scale);
  const bound: BoundFrom = remembered((from) => {
    const ball = range(from);
    return ball ? sizeOnBalls(() => f(reals(frame.functions, K.coarse), ball, (c) => K.rough(c))) : Infinity;
  });
  if (bound(FAR) === Infinity) throw new NeedsMoreTerms();
  frame.conditions.push((from) => bound(from) < Infinity);
  frame.harmonicDecay = 0;
  frame.requireSettled(x);
  return { terms: [], rest: { scale: frame.S.one, bound } };
}

/** f(x) for a bounded x, around whose limit f is analytic. The remainder is Lagrange's, on balls. */
export function analytic(frame: Frame, f: Composable, x: Expansion): Expansion {
  const { K, order, functions } = frame;
  const { constant, small } = frame.split(x);
  if (frame.trend(small) >= 0) return boundedOnly(frame, f, x);
  const coefficients = f(taylor(functions, K, order), [constant, K.one], (c) => [c]);
  const R = K.coarse.guarded(K.log2Upper(constant));
  const onBalls = taylor(functions, reals(functions, R), order + 1);
  const atWidth = remembered((log2Width) => {
    const range = R.widen(K.rough(constant), errorTerm(log2Width));
    return sizeOnBalls(() => f(onBalls, [range, R.one], (c) => [K.rough(c)]).at(order) ?? R.zero);
  });
  // A few widths serve all points, since each costs a Taylor series on balls.
  const remainder = (size: number): number => {
    if (!(size <= 0)) return Infinity;
    const wide = size < -4 ? atWidth(-4) : Infinity;
    return wide < Infinity ? wide : atWidth(Math.ceil(Math.max(size, -1e6)));
  };
  const terms = tabulate(order, (j) => frame.constant(coefficients.at(j) ?? K.zero));
  return powerSeries(frame, terms, small, remainder);
}

/** x = unit·(1 + relative), where `relative` tends to 0 and `unit` is c·scale, perhaps times (−1)^x. */
export interface Leading {
  readonly coefficient: Constant;
  readonly scale: Scale;
  readonly alternates: boolean;
  readonly relative: Expansion;
}

/** An expansion counts as led by its first term once the others stay below three quarters of it. */
const DOMINANCE = Math.log2(0.75);

/** Undefined where several parts share the top scale, or a wave leads. */
export function leading(frame: Frame, x: Expansion): Leading | undefined {
  const { K, S } = frame;
  const { terms, rest } = x;
  if (terms.length === 0 && !rest)
    fail("undefined", "a divisor, base or logarithm's argument is 0 throughout");
  if (terms.length === 0) return undefined;
  const { coefficient, scale, wave } = terms[0];
  if ((terms.length > 1 && terms[1].scale === scale) || (wave && !isParity(frame, wave))) return undefined;
  let relative = terms.length > 1 || rest ? frame.relatives.get(x) : ZERO_EXPANSION;
  if (!relative) {
    const inverse = { coefficient: K.div(K.one, coefficient), scale: S.inverse(scale), wave };
    relative = frame.mul({ terms: terms.slice(1), rest }, { terms: [inverse], rest: undefined });
    frame.requireBelow(relative, DOMINANCE);
    frame.relatives.set(x, relative);
  }
  return { coefficient, scale, alternates: wave !== undefined, relative };
}

/** The sign that x keeps from the onset on, or undefined if it is not known to keep one. */
export function eventualSign(frame: Frame, x: Expansion): number | undefined {
  const scale = topScale(x);
  if (!scale) return 0;
  const first = x.terms.at(0);
  if (!first || first.wave) return undefined;
  if (!leading(frame, x)) {
    const range = band(frame, x, scale);
    const isClear = (from: number): boolean => !holdsZero(range(from) ?? frame.K.coarse.zero);
    if (!isClear(FAR)) return undefined;
    frame.conditions.push(isClear);
  }
  return frame.K.sign(first.coefficient);
}

/** 1 or −1 as x tends to +∞ or −∞, and 0 if it stays bounded. */
export function direction(frame: Frame, x: Expansion): number {
  if (frame.trend(x) <= 0) return 0;
  const sign = eventualSign(frame, x);
  if (sign === undefined) throw new NeedsMoreTerms();
  return sign;
}

/**
 * Σ coefficient(k)·uᵏ, for an asymptotic series. `log2Excess` says how far the remainder after n terms may exceed
 * the first term left out.
 */
export function asymptoticSeries(
  frame: Frame,
  coefficient: (k: number) => Constant,
  u: Expansion,
  least = 0,
  log2Excess?: (n: number) => number,
): Expansion {
  frame.ramification = undefined;
  const count = Math.max(Math.ceil(frame.order / 2) + 1, least);
  const all = tabulate(count + 1, coefficient);
  const next = frame.K.log2Upper(all[count]) + (log2Excess?.(count) ?? 0);
  const kept = all.slice(0, -1).map((c) => frame.constant(c));
  return powerSeries(frame, kept, u, (size) => (size <= 0 ? next : Infinity));
}
