import { requireIterable } from "../../base/index.js";
import type { OrderedField } from "../../field/types.js";
import { requireOrderedCall } from "../../methods/common/requirements.js";
import { withObservedErrors } from "../../methods/iterate/converge.js";
import { drive, type Outcome, type StoppingOptions } from "../../methods/iterate/driver.js";
import { outlastsTransient } from "../../methods/iterate/look-ahead.js";
import { requireEntries } from "../../methods/linear/arguments.js";
import { type Vector, vectors } from "../../methods/linear/vector.js";

/** A move this many bits longer than the first move, the first iterate and 1 is taken for divergence. */
const LOG2_RUNAWAY = 64;

/**
 * Runs an optimiser's iterates to a tolerance, like `converge`, with the patience that momentum needs.
 * Iterates whose moves have grown 2⁶⁴-fold have `"diverged"`. By default it asks for half the field's
 * digits and takes at most 10,000 steps. A limit of 0 needs `places`.
 *
 * It finds the limit of the iterates, which is a minimiser only if the method's conditions hold. Past the
 * tolerance it follows them until their moves stop shrinking, since a slow mode shows only once the fast have died.
 */
export function settle<T>(
  F: OrderedField<T>,
  iterates: Iterable<Vector<T> | undefined>,
  options: StoppingOptions = {},
): Outcome<Vector<T>, "diverged"> {
  requireOrderedCall(F, options);
  requireIterable("the iterates", iterates);
  const V = vectors(F);
  let hasDiverged = false;
  let previous: Vector<T> | undefined;
  function* watched(): Generator<Vector<T> | undefined> {
    let first = Infinity;
    for (const x of iterates) {
      if (x !== undefined) requireEntries(F, "an iterate", x, previous?.length);
      const move = x && previous ? V.log2Abs(V.sub(x, previous)) : -Infinity;
      if (first === Infinity && previous && move > -Infinity) first = Math.max(move, V.log2Abs(previous), 0);
      hasDiverged = move > first + LOG2_RUNAWAY;
      if (hasDiverged) return;
      previous = x ?? previous;
      yield x;
    }
  }
  const defaults = { digits: Math.max(F.digits / 2, 1), maxSteps: 10_000, confirm: outlastsTransient(V) };
  const outcome = drive(V, withObservedErrors(V, watched()), options, defaults);
  if (outcome.reason === "converged") return outcome;
  if (hasDiverged) return { ...outcome, reason: "diverged", log10Error: Infinity };
  // The least of thousands of error estimates is the luckiest, and not the truest.
  return outcome.reason === "budget" ? { ...outcome, best: previous, log10Error: Infinity } : outcome;
}
