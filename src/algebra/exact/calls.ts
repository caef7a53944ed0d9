import { unless } from "../../base/index.js";
import { Arithmetic } from "../../number/arithmetic.js";
import type { Ratio } from "../../number/ratio.js";
import * as Q from "../../number/ratio.js";
import { integerOf, isRatio, type Real } from "../../number/real.js";
import type { Defined } from "../scalars.js";
import type { Constant } from "./constant.js";
import * as C from "./constant.js";
import type { ConstantRing } from "./ring.js";

export interface AtConstants extends Defined {
  readonly exact?: (K: ConstantRing, ...args: Constant[]) => Constant | undefined;
  readonly isRationalAt?: (...args: Ratio[]) => boolean;
  readonly exponentialOrder?: number;
}

/** How many bits close to a simpler value a function may come at these arguments, as erf does to 1. */
export function closenessAt<T>(
  { exponentialOrder = 2 }: Partial<AtConstants>,
  args: readonly T[],
  estimate: (x: T) => number,
): number {
  return exponentialOrder && Math.max(0, ...args.map((x) => Math.abs(estimate(x)))) ** exponentialOrder;
}

/** The value as an atom, unless the arguments are all 0 and the enclosure is a fraction there. */
export function enclosedCall(
  K: ConstantRing,
  name: string,
  record: AtConstants,
  args: readonly Constant[],
  sign?: 1,
): Constant {
  const compute = (R: Arithmetic): Real => record.enclose(R, ...args.map((x) => C.enclose(R, x)));
  const atOrigin = args.every((x) => K.isZero(x)) && unless(["undecided"], () => compute(K.coarse));
  if (atOrigin && isRatio(atOrigin)) return K.fromReal(atOrigin);
  const spread = closenessAt(record, args, (x) => K.estimate(x));
  return K.opaque(`${name}(${args.map(C.keyOf).join()})`, compute, args, { spread, sign });
}

/** A function of the language at exact constants. */
export function applyExactly(
  K: ConstantRing,
  name: string,
  record: AtConstants,
  args: readonly Constant[],
): Constant {
  const ratios = args.map(C.ratioOf);
  if (!ratios.includes(undefined) && record.isRationalAt?.(...(ratios as Ratio[]))) {
    const value = record.enclose(new Arithmetic(64, K.coarse.budget, C.EXACT_BITS), ...(ratios as Ratio[]));
    if (!isRatio(value)) return K.enclosed(name, ...args);
    const whole = integerOf(value);
    return whole === undefined ? K.fromReal(value) : K.int(whole);
  }
  return record.exact?.(K, ...args) ?? record.formula?.(K, ...args) ?? K.enclosed(name, ...args);
}

/** A recurrence is followed this far to bring an argument into its base range. */
const MAX_SHIFT = 64n;

/** f(x) from f at the point of (0, 1] that lies a few whole steps away; `step` gives f(t + 1) or undoes it. */
export function byRecurrence(
  K: ConstantRing,
  x: Constant,
  base: (t: Constant) => Constant,
  step: (value: Constant, t: Constant, direction: 1 | -1) => Constant,
): Constant | undefined {
  const [rational, rest] = C.splitMultiple(x, K.one);
  const steps = -Q.floorRatio(Q.negateRatio(rational)) - 1n;
  const isPole = K.isZero(rest) && rational.den === 1n && steps < 0n;
  if (steps > MAX_SHIFT || steps < -MAX_SHIFT || isPole) return undefined;
  let t = K.sub(x, K.int(steps));
  let value = base(t);
  for (let j = 0n; j < steps; j++, t = K.add(t, K.one)) value = step(value, t, 1);
  for (let j = 0n; j > steps; j--) value = step(value, (t = K.sub(t, K.one)), -1);
  return value;
}

export function isExactly(x: Constant, value: Ratio): boolean {
  const exact = C.ratioOf(x);
  return exact?.num === value.num && exact.den === value.den;
}
