import {
  badArgument,
  BITS_PER_DIGIT,
  fail,
  requireChoice,
  requireFunction,
  requireInteger,
  requireOptions,
} from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { realPart, realSign, roundsAbsolutely } from "../../methods/common/kinds.js";
import { requireElement, requireRounded } from "../../methods/common/requirements.js";
import { survey } from "../../methods/common/survey.js";
import type { Outcome, StoppingOptions } from "../../methods/iterate/driver.js";
import { requireVector } from "../../methods/linear/arguments.js";
import type { Vector } from "../../methods/linear/vector.js";
import { linearlyImplicitEuler, modifiedMidpoint } from "./base-methods.js";
import { extrapolationScheme } from "./extrapolation-scheme.js";
import { refineUntilAgreed } from "./global-error.js";
import { type Jacobian, type Linearizer, linearizer } from "./linearization.js";
import { precisionBits } from "./noise.js";
import { asSlope, isForward, type RightSide, type Slope } from "./problem.js";
import { radauScheme } from "./radau-scheme.js";
import type { Precision, Scheme } from "./scheme.js";
import type { CheckedPoint, OdeShortfall } from "./verdict.js";

type SchemeMaker = <T>(F: Field<T>, f: Slope<T>, linearize: Linearizer<T>, precision: Precision) => Scheme<T>;

const METHODS = {
  /** Gragg–Bulirsch–Stoer: explicit, and the fastest unless the problem is stiff. */
  midpoint: (F, f, _, precision) => extrapolationScheme(F, modifiedMidpoint(F, f), precision),
  /** The extrapolated linearly implicit Euler method: small matrices and no iteration, but slow at many digits. */
  "linearly-implicit": (F, f, linearize, precision) =>
    extrapolationScheme(F, linearlyImplicitEuler(F, f, linearize), precision),
  /** Radau collocation: for any stiffness at any precision. */
  radau: radauScheme,
} satisfies Record<NonNullable<OdeOptions<unknown>["method"]>, SchemeMaker>;

/** Options of `solveOde`. */
export interface OdeOptions<T> extends Pick<StoppingOptions, "check"> {
  /** The relative error allowed in each component. Default: nine tenths of the field's digits, less 3.5. */
  readonly digits?: number;
  /** An absolute error of 10^−places is enough too. It spares the work of following a component towards 0. */
  readonly places?: number;
  /** Times at which the state is wanted as well, in order from t0 to t1. They come back as `points`. */
  readonly times?: Vector<T>;
  /** Use an implicit method, whose steps need not resolve modes that have died away. Default: false. */
  readonly stiff?: boolean;
  /** Default: `"midpoint"`, or `"radau"` if `stiff`. */
  readonly method?: "midpoint" | "linearly-implicit" | "radau";
  /** ∂f/∂y for the implicit methods. It affects only the speed. Default: forward differences. */
  readonly jacobian?: Jacobian<T>;
  /** A bound on the length of a step, so that a narrow pulse in f cannot fall between the samples. */
  readonly longestStep?: T;
  /** The most steps, rejected ones included, in one pass over the range. Default: 100,000. */
  readonly maxSteps?: number;
}

/**
 * The state at the time t: a `value` if it converged, else the `best` one. `log10Error` is of the global error
 * in its worst component, and Infinity if it ended early. `steps` counts those tried, over all passes.
 */
export type OdeSolution<T> = Outcome<Vector<T>, OdeShortfall> & {
  /** The time reached: t1, unless the integration ended early. */
  readonly t: T;
  /** The state at each of `times` that was reached. */
  readonly points: readonly CheckedPoint<T>[];
  /** Calls of f. */
  readonly evaluations: number;
} & ({ readonly reason: "converged" } | { readonly reason: OdeShortfall; readonly best: Vector<T> });

/**
 * y(t1) for y′ = f(t, y), y(t0) = y0, by Gragg–Bulirsch–Stoer extrapolation with control of step and order, or
 * by an implicit method for `stiff` problems. t1 may lie before t0. F is a floating field,
 * real or complex; complex times are joined by straight lines.
 *
 * The tolerance and the error are global: they compare a pass with a coarser one whose every step is
 * disturbed, so they include what the problem makes of small errors. It has `"stalled"` where F has too
 * few digits for that. f is only sampled, so a narrow pulse can escape it; see `longestStep`.
 */
