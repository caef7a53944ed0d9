// Programs in floating point.
import { catching, fail, TendstoError } from "../../../base/index.js";
import type { Context } from "../../../engine/core/context.js";
import { Arithmetic } from "../../../number/arithmetic.js";
import * as D from "../../../number/dyadic.js";
import { exactly, type Real, twoToThe } from "../../../number/real.js";
import { holdsZero } from "../../../number/sign.js";
import { fitsIn, FLOAT64, narrowed } from "../formats.js";
import { boundaryNear, type Float, isSameFloat, rounded, roundedToDouble } from "../rounding.js";
import { holdsFor, type Machine, type Operation } from "./code.js";
import { asFraction, exactMachine, extended, type Extended, isEdge, isNarrow } from "./exact.js";
import type { Meter } from "./meter.js";
import { nativeOf } from "./natives.js";

import { shrunk } from "./vast.js";

/** The bits beyond those of the format at which a result is enclosed, until it can be rounded. */
const GUARD_BITS = [64, 400, 2400];

/** The nearest double, or for a number past their range the nearest that is finite and not 0. */
export function doubleNear(x: Float): number {
  if (typeof x === "number") return x;
  const size = Math.abs(roundedToDouble(FLOAT64, x));
  return Math.sign(x.mid.lead) * Math.min(Math.max(size, Number.MIN_VALUE), Number.MAX_VALUE);
}

function signOfGap(x: Float, y: Float): number {
  if (typeof x === "number" && typeof y === "number") return x === y ? 0 : Math.sign(x - y);
  const [a, b] = [doubleNear(x), doubleNear(y)];
  if (a !== b) return Math.sign(a - b);
  const [left, right] = [x, y].map((side) => (typeof side === "number" ? exactly(side) : side));
  return D.compare(left.mid, right.mid);
}

/** An operand as an exact number. For a function that JavaScript lacks, a vast one stands for an infinity. */
function operandOf(x: Float): Extended {
  if (typeof x !== "number") return x;
  if (Number.isFinite(x)) return extended(x);
  return new Arithmetic(64).mul(exactly(Math.sign(x)), twoToThe(1024));
}

/** A step that is correctly rounded. Where it has no value, or meets an infinity, it does as JavaScript does. */
function correctlyRounded(context: Context, step: Operation, meter: Meter): (...args: Float[]) => Float {
  const { format, rounding } = step;
  const native = nativeOf(step);
  const levels = GUARD_BITS.map((guard, level) => {
    const R = context.K.coarse.withBits(format.precision + guard);
    // Fractions are slower than balls, but keep a quotient exact.
    const operand = level === 0 ? operandOf : (x: Float): Extended => asFraction(operandOf(x));
    return { R, operand, f: exactMachine(R, context.reals(R)).step(step, meter) };
  });
  return (...args) => {
    const inDoubles = (): number => native?.(...args.map(doubleNear)) ?? NaN;
    if (args.some((x) => Number.isNaN(x) || (native && (x === Infinity || x === -Infinity))))
      return narrowed(format, inDoubles());
    let last: Real | undefined;
    for (const { R, operand, f } of levels) {
      const value = catching(["undecided", "invalid", "undefined", "complex", "diverges"], () =>
        f(...args.map(operand)),
      );
      if (value instanceof TendstoError && value.code === "undecided") continue;
      if (value instanceof TendstoError) return NaN;
      if (isEdge(value)) return value.doubles[0];
      last = shrunk(value);
      const [low, high] = [R.low(last), R.high(last)].map((end) => rounded(format, end, rounding));
      if (isSameFloat(low, high)) return holdsZero(last) ? 0 : low;
    }
    if (!last || !isNarrow(last)) fail("undecided", `${step.describe()} cannot be rounded`);
    return rounded(format, boundaryNear(format, last), rounding);
  };
}

/**
 * IEEE 754 arithmetic with the functions of `Math`, whose results a narrower format rounds again. Other functions,
 * wider formats and directed roundings are correctly rounded.
 */
export function floatMachine(context: Context): Machine<Float> {
  const machine: Machine<Float> = {
    step(step, meter) {
      const { format, routine } = step;
      if (routine) return routine(machine, meter);
      const native = isNative(step) ? nativeOf(step) : undefined;
      let slow: ((...args: Float[]) => Float) | undefined;
      const exact = (...args: Float[]): Float => (slow ??= correctlyRounded(context, step, meter))(...args);
      if (!native) return exact;
      // Rounding twice is harmless only if the operands are narrow too, and the double has over twice their bits.
      const isHarmless = format === FLOAT64 || 2 * format.precision + 2 <= FLOAT64.precision;
      const isPlain = (x: Float): x is number =>
        typeof x === "number" && (format === FLOAT64 || (isHarmless && Object.is(narrowed(format, x), x)));
      if (step.arity === 1) return (x) => (isPlain(x) ? narrowed(format, native(x)) : exact(x));
      if (step.arity === 2)
        return (x, y) => (isPlain(x) && isPlain(y) ? narrowed(format, native(x, y)) : exact(x, y));
      return (...args) => (args.every(isPlain) ? narrowed(format, native(...args)) : exact(...args));
    },
    compare:
      ({ relation }) =>
      (x, y) =>
        Number(holdsFor(relation, signOfGap(x, y))),
    integerOf: (x) =>
      x === 0 ? 0n : x === 1 ? 1n : Number.isSafeInteger(x) ? BigInt(x as number) : undefined,
  };
  return machine;
}

/** Whether `floatMachine` runs the step with a function of JavaScript. */
export function isNative(step: Operation): boolean {
  return step.rounding === "nearest" && fitsIn(step.format, FLOAT64) && nativeOf(step) !== undefined;
}
