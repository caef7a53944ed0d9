import fc from "fast-check";
import { Arithmetic } from "../../src/number/arithmetic.js";
import { toRatio } from "../../src/number/dyadic.js";
import { type Ratio, ratio } from "../../src/number/ratio.js";
import { isRatio, type Real } from "../../src/number/real.js";

/** Precise enough to judge the balls of these tests without rounding them. */
export const JUDGE = new Arithmetic(12_000);

/** Fractions in [low, high] with denominators of all sizes, integers among them. */
export const between = (low: number, high: number) =>
  fc
    .constantFrom(1, 2, 3, 7, 10, 64, 1000, 99_991)
    .filter((den) => Math.ceil(low * den) <= high * den)
    .chain((den) =>
      fc
        .noBias(fc.integer({ min: Math.ceil(low * den), max: Math.floor(high * den) }))
        .map((num) => ratio(num, den)),
    );

/** Fractions of either sign from about 10^−tens to 10^tens. */
export const anySize = (tens: number) =>
  fc
    .tuple(between(-10, 10), fc.integer({ min: -tens, max: tens }))
    .map(([x, n]) =>
      n < 0 ? ratio(x.num, x.den * 10n ** BigInt(-n)) : ratio(x.num * 10n ** BigInt(n), x.den),
    );

export const overlap = (x: Real, y: Real) => !JUDGE.isBelow(x, y) && !JUDGE.isBelow(y, x);

/** The exact point a share of the way through a ball. */
export function pointIn(x: Real, share: Ratio): Real {
  if (isRatio(x)) return x;
  const [low, high] = JUDGE.ends(x).map(toRatio);
  return JUDGE.add(low, JUDGE.mul(share, JUDGE.sub(high, low)));
}

/** Shares that favour the ends, where a bound that is too small shows first. */
export const share = fc.oneof(fc.constantFrom(ratio(0, 1), ratio(1, 1)), between(0, 1));
