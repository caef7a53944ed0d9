import { badArgument, requireInteger } from "../field/error.js";
import { BITS_PER_DIGIT } from "../field/generic.js";
import { requireRounded } from "../field/requirements.js";
import { log2Rounding } from "../field/rounding.js";
import type { Field } from "../field/types.js";
import { nearlyAllDigits, type Outcome, type StoppingOptions } from "../iterate/driver.js";

export type RootOptions = Pick<StoppingOptions, "digits" | "places" | "maxSteps" | "check">;

/** An `Outcome` that may also stop for one of the reasons `Own`, with the calls of f that it took. */
export type RootOutcome<V, Own extends string = never> = { readonly evaluations: number } & (
  Outcome<V> | ([Own] extends [never] ? never : Omit<Failure<V>, "reason"> & { readonly reason: Own })
);
type Failure<V> = Exclude<Outcome<V>, { reason: "converged" }>;

/** The accuracy that a root finder was asked for, as binary logarithms. */
export interface Goal {
  readonly digits: number;
  /** The relative error allowed. */
  readonly relative: number;
  /** The error allowed in a root of size 2^log2Size. */
  allowed(log2Size: number): number;
  /** The same, but never less than the field can resolve. */
  resolvable(log2Size: number): number;
}

/** Checks the options of a finder that works in F itself, which must therefore round. */
export function goalOf<T>(F: Field<T>, options: RootOptions): Goal {
  requireRounded(F, "an iteration to a tolerance");
  const { digits = nearlyAllDigits(F), places = Infinity, maxSteps = 1 } = options;
  if (!(digits > 0)) badArgument("digits", digits, "positive");
  if (!(places > -Infinity)) badArgument("places", places, "a number");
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
