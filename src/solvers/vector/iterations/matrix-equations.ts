import { badArgument, fail, requireOptions } from "../../../base/index.js";
import type { ElementaryField, Field } from "../../../field/types.js";
import { conjugation, realPart, realSign } from "../../../methods/common/kinds.js";
import { requireElement, requireField, requireRounded } from "../../../methods/common/requirements.js";
import { inverse } from "../../../methods/linear/lu.js";
import {
  adjoint,
  identity,
  log2Size,
  type Matrix,
  requireHermitian,
  requireMatrix,
  requireSquare,
  rowsLike,
  transpose,
} from "../../../methods/linear/matrix.js";
import { addMatrices, multiplyMatrices, scaleMatrix } from "../../../methods/linear/matrix-arithmetic.js";
import { symmetricEigen } from "../../../methods/linear/symmetric-eigen.js";

// Slow iterations for matrix equations, as sequences to extrapolate. Each yields S₀, S₁, … without end; where
// it overflows or cannot go on, it yields `undefined` and ends.

/**
 * S ← B·B* + A·S·A* from 0, which comes first, for Stein's equation S − A·S·A* = B·B*.
 * It converges if A has spectral radius below 1.
 */
export function steinIterates<T>(F: Field<T>, A: Matrix<T>, B: Matrix<T>): Generator<Matrix<T> | undefined> {
  requireField(F);
  requireSquare(F, "A", A);
  requireMatrix(F, "B", B, { rows: A.length });
  // Sₙ₊₁ − Sₙ is (AⁿB)·(AⁿB)*, and B is usually thin, so this spares two full products a step.
  const states = iterated({ S: scaleMatrix(F, F.zero, A), power: B }, ({ S, power }) => ({
    S: addMatrices(F, S, multiplyMatrices(F, power, adjoint(F, power))),
    power: multiplyMatrices(F, A, power),
  }));
  return whileFinite(F, states);
}

/**
 * S ← 2S − S·A⁻*·(I − S)·A⁻¹·S from A·A*, which comes first, for S + A*·S⁻¹·A = I, with no inverse but that of A. Where positive
 * definite solutions exist, it tends to the least.
 */
export function inverseEquationIterates<T>(F: Field<T>, A: Matrix<T>): Generator<Matrix<T> | undefined> {
  requireField(F);
  requireSquare(F, "A", A);
  const undo = inverse(F, A) ?? fail("invalid", "A must be invertible");
  const [undoAdjoint, unit] = [adjoint(F, undo), identity(F, A.length)];
  const states = iterated({ S: multiplyMatrices(F, A, adjoint(F, A)) }, ({ S }) => ({
    S: schulzStep(F, S, chain(F, undoAdjoint, addMatrices(F, unit, S, F.neg(F.one)), undo)),
  }));
  return whileFinite(F, states);
}

/** Options of `powerEquationIterates`. */
export interface PowerEquationOptions<T> {
  /** The γ > 0 of the start Y₀ = (γ·Q)⁻¹: S is guessed to be near γ·Q. Default: 1. */
  readonly startScale?: T;
}

/**
 * S₀, S₁, … for S + A*·S^−q·A = Q, with Q positive definite and 0 < q ≤ 1: Sₙ = Q − A*·Yₙ^q·A, where Yₙ₊₁ = 2Yₙ − Yₙ·Sₙ·Yₙ
 * tracks the inverse of S. It breaks down where Y or S is not positive definite, as when there is no solution.
 */
export function powerEquationIterates<T>(
  F: ElementaryField<T>,
  A: Matrix<T>,
  Q: Matrix<T>,
  q: T,
  options: PowerEquationOptions<T> = {},
): Generator<Matrix<T> | undefined> {
  requireRounded(F, "a fractional power of a matrix");
  requireOptions(options);
  const { startScale = F.one } = options;
  requireSquare(F, "A", A);
  requireMatrix(F, "Q", Q, { rows: A.length, columns: A.length });
  requireHermitian(F, "Q", Q);
  requireElement(F, "q", q);
  requireElement(F, "startScale", startScale);
  if (!isPositive(F, q) || isPositive(F, F.sub(q, F.one)))
    badArgument("q", F.format(q), "above 0 and at most 1");
  if (!isPositive(F, startScale)) badArgument("startScale", F.format(startScale), "positive");
  const start = definitePower(F, scaleMatrix(F, startScale, Q), F.neg(F.one));
  if (!start) fail("invalid", "Q must be positive definite");

  const stateAt = (Y: Matrix<T>): { S: Matrix<T>; Y: Matrix<T> } | undefined => {
    const power = log2Size(F, Y) < Infinity ? definitePower(F, Y, q) : undefined;
    const S = power && addMatrices(F, Q, chain(F, adjoint(F, A), power, A), F.neg(F.one));
    return S && log2Size(F, S) < Infinity && isDefinite(F, S) ? { S, Y } : undefined;
  };
  const states = iterated(stateAt(start), ({ S, Y }) => stateAt(schulzStep(F, Y, S)));
  return whileFinite(F, states);
}

function* iterated<S>(start: S | undefined, next: (state: S) => S | undefined): Generator<S> {
  for (let state = start; state; state = next(state)) yield state;
}

function* whileFinite<T>(F: Field<T>, states: Iterable<{ S: Matrix<T> }>): Generator<Matrix<T> | undefined> {
  for (const { S } of states) {
    if (!(log2Size(F, S) < Infinity)) break;
    yield S.map((row) => row.slice());
  }
  yield undefined;
}

function chain<T>(F: Field<T>, ...factors: Matrix<T>[]): Matrix<T> {
  return factors.reduce((left, right) => multiplyMatrices(F, left, right));
}

/** 2X − X·M·X, Newton's step towards M⁻¹. */
function schulzStep<T>(F: Field<T>, X: Matrix<T>, M: Matrix<T>): Matrix<T> {
  return addMatrices(F, addMatrices(F, X, X), chain(F, X, M, X), F.neg(F.one));
}

function isPositive<T>(F: Field<T>, x: T): boolean {
  return F.isZero(F.sub(x, realPart(F, x))) && realSign(F, x) > 0;
}

/** (M + M*)/2, which removes the asymmetry that rounding leaves. */
function hermitianPart<T>(F: Field<T>, M: Matrix<T>): Matrix<T> {
  return scaleMatrix(F, F.from("0.5"), addMatrices(F, M, adjoint(F, M)));
}

function isDefinite<T>(F: ElementaryField<T>, M: Matrix<T>): boolean {
  return realSign(F, symmetricEigen(F, hermitianPart(F, M), { vectors: false }).values[0]) > 0;
}

/** M to a real power; `undefined` unless M is positive definite. */
function definitePower<T>(F: ElementaryField<T>, M: Matrix<T>, exponent: T): Matrix<T> | undefined {
  const { values, vectors } = symmetricEigen(F, hermitianPart(F, M));
  if (realSign(F, values[0]) <= 0) return undefined;
  const conjugate = conjugation(F);
  const scaled = vectors.map((v, k) => {
    const power = F.pow(values[k], exponent);
    return v.map((entry) => F.mul(power, conjugate(entry)));
  });
  return rowsLike(M, multiplyMatrices(F, transpose(vectors), scaled));
}
