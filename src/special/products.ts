import { progressionProduct } from "../field/integer.js";
import { int, ONE } from "../field/ratio.js";
import type { Arithmetic } from "../field/real/arithmetic.js";
import { isRatio, isShortRatio, type Real } from "../field/real/real.js";

/** x + 1 with the distance to a pole kept: exact for any fraction, else with bits to spare. */
export function successor(R: Arithmetic, x: Real): Real {
  return isRatio(x) ? { num: x.num + x.den, den: x.den } : R.guarded(80).add(x, ONE);
}

/** x(x + 1)⋯(x + count − 1). */
export function rising(R: Arithmetic, x: Real, count: number): Real {
  R.budget.check();
  if (count <= 1) return count ? x : R.one;
  if (count <= 32 && isRatio(x) && isShortRatio(x))
    return R.fromRatio(progressionProduct(x.num, x.den, count), x.den ** BigInt(count));
  const half = Math.floor(count / 2);
  return R.mul(rising(R, x, half), rising(R, R.add(x, int(half)), count - half));
}

/** 1/x + 1/(x + 1) + ⋯ over `count` terms. */
export function reciprocalSum(R: Arithmetic, x: Real, count: number): Real {
  if (count <= 1) return count ? R.inverse(x) : R.zero;
  if (count > 16) R.budget.check();
  const half = Math.floor(count / 2);
  return R.add(reciprocalSum(R, x, half), reciprocalSum(R, R.add(x, int(half)), count - half));
}

/** Whether a product of `count` factors of the given size is cheap, or wanted exactly. */
export function isShortProduct(R: Arithmetic, count: bigint, log2Factor: number): boolean {
  return count < Math.max(300, R.bits / 2) || Number(count) * log2Factor < R.exactBits;
}
