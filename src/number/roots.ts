import { type Budget, fail, UNLIMITED } from "../base/index.js";
import type { Arithmetic } from "./arithmetic.js";
import * as B from "./ball.js";
import * as D from "./dyadic.js";
import { integerRoot, nearSquareRoot } from "./integer.js";
import * as M from "./magnitude.js";
import { int, ONE, type Ratio, ratio, ratioBits } from "./ratio.js";
import { exactly, isRatio, isWide, log2Upper, midpoint, type Real } from "./real.js";
import { isNegative, isZero } from "./sign.js";

/** The root of a fraction x ≥ 0, if that is a fraction too. */
export function exactRoot(x: Ratio, degree: number, budget: Budget = UNLIMITED): Ratio | undefined {
  const { num, den } = ratio(x.num, x.den, budget);
  const k = BigInt(degree);
  const top = integerRoot(num, degree, budget);
  if (top ** k !== num) return undefined;
  const bottom = integerRoot(den, degree, budget);
  return bottom ** k === den ? { num: top, den: bottom } : undefined;
}

/** Throws unless x ≥ 0 throughout. `what` names the operation. */
export function requireNonNegative(R: Arithmetic, x: Real, what: string): void {
  if (isNegative(x)) fail("complex", `${what} is not a real number`);
  if (isWide(x) && isNegative(R.low(x))) fail("undecided", `cannot rule out ${what}`);
}

/** Exact roots are looked for only among fractions this short. */
const EXACT_ROOT_BITS = 256;

/** `exactRoot`, for a fraction short enough that the search pays. */
export function shortExactRoot(R: Arithmetic, x: Ratio, degree: number): Ratio | undefined {
  return ratioBits(x) < Math.max(EXACT_ROOT_BITS, R.exactBits - R.bits)
    ? exactRoot(x, degree, R.budget)
    : undefined;
}

/** Past this degree a double is too rough a start for Newton's method. */
export const MAX_ROOT_DEGREE = 1024;

/** The real root of a degree from 1 to `MAX_ROOT_DEGREE`. */
export function root(R: Arithmetic, x: Real, degree: number): Real {
  if (degree % 2 === 0) requireNonNegative(R, x, "an even root of a negative number");
  if (isZero(x)) return R.zero;
  if (isNegative(x)) return R.neg(root(R, R.neg(x), degree));
  if (isWide(x) && (x.ends || x.radius.size > x.mid.size - B.WIDE_BITS)) {
    return R.monotone(x, (end) => root(R, end, degree));
  }
  const exact = isRatio(x) && shortExactRoot(R, x, degree);
  if (exact) return exact;
  const { mid, radius } = R.ball(x);
  const value = degree === 2 ? squareRoot(R, mid) : R.ball(newtonRoot(R.guarded(8), B.around(mid), degree));
  const relative = M.productUp(M.quotientUp(radius, M.clearance(mid, radius)), M.magnitude(1.01 / degree));
  return R.round(B.around(value.mid, M.sumUp(value.radius, M.productUp(value.mid, relative))));
}

function squareRoot(R: Arithmetic, x: D.Dyadic): B.Ball {
  R.budget.spend(R.bits);
  const places = R.bits + 4 - Math.floor(x.size / 2);
  const whole = nearSquareRoot(D.toInteger(x, -1, 2 * places), x.size + 2 * places);
  return B.around(D.dyadic(whole, -places, R.bits + 8), M.magnitude(3, -places));
}

/** For a guess g and x = gⁿ(1 + ε) with a small ε, the root is g(1 + ε/n ± ε²). */
function newtonRoot(R: Arithmetic, x: Real, degree: number): Real {
  const twos = Math.floor(log2Upper(x) / degree);
  const guess =
    R.bits <= 72
      ? R.scale(exactly(2 ** (log2Upper(R.scale(x, -twos * degree)) / degree)), twos)
      : midpoint(newtonRoot(R.withBits(R.bits / 2 + 16), x, degree));
  const excess = R.sub(R.div(x, R.powInt(guess, degree)), ONE);
  return R.mul(guess, R.widen(R.add(ONE, R.div(excess, int(degree))), R.mul(excess, excess)));
}

export function sqrt(R: Arithmetic, x: Real): Real {
  return root(R, x, 2);
}
