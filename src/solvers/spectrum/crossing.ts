import { fail } from "../../base/index.js";
import type { RealField } from "../../field/types.js";
import { findRoot } from "../../methods/roots/find-root.js";

/**
 * Where a continuous f changes sign between a and b, as closely as rounding allows. f is not called at the
 * ends, which may be its poles: `ends` stands in for its values there.
 */
export function crossing<T>(F: RealField<T>, f: (x: T) => T, a: T, b: T, ends: readonly [T, T]): T {
  if (F.equals(a, b)) return a;
  const completed = (x: T): T => (F.equals(x, a) ? ends[0] : F.equals(x, b) ? ends[1] : f(x));
  const outcome = findRoot(F, completed, a, b, { digits: F.digits, maxSteps: 1000 + 20 * F.digits });
  if (outcome.reason === "converged") return outcome.value;
  const isBracketed = outcome.reason === "stalled" || outcome.reason === "discontinuity";
  if (isBracketed && outcome.best !== undefined) return outcome.best;
  return fail("unsupported", `a search in the spectrum ended in ${outcome.reason}; use more digits`);
}
