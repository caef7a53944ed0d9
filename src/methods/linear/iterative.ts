import { badArgument, fail, requireChoice, requireInteger, sumOf, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { quotient, roundedMul } from "../common/checked.js";
import { requireCall, requireElement, requireField } from "../common/requirements.js";
import { safeScale } from "../common/sizes.js";
import { requireVector } from "./arguments.js";
import { kernels } from "./kernels.js";
import { lu } from "./lu.js";
import { adjoint, type Matrix, type Operator, requireHermitian, requireMatrix } from "./matrix.js";
import { applyMatrix, asOperator, multiplyMatrices } from "./matrix-arithmetic.js";
import { inContainerOf, type Vector, vectors, workingCopy, type Writable, zerosLike } from "./vector.js";

const DESCENTS = ["conjugate-gradient", "gradient"] as const;
const RELAXATIONS = ["jacobi", "gauss-seidel", "southwell"] as const;

/** Options of `linearIterates`. */
export interface LinearIterationOptions<T> {
  /**
   * - `"conjugate-gradient"`, the default, and `"gradient"` (steepest descent), for a Hermitian definite matrix or operator.
   * - `"jacobi"` and `"gauss-seidel"`: a step is a sweep over the unknowns, all at once or in turn.
   * - `"southwell"`: a step clears the largest residual.
   */
  readonly method?: "conjugate-gradient" | "gradient" | "jacobi" | "gauss-seidel" | "southwell";
  /** Default: 0. */
  readonly start?: Vector<T>;
  /** ω, which multiplies each correction; above 1 it over-relaxes. Not for conjugate gradients. Default: 1. */
  readonly relaxation?: T;
  /** Indices of unknowns that are relaxed together, so that all their residuals vanish. Default: each on its own. */
  readonly groups?: readonly (readonly number[])[];
  /** Like `groups`, but the unknowns all move by the same amount, so that the sum of their residuals vanishes. */
  readonly blocks?: readonly (readonly number[])[];
}

/**
 * The iterates x₀, x₁, … of a method for A·x = b. In an exact field conjugate gradients reach the
 * solution by xₙ. A Hermitian positive definite A secures all methods but Jacobi's, for 0 < ω < 2.
 *
 * Breakdown: yields `undefined` and ends at a zero divisor or an overflow.
 */
export function linearIterates<T>(
  F: Field<T>,
  A: Matrix<T> | Operator<T>,
  b: Vector<T>,
  options: LinearIterationOptions<T> = {},
): Generator<Vector<T> | undefined> {
  requireCall(F, options);
  requireVector(F, "b", b);
  const {
    method = "conjugate-gradient",
    start = zerosLike(F, b),
    relaxation = F.one,
    groups,
    blocks,
  } = options;
  requireChoice("method", method, [...DESCENTS, ...RELAXATIONS]);
  requireVector(F, "start", start, b.length);
  requireElement(F, "relaxation", relaxation);
  if (F.isZero(relaxation)) badArgument("relaxation", 0, "other than 0");
  const apply = asOperator(F, A, b.length);
  const x0 = inContainerOf(b, start.slice());
  if (method === "conjugate-gradient" || method === "gradient") {
    if (groups ?? blocks) fail("invalid", `the method "${method}" takes no groups or blocks`);
    if (method !== "gradient" && options.relaxation !== undefined)
      fail("invalid", "conjugate gradients take no relaxation");
    if (typeof A !== "function") requireHermitian(F, `for the method "${method}", the matrix`, A);
    return iterated(F, x0, descent(F, apply, b, x0, relaxation, method !== "gradient"));
  }
  if (typeof A === "function")
    fail("invalid", `the method "${method}" needs the entries of a matrix, not an operator`);
  if (groups && blocks) fail("invalid", "give groups or blocks, not both");
  const sets = groups ?? blocks ?? tabulate(b.length, (i) => [i]);
  requireSets(groups ? "groups" : "blocks", sets, b.length);
  const moves = sets.map((set) => mover(F, A, b, set, relaxation, blocks !== undefined));
  return iterated(F, x0, (x) => {
    const [old, next] = [workingCopy(F, x), workingCopy(F, x)];
    const chosen = method === "southwell" ? [mostUrgent(moves, old)] : moves;
    const isSound = chosen.every((move) => move.relax(method === "jacobi" ? old : next, next));
    return isSound ? inContainerOf(b, next) : undefined;
  });
}

/** A*A·x = A*b: Hermitian, and positive definite if the columns of A are independent. It squares the condition number. */
export function normalEquations<T>(
  F: Field<T>,
  A: Matrix<T>,
  b: Vector<T>,
): { matrix: Matrix<T>; rhs: Vector<T> } {
  requireField(F);
  requireMatrix(F, "the matrix", A);
  requireVector(F, "b", b, A.length);
  const star = adjoint(F, A);
  return { matrix: multiplyMatrices(F, star, A), rhs: applyMatrix(F, star, b) };
}

type Step<T> = (x: Vector<T>) => Vector<T> | undefined;

function* iterated<T>(F: Field<T>, x0: Vector<T>, step: Step<T>): Generator<Vector<T> | undefined> {
  const V = vectors(F);
  for (let x: Vector<T> | undefined = x0; x !== undefined && V.log2Abs(x) < Infinity; x = step(x)) yield x;
  yield undefined;
}

/** Exact line searches along the residual, or along Hestenes and Stiefel's conjugate directions. */
function descent<T>(
  F: Field<T>,
  apply: Operator<T>,
  b: Vector<T>,
  x0: Vector<T>,
  relaxation: T,
  isConjugate: boolean,
): Step<T> {
  const [V, K] = [vectors(F), kernels(F)];
  const minus = (x: Vector<T>, a: T, y: Vector<T>): Vector<T> => {
    const result = x.slice() as Writable<T>;
    K.subtractMultiple(result, a, y, 0, x.length);
    return result;
  };
  let residual = V.sub(b, apply(x0));
  let direction = residual;
  // Both are kept multiplied by this, so that their squares stay within the range of doubles.
  let scale = F.one;
  return (x) => {
    if (V.isZero(residual)) return x;
    const factor = safeScale(F, V.log2Abs(residual));
    if (factor !== F.one)
      [residual, direction, scale] = [
        V.scale(factor, residual),
        V.scale(factor, direction),
        F.mul(factor, scale),
      ];
    const [image, square] = [apply(direction), V.inner(residual, residual)];
    const length = quotient(F, F.mul(relaxation, square), V.inner(direction, image));
    if (length === undefined) return undefined;
    const next = F.log2Abs(scale) < Infinity ? minus(x, F.neg(F.div(length, scale)), direction) : x;
    residual = minus(residual, length, image);
    const carried = isConjugate ? quotient(F, V.inner(residual, residual), square) : undefined;
    direction = carried === undefined ? residual : minus(residual, F.neg(carried), direction);
    return next;
  };
}

interface Move<T> {
  /** log₂ of the size of the residuals that the move clears. */
  urgency(x: Vector<T>): number;
  /** Corrects `to` from the residuals at `from`; false at a zero divisor. */
  relax(from: Vector<T>, to: Writable<T>): boolean;
}

function mover<T>(
  F: Field<T>,
  A: Matrix<T>,
  b: Vector<T>,
  set: readonly number[],
  relaxation: T,
  isBlock: boolean,
): Move<T> {
  const [K, times] = [kernels(F), roundedMul(F)];
  const local = set.map((i) => set.map((j) => A[i][j]));
  const factors = lu(F, isBlock ? [[sumOf(F, local.flat())]] : local);
  const residuals = (x: Vector<T>): T[] => {
    const each = set.map((i) => K.subtractProducts(b[i], A[i], x, 0, x.length));
    return isBlock ? [sumOf(F, each)] : each;
  };
  return {
    urgency: (x) => vectors(F).log2Abs(residuals(x)),
    relax(from, to) {
      const rest = residuals(from);
      const correction = vectors(F).log2Abs(rest) < Infinity ? factors?.solve(rest) : undefined;
      if (correction)
        set.forEach((i, k) => (to[i] = F.add(to[i], times(relaxation, correction[isBlock ? 0 : k]))));
      return correction !== undefined;
    },
  };
}

function mostUrgent<T>(moves: readonly Move<T>[], x: Vector<T>): Move<T> {
  const sizes = moves.map((move) => move.urgency(x));
  return moves[sizes.reduce((at, size, i) => (size > sizes[at] ? i : at), 0)];
}

function requireSets(name: string, sets: readonly (readonly number[])[], n: number): void {
  if (!Array.isArray(sets) || sets.length === 0) badArgument(name, sets, "an array of arrays of indices");
  sets.forEach((set, k) => {
    if (!Array.isArray(set) || set.length === 0 || new Set(set).size < set.length)
      badArgument(`${name}[${k}]`, set, "an array of distinct indices");
    set.forEach((i: number) => requireInteger(`an index in ${name}[${k}]`, i, 0, n - 1));
  });
}
