import { fail } from "../base/index.js";
import type { Dyadic } from "./dyadic.js";
import * as D from "./dyadic.js";
import type { Magnitude } from "./magnitude.js";
import * as M from "./magnitude.js";

/**
 * Every number within `radius` of `mid`. A wide ball also keeps its `ends`, which midpoint and
 * radius cannot resolve: without them [1, 10³⁰] would seem to hold 0.
 *
 * Opaque: its members are no part of the API, and may change. Read it through the methods of `ball(digits)`.
 */
export interface Ball {
  /** @internal */
  readonly mid: Dyadic;
  /** @internal */
  readonly radius: Magnitude;
  /** @internal */
  readonly ends: Ends | undefined;
}

export type Ends = readonly [low: Dyadic, high: Dyadic];

/** A ball counts as wide when it holds fewer bits than this. */
export const WIDE_BITS = 20;

export function around(mid: Dyadic, radius: Magnitude = M.NOTHING): Ball {
  return { mid, radius, ends: undefined };
}

/** The ball for a midpoint that an operation rounded to `bits`. */
export function afterRounding(mid: Dyadic, radius: Magnitude, bits: number): Ball {
  const isExact = mid.size - mid.exponent < bits;
  return {
    mid,
    radius: isExact ? radius : M.sumUp(radius, { lead: 0.5, size: mid.size - bits + 1 }),
    ends: undefined,
  };
}

export function between(low: Dyadic, high: Dyadic, bits: number): Ball {
  const span = D.add(high, D.neg(low), 64, 1);
  if (span.lead === 0) return around(low);
  const middle = D.scale(D.add(low, high, bits), -1);
  const { mid, radius } = afterRounding(middle, M.above(D.scale(span, -1)), bits);
  return { mid, radius, ends: radius.size > mid.size - WIDE_BITS ? [low, high] : undefined };
}

export function endsOf(x: Ball, bits: number): Ends {
  if (x.ends) return x.ends;
  if (x.radius.lead === 0) return [x.mid, x.mid];
  const radius = M.toDyadic(x.radius);
  const kept = Math.max(bits, D.width(x.mid));
  return [D.add(x.mid, D.neg(radius), kept, -1), D.add(x.mid, radius, kept, 1)];
}

export function spansZero(x: Ball): boolean {
  if (x.radius.size < x.mid.size - 2) return false;
  return x.ends ? x.ends[0].lead <= 0 && x.ends[1].lead >= 0 : M.clearance(x.mid, x.radius).lead === 0;
}

export function negateBall({ mid, radius, ends }: Ball): Ball {
  return { mid: D.neg(mid), radius, ends: ends && [D.neg(ends[1]), D.neg(ends[0])] };
}

/** x·2ⁿ. */
export function scaleBall({ mid, radius, ends }: Ball, n: number): Ball {
  const scaled: Ends | undefined = ends && [D.scale(ends[0], n), D.scale(ends[1], n)];
  return { mid: D.scale(mid, n), radius: { lead: radius.lead, size: radius.size + n }, ends: scaled };
}

export function addBalls(x: Ball, y: Ball, bits: number): Ball {
  if (!x.ends && !y.ends) return afterRounding(D.add(x.mid, y.mid, bits), M.sumUp(x.radius, y.radius), bits);
  const [[a, b], [c, d]] = [endsOf(x, bits), endsOf(y, bits)];
  return between(D.add(a, c, bits, -1), D.add(b, d, bits, 1), bits);
}

export function multiplyBalls(x: Ball, y: Ball, bits: number): Ball {
  if (x.ends || y.ends) return multiplyEnds(endsOf(x, bits), endsOf(y, bits), bits);
  if (x.mid.size + y.mid.size < -D.MAX_SIZE / 2)
    return around(D.NOUGHT, M.productUp(upperBound(x), upperBound(y)));
  return afterRounding(D.multiply(x.mid, y.mid, bits), productSpread(x, y), bits);
}

/** How far a product of points of x and y may lie from the product of their midpoints. */
function productSpread(x: Ball, y: Ball): Magnitude {
  if (y.radius.lead === 0) return M.productUp(y.mid, x.radius);
  if (x.radius.lead === 0) return M.productUp(x.mid, y.radius);
  // Where y is this narrow, the margin of the product already covers its radius times that of x.
  const reach = y.radius.size < y.mid.size - 60 ? y.mid : upperBound(y);
  return M.sumUp(M.productUp(x.mid, y.radius), M.productUp(reach, x.radius));
}

/** x·num/den for exact nonzero num and den, with one rounding. */
export function multiplyFraction(x: Ball, num: Dyadic, den: Dyadic, bits: number): Ball {
  if (x.ends) return divideBalls(multiplyBalls(x, around(num), bits), around(den), bits);
  const mid = D.divide(D.multiply(x.mid, num, Infinity), den, bits);
  return afterRounding(mid, M.quotientUp(M.productUp(x.radius, num), M.clearance(den, M.NOTHING)), bits);
}

function multiplyEnds([a, b]: Ends, [c, d]: Ends, bits: number): Ball {
  if (a.lead >= 0 && c.lead >= 0) return between(D.multiply(a, c, bits, -1), D.multiply(b, d, bits, 1), bits);
  const corners = (direction: D.Direction): Dyadic =>
    [a, b]
      .flatMap((x) => [D.multiply(x, c, bits, direction), D.multiply(x, d, bits, direction)])
      .reduce((best, next) => (D.compare(next, best) === direction ? next : best));
  return between(corners(-1), corners(1), bits);
}

export function divideBalls(x: Ball, y: Ball, bits: number): Ball {
  const least = lowerBound(y);
  if (least.lead === 0) {
    if (y.radius.lead === 0) fail("undefined", "division by zero");
    fail("undecided", "a divisor cannot be told from 0");
  }
  if (x.ends || y.ends) {
    const [one, [low, high]] = [D.dyadic(1n), endsOf(y, bits)];
    return multiplyEnds(endsOf(x, bits), [D.divide(one, high, bits, -1), D.divide(one, low, bits, 1)], bits);
  }
  const mid = D.divide(x.mid, y.mid, bits);
  const spread = M.sumUp(x.radius, M.productUp(M.above(mid), y.radius));
  return afterRounding(mid, M.quotientUp(spread, least), bits);
}

/** At least |t| for every t in the ball. */
export function upperBound(x: Ball): Magnitude {
  return M.sumUp(M.above(x.mid), x.radius);
}

/** At most |t| for every t in the ball. */
export function lowerBound(x: Ball): Magnitude {
  if (!x.ends) return M.clearance(x.mid, x.radius);
  return spansZero(x) ? M.NOTHING : M.clearance(x.ends[x.mid.lead > 0 ? 0 : 1], M.NOTHING);
}
