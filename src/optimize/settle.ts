import type { Field } from "../field/types.js";
import { withObservedErrors } from "../iterate/converge.js";
import { drive, type Estimate, type Measure, type Outcome, type StoppingOptions } from "../iterate/driver.js";
import { mapped } from "../iterate/sequence.js";
import { type Vector, vectors } from "../linear/vector.js";

/** An `Outcome` that may also stop for one of the reasons `Own`. */
export type OutcomeOr<V, Own extends string> =
  | Outcome<V>
  | {
      readonly reason: Own;
      readonly best: V | undefined;
      readonly log10Error: number;
      readonly steps: number;
    };

/** A move this many bits longer than the first move, the first iterate and 1 is taken for divergence. */
const LOG2_RUNAWAY = 64;

/**
 * Runs an optimiser's iterates to a tolerance, like `converge`, with the patience that momentum needs.
 * Iterates whose moves have grown 2⁶⁴-fold have `"diverged"`. By default it asks for half the field's
 * digits and takes at most 10,000 steps. A limit of 0 needs `places`.
 *
 * It finds the limit of the iterates, which is a minimiser only if the method's conditions hold, and
 * like any rule that watches moves it misses an error that shrinks too slowly to show in them.
 */
export function settle<T>(
  F: Field<T>,
  iterates: Iterable<Vector<T> | undefined>,
  options: StoppingOptions = {},
): OutcomeOr<Vector<T>, "diverged"> {
  const V = vectors(F);
  let hasDiverged = false;
  function* watched(): Generator<Vector<T> | undefined> {
    let previous: Vector<T> | undefined;
    let first = Infinity;
    for (const x of iterates) {
      const move = x && previous ? V.log2Abs(V.sub(x, previous)) : -Infinity;
      if (first === Infinity && previous && move > -Infinity) first = Math.max(move, V.log2Abs(previous), 0);
      hasDiverged = move > first + LOG2_RUNAWAY;
      if (hasDiverged) return;
      previous = x ?? previous;
      yield x;
    }
  }
  const defaults = { digits: Math.max(F.digits / 2, 1), maxSteps: 10_000 };
  const outcome = drive(V, withSlowErrors(V, watched()), options, defaults);
  if (!hasDiverged || outcome.reason === "converged") return outcome;
  return { ...outcome, reason: "diverged", log10Error: Infinity };
}

/**
 * Errors for a method that converges slowly. Such a method comes to rest where rounding swallows its
 * steps, which is as many roundings from its limit as it takes steps to gain a digit or so.
 */
export function withSlowErrors<V>(
  measure: Measure<V>,
  values: Iterable<V | undefined>,
): Generator<Estimate<V> | undefined> {
  return mapped(
    withObservedErrors(measure, values),
    (estimate, index) =>
      estimate && { ...estimate, log2Floor: estimate.log2Floor + Math.log2(1 + index / 8) },
  );
}
