import { badArgument, fail } from "../../base/index.js";
import type { Field, OrderedField } from "../../field/types.js";
import { quotient } from "../common/checked.js";
import { requireCall, requireElement, requireOrdered } from "../common/requirements.js";
import { requireVector } from "./arguments.js";
import { gramSchmidt } from "./gram-schmidt.js";
import { leastSquaresSolver } from "./least-squares.js";
import { lu } from "./lu.js";
import { type Matrix, type Operator, requireMatrix } from "./matrix.js";
import { applyMatrix, asOperator, shiftDiagonal } from "./matrix-arithmetic.js";
import { withUnitLead } from "./norm.js";
import { type Vector, vectors } from "./vector.js";

/** An approximate eigenpair. */
export interface EigenEstimate<T> {
  /** The Rayleigh quotient x*Ax/x*x. */
  readonly value: T;
  /** x, with its largest entry 1. */
  readonly vector: Vector<T>;
  /** A·x. */
  readonly image: Vector<T>;
}

/** Options of `powerIterates`. */
export interface PowerOptions<T> {
  /** Eigenvectors of a Hermitian A that are projected out at each step, so that the next one is found. */
  readonly deflate?: readonly Vector<T>[];
  /** Iterate with (A − near·I)⁻¹, towards the eigenvalue that is nearest to this. A must be a matrix. */
  readonly near?: T;
}

/**
 * Power iteration from `start`, which comes first. It tends to the eigenvalue of largest modulus among
 * those that `start` overlaps, if there is only one.
 *
 * Breakdown: yields `undefined` and ends when the vector vanishes or overflows.
 */
export function powerIterates<T>(
  F: Field<T>,
  A: Matrix<T> | Operator<T>,
  start: Vector<T>,
  options: PowerOptions<T> = {},
): Generator<EigenEstimate<T> | undefined> {
  requireCall(F, options);
  const { deflate = [], near } = options;
  requireVector(F, "start", start);
  const V = vectors(F);
  if (V.isZero(start)) badArgument("start", 0, "other than 0");
  const apply = asOperator(F, A, start.length);
  if (deflate.length !== 0) requireMatrix(F, "deflate", deflate, { columns: start.length });
  const known = gramSchmidt(F);
  deflate.forEach((x) => known.append(x));
  const solve = near === undefined ? undefined : shiftedSolver(F, A, near);
  return (function* () {
    for (let x: Vector<T> | undefined = start; x;) {
      const projected: Vector<T> = deflate.length > 0 ? known.project(x).remainder : x;
      const vector: Vector<T> | undefined = withUnitLead(F, projected);
      const pair: EigenEstimate<T> | undefined = vector && estimate(F, apply, vector);
      if (!pair) break;
      yield pair;
      x = solve ? solve(pair.vector) : pair.image;
    }
    yield undefined;
  })();
}

/** An `EigenEstimate` with the least and the greatest quotient (A·x)ᵢ/xᵢ, which bracket the top eigenvalue. */
export interface QuotientEstimate<T> extends EigenEstimate<T> {
  readonly bounds: readonly [low: T, high: T];
}

/**
 * Relaxation towards Perron's eigenpair of a matrix with no negative entry off its diagonal, from a positive
 * `start`. Each step lowers the entry with the least quotient until that equals the Rayleigh quotient.
 * The start comes first.
 *
 * Breakdown: yields `undefined` and ends if the entry would become 0, as it can in a reducible matrix.
 */
export function quotientRelaxationIterates<T>(
  F: OrderedField<T>,
  A: Matrix<T>,
  start: Vector<T>,
): Generator<QuotientEstimate<T> | undefined> {
  requireOrdered(F);
  requireVector(F, "start", start);
  requireMatrix(F, "the matrix", A, { rows: start.length, columns: start.length });
  const sign = (x: T): number => F.compare(x, F.zero);
  if (!Array.from(start).every((x) => sign(x) > 0)) fail("invalid", "each entry of start must be positive");
  if (A.some((row, i) => Array.from(row).some((x, j) => i !== j && sign(x) < 0)))
    fail("invalid", "the matrix must have no negative entry off its diagonal");
  return (function* () {
    for (let x = withUnitLead(F, start); x && Array.from(x).every((entry) => sign(entry) > 0);) {
      const pair = estimate(F, (y) => applyMatrix(F, A, y), x);
      if (!pair) break;
      const { value, vector, image } = pair;
      const quotients = Array.from(image, (entry, i) => F.div(entry, vector[i]));
      const order = quotients.map((_, i) => i).sort((i, j) => F.compare(quotients[i], quotients[j]));
      const least = order[0];
      yield { ...pair, bounds: [quotients[least], quotients[order[order.length - 1]]] };
      if (F.compare(quotients[least], value) >= 0) continue;
      const withoutLeast = vector.map((entry, i) => (i === least ? F.zero : entry));
      const others = vectors(F).dot(A[least], withoutLeast);
      const lowered = quotient(F, others, F.sub(value, A[least][least])) ?? F.zero;
      const adjusted = vector.map((entry, i) => (i === least ? lowered : entry));
      x = withUnitLead(F, adjusted);
    }
    yield undefined;
  })();
}

function estimate<T>(F: Field<T>, apply: Operator<T>, vector: Vector<T>): EigenEstimate<T> | undefined {
  const V = vectors(F);
  const image = apply(vector);
  const value = quotient(F, V.inner(vector, image), V.inner(vector, vector));
  return value === undefined ? undefined : { value, vector, image };
}

function shiftedSolver<T>(
  F: Field<T>,
  A: Matrix<T> | Operator<T>,
  shift: T,
): (x: Vector<T>) => Vector<T> | undefined {
  requireElement(F, "near", shift);
  if (typeof A === "function")
    return fail("invalid", "`near` needs the entries of a matrix, not an operator");
  const shifted = shiftDiagonal(F, A, F.neg(shift));
  const factors = lu(F, shifted, { allowNoisyPivots: true });
  if (factors) return factors.solve;
  // The shift is an eigenvalue, so the step is a projection on the null space.
  const { solve } = leastSquaresSolver(F, shifted);
  return (x) => vectors(F).sub(x, solve(applyMatrix(F, shifted, x)));
}
