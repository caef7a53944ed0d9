import { log2Sum, tabulate } from "../../../base/index.js";
import type { BigFloat } from "../../../field/bigfloat.js";
import { limitOf } from "../limit.js";
import { subsequence, type TermList } from "../terms.js";
import { broadOrder, log2Spread, signOfChange } from "../trend.js";
import type { Approximate, ExtrapolateOptions, Study } from "../types.js";
import { byApproximants, LOG2_MOST_EXPONENT_ERROR, type GrowthLaw } from "./approximants.js";
import { localFits, type LocalFits } from "./ratios.js";
import { madePositive, nonzeroTerms, regularTail, unfit } from "./signs.js";

/** aₙ ~ amplitude · growthⁿ · n^exponent. */
export interface GrowthFit extends GrowthLaw {
  /** Left out where the terms do not settle it. */
  readonly amplitude?: Approximate;
  readonly method: string;
  /** Between the n for which it holds, which is more than that of the rows if the others are 0. */
  readonly spacing: number;
  /** The local growth constants, for a picture. */
  readonly study: Study;
}

/** A second singularity as near as the first makes the terms periodic. These periods are tried, the later only in need. */
const USUAL_PERIODS = [1, 2];
const RARE_PERIODS = [3, 4, 6];
/** An exponent this sure leaves nothing for another method to add. */
const LOG2_SHARP = -70;
/** The local fits are differences of the terms, and turn more often than a table does. */
const LOG2_RATIO_SAFETY = 2;

/** Fails as `unsupported` where the form does not fit. Approximants add nothing to terms that a recurrence has continued. */
export function fitGrowth(given: TermList, options: ExtrapolateOptions, isContinued: boolean): GrowthFit {
  const { F } = given;
  const { terms, sign, turn } = madePositive(nonzeroTerms(given));
  const tail = regularTail(terms);
  const fitsAt = (period: number, back = 0): LocalFits =>
    localFits(subsequence(tail, (tail.length - 1 - back) % period, period));
  const allowed = (periods: number[]): number[] =>
    periods.filter((period) => tail.length >= (period > 2 ? 10 : 5) * period);
  const widest = fitsAt(Math.max(...allowed(USUAL_PERIODS)));
  requireSettlingExponent(widest.exponents);

  const ratios = bestByRatios(fitsAt, allowed([...USUAL_PERIODS, ...RARE_PERIODS]), options);
  const isSettled = isContinued || options.method !== undefined || (ratios && isSharp(ratios));
  const approximants = isSettled ? undefined : byApproximants(terms, roughRatio(tail));
  if (approximants === "hidden")
    unfit("a faster growth seems to be hidden in them, and more terms would show it");
  const [growth, exponent] = (["growth", "exponent"] as const).map(
    (key) =>
      reconciledValue(given, ratios?.[key], approximants?.[key]) ??
      unfit(
        "neither their ratios nor differential approximants settle; they may hold a logarithm, or be too few",
      ),
  );

  const period = ratios?.period ?? Math.max(...allowed(USUAL_PERIODS));
  const amplitudes = tabulate(period, (back) => safeLimit(fitsAt(period, back).amplitudes(growth, exponent)));
  const amplitude = sharedAmplitude(given, amplitudes);
  const signed = (x: Approximate, by: number): Approximate => (by < 0 ? { ...x, value: F.neg(x.value) } : x);
  return {
    growth: signed(growth, turn),
    exponent,
    amplitude: amplitude && signed(amplitude, sign),
    method: [ratios && "extrapolated ratios", approximants && "differential approximants"]
      .filter(Boolean)
      .join(" and "),
    spacing: terms.spacing,
    study: fitsAt(period).growths,
  };
}

/** In units of a row. Terms two rows apart are not misled by an alternating part. */
function roughRatio({ F, length, term, first, spacing }: TermList): BigFloat {
  const gap = 2 * Math.max(1, length >> 3);
  const rows = [0, 1, 2].map((i) => length - 1 - i * gap);
  const steps = (of: (row: number) => number): number[] => [0, 1].map((i) => of(rows[i]) - of(rows[i + 1]));
  const [rise, reach] = [
    steps((row) => F.log2Abs(term(row))),
    steps((row) => Math.log2(first + row * spacing)),
  ];
  const exponent = (rise[0] - rise[1]) / (reach[0] - reach[1]);
  return F.pow(F.from(2), F.from((rise[0] - exponent * reach[0]) / gap));
}

