import { badArgument, fail, requireInteger } from "../base/index.js";
import { Arithmetic } from "../number/arithmetic.js";
import type { Ball } from "../number/ball.js";
import * as B from "../number/ball.js";
import * as D from "../number/dyadic.js";
import { isExact, isRatio, midpoint, type Real } from "../number/real.js";
import { requireSign } from "../number/sign.js";
import { formatBound } from "../number/text.js";
import { bitsFor } from "./bigfloat.js";
import { type ReadsPackages, refuseOperand } from "./foreign.js";
import { Printable } from "./printable.js";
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

class PrintedBall extends Printable implements Ball {
  readonly mid: Ball["mid"];
  readonly radius: Ball["radius"];
  readonly ends: Ball["ends"];
  readonly #format: (x: Ball) => string;

  constructor(x: Ball, format: (x: Ball) => string) {
    super();
    this.mid = x.mid;
    this.radius = x.radius;
    this.ends = x.ends;
    this.#format = format;
  }

  override toString(): string {
    return this.#format(this);
  }
}

/** Balls whose midpoints have `digits` digits. They print as "mid ± radius". */
export function ball(digits: number): BallField & ReadsPackages<Ball> {
  requireInteger("digits", digits, 1, MAX_DIGITS);
  const R = new Arithmetic(bitsFor(digits));
  const [name, { bits }] = [`ball(${digits})`, R];
  const own = (x: Ball): Ball => (x?.mid === undefined ? refuseOperand(name, x) : x);
  const made = (x: Real): Ball => new PrintedBall(isRatio(x) ? R.ball(x) : x, format);
  function format(x: Ball, shown = digits): string {
    const text = R.format(own(x), shown);
    const wider = R.withBits(bitsFor(shown) + bits);
    return `${text} ± ${formatBound(wider, wider.sub(x, wider.from(text)))}`;
  }
  const real = withFunctions<Ball>({
    name,
    digits,
    rounding: "enclosing",
    zero: made(R.zero),
    one: made(R.one),
    from: (value) => made(R.from(value)),
    fromRatio: (num, den) => made(R.fromRatio(num, den)),
    add: (x, y) => made(B.addBalls(own(x), own(y), bits)),
    sub: (x, y) => made(B.addBalls(own(x), B.negateBall(own(y)), bits)),
    mul: (x, y) => made(B.multiplyBalls(own(x), own(y), bits)),
    div: (x, y) => made(B.divideBalls(own(x), own(y), bits)),
    neg: (x) => made(B.negateBall(own(x))),
    isZero: (x) => R.isZero(own(x)),
    equals: (x, y) => R.equals(own(x), own(y)),
    log2Abs: (x) => R.log2Abs(own(x)),
    format,
    compare: (x, y) => requireSign(R.sub(own(x), own(y)), "the difference of two balls"),
    abs: (x) => made(R.abs(own(x))),
    floor: (x) => made(R.roundDown(own(x))),
    toNumber: (x) => D.toNumber(R.ball(midpoint(own(x))).mid),
    toRatio: (x) =>
      isExact(own(x)) ? D.toRatio(x.mid) : fail("undecided", "a ball with a radius is no single fraction"),
    toBall: (x) => (D.isDyadic(x?.mid) ? x : badArgument("an argument", x, "a ball, as `from` makes")),
    fromBall: (x) => made(R.round(x)),
  });
  return Object.freeze({
    ...real,
    hull: (x, y) => made(R.hull(own(x), own(y))),
    bounds: (x) => [made(R.low(own(x))), made(R.high(x))],
    contains(outer, inner) {
      const [[a, b], [c, d]] = [R.ends(own(outer)), R.ends(own(inner))];
      return D.compare(a, c) <= 0 && D.compare(d, b) <= 0;
    },
    overlaps(x, y) {
      const [[a, b], [c, d]] = [R.ends(own(x)), R.ends(own(y))];
      return D.compare(a, d) <= 0 && D.compare(c, b) <= 0;
    },
  } satisfies BallField);
}
