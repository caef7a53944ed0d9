import { badArgument, BITS_PER_DIGIT, fail, requireFunction, requireInteger } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { isEnclosing } from "../../methods/common/kinds.js";
import { requireCall } from "../../methods/common/requirements.js";
import { nearlyAllDigits } from "../../methods/common/rounding.js";
import type { Outcome, StoppingOptions } from "../../methods/iterate/driver.js";
import { requireVector } from "../../methods/linear/arguments.js";
import type { PartialMap, VectorMap } from "../../methods/linear/callbacks.js";
import { inContainerOf, type Vector, vectors, workingCopy } from "../../methods/linear/vector.js";
import { seededRandom } from "../../methods/random/generators.js";
import { type FixedPointShortfall, type Goal, log2Tolerance } from "./fixed-point-judge.js";
import { watchedMap } from "./fixed-point-map.js";
import { type MethodChoice, requireIteration } from "./fixed-point-methods.js";
import { type Run, runMethod } from "./fixed-point-run.js";
import { isClose, roundingOf, sampler } from "./fixed-point-samples.js";
import { rescaling } from "./fixed-point-scaling.js";

/** The method of `fixedPoint`, and when it stops. */
export interface FixedPointOptions<T>
  extends MethodChoice<T>, Pick<StoppingOptions, "digits" | "places" | "maxSteps" | "check"> {
  /**
   * Whether to measure the error by pushing the map, at the cost of more calls. With `false` it is judged
   * from the run alone, which suits fixed points that are not isolated but can miss a slow mode. Default: true.
   */
  readonly probe?: boolean;
}

/**
 * What `fixedPoint` found. `log10Error` is of the Euclidean distance from the fixed point, and `steps` counts
 * calls of g, or cycles of the methods that restart. `best` is the point of least residual.
 */
export type FixedPointResult<T> = Outcome<Vector<T>, FixedPointShortfall> & {
  /** All calls of g, those that measured the error included. */
  readonly evaluations: number;
} & (
    | { readonly reason: "converged"; readonly residual: Vector<T> }
    | {
        readonly reason: FixedPointShortfall;
        /** g(x) − x at `best`; `undefined` if g fails at x₀. */
        readonly residual: Vector<T> | undefined;
        /** What g threw last, if it threw. */
        readonly cause?: unknown;
      }
  );

/** A slow iteration magnifies rounding, so the default goal leaves it this many more digits than others get. */
const SLOWNESS_DIGITS = 2;
const MAX_STEPS = 100_000;
const MAX_EXACT_STEPS = 1000;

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
  requireCall(F, options);
  requireVector(F, "x0", x0);
  const goal = goalOf(F, options);
  const { method = "safeguarded", memory = 0 } = options;
  requireIteration(method);
  requireInteger("memory", memory, 0);
  requireFunction("g", g);
  // Typed arrays are several times faster. The named methods keep x₀'s container, which their own callbacks expect.
  const start = method === "safeguarded" ? workingCopy(F, x0) : x0;
  const asGiven = (x: Vector<T>): Vector<T> => inContainerOf(x0, x);
  const watched = watchedMap(F, (x) => g(asGiven(x)), options.check);
  const first = runMethod(F, watched.map, start, options, goal);
  const { reason, point, log2Error, steps } =
    method === "safeguarded" ? rescaledIfStuck(F, watched.map, first, options, goal) : first;
  const common = { log10Error: log2Error / BITS_PER_DIGIT, steps, evaluations: watched.calls };
  if (reason === "converged" && point)
    return { reason, value: asGiven(point.x), residual: asGiven(point.residual), ...common };
  const cause = watched.thrown === undefined ? {} : { cause: watched.thrown };
  return {
    reason: reason as FixedPointShortfall,
    best: point && asGiven(point.x),
    residual: point && asGiven(point.residual),
    ...common,
    ...cause,
  };
}

/**
 * Among unknowns of unlike sizes, the noise of the large ones hides the residual of the small ones, which may
 * drive them. So a run that is stuck near its end goes on with each unknown measured against itself.
 */
function rescaledIfStuck<T>(
  F: Field<T>,
  map: PartialMap<T>,
  run: Run<T>,
  choice: MethodChoice<T>,
  goal: Goal,
): Run<T> {
  const { reason, point } = run;
  const [V, rounding, maxSteps] = [vectors(F), roundingOf(F), goal.maxSteps - run.steps];
  if (!point || (reason !== "stalled" && reason !== "unconfirmed") || maxSteps < 1) return run;
  const units = isClose(point, rounding) ? rescaling(F, point.x) : undefined;
  if (!units) return run;
  const { shrink, grow, carry, largest } = units;
  const z0 = shrink(point.x);
  // An error in z is at most 2^largest times as large in x.
  const shift = (largest + V.log2Abs(z0) - point.scale) / BITS_PER_DIGIT;
  const [aim, digits, places] = [
    goal.aim + shift,
    goal.digits + shift,
    goal.places + largest / BITS_PER_DIGIT,
  ];
  const second = runMethod(F, carry(map), z0, choice, { ...goal, aim, digits, places, maxSteps });
  const [log2Error, steps] = [second.log2Error + largest, run.steps + second.steps];
  if (!second.point || !(log2Error < run.log2Error)) return { ...run, steps };
  const end = sampler(F, map, rounding)(grow(second.point.x));
  if (!end) return { ...run, steps };
  const isWithin = log2Error <= log2Tolerance(end.scale, goal.digits, goal.places);
  const shortfall = second.reason === "converged" ? "stalled" : second.reason;
  const next: Run<T> = { reason: isWithin ? "converged" : shortfall, point: end, log2Error, steps };
  // The units were taken from a point that has since moved far.
  return V.log2Abs(V.sub(second.point.x, z0)) > -1 ? rescaledIfStuck(F, map, next, choice, goal) : next;
}

function goalOf<T>(F: Field<T>, options: FixedPointOptions<T>): Goal {
  if (isEnclosing(F)) fail("invalid", `fixedPoint gives no enclosure; use bigfloat instead of ${F.name}`);
  const isExact = F.digits === Infinity;
  if (isExact && (options.digits ?? options.places) !== undefined)
    fail(
      "invalid",
      `in ${F.name} only an exact fixed point counts; use bigfloat to ask for digits or places`,
    );
  const aim = options.digits ?? nearlyAllDigits(F);
  const { digits = Math.max(aim - SLOWNESS_DIGITS, F.digits / 2), places = Infinity } = options;
  const { maxSteps = isExact ? MAX_EXACT_STEPS : MAX_STEPS, probe = true, random = seededRandom() } = options;
  requireInteger("maxSteps", maxSteps, 1);
  if (typeof probe !== "boolean") badArgument("probe", probe, "true or false");
  return { aim, digits, places, maxSteps, probe, random };
}
