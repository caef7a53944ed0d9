import type { Field } from "../../field/types.js";
import { drive, type Estimate } from "../../methods/iterate/driver.js";
import type { PartialMap } from "../../methods/linear/callbacks.js";
import { type Vector, vectors } from "../../methods/linear/vector.js";
import { type FixedPointShortfall, type Goal, Judge } from "./fixed-point-judge.js";
import { type MethodChoice, namedSteps } from "./fixed-point-methods.js";
import { defaultMemory, safeguarded } from "./fixed-point-safeguard.js";
import {
  hasRunAway,
  type MapCall,
  type MapCaller,
  roundingOf,
  RunState,
  sampler,
} from "./fixed-point-samples.js";

export interface Run<T> {
  readonly reason: "converged" | FixedPointShortfall;
  /** `undefined` if the map fails at the start. */
  readonly point: MapCall<T> | undefined;
  readonly log2Error: number;
  readonly steps: number;
}

/** On a nonlinear map, exact fractions lengthen by a factor at every step. */
const MAX_EXACT_CHARACTERS = 4000;

/** One method from x₀, until its error is within the goal or it has no more to give. */
export function runMethod<T>(
  F: Field<T>,
  map: PartialMap<T>,
  x0: Vector<T>,
  choice: MethodChoice<T>,
  goal: Goal,
): Run<T> {
  const { method = "safeguarded", memory = defaultMemory(x0.length) } = choice;
  const [V, rounding] = [vectors(F), roundingOf(F)];
  const sample = sampler(F, map, rounding);
  let reason: FixedPointShortfall | undefined;

  const tracked: MapCaller<T> = (x) => {
    if (start && progress.count === 1 && V.isZero(V.sub(x, x0))) return start;
    if (isTooLong(F, x)) reason = "budget";
    const result = reason ? undefined : progress.note(sample(x));
    // The default method outlives a runaway of its own orbit.
    if (named && start && result && hasRunAway(result, start)) reason = "diverged";
    return result;
  };
  // Made first, so that its options are checked before the map is called.
  const named = method === "safeguarded" ? undefined : namedSteps(F, tracked, x0, choice);
  const start = sample(x0.slice());
  if (!start) return { reason: "breakdown", point: undefined, log2Error: Infinity, steps: 0 };
  const progress = new RunState(F, start, rounding);
  const steps = named ?? safeguarded(F, tracked, start, { memory, rounding });
  const judge = new Judge(F, progress, {
    ...goal,
    rounding,
    sample,
    isPatient: !named || method === "plain",
  });

  function* estimates(): Generator<Estimate<Vector<T>>> {
    while (!reason) {
      const step = progress.best.size > -Infinity ? steps.next() : undefined;
      if (step?.done) reason ??= step.value === "diverged" ? "diverged" : "breakdown";
      const end = judge.review(reason !== undefined);
      reason ??= end;
      yield { value: judge.point.x, log2Error: judge.log2Error, log2Floor: -Infinity };
    }
  }
  const outcome = drive(V, estimates(), { places: goal.places }, goal);
  return {
    reason: outcome.reason === "converged" ? "converged" : (reason ?? "budget"),
    point: judge.point,
    log2Error: judge.log2Error,
    steps: outcome.steps,
  };
}

function isTooLong<T>(F: Field<T>, x: Vector<T>): boolean {
  return (
    F.digits === Infinity && Array.from(x).some((entry) => F.format(entry).length > MAX_EXACT_CHARACTERS)
  );
}
