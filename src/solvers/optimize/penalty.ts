import { badArgument, integerPower, requireFunction, requireInteger } from "../../base/index.js";
import type { OrderedField } from "../../field/types.js";
import { requireOrderedCall, requireRange } from "../../methods/common/requirements.js";

/** Options of `penalized`. */
export interface PenaltyOptions<T, Constraint> {
  /** Functions that should be 0. */
  readonly equalities?: readonly Constraint[];
  /** Functions that should be at most 0. */
  readonly inequalities?: readonly Constraint[];
  /** The K of K·violation^power. */
  readonly weight: T;
  /** An even power. Default: 2. */
  readonly power?: number;
}

/**
 * f plus a penalty for each broken constraint, for any minimiser; `minimize` can differentiate it if it
 * can f and the constraints. With the power 2 its minimiser is about 1/weight from the constrained one.
 */
export function penalized<T, X, G extends OrderedField<T>>(
  F: G & OrderedField<T>,
  f: (x: X, F: G) => T,
  options: PenaltyOptions<T, (x: X, F: G) => T>,
): (x: X, F?: G) => T {
  requireOrderedCall(F, options);
  requireFunction("f", f);
  const { equalities = [], inequalities = [], weight, power = 2 } = options ?? {};
  for (const [name, list] of Object.entries({ equalities, inequalities })) {
    if (!Array.isArray(list)) badArgument(name, list, "an array of functions");
    list.forEach((constraint, i) => requireFunction(`${name}[${i}]`, constraint));
  }
  requireRange(F, "weight", weight, "positive");
  requireInteger("power", power, 2);
  if (power % 2) badArgument("power", power, "even");
  return (x, given) => {
    const field = given ?? F;
    const excesses = inequalities.map((g) => g(x, field)).filter((g) => !(field.compare(g, field.zero) <= 0));
    return [...equalities.map((h) => h(x, field)), ...excesses].reduce(
      (sum, violation) => field.add(sum, field.mul(weight, integerPower(field, violation, power))),
      f(x, field),
    );
  };
}
