import { badArgument, fail, type Interruptible, requireInteger, tabulate } from "../../base/index.js";
import type { OrderedField } from "../../field/types.js";
import { finiteFunction } from "../common/callbacks.js";
import { log2Rounding } from "../common/rounding.js";
import { log2Largest, log2Total } from "../common/sizes.js";
import { readVector } from "../differences/arguments.js";
import type { Vector } from "../linear/vector.js";
import { clenshaw } from "./chebyshev.js";
import { type Extremum, signed, type Site } from "./exchange.js";
import { type IntervalOptions, risingSpan, type Span } from "./interval.js";
import { peaks } from "./peaks.js";

/** How the error of an approximation is weighted, and where its extrema are sought. */
export interface ErrorSearchOptions<T> extends IntervalOptions<T>, Interruptible {
  /** A positive factor on the error, or `"relative"` for 1/|f|. Default 1. */
  readonly weight?: ((x: T) => T) | "relative";
  /** Points to sample exactly. A cusp away from 0, such as that of √|x − c|, needs one; a kink does not. */
  readonly breakpoints?: Vector<T>;
  /** How many preset points are searched for peaks of the error. Default: 1000, plus 8 for each degree. */
  readonly samples?: number;
}

const MAX_SAMPLES = 10_000_000;
/** Each gap between two reference points is searched at this many more. */
const SUBDIVISIONS = 6;
/** Of two samples this many bits closer than their other neighbours, rounding may decide which is higher. */
const CROWDING_BITS = 6;

/** Finds where the weighted error of a Chebyshev series from one function peaks. */
export class ErrorSearch<T> {
  evaluations = 0;
  readonly span: Span<T>;
  /** log₂ of the largest |f|, of the largest weight, and of the largest product of the two. */
  readonly log2Sizes: { readonly value: number; readonly weight: number; readonly weighted: number };
  readonly site: (x: T) => Site<T>;
  private readonly F: OrderedField<T>;
  /** The ends and the breakpoints, rising. */
  private readonly corners: Site<T>[];
  private readonly grid: Site<T>[];

  constructor(F: OrderedField<T>, f: (x: T) => T, degree: number, options: ErrorSearchOptions<T>) {
    const { samples = 1000 + 8 * degree, check } = options;
    requireInteger("samples", samples, 1, MAX_SAMPLES);
    this.F = F;
    this.span = risingSpan(F, options.interval);
    const [sample, weigh] = [finiteFunction(F, "f", f), weighting(F, options.weight)];
    this.site = (x) => {
      check?.();
      this.evaluations++;
      const value = sample(x);
      return { x, t: this.span.toUnit(x), value, weight: weigh(x, value) };
    };
    this.corners = cornersOf(F, this.span, options.breakpoints).map(this.site);
    this.grid = tabulate(samples, (j) => this.cosineSite((j + 0.5) / samples));
    const largest = (part: (site: Site<T>) => T): number =>
      log2Largest(F, [...this.corners, ...this.grid].map(part));
    this.log2Sizes = {
      value: largest(({ value }) => value),
      weight: largest(({ weight }) => weight),
      weighted: largest(({ value, weight }) => F.mul(value, weight)),
    };
  }

  /** The point at this share of a half circle over the interval. A double is near enough for a search. */
  cosineSite(share: number): Site<T> {
    return this.site(this.span.fromUnit(this.F.from(-Math.cos(Math.PI * share))));
  }

  errorAt(coefficients: readonly T[], { t, value, weight }: Site<T>): T {
    return this.F.mul(weight, this.F.sub(value, clenshaw(this.F, coefficients, t)));
  }

  /** log₂ of the rounding in `errorAt`. */
  log2Noise(coefficients: readonly T[]): number {
    const log2Terms = Math.max(log2Total(this.F, coefficients), this.log2Sizes.value);
    return (
      log2Rounding(this.F, log2Terms) + this.log2Sizes.weight + Math.log2(1 + coefficients.length / 8) / 2
    );
  }

  /** Every local maximum and minimum of the error. The search is finest where the reference crowds. */
  extrema(
    coefficients: readonly T[],
    reference: readonly Site<T>[],
  ): (Extremum<T> & { log2Doubt: number })[] {
    const { F } = this;
    const log2Noise = this.log2Noise(coefficients);
    return this.pieces(reference).flatMap((piece) => {
      const errors = piece.map((site) => ({ x: site.x, y: this.errorAt(coefficients, site) }));
      return ([1, -1] as const).flatMap((sign) => {
        const height = (x: T): T => signed(F, sign, this.errorAt(coefficients, this.site(x)));
        const heights = errors.map(({ x, y }) => ({ x, y: signed(F, sign, y) }));
        return peaks(F, height, heights, log2Noise).map(({ x, y, log2Doubt }) => ({
          x,
          sign,
          height: y,
          log2Doubt,
        }));
      });
    });
  }

  /** The points to search, in one rising run from each corner to the next. */
  private pieces(reference: readonly Site<T>[]): Site<T>[][] {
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
}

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
function weighting<T>(F: OrderedField<T>, weight: ErrorSearchOptions<T>["weight"]): (x: T, value: T) => T {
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
