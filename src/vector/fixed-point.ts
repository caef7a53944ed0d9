import { badArgument, fail, requireInteger } from "../field/error.js";
import { BITS_PER_DIGIT } from "../field/generic.js";
import type { Field } from "../field/types.js";
import { drive, type Estimate, nearlyAllDigits, type StoppingOptions } from "../iterate/driver.js";
import { isEnclosing } from "../linear/scalars.js";
import { requireVector, type Vector, vectors } from "../linear/vector.js";
import { seededRandom } from "../random/generators.js";
import type { VectorMap } from "./anderson/map.js";
import { Judge } from "./fixed-point-judge.js";
import { watchedMap } from "./fixed-point-map.js";
import { type MethodChoice, namedSteps, requireMethod } from "./fixed-point-methods.js";
import { defaultMemory, safeguarded } from "./fixed-point-safeguard.js";
import { hasRunAway, Progress, roundingOf, sampler, type Sampler } from "./fixed-point-samples.js";

export interface FixedPointOptions<T>
  extends MethodChoice<T>, Pick<StoppingOptions, "digits" | "places" | "maxSteps" | "check"> {
  /**
   * Whether to measure the error by pushing the map, at the cost of more calls. With `false` it is judged
   * from the run alone, which suits fixed points that are not isolated but can miss a slow mode. Default: true.
   */
  readonly probe?: boolean;
}

/**
 * Why `fixedPoint` gave no value.
 * - `budget`: it took `maxSteps` steps, or its exact fractions grew too long.
 * - `stalled`: the residual stopped falling, or rounding allows fewer digits than were asked for.
 * - `unconfirmed`: the residual is tiny but bounds no error; the fixed point may not be isolated.
 * - `diverged`: the residual grew without bound.
 * - `breakdown`: the iteration left the domain of g, or the method could not take a step.
 */
export type FixedPointShortfall = "budget" | "stalled" | "unconfirmed" | "diverged" | "breakdown";

export type FixedPointResult<T> = {
  /** log₁₀ of the estimated Euclidean distance from the fixed point; Infinity where nothing is known. */
  readonly log10Error: number;
  /** Steps of the method: calls of g, or cycles of those that restart. */
  readonly steps: number;
  /** All calls of g, those that measured the error included. */
  readonly evaluations: number;
} & (
  | { readonly reason: "converged"; readonly value: Vector<T>; readonly residual: Vector<T> }
  | {
      readonly reason: FixedPointShortfall;
      /** The point of least residual g(x) − x, and that residual; `undefined` if g fails at x₀. */
      readonly best: Vector<T> | undefined;
      readonly residual: Vector<T> | undefined;
      /** What g threw last, if it threw. */
      readonly cause?: unknown;
    }
);

/** A slow iteration magnifies rounding, so the default goal leaves it this many more digits than others get. */
const SLOWNESS_DIGITS = 2;
const MAX_STEPS = 100_000;
const MAX_EXACT_STEPS = 1000;
/** On a nonlinear map, exact fractions lengthen by a factor at every step. */
const MAX_EXACT_CHARACTERS = 4000;

/**
 * Solves x = g(x) from x₀, in a real or complex field. The default method is Anderson acceleration with a
 * safeguard: it converges wherever g is a contraction, in whatever norm, and g may throw or return NaN at the
 * extrapolated points. `digits` counts against the Euclidean norm of x. By default it goes for nearly all of
 * the field's digits and settles for two fewer: 12 and 10 in `float64`. In an exact field only an exact fixed
 * point counts. The error is an estimate, and takes g to be as accurate as it is smooth.
 */
