import { BITS_PER_DIGIT, requireInteger } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireRounded } from "../common/requirements.js";
import { log2Rounding, nearlyAllDigits } from "../common/rounding.js";
import type { StoppingOptions } from "../iterate/driver.js";

/** When a root finder stops. */
export type RootOptions = Pick<StoppingOptions, "digits" | "places" | "maxSteps" | "check">;

/** The accuracy that a root finder was asked for, as binary logarithms. */
export interface RootGoal {
  readonly digits: number;
  /** The relative error allowed. */
  readonly relative: number;
  /** The error allowed in a root of size 2^log2Size. */
  allowed(log2Size: number): number;
  /** The same, but never less than the field can resolve. */
  resolvable(log2Size: number): number;
}

/** Checks the options of a finder that works in F itself, which must therefore round. */
export function goalOf<T>(F: Field<T>, options: RootOptions): RootGoal {
  requireRounded(F, "an iteration to a tolerance");
  const { digits = nearlyAllDigits(F), places = Infinity, maxSteps = 1 } = options;
  requireInteger("maxSteps", maxSteps, 1);
  const relative = -digits * BITS_PER_DIGIT;
  const allowed = (log2Size: number): number => Math.max(log2Size + relative, -places * BITS_PER_DIGIT);
  return {
    digits,
    relative,
    allowed,
    resolvable: (log2Size) => Math.max(allowed(log2Size), log2Rounding(F, log2Size) + 1),
  };
}
