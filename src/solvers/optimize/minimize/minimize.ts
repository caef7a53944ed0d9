import { badArgument, BITS_PER_DIGIT, fail, isList, requireFunction } from "../../../base/index.js";
import type { RealField } from "../../../field/types.js";
import { whereDefined } from "../../../methods/common/callbacks.js";
import { isBelow } from "../../../methods/common/ordered.js";
import { requireCall, requireElement } from "../../../methods/common/requirements.js";
import type { Outcome, StoppingOptions } from "../../../methods/iterate/driver.js";
import { requireEntries, requireVector } from "../../../methods/linear/arguments.js";
import { inContainerOf, type Vector } from "../../../methods/linear/vector.js";
import { boundsOf, type BoxBound } from "../proximal.js";
import { Region } from "./region.js";
import { type Descent, run } from "./run.js";
import type { Derivatives, Problem } from "./stages.js";
import { CannotFollow } from "./stand-in.js";

/** Options of `minimize`. */
export interface MinimizeOptions<T, X> extends Pick<
  StoppingOptions,
  "digits" | "places" | "maxSteps" | "check"
> {
  /** The gradient of f, or for one variable its derivative. */
  readonly gradient?: (x: X, F: RealField<T>) => X;
  /** Bounds on x: one for all variables, or a list with `undefined` for none. f is never called outside. */
  readonly lower?: BoxBound<T>;
  readonly upper?: BoxBound<T>;
}

/**
 * Why no minimiser was confirmed to the digits asked for.
 * - `stalled`: there is one within `log10Error` of `best`, but rounding hides the rest of its digits.
 * - `degenerate`: nothing lower was found near `best`, yet the curvature does not show a strict minimum.
 * - `diverged`: f falls without end, or towards a limit that no point attains.
 * - `infeasible`: a lower bound is above its upper bound.
 * - `inconsistent`: the values of f contradict the gradient that was given.
 * - `budget`: it took `maxSteps` steps.
 */
export type MinimumShortfall =
  "stalled" | "degenerate" | "diverged" | "infeasible" | "inconsistent" | "budget";

/** What `minimize` found. A local minimiser was confirmed within 10^`log10Error` of `value` or `best`. */
export type Minimum<T, X> = Outcome<X, MinimumShortfall> & {
  /** That distance as sure digits, counted against the length of the point. */
  readonly digits: number;
  readonly derivatives: Derivatives;
  /** Calls of f and of the gradient. */
  readonly evaluations: number;
} & (
    | { readonly reason: "converged"; readonly minimum: T }
    | { readonly reason: MinimumShortfall; readonly minimum?: undefined }
  );

/**
 * A local minimiser of f, downhill from x0, by a safeguarded Newton method: `value` is the point and
 * `minimum` is f there. The result rests on samples around the point, not on the steps having stopped.
 *
 * With a gradient, or an f of the form `(x, F) => …` that computes with its F alone, it asks for nearly
 * all the field's digits. Otherwise only about half can be sure, and `derivatives` is `"none"`.
 * A minimiser that cannot be told from 0, to those digits and against the start or 1, is 0.
 * Where f is undefined or not finite counts as uphill. A step costs n² values and n³ operations.
 */
export function minimize<T>(
  F: RealField<T>,
  f: (x: Vector<T>, F: RealField<T>) => T,
  x0: Vector<T>,
  options?: MinimizeOptions<T, Vector<T>>,
): Minimum<T, Vector<T>>;
export function minimize<T>(
  F: RealField<T>,
  f: (x: T, F: RealField<T>) => T,
  x0: T,
  options?: MinimizeOptions<T, T>,
): Minimum<T, T>;
export function minimize<T, X>(
  F: RealField<T>,
  f: (x: X, F: RealField<T>) => T,
  x0: X,
  options: MinimizeOptions<T, X> = {},
): Minimum<T, X> {
  requireCall(F, options);
  if (F?.rounding !== "relative") badArgument("the field", F?.name ?? F, "float64, bigfloat or decimal");
  requireFunction("f", f);
  if (options.gradient !== undefined) requireFunction("gradient", options.gradient);
  const isScalar = !isList(x0);
  const entries = isScalar ? [x0 as unknown as T] : (x0 as unknown as Vector<T>);
  if (isScalar) requireElement(F, "x0", entries[0]);
  else requireVector(F, "x0", entries);
  const shaped = (x: readonly T[]): X => (isScalar ? x[0] : inContainerOf(entries, x.slice())) as X;
  const [lower, upper] = (["lower", "upper"] as const).map((side) =>
    boundsOf(F, side, options[side], entries.length),
  );
  if (lower.some((low, i) => low !== undefined && isBelow(F, upper[i] ?? low, low))) return INFEASIBLE;

  let evaluations = 0;
  const count = (): void => {
    options.check?.();
    evaluations++;
  };
  /** The values that a callback gives at x, unless x is outside its domain. */
  function sample(name: string, call: () => Vector<T>, length: number): T[] | undefined {
    count();
    const list = whereDefined(call, (given) => (requireEntries(F, name, given, length), Array.from(given)));
    return list?.some((value) => Number.isNaN(value) || value === Infinity) ? undefined : list;
  }
  const { gradient } = options;
  const asList = (slopes: X): Vector<T> => (isScalar ? [slopes] : slopes) as Vector<T>;
  const problem: Problem<T> = {
    region: new Region(F, lower, upper, Array.from(entries)),
    count,
    callback: (x, field) => f((isScalar ? x[0] : x) as X, field as RealField<T>),
    value: (x) => sample("the value of f", () => [f(shaped(x), F)], 1)?.[0],
    gradient: gradient && ((x) => sample("the gradient", () => asList(gradient(shaped(x), F)), x.length)),
  };
  const first = problem.value(problem.region.start);
  if (first === undefined || first === -Infinity) fail("invalid", "f has no finite value at the start x0");

  const takesField = f.length >= 2;
  const sources: Derivatives[] = gradient
    ? ["gradient"]
    : takesField
      ? ["series", "wider-field", "none"]
      : ["none"];
  const { reason, x, value, log2Error, steps, derivatives } = firstThatRuns(problem, sources, options);
  const digits = Math.max(0, Math.floor((problem.region.log2Abs(x) - log2Error) / BITS_PER_DIGIT));
  const common = { log10Error: log2Error / BITS_PER_DIGIT, digits, derivatives, steps, evaluations };
  if (reason === "converged") return { reason, value: shaped(x), minimum: value, ...common };
  return { reason, best: shaped(x), ...common };
}

const INFEASIBLE = {
  reason: "infeasible",
  best: undefined,
  derivatives: "none",
  log10Error: Infinity,
  digits: 0,
  steps: 0,
  evaluations: 0,
} as const;

function firstThatRuns<T>(
  problem: Problem<T>,
  [derivatives, ...others]: readonly Derivatives[],
  { digits, places, maxSteps, check }: StoppingOptions,
): Descent<T> & { derivatives: Derivatives } {
  const options = { digits, places, maxSteps, check };
  try {
    return { ...run(problem, derivatives, options), derivatives };
  } catch (error) {
    if (error instanceof CannotFollow && others.length > 0) return firstThatRuns(problem, others, options);
    throw error;
  }
}
