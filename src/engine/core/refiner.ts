import { catching, type ErrorCode, TendstoError } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { accuracy, isExact, log2Radius, log2Upper, type Real } from "../../number/real.js";
import { holdsZero, isZero } from "../../number/sign.js";

/** What a `Refiner` needs of a formula, and of the request that it belongs to. */
export interface Refinable {
  compile(R: Arithmetic): (x: Real) => Real;
  /** The precision past which a value that stays vague is given up on. */
  giveUpBits(): number;
  /** Whether some part has said that more precision will not give more digits. */
  hasShortfall(): boolean;
  /** The value at an exact point by exact means: always if `isStuck`, else only if it is 0. */
  settle(R: Arithmetic, x: Real, isStuck: boolean): Real | undefined;
}

const GUARD_BITS = 24;
const MAX_RETRIES = 9;
const UNDECIDED: readonly ErrorCode[] = ["undecided"];

/** Few distinct precisions keep the constant parts from being evaluated again and again. */
function roundedUp(bits: number): number {
  const step = bits < 1024 ? 32 : 128;
  return Math.ceil(bits / step) * step;
}

/** Raises the precision at each point as far as cancellation there calls for. */
export class Refiner {
  private readonly formula: Refinable;
  private readonly compiled = new Map<number, (x: Real) => Real>();
  /** What the last point lost to cancellation: a good guess for the next. */
  extraBits = 0;

  constructor(formula: Refinable) {
    this.formula = formula;
  }

  /** One evaluation with at least the bits of R. */
  once(R: Arithmetic, x: Real): Real {
    return this.compiledFor(R, R.bits)(x);
  }

  /** The precision at which the next point will be tried first. */
  startingBits(R: Arithmetic): number {
    return roundedUp(R.bits + GUARD_BITS + this.extraBits);
  }

  private compiledFor(R: Arithmetic, least: number): (x: Real) => Real {
    const bits = roundedUp(least);
    let f = this.compiled.get(bits);
    if (!f) this.compiled.set(bits, (f = this.formula.compile(R.withBits(bits))));
    return f;
  }

  /** The value to the relative accuracy of R, or to within 2^log2Tolerance if that comes first. */
  refined(R: Arithmetic, x: Real, log2Tolerance: number): Real {
    const { formula } = this;
    let previous = Infinity;
    for (let retry = 0, extra = this.extraBits; ; retry++) {
      const f = this.compiledFor(R, R.bits + GUARD_BITS + extra);
      const value = catching(UNDECIDED, () => f(x));
      const radius = value instanceof TendstoError ? Infinity : log2Radius(value);
      if (!(value instanceof TendstoError)) {
        const missing = Math.min(R.bits - accuracy(value), radius - log2Tolerance);
        if (!(missing > 0)) {
          this.extraBits = missing < -2 * GUARD_BITS ? Math.floor(extra / 2) : extra;
          return value;
        }
      }
      const S = R.withBits(R.bits + GUARD_BITS + extra);
      // A value that is exactly 0, on a jump or on a pole never gets clearer on balls.
      const isStuck = retry > 0 && !(radius < previous - 8);
      const isVague = value instanceof TendstoError || holdsZero(value) || isStuck;
      const isHopeless =
        retry >= MAX_RETRIES ||
        (retry > 0 && isVague && extra > formula.giveUpBits() + (isZero(x) ? 0 : 4 * Math.abs(log2Upper(x))));
      if (retry === 1 && isVague && isExact(x) && log2Upper(x) < R.bits) {
        const settled = formula.settle(S, x, isStuck);
        if (settled && log2Radius(settled) <= radius) return settled;
      }
      if (
        !(value instanceof TendstoError) &&
        (isHopeless || (isStuck && !isExact(x)) || formula.hasShortfall())
      )
        return value;
      if (value instanceof TendstoError && isHopeless) throw value;
      const known = value instanceof TendstoError || holdsZero(value) ? Infinity : R.bits - accuracy(value);
      extra += Math.ceil(Math.min(known, radius - log2Tolerance, 2 * S.bits)) + 16;
      previous = radius;
    }
  }
}
