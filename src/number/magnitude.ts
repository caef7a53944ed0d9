import { atMost } from "./bound.js";
import { exponentOf, twoTo } from "./double.js";
import { type Dyadic, fromNumber, MAX_SIZE, overflow, scale } from "./dyadic.js";

/** The radius of a ball: lead × 2^size with ½ ≤ lead < 1, or 0. Unlike an `UpperBound`, it adds without a logarithm. */
export interface Magnitude {
  readonly lead: number;
  readonly size: number;
}

export const NOTHING: Magnitude = { lead: 0, size: -Infinity };

/** These factors outweigh the rounding of a few operations on doubles. */
export const UP = 1 + 2 ** -49;
const DOWN = 1 - 2 ** -49;

/** value × 2^size, for a normal double or 0. */
export function magnitude(value: number, size = 0): Magnitude {
  if (value === 0) return NOTHING;
  const excess = exponentOf(value);
  return { lead: value * twoTo(-excess), size: size + excess };
}

/** At least 2^log2, for a logarithm that was itself computed in doubles. */
export function fromLog2(log2: number): Magnitude {
  if (log2 === -Infinity) return NOTHING;
  const padded = Math.max(atMost(log2), -(2 ** 49));
  return magnitude(2 ** (padded - Math.floor(padded)), Math.floor(padded));
}

export function log2Of(x: Magnitude): number {
  return Math.log2(x.lead) + x.size;
}

export function above(x: Dyadic): Magnitude {
  const lead = Math.abs(x.lead) * UP;
  return lead < 1 ? { lead, size: x.size } : { lead: lead / 2, size: x.size + 1 };
}

export function sumUp(x: Magnitude, y: Magnitude): Magnitude {
  if (y.lead === 0) return x;
  if (x.lead === 0) return y;
  const gap = x.size - y.size;
  const size = gap > 0 ? x.size : y.size;
  const lead = (gap > 0 ? x.lead + y.lead * twoTo(-gap) : y.lead + x.lead * twoTo(gap)) * UP;
  return lead < 1 ? { lead, size } : lead < 2 ? { lead: lead / 2, size: size + 1 } : magnitude(lead, size);
}

/** An upper bound, with its exponent held to the range where sums of two are exact. */
function inRange(x: Magnitude): Magnitude {
  if (x.size > MAX_SIZE) overflow();
  return x.size < -MAX_SIZE && x.lead > 0 ? { lead: 0.5, size: -MAX_SIZE } : x;
}

/** At least |x·y|. A Dyadic may stand for either factor. */
export function productUp(x: Magnitude, y: Magnitude): Magnitude {
  const product = x.lead * y.lead;
  if (product === 0) return NOTHING;
  const lead = (product < 0 ? -product : product) * UP;
  const size = x.size + y.size;
  if (lead >= 1 || size > MAX_SIZE || size <= -MAX_SIZE) return inRange(magnitude(lead, size));
  return lead < 0.5 ? { lead: 2 * lead, size: size - 1 } : { lead, size };
}

/** At least x/y, where y is a lower bound. */
export function quotientUp(x: Magnitude, y: Magnitude): Magnitude {
  return inRange(magnitude((x.lead / y.lead) * UP, x.size - y.size));
}

/** At most |x| − y, and 0 if that may not be positive. */
export function clearance(x: Dyadic, y: Magnitude): Magnitude {
  if (x.lead === 0) return NOTHING;
  const gap = Math.abs(x.lead) * DOWN - y.lead * twoTo(y.size - x.size) * UP;
  return gap > 0 ? magnitude(gap * DOWN, x.size) : NOTHING;
}

export function toDyadic(x: Magnitude): Dyadic {
  return scale(fromNumber(x.lead), x.size);
}
