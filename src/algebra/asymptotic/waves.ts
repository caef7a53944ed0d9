import { addRatios, HALF, int, type Ratio, ZERO } from "../../number/ratio.js";
import { modulo } from "../exact/angles.js";
import { type Constant, ratioOf, scaleConstant, splitMultiple } from "../exact/constant.js";
import type { Scales } from "./scales.js";
import type { Scale, Summand, Wave } from "./types.js";

/** What the arithmetic of waves needs of an analysis. */
export interface WaveContext {
  readonly S: Scales;
  readonly isDiscrete: boolean;
  readonly waves: Set<Wave>;
}

/** On the integers: drops whole turns from the polynomial part of a phase, and uses πxⁿ ≡ πx. */
function aliased(S: Scales, phase: readonly Summand[]): Summand[] {
  const { K } = S;
  const pi = K.pi;
  const withTurn = (turn: Ratio, rest: Constant): Constant => K.add(rest, scaleConstant(pi, turn));
  const others: Summand[] = [];
  let [linearTurn, linearRest] = [ZERO, K.zero];
  for (const term of phase) {
    const degree = S.degree(term.scale) ?? 0;
    const [turn, rest] = splitMultiple(term.coefficient, pi);
    if (degree === 1) linearRest = rest;
    const moves = degree === 1 || (degree > 1 && turn.den === 1n);
    if (moves) linearTurn = addRatios(linearTurn, turn);
    if (degree < 1) others.push(term);
    else if (degree > 1)
      others.push({ ...term, coefficient: withTurn(moves ? ZERO : modulo(turn, 2n), rest) });
  }
  let frequency = withTurn(modulo(linearTurn, 2n), linearRest);
  if (!K.isZero(linearRest) && K.log2Upper(frequency) < 40) {
    const turns = Math.round(K.estimate(frequency) / (2 * Math.PI));
    frequency = withTurn(int(-2 * turns), frequency);
  }
  return S.collect([...others, { coefficient: frequency, scale: S.levels[0] }]);
}

/** The coefficient of x in a phase that grows no faster; 0 for a slower phase and undefined for a faster one. */
export function frequencyOf(S: Scales, { phase }: Wave): Constant | undefined {
  const order = S.compare(phase[0].scale, S.levels[0]);
  return order > 0 ? undefined : order < 0 ? S.K.zero : phase[0].coefficient;
}

/** The period of the wave on the integers, if it has one. */
export function periodOfWave(S: Scales, wave: Wave): bigint | undefined {
  const { K } = S;
  const frequency = wave.phase.length === 1 ? frequencyOf(S, wave) : undefined;
  const turns = frequency && ratioOf(K.div(frequency, K.mul(K.int(2), K.pi)));
  return turns?.num ? turns.den : undefined;
}

/** Whether the wave is (−1)^x on the integers. */
export function isParity({ S, isDiscrete }: WaveContext, wave: Wave): boolean {
  const frequency = wave.phase.length === 1 && frequencyOf(S, wave);
  return isDiscrete && !wave.isSine && !!frequency && S.K.isZero(S.K.sub(frequency, S.K.pi));
}

/** A phase already met that cannot be told from this one, else this one. Distinct waves must truly differ. */
function knownForm({ S, waves }: WaveContext, phase: readonly Summand[]): readonly Summand[] {
  if (waves.has(S.wave(phase, true)) || waves.has(S.wave(phase, false))) return phase;
  const isClose = (other: readonly Summand[]): boolean =>
    Math.abs(S.K.log2Upper(other[0].coefficient) - S.K.log2Upper(phase[0].coefficient)) < 1e-6;
  const negated = S.scaled(phase, S.K.int(-1));
  const twin = [...waves].find(
    (wave) => isClose(wave.phase) && S.collect([...wave.phase, ...negated]).length === 0,
  );
  return twin?.phase ?? phase;
}

/** coefficient·scale times the cosine or sine of a phase, as no term or one. A phase and its negative share a wave. */
export function waveTerm(
  context: WaveContext,
  rawPhase: readonly Summand[],
  isSine: boolean,
  coefficient: Constant,
  scale: Scale,
): Summand[] {
  const { S, isDiscrete } = context;
  const { K } = S;
  const reduce = (terms: readonly Summand[]): Summand[] =>
    isDiscrete ? aliased(S, terms) : S.collect(terms);
  const [phase, opposite] = [reduce(rawPhase), reduce(S.scaled(rawPhase, K.int(-1)))];
  const [difference] = S.collect([...phase, ...S.scaled(opposite, K.int(-1))]);
  // A phase that equals its own negative is a multiple of π.
  if (!difference && isSine) return [];
  if (phase.length === 0) return [{ coefficient, scale }];
  const flips = difference !== undefined && K.assumedSign(difference.coefficient) < 0;
  const wave = S.wave(knownForm(context, flips ? opposite : phase), isSine);
  context.waves.add(wave);
  return [{ coefficient: flips && isSine ? K.neg(coefficient) : coefficient, scale, wave }];
}

/** The product-to-sum formulas. */
export function multiplyWaves(
  context: WaveContext,
  a: Wave,
  b: Wave,
  coefficient: Constant,
  scale: Scale,
): Summand[] {
  if (b.isSine && !a.isSine) return multiplyWaves(context, b, a, coefficient, scale);
  const { S } = context;
  const half = scaleConstant(coefficient, HALF);
  const isSine = a.isSine !== b.isSine;
  const sum = S.collect([...a.phase, ...b.phase]);
  const difference = S.collect([...a.phase, ...S.scaled(b.phase, S.K.int(-1))]);
  return [
    ...waveTerm(context, sum, isSine, b.isSine ? S.K.neg(half) : half, scale),
    ...waveTerm(context, difference, isSine, half, scale),
  ];
}
