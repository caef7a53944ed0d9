import { readVector } from "../differences/arguments.js";
import { badArgument, fail, requireInteger } from "../field/error.js";
import { BITS_PER_DIGIT, tabulate } from "../field/generic.js";
import { log2Sum } from "../field/real/real.js";
import type { OrderedField } from "../field/types.js";
import {
  drive,
  type Estimate,
  log2Rounding,
  nearlyAllDigits,
  type Outcome,
  type StoppingOptions,
} from "../iterate/driver.js";
import { requireRounded } from "../linear/scalars.js";
import type { Vector } from "../linear/vector.js";
import { finiteFunction, requireOrdered } from "./arguments.js";
import { type ChebyshevSeries, chebyshevSeries, clenshaw } from "./chebyshev.js";
import { alternating, type Extremum, levelled, type Target } from "./exchange.js";
import { type IntervalOptions, risingSpan, type Span } from "./interval.js";
import { peaks, type Sample } from "./peaks.js";
import { log2Largest, log2Total, sizedBy } from "./sizes.js";

export interface MinimaxOptions<T> extends IntervalOptions<T>, StoppingOptions {
  /** A positive factor on the error, or `"relative"` for 1/|f|. Default 1. */
  readonly weight?: ((x: T) => T) | "relative";
  /** Points to sample exactly. A cusp away from 0, such as that of √|x − c|, needs one; a kink does not. */
  readonly breakpoints?: Vector<T>;
  /** How many fixed points are searched for peaks of the error. Default: 1000, plus 8 for each degree. */
  readonly samples?: number;
}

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
const MAX_SAMPLES = 10_000_000;

/**
 * The polynomial of this degree with the least maximum error from a continuous f, by Remez's exchange.
 *
 * `log10Error` bounds how far `maxError` is from the least possible. `digits` and `places` refer to that
 * number. Without them the exchange goes on to the rounding level, and counts as converged within nearly
 * all the field's digits of the size of f. The error is only sampled, so a narrow peak can escape it.
 */
export function minimax<T>(
  F: OrderedField<T>,
  f: (x: T) => T,
  degree: number,
  options: MinimaxOptions<T> = {},
): Outcome<MinimaxPolynomial<T>> & { readonly evaluations: number } {
  requireOrdered(F);
  requireRounded(F, "Remez's exchange");
  requireInteger("degree", degree, 0, MAX_DEGREE);
  const exchange = new Exchange(F, f, degree, options);
  const measure = sizedBy<T, MinimaxPolynomial<T>>(F, ({ maxError }) => F.log2Abs(maxError));
  const outcome = drive(measure, exchange.iterates(), options, { digits: Infinity, maxSteps: 100 + degree });
  const { evaluations, log2Size } = exchange;
  if (outcome.reason === "converged") return { ...outcome, evaluations };
  const { best, log10Error, steps } = outcome;
  const hasGoal = options.digits !== undefined || options.places !== undefined;
  if (best && !hasGoal && log10Error <= log2Size / BITS_PER_DIGIT - nearlyAllDigits(F))
    return { reason: "converged", value: best, log10Error, steps, evaluations };
  return { ...outcome, reason: outcome.reason === "exhausted" ? "stalled" : outcome.reason, evaluations };
}

/** Each gap between two reference points is searched at this many more. */
const SUBDIVISIONS = 6;
/** Steps that raise neither the level nor the accuracy before the exchange gives up. */
const PATIENCE = 8;
/** Of two samples this many bits closer than their other neighbours, rounding may decide which is higher. */
const CROWDING_BITS = 6;

interface Site<T> extends Target<T> {
  readonly x: T;
}

class Exchange<T> {
  evaluations = 0;
  /** log₂ of the largest |f| times the largest weight, against which rounding is measured. */
  readonly log2Size: number;
  private readonly F: OrderedField<T>;
  private readonly degree: number;
  private readonly span: Span<T>;
  private readonly check?: () => void;
  private readonly site: (x: T) => Site<T>;
  /** The ends and the breakpoints, rising. */
  private readonly corners: Site<T>[];
  private readonly grid: Site<T>[];
  private readonly log2Weight: number;

