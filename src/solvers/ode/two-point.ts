import {
  badArgument,
  BITS_PER_DIGIT,
  fail,
  NO_ENCLOSURE,
  requireFunction,
  requireInteger,
  tabulate,
  unless,
} from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { type Interval, span } from "../../methods/approximate/interval.js";
import { checkedFunction } from "../../methods/common/callbacks.js";
import { quotient } from "../../methods/common/checked.js";
import { requireCall, requireElement } from "../../methods/common/requirements.js";
import { nearlyAllDigits } from "../../methods/common/rounding.js";
import { stepOfSize } from "../../methods/common/sizes.js";
import { converge } from "../../methods/iterate/converge.js";
import type { Outcome, StoppingOptions } from "../../methods/iterate/driver.js";
import { requireVector } from "../../methods/linear/arguments.js";
import { solveBanded } from "../../methods/linear/banded.js";
import { checkedVector } from "../../methods/linear/callbacks.js";
import { ifFiniteVector, type Vector, vectors } from "../../methods/linear/vector.js";

/** At one end: the value of y, or the condition value·y + slope·y′ = equals. */
export type EndCondition<T> = T | { readonly value: T; readonly slope: T; readonly equals: T };

/** y″ = f(x, y, y′), with a condition at each end of the interval. */
export interface TwoPointProblem<T> {
  readonly f: (x: T, y: T, slope: T) => T;
  readonly interval: Interval<T>;
  readonly ends: readonly [EndCondition<T>, EndCondition<T>];
  /** ∂f/∂y and ∂f/∂y′. Default: differences, which in an exact field are right only for a linear f. */
  readonly partials?: (x: T, y: T, slope: T) => readonly [T, T];
}

/** Options of `quasilinearizationIterates` and `solveTwoPoint`. */
export interface TwoPointOptions<T> {
  /** The first guess. Default: the line through the given end values, with 0 for one that is not given. */
  readonly start?: (x: T) => T;
}

type Condition<T> = Readonly<Record<"value" | "slope" | "equals", T>>;

/**
 * Quasilinearisation on central differences: the guess, then each solution of the problem linearised about the
 * one before, as values at the ends of `intervals` equal parts. It converges quadratically, in one step if f is
 * linear, to a solution of the difference equations. Their own error is even in the step, for `richardson`.
 *
 * Breakdown: yields `undefined` and ends where a linear problem is singular, or f has no value.
 */
export function quasilinearizationIterates<T>(
  F: Field<T>,
  problem: TwoPointProblem<T>,
  intervals: number,
  options: TwoPointOptions<T> = {},
): Generator<Vector<T> | undefined> {
  requireCall(F, options);
  const { start } = options;
  const nodes = nodesOf(F, problem, intervals);
  const f = checkedFunction(F, "f", problem.f);
  const { ends, partials = byDifferences(F, f) } = problem;
  requireFunction("partials", partials);
  if (!Array.isArray(ends) || ends.length !== 2) badArgument("ends", ends, "a pair of conditions");
  const conditions = ends.map((end, k) => readCondition(F, `ends[${k}]`, end));
  const [low, high] = conditions.map(({ value, slope, equals }) =>
    F.isZero(slope) ? F.div(equals, value) : F.zero,
  );
  if (start !== undefined) requireFunction("start", start);
  const line = (k: number): T =>
    F.add(low, F.mul(F.sub(high, low), F.fromRatio(BigInt(k), BigInt(intervals))));
  const guess = nodes.map((x, k) => (start ? start(x) : line(k)));
  requireVector(F, "the starting values", guess);
  const h = F.div(F.sub(nodes[intervals], nodes[0]), F.from(intervals));
  const [twice, squared, two] = [F.add(h, h), F.mul(h, h), F.from(2)];

  /** Equation k as its residual, and its derivatives in y[k − 1], y[k] and y[k + 1]. */
  function equation(y: Vector<T>, k: number): [residual: T, ...band: T[]] {
    const linearized = (slope: T): T[] => {
      const at = [nodes[k], y[k], slope] as const;
      const terms = [f(...at), ...checkedVector(F, "partials", partials(...at), 2)];
      return terms.map((term) => F.mul(squared, term));
    };
    if (k > 0 && k < intervals) {
      const [force, byValue, bySlope] = linearized(F.div(F.sub(y[k + 1], y[k - 1]), twice));
      const [bend, drift] = [F.sub(F.sub(y[k + 1], y[k]), F.sub(y[k], y[k - 1])), F.div(bySlope, twice)];
      return [F.sub(bend, force), F.add(F.one, drift), F.neg(F.add(two, byValue)), F.sub(F.one, drift)];
    }
    const { value, slope, equals } = conditions[k && 1];
    const misfit = F.sub(F.mul(value, y[k]), equals);
    if (F.isZero(slope)) return [F.div(misfit, value), F.zero, F.one, F.zero];
    // The condition gives y′, and with it the value at a node just outside the interval.
    const [outward, inner] = k ? [twice, y[k - 1]] : [F.neg(twice), y[1]];
    const [derivative, tilt] = [misfit, value].map((term) => F.neg(F.div(term, slope)));
    const [force, byValue, bySlope] = linearized(derivative);
    const bend = F.add(F.mul(two, F.sub(inner, y[k])), F.mul(outward, derivative));
    const diagonal = F.sub(F.mul(tilt, F.sub(outward, bySlope)), F.add(two, byValue));
    return [F.sub(bend, force), two, diagonal, two];
  }

  function next(y: Vector<T>): Vector<T> | undefined {
    const rows = unless(NO_ENCLOSURE, () => nodes.map((_, k) => equation(y, k)));
    if (!rows?.every((row) => ifFiniteVector(F, row))) return undefined;
    const bands = rows.map((row) => row.slice(1));
    const rhs = rows.map((row) => row[0]);
    const correction = solveBanded(F, bands, rhs);
    return correction && ifFiniteVector(F, vectors(F).sub(y, correction));
  }

  return (function* () {
    for (let y: Vector<T> | undefined = guess; y; y = next(y)) yield y;
    yield undefined;
  })();
}

