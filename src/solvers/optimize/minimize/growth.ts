import { isBelow } from "../../../methods/common/ordered.js";
import { log2MapNoise } from "./noise.js";
import { asVector, type Objective, riseTo, type Trial } from "./objective.js";
import { everyOfSome, leastRadius } from "./radius.js";

const RUNGS = 6;
/** The least powers of the distance that count. A parabola's slope is judged elsewhere, and a logarithm is a pole. */
const LEAST_POWER = { slope: 1.2, value: 0.65, valueFromBound: 0.2 };

/**
 * log₂ of a radius that holds a minimum of one variable, even a flat one or a kink: the values or the
 * slopes must grow steadily on both sides, clear of their rounding error. In more variables that would
 * prove nothing, since straight probes miss a curved valley.
 */
export function byGrowth<T>(objective: Objective<T>, point: Trial<T>): number {
  const { region, value, gradient } = objective;
  const { F } = region;
  const [x] = point.x;
  const shrink = F.fromRatio(2n, 3n);

  const growthTest =
    (power: number, noise: number, height: (offset: T) => T | undefined) => (log2Radius: number) => {
      const lengths = [region.length(log2Radius), F.neg(region.length(log2Radius))];
      const inside = lengths.filter((length) => region.allows(0, F.add(x, length)));
      return everyOfSome(inside, (length) => {
        let [offset, ceiling] = [length, Infinity];
        for (let rung = 0; rung < RUNGS; rung++, offset = F.mul(offset, shrink)) {
          const h = height(offset);
          if (h === undefined || !isBelow(F, F.zero, h)) return false;
          if (!(F.log2Abs(h) < ceiling && F.log2Abs(h) > noise)) return false;
          ceiling = F.log2Abs(h) - power * Math.log2(3 / 2);
        }
        return true;
      });
    };
  const valuesGrow = growthTest(
    region.isOnBound(0, x) ? LEAST_POWER.valueFromBound : LEAST_POWER.value,
    log2MapNoise(region, asVector(value), point.x, [0]),
    (offset) => riseTo(objective, point, [F.add(x, offset)]),
  );
  if (!gradient) return leastRadius(region, point.x, "half the digits", valuesGrow);
  const slopesGrow = growthTest(
    LEAST_POWER.slope,
    log2MapNoise(region, gradient, point.x, [0]),
    (offset) =>
      gradient([F.add(x, offset)])?.map((slope) => (isBelow(F, offset, F.zero) ? F.neg(slope) : slope))[0],
  );
  return leastRadius(region, point.x, "all digits", (radius) => slopesGrow(radius) || valuesGrow(radius));
}