  constructor(F: OrderedField<T>, f: (x: T) => T, degree: number, options: MinimaxOptions<T>) {
    const { samples = 1000 + 8 * degree, check } = options;
    requireInteger("samples", samples, 1, MAX_SAMPLES);
    [this.F, this.degree, this.check, this.span] = [F, degree, check, risingSpan(F, options.interval)];
    const [sample, weigh] = [finiteFunction(F, "f", f), weighting(F, options.weight)];
    this.site = (x) => {
      check?.();
      this.evaluations++;
      const value = sample(x);
      return { x, t: this.span.toUnit(x), value, weight: weigh(x, value) };
    };
    this.corners = cornersOf(F, this.span, options.breakpoints).map(this.site);
    this.grid = tabulate(samples, (j) => this.site(this.cosinePoint((j + 0.5) / samples)));
    const sites = [...this.corners, ...this.grid];
    const [values, weights] = [sites.map(({ value }) => value), sites.map(({ weight }) => weight)];
    this.log2Weight = log2Largest(F, weights);
    this.log2Size = log2Largest(F, values) + this.log2Weight;
  }

  *iterates(): Generator<Estimate<MinimaxPolynomial<T>> | undefined> {
    const { F, degree } = this;
    // One extremum of the next Chebyshev polynomial is left out: on a symmetric reference, an even or odd f
    // has the level 0.
    let points = tabulate(degree + 2, (j) => this.cosinePoint(j / (degree + 2)));
    let [highest, log2Least] = [F.zero, Infinity];
    for (let idle = 0; idle < PATIENCE; idle++) {
      const step = this.step(points.map(this.site));
      yield step;
      if (!step) return;
      const { lowerBound, extrema } = step.value;
      const hasRisen =
        F.compare(lowerBound, highest) > 0 && F.log2Abs(F.sub(lowerBound, highest)) > step.log2Floor;
      if (hasRisen || step.log2Error < log2Least - 1) idle = -1;
      [highest, log2Least] = [hasRisen ? lowerBound : highest, Math.min(log2Least, step.log2Error)];
      points = extrema.map(({ x }) => x);
    }
  }

  /** Levels the error on the reference, and finds where it peaks. */
  private step(reference: Site<T>[]): Estimate<MinimaxPolynomial<T>> | undefined {
    const { F } = this;
    const solution = levelled(F, reference, this.check);
    if (!solution) return undefined;
    const { coefficients, level } = solution;
    const errorAt = ({ t, value, weight }: Site<T>): T =>
      F.mul(weight, F.sub(value, clenshaw(F, coefficients, t)));
    const log2Terms = Math.max(log2Total(F, coefficients), this.log2Size - this.log2Weight);
    const log2Noise = log2Rounding(F, log2Terms) + this.log2Weight + Math.log2(1 + this.degree / 8) / 2;

    // The reference alternates even where the level is 0 or only rounding, so a new one always exists.
    const isRising = F.compare(level, F.zero) >= 0;
    const candidates = reference.map((site, j): Extremum<T> => {
      const sign = (j % 2 === 0) === isRising ? 1 : -1;
      return { x: site.x, sign, height: signed(F, sign, errorAt(site)) };
    });
    let [maxError, log2Doubt] = [F.abs(level), -Infinity];
    for (const piece of this.pieces(reference)) {
      const errors = piece.map((site) => ({ x: site.x, y: errorAt(site) }));
      for (const sign of [1, -1] as const) {
        const heights = errors.map(({ x, y }): Sample<T> => ({ x, y: signed(F, sign, y) }));
        for (const peak of peaks(F, (x) => signed(F, sign, errorAt(this.site(x))), heights, log2Noise)) {
          const gain = F.sub(peak.y, F.abs(level));
          const [isHigher, log2Gain] = [F.compare(gain, F.zero) > 0, F.log2Abs(gain)];
          if (isHigher && log2Gain > log2Noise - 2) candidates.push({ x: peak.x, sign, height: peak.y });
          if (isHigher || log2Gain < peak.log2Doubt)
            log2Doubt = Math.max(log2Doubt, peak.log2Doubt);
          if (F.compare(peak.y, maxError) > 0) maxError = peak.y;
        }
      }
    }

    const chosen = alternating(F, candidates, reference.length);
    const lowest = chosen
      .map(({ height }) => height)
      .reduce((a, b) => (F.compare(b, a) < 0 ? b : a), maxError);
    const lowerBound = F.compare(lowest, F.zero) > 0 ? lowest : F.zero;
    const extrema = chosen.map(({ x, sign, height }) => ({ x, error: signed(F, sign, height) }));
    return {
      value: { ...chebyshevSeries(F, coefficients, this.span), maxError, lowerBound, extrema },
      log2Error: F.log2Abs(F.sub(maxError, lowerBound)),
      log2Floor: log2Sum(log2Noise, log2Doubt),
    };
  }

