import {
  badArgument,
  dot,
  type Interruptible,
  requireFunction,
  requireList,
  requireRecord,
  sumOf,
} from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireCall, requireElement } from "../../methods/common/requirements.js";
import { requireVector } from "../../methods/linear/arguments.js";
import { vectors } from "../../methods/linear/vector.js";
import {
  type Datum,
  type DifferentialOperator,
  type PointFunction,
  readDatum,
  readOperator,
} from "../grid/equations/operator.js";
import { conditionsOf, type Projection, type Residual, solveConditions } from "./conditions.js";
import { partialDerivative, requireFunctions, type TrialFunction } from "./trial.js";

/** L u = equals, inside a domain or on its boundary, and how it is imposed. */
export interface ResidualEquation<T> extends Projection<T> {
  /** L: its terms, or any linear map as a function of u and the point. Default: u itself. */
  readonly operator?: DifferentialOperator<T> | ((u: PointFunction<T>, ...point: T[]) => T);
  /** Default 0. */
  readonly equals?: Datum<T>;
}

/** Options of `weightedResiduals`. */
export interface ResidualOptions<T> extends Interruptible {
  /** A term with coefficient 1, to carry boundary values or a particular solution. */
  readonly particular?: TrialFunction<T>;
}

/** The combination of trial functions that a weighted-residual method chose. */
export interface Approximation<T> {
  /** Of the trial functions. */
  readonly coefficients: readonly T[];
  readonly solution: PointFunction<T>;
  /** For each equation, L u − equals as a function of the point. */
  readonly residuals: readonly PointFunction<T>[];
}

const HIGHEST_ORDER = 100;

/**
 * The method of weighted residuals: u = particular + Σ cₖ·trial[k], for linear equations in any dimension.
 * Impose the equations that the trial functions do not meet by themselves: inside, on the boundary, or
 * both. If there are more conditions than coefficients, all are met in the least-squares sense.
 *
 * Kernel: a solution that lies in the trial space. Breakdown: `undefined` if the conditions do not fix
 * the coefficients.
 */
export function weightedResiduals<T>(
  F: Field<T>,
  trial: readonly TrialFunction<T>[],
  equations: ResidualEquation<T> | readonly ResidualEquation<T>[],
  options: ResidualOptions<T> = {},
): Approximation<T> | undefined {
  requireCall(F, options);
  requireFunctions("trial", trial);
  requireRecord("options", options, ["particular", "check"]);
  const { particular = (G: Field<T>) => G.zero, check } = options;
  requireFunction("particular", particular);
  const list = [equations].flat() as ResidualEquation<T>[];
  requireList("equations", list);
  const functions = [...trial, particular];
  const derivativeOf = (k: number, point: readonly T[], orders: readonly number[] = []): T =>
    partialDerivative(F, k < trial.length ? `trial[${k}]` : "particular", functions[k], point, orders);

  /** The terms of L applied to each function. */
  function imagesAt(operator: ResidualEquation<T>["operator"], point: readonly T[]): T[][] {
    if (operator === undefined) return functions.map((_, k) => [derivativeOf(k, point)]);
    if (typeof operator === "function")
      return functions.map((_, k) => {
        const image = operator((...at) => derivativeOf(k, at), ...point);
        requireElement(F, "the value of operator", image);
        return [image];
      });
    const terms = readOperator(F, operator, point.length, HIGHEST_ORDER);
    const coefficients = terms.map(({ coefficient }) => coefficient(point));
    return functions.map((_, k) =>
      terms.map(({ orders }, j) => F.mul(coefficients[j], derivativeOf(k, point, orders))),
    );
  }

  let dimension: number | undefined;
  const residualsAt = list.map((equation) => {
    requireRecord("an equation", equation, ["operator", "equals", "method", "rule", "points", "tests"]);
    const equals = readDatum(F, "equals", equation.equals ?? F.zero);
    return (point: readonly T[]): Residual<T> => {
      check?.();
      if (point.length !== (dimension ??= point.length))
        badArgument("the number of coordinates", point.length, `${dimension} in every equation`);
      const images = imagesAt(equation.operator, point);
      const sums = images.map((terms) => sumOf(F, terms));
      return {
        row: sums.with(trial.length, F.sub(equals(point), sums[trial.length])),
        log2Terms: images.map(vectors(F).log2Abs),
      };
    };
  });
  const conditions = list.flatMap((equation, e) => conditionsOf(F, equation, trial, residualsAt[e]));
  const coefficients = solveConditions(F, conditions, { check });
  if (!coefficients) return undefined;

  const combined =
    (last: T, valuesAt: (point: readonly T[]) => T[]): PointFunction<T> =>
    (...point) => {
      requireVector(F, "the point", point, dimension);
      return dot(F, [...coefficients, last], valuesAt(point));
    };
  return {
    coefficients,
    solution: combined(F.one, (point) => imagesAt(undefined, point).flat()),
    residuals: residualsAt.map((residualAt) =>
      combined(F.neg(F.one), (point) => Array.from(residualAt(point).row)),
    ),
  };
}
