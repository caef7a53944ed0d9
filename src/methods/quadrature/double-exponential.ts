import { BITS_PER_DIGIT, dot, log2Sum, NO_ENCLOSURE, tabulate, unless } from "../../base/index.js";
import type { RealField } from "../../field/types.js";
import { isFiniteIn } from "../common/checked.js";
import { requireFinite } from "../common/requirements.js";
import { log2Rounding } from "../common/rounding.js";
import { log2Largest, stepOfSize } from "../common/sizes.js";
import { type Feature, surveyZero } from "../common/survey.js";
import type { StoppingOptions } from "../iterate/driver.js";
import { levelPoints, spacingAt, type SubstitutionName } from "./double-exponential-nodes.js";
import {
  allowingFor,
  type FiniteIntegrand,
  type IntegralEstimate,
  integrate,
  type Integration,
  log2SumNoise,
  surveyed,
} from "./integration.js";

/**
 * ∫ f over [a, b] by the tanh-sinh rule, for f analytic inside, with any integrable singularity at the
 * ends. Near an end x rounds to it, so f also gets x − a and b − x to full relative accuracy: write the
 * singular factors with those. For kinks and jumps inside, use `adaptiveGauss`.
 *
 * Each step halves the spacing, and about doubles the digits.
 *
 * @see H. Takahasi and M. Mori, Publ. Res. Inst. Math. Sci. 9 (1974), 721–741.
 */
export function tanhSinh<T>(
  F: RealField<T>,
  f: (x: T, fromA: T, toB: T) => T,
  a: T,
  b: T,
  options: StoppingOptions = {},
): Integration<T> {
  requireFinite(F, "a", a);
  requireFinite(F, "b", b);
  const length = F.sub(b, a);
  const side = (end: T, place: (near: T, far: T) => [T, T, T]): Side<T, [T, T]> => ({
    substitution: "tanh",
    end,
    place(offset) {
      const near = F.mul(length, offset);
      return place(near, F.sub(length, near));
    },
  });
  const lower = side(a, (near, far) => [F.add(a, near), near, far]);
  const upper = side(b, (near, far) => [F.sub(b, near), far, near]);
  // The nodes crowd towards the ends on every scale, but not towards 0.
  const features = (sample: FiniteIntegrand<T, [T, T]>): Feature<T>[] =>
    surveyZero(
      F,
      surveyed((x: T) => sample(x, F.sub(x, a), F.sub(b, x))),
      a,
      b,
    );
  return doubleExponential(F, f, F.isZero(length) ? [] : [lower, upper], length, options, features);
}

/**
 * ∫ f over [a, ∞) by the exp-sinh rule, for f analytic, decaying and not oscillating, on a scale not far
 * from 1. f also gets x − a to full relative accuracy.
 */
export function expSinh<T>(
  F: RealField<T>,
  f: (x: T, fromA: T) => T,
  a: T,
  options: StoppingOptions = {},
): Integration<T> {
  requireFinite(F, "a", a);
  const place = (offset: T): [T, T] => [F.add(a, offset), offset];
  const sides: Side<T, [T]>[] = [
    { substitution: "decay", end: a, place },
    { substitution: "grow", place },
  ];
  return doubleExponential(F, f, sides, F.one, options);
}

/** ∫ f over the real line by the sinh-sinh rule, for f as in `expSinh`. Each half must converge. */
export function sinhSinh<T>(F: RealField<T>, f: (x: T) => T, options: StoppingOptions = {}): Integration<T> {
  const sides: Side<T, []>[] = [
    { substitution: "sinh", place: (offset) => [F.neg(offset)] },
    { substitution: "sinh", place: (offset) => [offset] },
  ];
  return doubleExponential(F, f, sides, F.one, options);
}

/** One half of the range, from t = 0 outwards. */
interface Side<T, Rest extends unknown[]> {
  readonly substitution: SubstitutionName;
  /** Where it ends, if not at infinity. */
  readonly end?: T;
  /** The arguments of f. */
  place(offset: T): [x: T, ...rest: Rest];
}

function doubleExponential<T, Rest extends unknown[]>(
  F: RealField<T>,
  f: (x: T, ...rest: Rest) => T,
  sides: readonly Side<T, Rest>[],
  scale: T,
  options: StoppingOptions,
  features: (sample: FiniteIntegrand<T, Rest>) => Feature<T>[] = () => [],
): Integration<T> {
  const maxSteps = Math.ceil(Math.log2(F.digits + 1)) + 5;
  const log2Spacing = (level: number): number => F.log2Abs(scale) + Math.log2(spacingAt(level));
  const estimates = (sample: FiniteIntegrand<T, Rest>): Iterable<IntegralEstimate<T> | undefined> =>
    allowingFor(features(sample), new Trapezoids(F, sample, sides).estimates(scale), log2Spacing);
  return integrate(F, f, estimates, options, { maxSteps });
}

/** Nodes go out to 10^(±1000·digits), which serves singularities up to about x^−0.999. */
const MAX_REACH = 1000;
/** A change that falls by this much is unlikely to have done so by chance. */
const CHANCE_BITS = 16;
/** The margin on changes that fall slowly, as they do at a kink. */
const SAFETY_BITS = 3;

/** Trapezoidal sums in t on halved steps. */
class Trapezoids<T, Rest extends unknown[]> {
  private readonly F: RealField<T>;
  private readonly sample: FiniteIntegrand<T, Rest>;
  private readonly sides: readonly Side<T, Rest>[];
  /** For each side, the t within which a negligible term does not end the walk. */
  private readonly extents: number[];
  private total: T;
  private log2Total = -Infinity;
  private count = 0;

