import { BITS_PER_DIGIT, log2Sum, requireInteger, tabulate } from "../../base/index.js";
import type { OrderedField } from "../../field/types.js";
import { larger } from "../common/ordered.js";
import { requireOrderedCall, requireRounded } from "../common/requirements.js";
import { nearlyAllDigits } from "../common/rounding.js";
import { log2Total } from "../common/sizes.js";
import { drive, type Estimate, type Outcome, type StoppingOptions } from "../iterate/driver.js";
import { type ChebyshevSeries, chebyshevSeries } from "./chebyshev.js";
import { ErrorSearch, type ErrorSearchOptions } from "./error-search.js";
import { alternating, type Extremum, levelled, signed, type Site } from "./exchange.js";
import { sizedBy } from "./sizes.js";

/** Options of `minimax`. */
export interface MinimaxOptions<T> extends ErrorSearchOptions<T>, StoppingOptions {}

/** A polynomial, with the evidence of how near it is to the best. */
export interface MinimaxPolynomial<T> extends ChebyshevSeries<T> {
  /** The largest weighted error that was found. */
  readonly maxError: T;
  /** No polynomial of this degree does better, up to rounding (de la Vallée Poussin). */
  readonly lowerBound: T;
  /** degree + 2 rising points at which the weighted error f − p alternates in sign, and its values there. */
  readonly extrema: readonly { readonly x: T; readonly error: T }[];
}

const MAX_DEGREE = 2000;

/**
 * The polynomial of this degree with the least maximum error from a continuous f, by Remez's exchange.
 *
 * `log10Error` says how far `maxError` may be from the least possible; `digits` and `places` refer to that
 * number. Without them the exchange goes on to the rounding level, and has converged if that is within
 * nearly all the field's digits of the size of f. The error is only sampled, so a narrow peak can escape.
 */
export function minimax<T>(
  F: OrderedField<T>,
  f: (x: T) => T,
  degree: number,
  options: MinimaxOptions<T> = {},
): Outcome<MinimaxPolynomial<T>> & { readonly evaluations: number } {
  requireOrderedCall(F, options);
  requireRounded(F, "Remez's exchange");
  requireInteger("degree", degree, 0, MAX_DEGREE);
  const search = new ErrorSearch(F, f, degree, options);
  const { value, weight, weighted } = search.log2Sizes;
  // A weight that varies widely magnifies the rounding of p, and may take up to half the digits.
  const unweighted = value + weight - nearlyAllDigits(F) * BITS_PER_DIGIT;
  const log2Enough = Math.min(unweighted, weighted - (F.digits / 2) * BITS_PER_DIGIT);
  const measure = sizedBy<T, MinimaxPolynomial<T>>(F, ({ maxError }) => F.log2Abs(maxError));
  const estimates = iterates({ F, search, check: options.check }, degree, log2Enough);
  const outcome = drive(measure, estimates, options, { digits: Infinity, maxSteps: 200 + degree });
  const { evaluations } = search;
  if (outcome.reason === "converged") return { ...outcome, evaluations };
  const { best, log10Error, steps } = outcome;
  const hasGoal = options.digits !== undefined || options.places !== undefined;
  if (best && !hasGoal && log10Error * BITS_PER_DIGIT <= log2Enough)
    return { reason: "converged", value: best, log10Error, steps, evaluations };
  return { ...outcome, reason: outcome.reason === "exhausted" ? "stalled" : outcome.reason, evaluations };
}

interface Problem<T> {
  readonly F: OrderedField<T>;
  readonly search: ErrorSearch<T>;
  readonly check?: () => void;
}

/** A polynomial that is level on a reference, and what its error does elsewhere. */
interface Step<T> {
  readonly coefficients: T[];
  /** The size of the error on the reference. In exact arithmetic each exchange raises it. */
  readonly level: T;
  /** The reference, and all the peaks of the error. */
  readonly extrema: Extremum<T>[];
  /** The next reference. */
  readonly next: Extremum<T>[];
  readonly log2Floor: number;
  /** Whether the polynomial dwarfs f, so that its rounding is no limit on later steps. */
  readonly isSwamped: boolean;
}

const SWAMPED_BITS = 8;

/**
 * The exchange at the degree asked for. Where f oscillates too fast for it, the extrema are evenly spread and
 * rounding swamps the level polynomial; but then a lower degree often does as well, and its error shows that.
 */
function* iterates<T>(
  problem: Problem<T>,
  degree: number,
  log2Enough: number,
): Generator<Estimate<MinimaxPolynomial<T>> | undefined> {
  for (let working = degree; ; working >>= 1) {
    let [log2Least, wasSwamped] = [Infinity, false];
    for (const step of exchange(problem, working)) {
      log2Least = Math.min(log2Least, log2Sum(log2Gap(problem.F, step.next), step.log2Floor));
      wasSwamped ||= step.isSwamped;
      const witnesses = working === degree ? step.next : witnessesOf(problem.F, step, degree + 2);
      if (witnesses.length === degree + 2) yield estimateOf(problem, step, witnesses);
    }
    if (log2Least === Infinity && working === degree) return yield undefined;
    if (log2Least <= log2Enough || !wasSwamped || working === 0) return;
  }
}

