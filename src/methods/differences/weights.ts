import { badArgument, dot, fail, type Interruptible, requireInteger, tabulate } from "../../base/index.js";
import { rational as Q, type Rational } from "../../field/rational.js";
import type { OrderedField } from "../../field/types.js";
import { integerFactorial, productOf } from "../../number/integer.js";
import { requireOrderedCall } from "../common/requirements.js";
import { solveLinear } from "../linear/solve.js";
import { type ExactFunctional, exactFunctional, fromRational, type Functional } from "./functional.js";

/** target(f) = Σ weights[i]·data[i](f) + Σ constant·∂^derivative f + terms of higher order. */
export interface Formula<T> {
  readonly weights: T[];
  /** The formula is exact on polynomials up to this total degree; Infinity if it is an identity. */
  readonly degree: number;
  /** The terms of order `degree + 1` that it misses: on the line exactly one, and none in an identity. */
  readonly errorTerms: { readonly derivative: number[]; readonly constant: T }[];
}

/** Options of `undeterminedWeights`. */
export interface WeightsOptions extends Interruptible {
  /** Ask only for this degree, and spend the spare weights on damping noise. Default: the highest possible. */
  readonly degree?: number;
}

/**
 * The method of undetermined weights: the combination of `data` that matches `target` on polynomials of
 * the highest total degree. Where several do, it is the one with the least sum of squared weights,
 * which keeps every symmetry of the problem.
 *
 * The work is exact in any field, and only the results are rounded. A rounded input counts as the short
 * fraction that rounds to it, or else as itself: irrational nodes are slow, and lose the extra degree
 * that they owe to their true values.
 *
 * Breakdown: `undefined` if `degree` cannot be reached, or if the data say nothing about the target,
 * as two values say nothing about a second derivative.
 */
export function undeterminedWeights<T>(
  F: OrderedField<T>,
  data: readonly Functional<T>[],
  target: Functional<T>,
  options: WeightsOptions = {},
): Formula<T> | undefined {
  requireOrderedCall(F, options);
  const { degree, check } = options;
  if (!Array.isArray(data) || data.length === 0) badArgument("data", data, "a non-empty array");
  if (degree !== undefined) requireInteger("degree", degree, 0);
  const known = data.map((datum, i) => exactFunctional(F, `data[${i}]`, datum));
  const wanted = exactFunctional(F, "target", target);
  const { dimension, decisiveDegree } = extent([...known, wanted]);
  requireDistinct(known);
  const equation = (powers: number[]): Rational[] => {
    check?.();
    return [...known, wanted].map(({ moment }) => moment(powers));
  };

  const echelon: Rational[][] = [];
  let reached = -1;
  while (reached < Math.min(degree ?? Infinity, decisiveDegree)) {
    if (!impose(echelon, monomials(dimension, reached + 1).map(equation))) break;
    reached++;
  }
  if (reached < Math.min(degree ?? 0, decisiveDegree)) return undefined;
  const weights = shortestSolution(echelon, known.length, check);
  if (degree === undefined && reached < decisiveDegree && weights.every(Q.isZero)) return undefined;

  const inField = (x: Rational): T => fromRational(F, x);
  for (; reached < decisiveDegree; reached++) {
    const errorTerms = monomials(dimension, reached + 1).flatMap((derivative) => {
      const row = equation(derivative);
      const missed = Q.sub(row[known.length], dot(Q, weights, row));
      const factorials = Q.from(productOf(derivative.map(integerFactorial)));
      return Q.isZero(missed) ? [] : [{ derivative, constant: inField(Q.div(missed, factorials)) }];
    });
    if (errorTerms.length > 0) return { weights: weights.map(inField), degree: reached, errorTerms };
  }
  return { weights: weights.map(inField), degree: Infinity, errorTerms: [] };
}

/**
 * The number of axes, and a degree past which no formula stays exact unless it is an identity: Hermite
 * interpolation on the grid of all the coordinates tells the functionals apart. An integral reads the
 * antiderivative at its ends. For bare moments the bound is that of a Gauss rule.
 */
function extent(functionals: readonly ExactFunctional[]): { dimension: number; decisiveDegree: number } {
  const sites = functionals.flatMap((functional) => functional.sites);
  const dimension = sites[0]?.length ?? 1;
  if (dimension === 0 || sites.some((site) => site.length !== dimension))
    fail("invalid", "all points must have the same number of coordinates, at least 1");
  let decisiveDegree = 2 * functionals.filter((functional) => functional.sites.length === 0).length;
  for (let axis = 0; axis < dimension; axis++) {
    const conditions = new Map<string, number>();
    for (const site of sites) {
      const key = Q.format(site[axis].at);
      conditions.set(key, Math.max(conditions.get(key) ?? 0, site[axis].order + 2));
    }
    for (const count of conditions.values()) decisiveDegree += count;
  }
  return { dimension, decisiveDegree };
}

function requireDistinct(data: readonly ExactFunctional[]): void {
  const seen = new Map<string, number>();
  data.forEach(({ sites }, i) => {
    if (sites.length !== 1) return;
    const key = sites[0].map(({ at, order }) => `${Q.format(at)} ${order}`).join();
    if (seen.has(key))
      fail("invalid", `data must be distinct, but entries ${seen.get(key)} and ${i} coincide`);
    seen.set(key, i);
  });
}

/** The powers of each monomial of this total degree. */
function monomials(dimension: number, degree: number): number[][] {
  if (dimension === 1) return [[degree]];
  return tabulate(degree + 1, (rest) =>
    monomials(dimension - 1, rest).map((powers) => [degree - rest, ...powers]),
  ).flat();
}

const pivotOf = (row: readonly Rational[]): number => row.findIndex((entry) => !Q.isZero(entry));

/** Adds all the equations, right-hand side last, to the echelon form; or none, if they contradict it. */
function impose(echelon: Rational[][], equations: readonly Rational[][]): boolean {
  const rank = echelon.length;
  for (let row of equations) {
    for (const earlier of echelon) {
      const factor = row[pivotOf(earlier)];
      if (!Q.isZero(factor)) row = row.map((entry, j) => Q.sub(entry, Q.mul(factor, earlier[j])));
    }
    const pivot = pivotOf(row);
    if (pivot === row.length - 1) {
      echelon.length = rank;
      return false;
    }
    if (pivot >= 0) echelon.push(row.map((entry) => Q.div(entry, row[pivot])));
  }
  return true;
}

function shortestSolution(echelon: readonly Rational[][], size: number, check?: () => void): Rational[] {
  const weights = tabulate(size, () => Q.zero);
  if (echelon.length === 0) return weights;
  if (echelon.length === size) {
    for (const row of echelon.toReversed()) weights[pivotOf(row)] = Q.sub(row[size], dot(Q, weights, row));
    return weights;
  }
  // The shortest solution lies in the span of the rows, which are independent.
  const rows = echelon.map((row) => row.slice(0, size));
  const gram = rows.map((row) => rows.map((other) => dot(Q, row, other)));
  const rhs = echelon.map((row) => row[size]);
  const shares = Array.from(solveLinear(Q, gram, rhs, { check }) ?? fail("undefined", "dependent rows"));
  return weights.map((_, j) =>
    dot(
      Q,
      shares,
      rows.map((row) => row[j]),
    ),
  );
}