/**
 * `quasilinearizationIterates` run to a tolerance. The value, and its error, are those of the difference equations:
 * it differs from the solution of the differential equation by O(1/intervals²).
 */
export function solveTwoPoint<T>(
  F: Field<T>,
  problem: TwoPointProblem<T>,
  intervals: number,
  options: TwoPointOptions<T> & StoppingOptions = {},
): Outcome<Vector<T>> & { readonly nodes: readonly T[] } {
  requireCall(F, options);
  const iterates = quasilinearizationIterates(F, problem, intervals, options);
  const digits = Math.max(Math.min(nearlyAllDigits(F), F.digits - 2 * Math.log10(intervals)), F.digits / 2);
  // Exact iterates of a nonlinear problem never agree, and grow in length very fast.
  const maxSteps = F.digits === Infinity ? 4 : 100 + Math.ceil(F.digits / 10);
  const outcome = converge(vectors(F), iterates, { digits, maxSteps, ...options, confirmations: 2 });
  return { ...outcome, nodes: nodesOf(F, problem, intervals) };
}

function nodesOf<T>(F: Field<T>, problem: TwoPointProblem<T>, intervals: number): T[] {
  if (problem?.interval === undefined) badArgument("the problem", problem, "{ f, interval, ends }");
  requireInteger("intervals", intervals, 1, 10_000_000);
  const { fromUnit } = span(F, problem.interval);
  return tabulate(intervals + 1, (k) => fromUnit(F.fromRatio(BigInt(2 * k - intervals), BigInt(intervals))));
}

function readCondition<T>(F: Field<T>, name: string, end: EndCondition<T>): Condition<T> {
  const isMixed = typeof end === "object" && end !== null && "slope" in end;
  const condition = (isMixed ? end : { value: F.one, slope: F.zero, equals: end }) as Condition<T>;
  for (const key of ["value", "slope", "equals"] as const)
    requireElement(F, isMixed ? `${name}.${key}` : name, condition[key]);
  if (F.isZero(condition.value) && F.isZero(condition.slope)) fail("invalid", `${name} must involve y or y′`);
  return condition;
}

function byDifferences<T>(
  F: Field<T>,
  f: TwoPointProblem<T>["f"],
): NonNullable<TwoPointProblem<T>["partials"]> {
  const share = F.digits === Infinity ? F.one : stepOfSize(F, (-F.digits * BITS_PER_DIGIT) / 2);
  return (x, y, slope) => {
    const centre = f(x, y, slope);
    const along = (at: T, g: (moved: T) => T): T => {
      const moved = F.add(at, F.log2Abs(at) > 0 ? F.mul(share, at) : share);
      return quotient(F, F.sub(g(moved), centre), F.sub(moved, at)) ?? F.zero;
    };
    return [along(y, (moved) => f(x, moved, slope)), along(slope, (moved) => f(x, y, moved))];
  };
}
