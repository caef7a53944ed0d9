import { badArgument, requireInteger, sumOf, tabulate } from "../../base/index.js";
import type { Field, OrderedField } from "../../field/types.js";
import { roundedMul, withoutOverflow } from "../common/checked.js";
import { requireCall, requireElement, requireOrderedCall } from "../common/requirements.js";
import { toleranceOf } from "../common/tolerance.js";
import { readVector } from "../differences/arguments.js";
import type { Vector } from "../linear/vector.js";
import {
  addPolynomials,
  composePolynomials,
  type Polynomial,
  requirePolynomial,
  subtractPolynomials,
} from "../polynomial/arithmetic.js";
import { type Interval, type IntervalOptions, span } from "./interval.js";

/** Σ coefficients[k]·Tₖ(t), where t runs over [−1, 1] as x runs over the interval. No term is halved. */
export interface ChebyshevSeries<T> {
  readonly coefficients: readonly T[];
  readonly interval: Interval<T>;
  /** The value at x, by Clenshaw's recurrence. */
  at(x: T): T;
  /** The same polynomial in powers of x. At a high degree that form cancels badly; prefer `at`. */
  polynomial(): T[];
  derivative(): ChebyshevSeries<T>;
  /** The integral from the first end of the interval. */
  antiderivative(): ChebyshevSeries<T>;
}

/** The series with these coefficients. On [0, 1] its terms are the shifted polynomials T*ₖ. */
export function chebyshevSeries<T>(
  F: Field<T>,
  coefficients: Vector<T>,
  options: IntervalOptions<T> = {},
): ChebyshevSeries<T> {
  requireCall(F, options);
  const c = readVector(F, "coefficients", coefficients);
  const { interval, centre, radius, toUnit } = span(F, options.interval);
  const finite = (values: T[]): T[] => values.map((x) => withoutOverflow(F, "a coefficient", x));
  const twice = (x: T): T => F.add(x, x);
  return {
    coefficients: c,
    interval,
    at(x) {
      requireElement(F, "x", x);
      return withoutOverflow(F, "the series", clenshaw(F, c, toUnit(x)));
    },
    polynomial() {
      let [next, later]: T[][] = [[], []];
      for (let k = c.length - 1; k >= 0; k--)
        [next, later] = [subtractPolynomials(F, [c[k], ...(k > 0 ? next.map(twice) : next)], later), next];
      return finite(composePolynomials(F, next, [F.neg(F.div(centre, radius)), F.div(F.one, radius)]));
    },
    derivative() {
      const slopes = tabulate(Math.max(c.length - 1, 1), () => F.zero);
      for (let k = c.length - 1; k > 0; k--)
        slopes[k - 1] = F.add(slopes[k + 1] ?? F.zero, F.mul(F.from(2 * k), c[k]));
      const scaled = slopes.map((slope, k) => F.div(slope, k === 0 ? twice(radius) : radius));
      return chebyshevSeries(F, finite(scaled), { interval });
    },
    antiderivative() {
      const terms = c.map((below, k) => {
        const rise = F.sub(k === 0 ? twice(below) : below, c[k + 2] ?? F.zero);
        return F.div(F.mul(radius, rise), F.from(2 * k + 2));
      });
      const signed = terms.map((term, k) => (k % 2 ? F.neg(term) : term));
      return chebyshevSeries(F, finite([sumOf(F, signed), ...terms]), { interval });
    },
  };
}

/** Σ c[k]·Tₖ(t). */
export function clenshaw<T>(F: Field<T>, c: readonly T[], t: T): T {
  const [times, double] = [roundedMul(F), F.add(t, t)];
  let [next, later] = [F.zero, F.zero];
  for (let k = c.length - 1; k > 0; k--) {
    const term = F.add(F.sub(times(double, next), later), c[k]);
    later = next;
    next = term;
  }
  return F.add(F.sub(times(t, next), later), c[0]);
}

/** T₀(t), …, T_degree(t). */
export function chebyshevValues<T>(F: Field<T>, degree: number, t: T): T[] {
  const [times, double, values] = [roundedMul(F), F.add(t, t), [F.one, t]];
  for (let k = 2; k <= degree; k++) values.push(F.sub(times(double, values[k - 1]), values[k - 2]));
  return values.slice(0, degree + 1);
}

/** A polynomial in powers of x as a Chebyshev series on the interval; exact in an exact field. */
export function toChebyshev<T>(
  F: Field<T>,
  p: Polynomial<T>,
  options: IntervalOptions<T> = {},
): ChebyshevSeries<T> {
  requireCall(F, options);
  requirePolynomial(F, "p", p);
  const { interval, centre, radius } = span(F, options.interval);
  const [times, two] = [roundedMul(F), F.from(2)];
  // Horner's rule, with t·Tₖ = (Tₖ₋₁ + Tₖ₊₁)/2 and t·T₀ = T₁.
  const timesX = (c: readonly T[]): T[] =>
    tabulate(c.length + 1, (k) => {
      const below = k === 1 ? F.add(c[0], c[0]) : (c[k - 1] ?? F.zero);
      const timesT = F.div(F.add(below, c[k + 1] ?? F.zero), two);
      return F.add(times(radius, timesT), times(centre, c[k] ?? F.zero));
    });
  const coefficients = p.reduceRight<T[]>((c, constant) => addPolynomials(F, timesX(c), [constant]), []);
  return chebyshevSeries(F, p.length > 0 ? coefficients : [F.zero], { interval });
}

/** Give `degree`, `places`, or both to stop at whichever comes first. */
export interface EconomizeOptions<T> extends IntervalOptions<T> {
  /** Go no lower than this degree. */
  readonly degree?: number;
  /** Keep `errorBound` within 10^−places. */
  readonly places?: number;
  /** @deprecated Use `places`. This is the same bound, as an element of the field. */
  readonly tolerance?: T;
}

/**
 * Lanczos's economisation: p without its highest Chebyshev terms, and a bound on the change over the
 * interval. Dropping a single degree gives the minimax polynomial, and attains the bound.
 */
export function economize<T>(
  F: OrderedField<T>,
  p: Polynomial<T>,
  options: EconomizeOptions<T>,
): { polynomial: T[]; errorBound: T } {
  requireOrderedCall(F, options);
  const tolerance = toleranceOf(F, options, "places");
  if (options.degree === undefined && tolerance === undefined)
    badArgument("the options", options, "an object with a degree or a tolerance");
  const { degree = 0 } = options;
  requireInteger("degree", degree, 0);
  if (tolerance !== undefined) {
    requireElement(F, "tolerance", tolerance);
    if (F.compare(tolerance, F.zero) < 0) badArgument("tolerance", F.format(tolerance), "at least 0");
  }
  const { coefficients } = toChebyshev(F, p, options);
  let [length, errorBound] = [coefficients.length, F.zero];
  for (; length > degree + 1; length--) {
    const bound = F.add(errorBound, F.abs(coefficients[length - 1]));
    if (tolerance !== undefined && F.compare(bound, tolerance) > 0) break;
    errorBound = bound;
  }
  // Subtracting the small tail spares the kept part a round trip through the other basis.
  const tail = coefficients.map((c, k) => (k < length ? F.zero : c));
  const change = chebyshevSeries(F, tail, options).polynomial();
  return { polynomial: subtractPolynomials(F, p, change).slice(0, length), errorBound };
}
