import { atMost } from "../../number/bound.js";
import { splitMultiple } from "../exact/constant.js";
import { borderScale, tailOf } from "./bounds.js";
import { derivative } from "./calculus.js";
import { type Frame, NeedsMoreTerms } from "./frame.js";
import type { Expansion, Scale, Summand, Wave } from "./types.js";
import { frequencyOf } from "./waves.js";

/** The terms that show why there is no limit, and how: their size, or their swing. */
export interface Divergence {
  readonly terms: readonly Summand[];
  readonly kind: "unbounded" | "oscillating" | "persistent" | "slow";
}

/**
 * Whether the wave provably goes on taking values all over its range. On the integers that needs a
 * phase that is at most linear, with a frequency that cannot be mistaken for a multiple of π.
 */
function keepsSwinging(frame: Frame, wave: Wave): boolean {
  const { K, S } = frame;
  const frequency = frequencyOf(S, wave);
  if (!frame.isDiscrete) return true;
  if (!frequency) return false;
  return K.isZero(splitMultiple(frequency, K.pi)[1]) || K.trySign(K.call("sin", frequency)) !== undefined;
}

/**
 * Whether the waves of one scale cannot cancel each other. Distinct phases differ by something unbounded,
 * so they are independent, unless two frequencies are aliases of each other unknown to the algebra.
 */
function cannotCancel(frame: Frame, terms: readonly Summand[]): boolean {
  const { K, S } = frame;
  const waves = terms.flatMap((term) => term.wave ?? []);
  if (!waves.every((wave) => keepsSwinging(frame, wave))) return false;
  if (!frame.isDiscrete) return true;
  const cosines = waves.map((wave) => K.call("cos", frequencyOf(S, wave) ?? K.zero));
  return cosines.every((a, i) => cosines.slice(0, i).every((b) => K.trySign(K.sub(a, b)) !== undefined));
}

function topTerms({ terms }: Expansion): Summand[] {
  return terms.filter((term) => term.scale === terms[0].scale);
}

/** Why the expansion has no finite limit, or undefined if it has one. */
export function limitDivergence(frame: Frame, x: Expansion): Divergence | undefined {
  const { large, small } = frame.split(x);
  if (large.length === 0 && frame.trend(small) < 0) return undefined;
  const terms = topTerms(large.length ? x : small);
  if (terms.length === 0 || !cannotCancel(frame, terms)) throw new NeedsMoreTerms();
  return { terms, kind: terms.some((term) => term.wave) ? "oscillating" : "unbounded" };
}

/** Whether the sum or integral of one term converges, or undefined where that is not known. */
function termConverges(frame: Frame, { scale, wave }: Summand): boolean | undefined {
  const { S } = frame;
  if (tailOf(S, { scale, bound: () => atMost(0) })) return true;
  if (!wave) return S.compare(scale, borderScale(S, S.levels.length - 1)) >= 0 ? false : undefined;
  if (!keepsSwinging(frame, wave)) return undefined;
  // Summation by parts leaves the amplitude over the local frequency.
  return S.compare(scale, derivative(frame, wave.phase)[0].scale) < 0;
}

/** Why the sum or integral to infinity diverges, or undefined if it converges. */
export function tailDivergence(frame: Frame, x: Expansion): Divergence | undefined {
  const { S } = frame;
  const top = topTerms(x);
  if (frame.isDiscrete && top.length > 0 && frame.trend(x) >= 0 && cannotCancel(frame, top)) {
    return { terms: top, kind: "persistent" };
  }
  const verdicts = x.terms.map((term) => termConverges(frame, term));
  const open = x.terms.filter((_, i) => verdicts[i] !== true);
  const restConverges = !x.rest || tailOf(S, x.rest) !== undefined;
  if (open.length === 0 && restConverges) return undefined;
  if (open.length === 0 || verdicts.includes(undefined)) throw new NeedsMoreTerms();
  // The partial sums follow each open term: a steady one grows for good, a wave swings by amplitude/frequency.
  const [first] = open;
  const swing = (term: Summand): Scale =>
    S.over(term.scale, derivative(frame, term.wave?.phase ?? [])[0].scale);
  if (!first.wave) return { terms: [first], kind: "slow" };
  const steady = open.find((term) => !term.wave);
  if (steady) return { terms: [first, steady], kind: "slow" };
  const isRestWeaker =
    restConverges || (x.rest && S.compare(S.times(x.rest.scale, S.monomial(2)), swing(first)) < 0);
  if (!isRestWeaker || !cannotCancel(frame, open)) throw new NeedsMoreTerms();
  return { terms: [first], kind: "oscillating" };
}
