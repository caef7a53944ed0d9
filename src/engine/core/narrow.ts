import type { Arithmetic } from "../../number/arithmetic.js";
import { accuracy, log2Radius, midpoint, type Real } from "../../number/real.js";
import { holdsZero, signOf } from "../../number/sign.js";

/** A function and its derivative on balls; `undefined` where there is no enclosure. */
export interface Differentiable {
  value(R: Arithmetic, x: Real): Real | undefined;
  slope(R: Arithmetic, x: Real): Real | undefined;
}

/**
 * Narrows a bracket around the one zero of a curve that has the sign `first` before it: Newton's
 * method on balls, with bisection where that gains more. The zero stays inside throughout. One that
 * may be 0 is pursued `depth` bits further than the target asks.
 */
export function narrowZero(
  curve: Differentiable,
  target: Arithmetic,
  bracket: Real,
  first: number,
  depth: number,
): Real {
  let range = bracket;
  const floor = log2Radius(bracket) - 2 * target.bits - depth;
  for (
    let extra = 32;
    accuracy(range) < target.bits && log2Radius(range) > floor && extra < 8 * target.bits;
  ) {
    target.budget.check();
    const R = target.withBits(Math.min(target.bits, 2 * Math.max(0, accuracy(range)) + 32) + extra);
    const middle = midpoint(range);
    const [value, slope] = [curve.value(R, middle), curve.slope(R, range)];
    const side = value && signOf(value);
    if (side === 0) return middle;
    const halved = side ? R.hull(middle, side === first ? R.high(range) : R.low(range)) : range;
    const newton = value && slope && !holdsZero(slope) ? R.sub(middle, R.div(value, slope)) : range;
    const next =
      log2Radius(newton) < log2Radius(halved)
        ? R.hull(R.max(R.low(newton), R.low(range)), R.min(R.high(newton), R.high(range)))
        : halved;
    if (log2Radius(next) < log2Radius(range) - 0.5) range = next;
    else extra *= 2;
  }
  return range;
}
