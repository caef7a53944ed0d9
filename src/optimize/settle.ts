import { requireOptions } from "../field/arguments.js";
import { requireOrdered } from "../field/requirements.js";
import type { OrderedField } from "../field/types.js";
import { withObservedErrors } from "../iterate/converge.js";
import { drive, type Estimate, type Measure, type Outcome, type StoppingOptions } from "../iterate/driver.js";
import { mapped } from "../iterate/sequence.js";
import { type Vector, vectors } from "../linear/vector.js";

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
  F: OrderedField<T>,
  iterates: Iterable<Vector<T> | undefined>,
  options: StoppingOptions = {},
): Outcome<Vector<T>, "diverged"> {
  requireOrdered(F);
  requireOptions(options);
  const V = vectors(F);
  let hasDiverged = false;
  let previous: Vector<T> | undefined;
  function* watched(): Generator<Vector<T> | undefined> {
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
  if (outcome.reason === "converged") return outcome;
  if (hasDiverged) return { ...outcome, reason: "diverged", log10Error: Infinity };
  // The least of thousands of error estimates is the luckiest, and not the truest.
  return outcome.reason === "budget" ? { ...outcome, best: previous, log10Error: Infinity } : outcome;
}

/**
 * Errors for a method that converges slowly. Its single moves can zigzag or be tiny, so the error is at least
 * the way that it has come over the last fifth of its steps. And it comes to rest where rounding swallows
 * its moves, which is as many roundings from its limit as it takes steps to gain a digit or so.
 */
export function withSlowErrors<V>(
  measure: Measure<V>,
  values: Iterable<V | undefined>,
): Generator<Estimate<V> | undefined> {
  let marks: { value: V; index: number }[] = [];
  return mapped(withObservedErrors(measure, values), (estimate, index) => {
    if (!estimate) return undefined;
    const { value, log2Error, log2Floor } = estimate;
    if (index >= 1.25 * (marks.at(-1)?.index ?? 0)) marks = [...marks.slice(-1), { value, index }];
    const way = measure.log2Abs(measure.sub(value, marks[0].value));
    return { value, log2Error: Math.max(log2Error, way), log2Floor: log2Floor + Math.log2(1 + index / 8) };
  });
}