/** Steps that raise neither the level nor the accuracy before an exchange gives up. */
const PATIENCE = 8;

function* exchange<T>(problem: Problem<T>, degree: number): Generator<Step<T>> {
  const { F, search } = problem;
  // One extremum of the next Chebyshev polynomial is left out: on a symmetric reference, an even or an odd f
  // has the level 0.
  let reference = tabulate(degree + 2, (j) => search.cosineSite(j / (degree + 2)));
  let [highest, log2Least] = [F.zero, Infinity];
  for (let idle = 0, count = 0; idle < PATIENCE && count < 100 + degree; idle++, count++) {
    const step = exchanged(problem, reference);
    if (!step) return;
    yield step;
    const [rise, gap] = [F.sub(step.level, highest), log2Gap(F, step.next)];
    if (gap <= step.log2Floor && !step.isSwamped) return;
    if (F.compare(rise, F.zero) > 0 && F.log2Abs(rise) > search.log2Noise([]))
      [highest, idle] = [step.level, -1];
    if (gap < log2Least - 1) [log2Least, idle] = [gap, -1];
    reference = step.next.map(({ x }) => search.site(x));
  }
}

function exchanged<T>({ F, search, check }: Problem<T>, reference: readonly Site<T>[]): Step<T> | undefined {
  const solution = levelled(F, reference, check);
  if (!solution) return undefined;
  const { coefficients, level } = solution;
  const log2Noise = search.log2Noise(coefficients);
  // The reference alternates even where the level is 0 or only rounding, so a next one always exists.
  const kept = reference.map((site, j): Extremum<T> => {
    const sign = (j % 2 === 0) === F.compare(level, F.zero) >= 0 ? 1 : -1;
    return { x: site.x, sign, height: signed(F, sign, search.errorAt(coefficients, site)) };
  });
  const found = search.extrema(coefficients, reference);
  const candidates = [...kept];
  let log2Doubt = log2Noise;
  for (const peak of found) {
    const gain = F.sub(peak.height, F.abs(level));
    const isHigher = F.compare(gain, F.zero) > 0;
    if (isHigher && F.log2Abs(gain) > log2Noise - 2) candidates.push(peak);
    if (isHigher || F.log2Abs(gain) < peak.log2Doubt) log2Doubt = Math.max(log2Doubt, peak.log2Doubt);
  }
  const next = alternating(F, candidates, reference.length);
  const isSwamped = log2Total(F, coefficients) > search.log2Sizes.value + SWAMPED_BITS;
  return {
    coefficients,
    level: F.abs(level),
    extrema: [...kept, ...found],
    next,
    log2Floor: log2Sum(log2Noise, log2Doubt),
    isSwamped,
  };
}

function witnessesOf<T>(F: OrderedField<T>, { extrema }: Step<T>, count: number): Extremum<T>[] {
  const trueToSign = extrema.filter(({ height }) => F.compare(height, F.zero) > 0);
  return alternating(F, trueToSign, count);
}

function heightRange<T>(F: OrderedField<T>, extrema: readonly Extremum<T>[]): [lowest: T, highest: T] {
  const heights = extrema.map(({ height }) => height).sort(F.compare);
  return [heights[0], heights[heights.length - 1]];
}

function log2Gap<T>(F: OrderedField<T>, extrema: readonly Extremum<T>[]): number {
  return F.log2Abs(F.sub(...heightRange(F, extrema)));
}

function estimateOf<T>(
  { F, search }: Problem<T>,
  { coefficients, extrema, log2Floor, isSwamped }: Step<T>,
  witnesses: readonly Extremum<T>[],
): Estimate<MinimaxPolynomial<T>> {
  const atLeastZero = (x: T): T => larger(F, F.zero, x);
  const [lowerBound, maxError] = [heightRange(F, witnesses)[0], heightRange(F, extrema)[1]].map(atLeastZero);
  const padded = tabulate(witnesses.length - 1, (k) => coefficients[k] ?? F.zero);
  const errors = witnesses.map(({ x, sign, height }) => ({ x, error: signed(F, sign, height) }));
  return {
    value: { ...chebyshevSeries(F, padded, search.span), maxError, lowerBound, extrema: errors },
    log2Error: log2Sum(F.log2Abs(F.sub(maxError, lowerBound)), isSwamped ? log2Floor : -Infinity),
    log2Floor: isSwamped ? -Infinity : log2Floor,
  };
}
