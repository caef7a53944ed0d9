import { badArgument, fail, requireInteger } from "../base/index.js";
import { Arithmetic } from "../number/arithmetic.js";
import type { Ball } from "../number/ball.js";
import * as B from "../number/ball.js";
import * as D from "../number/dyadic.js";
import { isExact, midpoint } from "../number/real.js";
import { requireSign } from "../number/sign.js";
import { formatBound } from "../number/text.js";
import { bitsFor } from "./bigfloat.js";
import { MAX_DIGITS, withFunctions } from "./through-balls.js";
import type { RealField } from "./types.js";

/**
 * Enclosures: each result holds the true value for every point of its arguments. Where a ball cannot
 * settle a question (`compare` on overlapping balls, a divisor that holds 0) the error's code is
 * `undecided`. `isZero` and `equals` are true only when certain.
 */
export interface BallField extends RealField<Ball> {
  /** The smallest ball that holds x, y and all between. */
  hull(x: Ball, y: Ball): Ball;
  /** Exact lower and upper bounds. */
  bounds(x: Ball): [low: Ball, high: Ball];
  /** Whether every point of `inner` lies in `outer`. */
  contains(outer: Ball, inner: Ball): boolean;
  overlaps(x: Ball, y: Ball): boolean;
}

/** Balls whose midpoints have `digits` digits. They print as "mid ± radius". */
export function ball(digits: number): BallField {
  requireInteger("digits", digits, 1, MAX_DIGITS);
  const R = new Arithmetic(bitsFor(digits));
  const { bits } = R;
  const real = withFunctions<Ball>({
    name: `ball(${digits})`,
    digits,
    rounding: "enclosing",
    zero: R.ball(R.zero),
    one: R.ball(R.one),
    from: (value) => R.ball(R.from(value)),
    fromRatio: (num, den) => R.ball(R.fromRatio(num, den)),
    add: (x, y) => B.addBalls(x, y, bits),
    sub: (x, y) => B.addBalls(x, B.negateBall(y), bits),
    mul: (x, y) => B.multiplyBalls(x, y, bits),
    div: (x, y) => B.divideBalls(x, y, bits),
    neg: B.negateBall,
    isZero: (x) => R.isZero(x),
    equals: (x, y) => R.equals(x, y),
    log2Abs: (x) => R.log2Abs(x),
    format(x, shown = digits) {
      const text = R.format(x, shown);
      const wider = R.withBits(bitsFor(shown) + bits);
      return `${text} ± ${formatBound(wider, wider.sub(x, wider.from(text)))}`;
    },
    compare: (x, y) => requireSign(R.sub(x, y), "the difference of two balls"),
    abs: (x) => R.ball(R.abs(x)),
    floor: (x) => R.ball(R.roundDown(x)),
    toNumber: (x) => D.toNumber(R.ball(midpoint(x)).mid),
    toRatio: (x) =>
      isExact(x) ? D.toRatio(x.mid) : fail("undecided", "a ball with a radius is no single fraction"),
    toBall: (x) => (D.isDyadic(x?.mid) ? x : badArgument("an argument", x, "a ball, as `from` makes")),
    fromBall: (x) => R.round(x),
  });
  return Object.freeze({
    ...real,
    hull: (x, y) => R.hull(x, y),
    bounds: (x) => [R.ball(R.low(x)), R.ball(R.high(x))],
    contains(outer, inner) {
      const [[a, b], [c, d]] = [R.ends(outer), R.ends(inner)];
      return D.compare(a, c) <= 0 && D.compare(d, b) <= 0;
    },
    overlaps(x, y) {
      const [[a, b], [c, d]] = [R.ends(x), R.ends(y)];
      return D.compare(a, d) <= 0 && D.compare(c, b) <= 0;
    },
  } satisfies BallField);
}
