// Two precisions agree on a wrong value where both lose the same small term, as in 1e99*((1 + 1e-99) - 1). Balls show
// such a loss, so the precision is chosen to cover it.
import { BITS_PER_DIGIT, catching, fail, NO_ENCLOSURE, TendstoError, unless } from "../../base/index.js";
import { ball, type BallField } from "../../field/ball.js";
import { bitsFor } from "../../field/bigfloat.js";
import type { RealField } from "../../field/types.js";
import type { Tree } from "../../language/tree.js";
import { around, type Ball } from "../../number/ball.js";
import { accuracy } from "../../number/real.js";
import { treesIn } from "../formulas/trees.js";

/** The digits on top at which balls are tried in turn. */
const WIDENINGS = [20, 80, 320, 1280];

/** Closed trees to the full precision of F. One that no widening tells from 0 is 0. */
export function constantsIn<T>(F: RealField<T>, trees: readonly Tree[]): T[] {
  return trees.map((tree) => {
    for (const more of WIDENINGS) {
      const at = (): Ball => treesIn(ball(F.digits + more), [tree], []).values([])[0];
      const value = more === WIDENINGS.at(-1) ? at() : unless(["undecided"], at);
      if (value && accuracy(value) >= bitsFor(F.digits)) return F.fromBall(value);
    }
    return F.zero;
  });
}

/**
 * The most digits that rounding takes from any result of `compute` near the points. Each is first moved a little, off
 * the zeros that a start or an answer tends to lie on.
 */
export function digitsLost<T>(
  F: RealField<T>,
  points: readonly (readonly T[])[],
  compute: (B: BallField, point: Ball[]) => Ball[],
): number {
  const moved = (x: T, i: number): T => {
    const share = F.fromRatio(BigInt(7 + 3 * i), 9973n);
    return F.isZero(x) ? share : F.add(x, F.mul(x, share));
  };
  const lostAt = (point: readonly T[]): number => {
    const centre = point.map((x, i) => around(F.toBall(moved(x, i), 64).mid));
    for (const digits of WIDENINGS) {
      const results = catching(NO_ENCLOSURE, () => compute(ball(digits), centre));
      if (results instanceof TendstoError && results.code !== "undecided") return 0;
      const sure = results instanceof TendstoError ? 0 : Math.min(...results.map(accuracy)) / BITS_PER_DIGIT;
      if (sure > 1) return Math.max(0, Math.ceil(digits - sure));
    }
    return fail("unsupported", `the terms of the formula cancel to more than ${WIDENINGS.at(-1)} digits`);
  };
  return Math.max(...points.map(lostAt));
}
