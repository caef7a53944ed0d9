import type { OrderedField } from "../../field/types.js";
import { stepOfSize } from "../common/sizes.js";

/** A point with the value of f there. */
export interface Probe<T> {
  readonly x: T;
  readonly y: T;
}

/** Where f is sampled on each side, as log₂ of a share of the radius: two suffice at a simple root. */
const FEW = [-5, 0];
const MANY = [-3, -2.4, -1.8, -1.2, -0.6, 0];
/** |f| must grow at least like this power of the distance. Beside a jump it stays level. */
const LEAST_POWER = 1 / 16;

/**
 * Whether |f| grows steadily away from x, out to the distance 2^log2Radius, as it does around a
 * root. At a pole it falls, at a jump it stays, and where f is only rounding error it has no order.
 * `sides` are the ends of the range that may be sampled, and give the signs to expect.
 */
export function looksLikeRoot<T>(
  F: OrderedField<T>,
  sample: (x: T) => Probe<T> | undefined,
  x: T,
  log2Radius: number,
  sides: readonly Probe<T>[],
): boolean {
  const open = sides.filter((end) => F.log2Abs(F.sub(end.x, x)) >= log2Radius);
  const powersToward = (end: Probe<T>, shares: readonly number[]): number[] => {
    const move = F.compare(end.x, x) > 0 ? F.add : F.sub;
    const sizes = shares.map((share) => {
      const y = sample(move(x, stepOfSize(F, log2Radius + share)))?.y;
      const isOnSide = y !== undefined && F.compare(y, F.zero) * F.compare(end.y, F.zero) >= 0;
      return isOnSide && !F.isZero(y) ? F.log2Abs(y) : NaN;
    });
    return sizes.slice(1).map((size, i) => (size - sizes[i]) / (shares[i + 1] - shares[i]));
  };
  if (open.length === 0) return false;
  const powers = open.flatMap((end) => powersToward(end, FEW));

  if (powers.length === 2 && powers.every((power) => Math.abs(power - 1) < 0.04)) return true;
  return open.every((end) => powersToward(end, MANY).every((power) => power >= LEAST_POWER));
}