export function fixedPoint<T>(
  F: Field<T>,
  g: VectorMap<T>,
  x0: Vector<T>,
  options: FixedPointOptions<T> = {},
): FixedPointResult<T> {
  requireVector(F, "x0", x0);
  const { aim, digits, places, maxSteps } = goalOf(F, options);
  const { method = "safeguarded", probe = true, random = seededRandom() } = options;
  const { memory = defaultMemory(x0.length) } = options;
  requireMethod(method);
  requireInteger("memory", memory, 0);
  if (typeof probe !== "boolean") badArgument("probe", probe, "true or false");
  if (typeof random !== "function") badArgument("random", random, "a function");
  const watched = watchedMap(F, g, options.check);
  const rounding = roundingOf(F);
  const sample = sampler(F, watched.map, rounding);

  // A named method checks its options here, before g is first called, and asks for x₀ again later.
  const tracked: Sampler<T> = (x) => {
    if (progress.count === 1 && start && vectors(F).isZero(vectors(F).sub(x, x0))) return start;
    const result = isTooLong(F, x) ? void (reason = "budget") : sample(x);
    if (start && result && hasRunAway(result, start) && named) reason = "diverged";
    progress.note(result);
    return result;
  };
  const named = method === "safeguarded" ? undefined : namedSteps(F, tracked, x0, options);
  const start = sample(x0.slice());
  const cause = (): { cause?: unknown } => (watched.thrown === undefined ? {} : { cause: watched.thrown });
  if (!start) {
    const nothing = { best: undefined, residual: undefined, log10Error: Infinity };
    return { reason: "breakdown", ...nothing, steps: 0, evaluations: 1, ...cause() };
  }
  const progress = new Progress(F, start, rounding);
  const steps = named ?? safeguarded(F, tracked, start, { memory, rounding });
  const settings = { aim, digits, places, probe, random, rounding, sample, probeCalls: maxSteps };
  const judge = new Judge(F, progress, settings);
  let reason: FixedPointShortfall | undefined;

  function* estimates(): Generator<Estimate<Vector<T>>> {
    for (;;) {
      const { done, value } =
        progress.best.size === -Infinity ? { done: false, value: undefined } : steps.next();
      if (done) reason ??= value === "diverged" ? value : "breakdown";
      const end = judge.review(reason !== undefined);
      yield { value: judge.point.x, log2Error: judge.log2Error, log2Floor: -Infinity };
      reason ??= end;
      if (reason) return;
    }
  }
  const outcome = drive(vectors(F), estimates(), { places, maxSteps }, { digits, maxSteps });
  const { x, residual } = judge.point;
  const common = { residual, log10Error: judge.log2Error / BITS_PER_DIGIT, steps: outcome.steps };
  const evaluations = watched.calls;
  if (outcome.reason === "converged") return { reason: "converged", value: x, ...common, evaluations };
  return { reason: reason ?? "budget", best: x, ...common, evaluations, ...cause() };
}

function goalOf<T>(
  F: Field<T>,
  options: FixedPointOptions<T>,
): { aim: number; digits: number; places: number; maxSteps: number } {
  if (isEnclosing(F)) fail("invalid", `fixedPoint gives no enclosure; use bigfloat instead of ${F.name}`);
  const isExact = F.digits === Infinity;
  if (isExact && (options.digits ?? options.places) !== undefined)
    fail(
      "invalid",
      `in ${F.name} only an exact fixed point counts; use bigfloat to ask for digits or places`,
    );
  const aim = options.digits ?? nearlyAllDigits(F);
  const { digits = Math.max(aim - SLOWNESS_DIGITS, F.digits / 2), places = Infinity } = options;
  const { maxSteps = isExact ? MAX_EXACT_STEPS : MAX_STEPS } = options;
  if (typeof digits !== "number" || !(digits > 0)) badArgument("digits", digits, "positive");
  if (typeof places !== "number" || !(places > -Infinity)) badArgument("places", places, "a number");
  requireInteger("maxSteps", maxSteps, 1);
  return { aim, digits, places, maxSteps };
}

function isTooLong<T>(F: Field<T>, x: Vector<T>): boolean {
  return (
    F.digits === Infinity && Array.from(x).some((entry) => F.format(entry).length > MAX_EXACT_CHARACTERS)
  );
}