  constructor(F: RealField<T>, sample: FiniteIntegrand<T, Rest>, sides: readonly Side<T, Rest>[]) {
    this.F = F;
    this.sample = sample;
    this.sides = sides;
    this.total = F.zero;
    // A finite end is always approached to the field's precision, since f may live only there.
    this.extents = sides.map(({ end, substitution }) =>
      end === undefined ? 0 : this.reach(substitution, 1),
    );
  }

  *estimates(scale: T): Generator<IntegralEstimate<T> | undefined> {
    const { F } = this;
    let previous: T | undefined;
    let lastChange = Infinity;
    let roughness: number | undefined;
    for (let level = 0; ; level++) {
      const tails = this.sides.map((_, side) => this.walk(side, level));
      const factor = F.div(scale, F.from(1 / spacingAt(level)));
      const value = F.mul(this.total, factor);
      if (!tails.every((tail) => tail !== undefined) || !isFiniteIn(F, value)) return yield undefined;
      const log2Norm = this.log2Total + F.log2Abs(factor);
      const noise = log2SumNoise(F, log2Norm, this.count);
      // Errors of the samples add up like a random walk.
      const hidden = (roughness ??= this.roughness()) + Math.log2(spacingAt(level)) / 2;
      const log2Floor = log2Sum(noise, tails.reduce(log2Sum, hidden) + F.log2Abs(scale));
      const change = previous === undefined ? Infinity : F.log2Abs(F.sub(value, previous));
      // One small change may be chance. It counts alone only if the digits grow as the theory says.
      const isSettling =
        change <= noise || lastChange - change >= Math.max((log2Norm - lastChange) / 2, CHANCE_BITS);
      const log2Error =
        isSettling && lastChange < Infinity ? change : Math.max(change, lastChange) + SAFETY_BITS;
      yield { value, log2Error, log2Floor, log2Norm };
      [previous, lastChange] = [value, change];
    }
  }

  /**
   * log₂ of the rounding inside f, in a term near t = 0, if it is more than that of the value. Two levels can agree
   * far better than that by chance. Over so short a stretch, a fifth difference holds nothing else. The points
   * lie at squares, since evenly spaced ones can all be rounded alike.
   */
  private roughness(): number {
    const { F } = this;
    if (this.sides.length === 0) return -Infinity;
    const { substitution, place } = this.sides[0];
    const [{ offset, weight }] = levelPoints(F, substitution, 0);
    const centre = F.mul(F.isZero(offset) ? F.one : offset, F.fromRatio(987n, 1597n));
    const step = F.mul(centre, stepOfSize(F, -0.4 * F.digits * BITS_PER_DIGIT - 4));
    const values = tabulate(10, (j) =>
      unless(NO_ENCLOSURE, () => this.sample(...place(F.add(centre, F.mul(step, F.from(j * j)))))),
    );
    if (!values.every((value) => value !== undefined)) return -Infinity;
    const weights = [1, -5, 10, -10, 5, -1].map((w) => F.from(w));
    const size =
      log2Largest(
        F,
        tabulate(5, (j) => dot(F, weights, values.slice(j))),
      ) - 4;
    return size > log2Rounding(F, log2Largest(F, values)) ? size + F.log2Abs(weight) : -Infinity;
  }

  /** The t at which the offset is 10^(±multiple·digits). */
  private reach(substitution: SubstitutionName, multiple: number): number {
    const u = multiple * Math.max(this.F.digits, 1) * Math.LN10;
    return Math.asinh(((substitution === "tanh" ? 1 : 2) * u) / Math.PI);
  }

  /**
   * Adds the new points of one side until two in a row are negligible, or the field can go no further.
   * Gives log₂ of the last term, which stands for those left out; `undefined` where f broke down.
   */
  private walk(index: number, level: number): number | undefined {
    const { F } = this;
    const { substitution, end, place } = this.sides[index];
    let [log2Term, negligible] = [Infinity, 0];
    for (const { t, offset, weight } of levelPoints(F, substitution, level)) {
      if (t > this.reach(substitution, MAX_REACH) || F.isZero(weight) || !isFiniteIn(F, weight)) break;
      const [x, ...rest] = place(offset);
      const isAtEnd = end !== undefined && F.log2Abs(F.sub(x, end)) <= log2Rounding(F, F.log2Abs(end));
      // An f that ignores the distances may meet its singularity once x has rounded to the end.
      const value = unless(isAtEnd ? ["undefined", "undecided", "complex"] : [], () =>
        this.sample(x, ...rest),
      );
      if (value === undefined) return isAtEnd ? log2Term : undefined;
      const term = F.mul(value, weight);
      // Both sides hold t = 0.
      this.total = F.add(this.total, t === 0 ? F.div(term, F.from(2)) : term);
      this.count++;
      log2Term = F.log2Abs(term);
      this.log2Total = log2Sum(this.log2Total, log2Term - (t === 0 ? 1 : 0));
      const isNegligible = log2Term < log2Rounding(F, this.log2Total + Math.log2(spacingAt(level)));
      if (!isNegligible && log2Term > -Infinity) this.extents[index] = Math.max(this.extents[index], t);
      negligible = isNegligible && t > this.extents[index] ? negligible + 1 : 0;
      if (negligible === 2) break;
    }
    return log2Term;
  }
}
