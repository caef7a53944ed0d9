import { BITS_PER_DIGIT, log2Sum, sumOf, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { quotient } from "../../methods/common/checked.js";
import { realPart } from "../../methods/common/kinds.js";
import { log2Noise } from "../../methods/common/rounding.js";
import { powerOfTwo, safeScale } from "../../methods/common/sizes.js";
import { type GramSchmidt, gramSchmidt, rankThreshold } from "../../methods/linear/gram-schmidt.js";
import { ifFiniteVector, roundedVector, type Vector, vectors } from "../../methods/linear/vector.js";
import { elimination, type Triangularization } from "./elimination.js";
import { innerProductOf, type PolynomialMethodOptions, requireTestVectors } from "./options.js";

export const POLYNOMIAL_METHODS = ["mpe", "rre", "mmpe", "kaniel-stein", "gqe"] as const;
/** The extrapolators whose result is a weighted mean of the iterates. */
export type PolynomialMethod = "mpe" | "rre" | "mmpe" | "kaniel-stein" | "gqe";

/** The result of a polynomial method on the iterates x[0] … x[k + 1], with differences u[j]. */
export interface PolynomialEstimate<T, E = Vector<T>> {
  /** Σ γ[j]·x[j], or for `kaniel-stein` and `gqe` Σ γ[j]·x[j + 1]. */
  readonly value: E;
  /** γ, which sums to 1. It is shorter than k + 1 where fewer differences already span the rest. */
  readonly weights: readonly T[];
  /** ‖Σ γ[j]·u[j]‖². On a linear iteration that is ‖g(s) − s‖² at s = Σ γ[j]·x[j]. */
  readonly squaredResidual: T;
  /** log₁₀ Σ|γ[j]|: about the digits lost to errors in the iterates. */
  readonly log10Amplification: number;
}

/**
 * A polynomial method on at most `order` + 2 iterates, the first of which has the index `start`. The
 * differences are factorised as they come, so it holds k + 2 vectors. `kaniel-stein` and `gqe` are RRE and
 * MPE one step on: on a linear iteration, the image of their estimates.
 *
 * Breakdown: `undefined` where the minimal polynomial vanishes at 1, or the test vectors miss a difference.
 *
 * @see A. Sidi, "Methods for Acceleration of Convergence (Extrapolation) of Vector Sequences" (2008).
 */
export function polynomialEstimate<T>(
  F: Field<T>,
  method: PolynomialMethod,
  iterates: Iterable<Vector<T>>,
  order: number,
  options: PolynomialMethodOptions<T>,
  start: number,
): PolynomialEstimate<T> | undefined {
  const V = vectors(F);
  const innerProduct = innerProductOf(F, options.innerProduct);
  const orthogonal = method === "mmpe" ? undefined : gramSchmidt(F, { innerProduct });
  let basis: Triangularization<T> | undefined = orthogonal;
  let first: Vector<T> | undefined;
  let previous: Vector<T> = [];
  let scale: T | undefined;
  let isComplete = false;
  for (const x of iterates) {
    if (first === undefined) [first, previous] = [x, x];
    else if (!isComplete) {
      basis ??= elimination(F, testFunctionals(F, options, order, x.length, start));
      const step = V.sub(x, previous);
      scale ??= safeScale(F, V.log2Abs(step));
      const difference = scale === F.one ? step : V.scale(scale, step);
      const k = basis.q.length;
      const isIndependent = basis.append(difference);
      isComplete = !isIndependent || k === order || (!!orthogonal && !isInvertible(F, orthogonal.squares[k]));
      const isMissed = isComplete && !orthogonal && options.testVectors && k < order;
      if (isMissed && !isRounding(F, basis.q[k], difference)) return undefined;
      previous = x;
    }
  }
  if (!basis || !first || scale === undefined) return undefined;

  const isMinimizing = orthogonal && (method === "rre" || method === "kaniel-stein");
  const unscaled = isMinimizing ? leastResidual(F, orthogonal) : minimalPolynomial(F, basis);
  const weights = normalizedToOne(F, unscaled);
  if (weights === undefined) return undefined;
  const skipped = method === "kaniel-stein" || method === "gqe" ? 0 : 1;
  const tails = weights.map((_, j) => F.div(sumOf(F, weights.slice(j + skipped)), scale));
  const value = ifFiniteVector(F, roundedVector(F, V.add(first, ofDifferences(F, basis, tails))));
  const residual = ofDifferences(F, basis, weights);
  return (
    value && {
      value,
      weights,
      squaredResidual: F.div(F.div(realPart(F, innerProduct(residual, residual)), scale), scale),
      log10Amplification: log2SumOfSizes(F, weights) / BITS_PER_DIGIT,
    }
  );
}

function testFunctionals<T>(
  F: Field<T>,
  { testVectors, innerProduct }: PolynomialMethodOptions<T>,
  order: number,
  dimension: number,
  start: number,
): ((x: Vector<T>) => T)[] | undefined {
  if (testVectors === undefined) return undefined;
  const given = typeof testVectors === "function" ? testVectors(start) : testVectors;
  requireTestVectors(F, given, order, dimension);
  const inner = innerProductOf(F, innerProduct);
  return given.slice(0, order).map((q) => {
    // Pivoting compares the functionals, so their lengths must not differ by orders of magnitude.
    const length = vectors(F).log2Abs(q);
    const factor = length > -Infinity ? powerOfTwo(F, -Math.round(length)) : F.one;
    return (x) => F.mul(factor, inner(q, x));
  });
}

function isRounding<T>(F: Field<T>, remainder: Vector<T>, column: Vector<T>): boolean {
  const { log2Abs } = vectors(F);
  // The pivot was judged by its largest entry, which can be √n times less than the length.
  return log2Abs(remainder) <= rankThreshold(F, {})(log2Abs(column)) + Math.log2(column.length) / 2 + 4;
}

/** The c with last entry 1 for which Σ c[j]·u[j] is the last column of Q. */
export function minimalPolynomial<T>(F: Field<T>, basis: Triangularization<T>): T[] {
  const count = basis.q.length;
  return basis.solveUpper(tabulate(count, (j) => (j === count - 1 ? F.one : F.zero)));
}

/**
 * A multiple of the d with R*·D·R·d = (1, …, 1). At exact termination the last pivot of D is 0 and that system
 * is singular; multiplied by that pivot, d passes smoothly into the minimal polynomial.
 */
function leastResidual<T>(F: Field<T>, { squares, solveAdjoint, solveUpper }: GramSchmidt<T>): T[] {
  const last = squares.length - 1;
  const ones = solveAdjoint(squares.map(() => F.one));
  return solveUpper(
    ones.map((entry, j) => (j === last ? entry : F.mul(entry, F.div(squares[last], squares[j])))),
  );
}

/** c/Σc, or `undefined` where Σc is no more than the rounding of its terms. */
function normalizedToOne<T>(F: Field<T>, c: readonly T[]): T[] | undefined {
  const total = sumOf(F, c);
  const isNoise = !(F.log2Abs(total) > log2Noise(F, log2SumOfSizes(F, c)));
  return isNoise || !isInvertible(F, total) ? undefined : c.map((entry) => F.div(entry, total));
}

/** False at 0, and for a ball around it. */
function isInvertible<T>(F: Field<T>, x: T): boolean {
  return quotient(F, F.one, x) !== undefined;
}

function log2SumOfSizes<T>(F: Field<T>, values: readonly T[]): number {
  return values.reduce((total, value) => log2Sum(total, F.log2Abs(value)), -Infinity);
}

/** Σ weights[j]·u[j] = Q·(R·weights). */
function ofDifferences<T>(F: Field<T>, { q, r }: Triangularization<T>, weights: readonly T[]): Vector<T> {
  const shares = q.map((_, i) =>
    sumOf(
      F,
      tabulate(q.length - i, (above) => F.mul(r[i + above][i], weights[i + above])),
    ),
  );
  return vectors(F).combine(shares, q);
}