export function solveOde<T>(
  F: Field<T>,
  f: RightSide<T>,
  t0: T,
  y0: Vector<T>,
  t1: T,
  options: OdeOptions<T> = {},
): OdeSolution<T> {
  requireRounded(F, "solveOde");
  requireOptions(options);
  if (roundsAbsolutely(F))
    fail("invalid", `solveOde needs floating point; use bigfloat instead of ${F.name}`);
  const slope = asSlope(F, f);
  requireElement(F, "t0", t0);
  requireVector(F, "y0", y0);
  requireElement(F, "t1", t1);
  requireElement(F, "t1 − t0", F.sub(t1, t0));
  const { times = [], stiff = false, jacobian, maxSteps = 100_000, check } = options;
  requireOrderedTimes(F, t0, times, t1);
  if (typeof stiff !== "boolean") badArgument("stiff", stiff, "true or false");
  if (jacobian !== undefined) requireFunction("jacobian", jacobian);
  const { method = stiff ? "radau" : "midpoint" } = options;
  requireChoice("method", method, Object.keys(METHODS));
  if (method === "midpoint" && (jacobian || stiff))
    fail("invalid", "the midpoint method is explicit; set stiff: true and no method, or give no Jacobian");
  requireInteger("maxSteps", maxSteps, 1);
  const [goal, longestStep] = [readGoal(F, options), readLongestStep(F, options)];
  const initialSlope = f(t0, y0);
  requireVector(F, "f(t0, y0)", initialSlope, y0.length);

  let evaluations = 1;
  const counted: Slope<T> = (t, y) => {
    check?.();
    evaluations++;
    // A right side that reuses its array would otherwise overwrite the slopes that are kept.
    return slope(t, y)?.slice();
  };
  const { shortfall, points, last, steps } = refineUntilAgreed({
    F,
    f: counted,
    schemeFor: (precision) =>
      METHODS[method](F, counted, linearizer(F, counted, F.sub(t1, t0), jacobian), precision),
    start: { t: t0, y: y0.slice() },
    initialSlope: initialSlope.slice(),
    stops: [...times, t1],
    bits: precisionBits(F),
    goal,
    features: survey(F, (t) => counted(t, y0), t0, t1),
    longestStep,
    maxSteps,
  });
  const { t, y, log10Error } = last;
  const common = { t, log10Error, points: points.slice(0, times.length), steps, evaluations };
  return shortfall ? { reason: shortfall, best: y, ...common } : { reason: "converged", value: y, ...common };
}

/** Errors grow along a solution, so more digits are held back than for a root or an integral. */
export function defaultOdeDigits<T>({ digits }: Field<T>): number {
  return Math.max((9 * digits - 35) / 10, digits / 2);
}

function readGoal<T>(F: Field<T>, options: OdeOptions<T>): { relative: number; absolute: number } {
  const { digits = defaultOdeDigits(F), places = Infinity } = options;
  if (!(Number.isFinite(digits) && digits > 0)) badArgument("digits", digits, "a positive number");
  if (!(typeof places === "number" && places > -Infinity)) badArgument("places", places, "a number");
  return { relative: -digits * BITS_PER_DIGIT, absolute: -places * BITS_PER_DIGIT };
}

function readLongestStep<T>(F: Field<T>, { longestStep }: OdeOptions<T>): number {
  if (longestStep === undefined) return Infinity;
  requireElement(F, "longestStep", longestStep);
  if (realSign(F, realPart(F, longestStep)) <= 0)
    badArgument("longestStep", F.format(longestStep), "positive");
  return F.log2Abs(longestStep);
}

function requireOrderedTimes<T>(F: Field<T>, t0: T, times: Vector<T>, t1: T): void {
  if (times?.length !== 0) requireVector(F, "times", times);
  const span = F.sub(t1, t0);
  const isInOrder = (a: T, b: T): boolean => isForward(F, a, b, span);
  for (let i = 0; i < times.length; i++)
    if (!isInOrder(i ? times[i - 1] : t0, times[i]) || !isInOrder(times[i], t1))
      badArgument(`times[${i}]`, F.format(times[i]), `between ${i ? `times[${i - 1}]` : "t0"} and t1`);
}