  /** The points to search, in one rising run from each corner to the next. */
  private pieces(reference: Site<T>[]): Site<T>[][] {
    const { F, corners } = this;
    const rising = (a: Site<T>, b: Site<T>): number => F.compare(a.x, b.x);
    const knots = [...corners, ...reference].sort(rising);
    const between = knots.slice(1).flatMap(({ x }, j) => {
      const step = F.div(F.sub(x, knots[j].x), F.from(SUBDIVISIONS + 1));
      return F.isZero(step)
        ? []
        : tabulate(SUBDIVISIONS, (k) => this.site(F.sub(x, F.mul(F.from(k + 1), step))));
    });
    const all = [...reference, ...between, ...this.grid].sort(rising);
    return corners.slice(1).map((end, i) => {
      const inside = all.filter((site) => rising(corners[i], site) < 0 && rising(site, end) < 0);
      return uncrowded(F, [corners[i], ...inside, end]);
    });
  }

  /** The point at this share of a half circle over the interval. A double is near enough for a search. */
  private cosinePoint(share: number): T {
    return this.span.fromUnit(this.F.from(-Math.cos(Math.PI * share)));
  }
}

const signed = <T>(F: OrderedField<T>, sign: 1 | -1, x: T): T => (sign > 0 ? x : F.neg(x));

/** The run without repeats, and with only one of any two points that nearly coincide. It keeps both ends. */
function uncrowded<T>(F: OrderedField<T>, run: readonly Site<T>[]): Site<T>[] {
  const kept = [run[0]];
  const log2Gap = (a: Site<T>, b?: Site<T>): number => (b ? F.log2Abs(F.sub(a.x, b.x)) : -Infinity);
  for (let j = 1; j < run.length - 1; j++) {
    const [behind, ahead] = [log2Gap(run[j], kept[kept.length - 1]), log2Gap(run[j], run[j + 1])];
    const room = Math.max(ahead, log2Gap(kept[kept.length - 1], kept[kept.length - 2]));
    if (behind > room - CROWDING_BITS) kept.push(run[j]);
  }
  return [...kept, run[run.length - 1]];
}

/** The ends, the breakpoints, and 0, where a search would have endless numbers to close in through. */
function cornersOf<T>(F: OrderedField<T>, { interval: [a, b] }: Span<T>, breakpoints: Vector<T> = []): T[] {
  const given = breakpoints?.length === 0 ? [] : readVector(F, "breakpoints", breakpoints);
  const isWithin = (x: T): boolean => F.compare(a, x) <= 0 && F.compare(x, b) <= 0;
  for (const x of given) if (!isWithin(x)) badArgument("a breakpoint", F.format(x), "within the interval");
  const corners = [a, b, F.zero, ...given].filter(isWithin).sort(F.compare);
  return corners.filter((x, j) => j === 0 || !F.equals(x, corners[j - 1]));
}

/** The weight at x, where f has this value. */
function weighting<T>(F: OrderedField<T>, weight: MinimaxOptions<T>["weight"]): (x: T, value: T) => T {
  if (weight === undefined) return () => F.one;
  if (weight === "relative") {
    let side: number | undefined;
    return (x, value) => {
      side ??= F.compare(value, F.zero);
      if (side * F.compare(value, F.zero) > 0) return F.div(F.one, F.abs(value));
      return fail(
        "invalid",
        `a relative error needs f to keep one sign, but it is ${F.format(value, 6)} at ${F.format(x, 6)}`,
      );
    };
  }
  if (typeof weight !== "function") badArgument("weight", weight, 'a function or "relative"');
  const checked = finiteFunction(F, "weight", weight);
  return (x) => {
    const factor = checked(x);
    if (F.compare(factor, F.zero) > 0) return factor;
    return badArgument(`the weight at ${F.format(x, 6)}`, F.format(factor, 6), "positive");
  };
}
