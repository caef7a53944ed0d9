import { fail } from "../base/index.js";
import * as B from "./ball.js";
import { isRatio, type Real } from "./real.js";

export function isZero(x: Real): boolean {
  return isRatio(x) ? x.num === 0n : x.mid.lead === 0 && x.radius.lead === 0;
}

export function holdsZero(x: Real): boolean {
  return isRatio(x) ? x.num === 0n : B.spansZero(x);
}

/** −1, 0 or 1; undefined where the ball straddles 0. */
export function signOf(x: Real): number | undefined {
  if (isRatio(x)) return x.num > 0n ? 1 : x.num < 0n ? -1 : 0;
  return isZero(x) ? 0 : B.spansZero(x) ? undefined : Math.sign(x.mid.lead);
}

export function isPositive(x: Real): boolean {
  return signOf(x) === 1;
}

export function isNegative(x: Real): boolean {
  return signOf(x) === -1;
}

/** The sign, or an `undecided` error that names `what`. */
export function requireSign(x: Real, what: string): number {
  return signOf(x) ?? fail("undecided", `${what} cannot be told from 0`);
}
