import { badArgument, fail } from "../../base/index.js";
import type { Field, OrderedField } from "../../field/types.js";
import { requireElement } from "../common/requirements.js";

/** The two ends of a range. */
export type Interval<T> = readonly [a: T, b: T];

/** The interval that an approximation is for. */
export interface IntervalOptions<T> {
  /** Default [−1, 1]. */
  readonly interval?: Interval<T>;
}

/** An interval, and the affine map x = centre + radius·t that takes [−1, 1] onto it. */
export interface Span<T> {
  readonly interval: Interval<T>;
  readonly centre: T;
  readonly radius: T;
  /** Gives the ends themselves at t = ±1, where rounding could leave a function's domain. */
  fromUnit(t: T): T;
  toUnit(x: T): T;
}

export function span<T>(F: Field<T>, interval: Interval<T> = [F.neg(F.one), F.one]): Span<T> {
  if (!Array.isArray(interval) || interval.length !== 2) badArgument("interval", interval, "a pair [a, b]");
  const [a, b] = interval;
  requireElement(F, "interval[0]", a);
  requireElement(F, "interval[1]", b);
  if (F.equals(a, b)) fail("invalid", `the interval has no length: both ends are ${F.format(a, 15)}`);
  const radius = F.div(F.sub(b, a), F.from(2));
  const centre = F.add(a, radius);
  const minusOne = F.neg(F.one);
  return {
    interval: [a, b],
    centre,
    radius,
    fromUnit: (t) => (F.equals(t, F.one) ? b : F.equals(t, minusOne) ? a : F.add(centre, F.mul(radius, t))),
    toUnit: (x) => F.div(F.sub(x, centre), radius),
  };
}

/** Like `span`, for methods that need a < b. */
export function risingSpan<T>(F: OrderedField<T>, interval?: Interval<T>): Span<T> {
  const result = span(F, interval);
  if (F.compare(result.radius, F.zero) > 0) return result;
  return fail(
    "invalid",
    `the interval must rise, not run from ${result.interval.map((x) => F.format(x, 15)).join(" to ")}`,
  );
}