/** Local exponents that move like n to at least this power will not come to rest. */
const RUNAWAY_POWER = 0.15;

function requireSettlingExponent(s: Study): void {
  const last = s.length - 1;
  const power = -(broadOrder(s) ?? 1);
  if (power < RUNAWAY_POWER || last < 6 || signOfChange(s, last >> 1, last) === 0) return;
  if (log2Spread(s, s.value(last), last >> 1, last) < -4) return;
  const kind = power > 0.85 ? "a factorial" : "a factor such as exp(c·√n)";
  unfit(`the local exponent runs off like n^${power.toFixed(1)}, which points to ${kind}`);
}

/** The limit of local fits. Where noise hides all that they still do, the last is as good as any. */
function safeLimit(s: Study, options?: ExtrapolateOptions): Approximate | undefined {
  const last = s.length - 1;
  const [spread, noise] = [
    log2Spread(s, s.value(last), last >> 1, last),
    log2Sum(s.log2Noise[last], s.log2Offset),
  ];
  if (spread < noise) return { value: s.value(last), log2Error: log2Sum(spread + 2, noise + 1) };
  const { estimate } = limitOf(s, options);
  if (!estimate) return undefined;
  const log2Error = Math.max(estimate.log2Error, estimate.log2WaryError ?? -Infinity);
  return { value: estimate.value, log2Error: log2Sum(log2Error + LOG2_RATIO_SAFETY, s.log2Offset) };
}

function isSharp({ exponent }: GrowthLaw): boolean {
  return exponent.log2Error < LOG2_SHARP;
}

function bestByRatios(
  fitsAt: (period: number) => LocalFits,
  periods: readonly number[],
  options: ExtrapolateOptions,
): (GrowthLaw & { period: number }) | undefined {
  let best: ReturnType<typeof bestByRatios>;
  for (const period of periods) {
    if (best && (isSharp(best) || RARE_PERIODS.includes(period))) break;
    const fit = byRatios(fitsAt(period), options);
    if (fit && !(best && best.growth.log2Error < fit.growth.log2Error)) best = { ...fit, period };
  }
  return best;
}

function byRatios({ exponents, growths }: LocalFits, options: ExtrapolateOptions): GrowthLaw | undefined {
  const exponent = safeLimit(exponents, options);
  if (!exponent || exponent.log2Error > LOG2_MOST_EXPONENT_ERROR) return undefined;
  const growth = safeLimit(growths, options);
  return growth && { growth, exponent };
}

/**
 * The surer estimate. The approximants are mostly far better than their error says, so that of the ratios must
 * reach them; theirs grows only if the ratios exclude them.
 */
function reconciledValue(
  { F }: TermList,
  ratios: Approximate | undefined,
  approximants: Approximate | undefined,
): Approximate | undefined {
  if (!ratios || !approximants) return ratios ?? approximants;
  const gap = F.log2Abs(F.sub(ratios.value, approximants.value));
  const checked = { ...ratios, log2Error: log2Sum(ratios.log2Error, gap + 1) };
  if (checked.log2Error < approximants.log2Error) return checked;
  const isExcluded = gap > log2Sum(ratios.log2Error, approximants.log2Error);
  return isExcluded ? checked : approximants;
}

/** The amplitude, if the terms of every residue have the same, and it is sure to half of itself. */
function sharedAmplitude(
  { F }: TermList,
  amplitudes: readonly (Approximate | undefined)[],
): Approximate | undefined {
  if (!amplitudes.every((amplitude) => amplitude !== undefined)) return undefined;
  const [{ value }] = amplitudes;
  const gap = Math.max(...amplitudes.map((other) => F.log2Abs(F.sub(other.value, value))));
  const own = Math.max(...amplitudes.map(({ log2Error }) => log2Error));
  return gap <= own + 1 && own < F.log2Abs(value) - 1 ? { value, log2Error: log2Sum(own, gap) } : undefined;
}
