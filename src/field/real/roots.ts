import { fail } from "../error.js";
import { integerRoot, nearSquareRoot } from "../integer.js";
import { type Ratio, ratio, ratioBits } from "../ratio.js";
import type { Arithmetic } from "./arithmetic.js";
import * as B from "./ball.js";
import * as D from "./dyadic.js";
import * as M from "./magnitude.js";
import { isNegative, isRatio, isWide, isZero, type Real } from "./real.js";

/** The root of a fraction x ≥ 0, if that is a fraction too. */
export function exactRoot(x: Ratio, degree: number): Ratio | undefined {
  const { num, den } = ratio(x.num, x.den);
  const k = BigInt(degree);
  const top = integerRoot(num, degree);
  if (top ** k !== num) return undefined;
  const bottom = integerRoot(den, degree);
  return bottom ** k === den ? { num: top, den: bottom } : undefined;
}

/** Throws unless x ≥ 0 throughout. `what` names the operation. */
export function requireNonNegative(R: Arithmetic, x: Real, what: string): void {
  if (isNegative(x)) fail("complex", `${what} is not a real number`);
  if (isWide(x) && isNegative(R.low(x))) fail("undecided", `cannot rule out ${what}`);
}

/** Exact roots are looked for only among fractions this short. */
const EXACT_ROOT_BITS = 256;

/** The real root of the given degree, which should be small: the work grows with degree × bits. */
export function root(R: Arithmetic, x: Real, degree: number): Real {
  if (degree % 2 === 0) requireNonNegative(R, x, "an even root of a negative number");
  if (isZero(x)) return R.zero;
  if (isNegative(x)) return R.neg(root(R, R.neg(x), degree));
  if (isWide(x) && (x.ends || x.radius.size > x.mid.size - B.WIDE_BITS)) {
    return R.monotone(x, (end) => root(R, end, degree));
  }
  const exact =
    isRatio(x) && ratioBits(x) < Math.max(EXACT_ROOT_BITS, R.exactBits - R.bits) && exactRoot(x, degree);
  if (exact) return exact;
  const { mid, radius } = R.ball(x);
  const places = R.bits + 4 - Math.floor(mid.size / degree);
  const scaled = D.toInteger(mid, -1, places * degree);
  const whole = degree === 2 ? nearSquareRoot(scaled, mid.size + 2 * places) : integerRoot(scaled, degree);
  const value = D.dyadic(whole, -places, R.bits + 8);
  // A root at most halves a small relative error.
  const spread = M.times(value, M.over(radius, M.clearance(mid, radius)));
  return R.round(B.around(value, M.plus(M.magnitude(3, -places), M.times(spread, M.magnitude(0.51)))));
}

export function sqrt(R: Arithmetic, x: Real): Real {
  return root(R, x, 2);
}
