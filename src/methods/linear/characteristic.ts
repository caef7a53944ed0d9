import { type Interruptible, requireChoice, tabulate } from "../../base/index.js";
import { complex } from "../../field/complex.js";
import { type Rational, rational } from "../../field/rational.js";
import type { Complex, Field, OrderedField } from "../../field/types.js";
import { lcm } from "../../number/integer.js";
import { withoutOverflow } from "../common/checked.js";
import { isEnclosing, partsOf } from "../common/kinds.js";
import { requireCall } from "../common/requirements.js";
import { determinant } from "./lu.js";
import { identity, mapEntries, type Matrix, requireSquare, rowsLike } from "./matrix.js";
import { multiplyMatrices, scaleMatrix, shiftDiagonal, trace } from "./matrix-arithmetic.js";
import { solveLinear } from "./solve.js";

/** Options of `characteristicPolynomial`. */
export interface CharacteristicOptions extends Interruptible {
  /** `"faddeev-leverrier"`, the default, uses traces; `"interpolation"` uses the determinants at λ = 0, 1, …, n. */
  readonly method?: "faddeev-leverrier" | "interpolation";
}

/**
 * The coefficients of det(λI − A), constant first, in O(n⁴) operations. Both methods cancel heavily, so
 * they run on the exact values of the entries, and the result is rounded once. Balls are used as they are.
 */
export function characteristicPolynomial<T>(
  F: Field<T>,
  A: Matrix<T>,
  options: CharacteristicOptions = {},
): T[] {
  requireCall(F, options);
  const { method = "faddeev-leverrier", check } = options;
  requireSquare(F, "the matrix", A);
  requireChoice("method", method, ["faddeev-leverrier", "interpolation"]);
  const { field, matrix, restore } = inIntegers(F, A);
  const coefficients =
    method === "interpolation"
      ? interpolated(field, matrix, check)
      : faddeevLeVerrier(field, matrix, check).coefficients;
  return coefficients.map((c, k) => restore(c, A.length - k));
}

/** det(A)·A⁻¹, which a singular matrix has too: a polynomial in A, by the Cayley–Hamilton theorem. Rounded once. */
export function adjugate<T>(F: Field<T>, A: Matrix<T>, options: Interruptible = {}): Matrix<T> {
  requireCall(F, options);
  const { check } = options;
  requireSquare(F, "the matrix", A);
  const { field, matrix, restore } = inIntegers(F, A);
  return rowsLike(
    A,
    mapEntries(faddeevLeVerrier(field, matrix, check).adjugate, (x) => restore(x, A.length - 1)),
  );
}

function faddeevLeVerrier<T>(
  F: Field<T>,
  A: Matrix<T>,
  check?: () => void,
): { coefficients: T[]; adjugate: Matrix<T> } {
  const coefficients = [F.one];
  for (let k = 1, partial = identity(F, A.length); ; k++) {
    check?.();
    const next = multiplyMatrices(F, A, partial);
    coefficients.unshift(F.div(trace(F, next), F.from(-k)));
    if (k === A.length) return { coefficients, adjugate: scaleMatrix(F, F.from(k % 2 ? 1 : -1), partial) };
    partial = shiftDiagonal(F, next, coefficients[0]);
  }
}

function interpolated<T>(F: Field<T>, A: Matrix<T>, check?: () => void): T[] {
  const count = A.length + 1;
  const opposite = scaleMatrix(F, F.neg(F.one), A);
  const values = tabulate(count, (node) =>
    determinant(F, shiftDiagonal(F, opposite, F.from(node)), { check }),
  );
  const powers = tabulate(count, (node) => tabulate(count, (k) => F.from(BigInt(node) ** BigInt(k))));
  return solveLinear(F, powers, values, { check }) ?? faddeevLeVerrier(F, A, check).coefficients;
}

interface Scaled<T, W = unknown> {
  readonly field: Field<W>;
  readonly matrix: Matrix<W>;
  /** The value for A of what is homogeneous of this degree in the entries. */
  restore(x: W, degree: number): T;
}

/** A times its common denominator, which spares the exact arithmetic its reductions. */
function inIntegers<T>(F: Field<T>, A: Matrix<T>): Scaled<T> {
  const parts = partsOf(F) as OrderedField<unknown>;
  if (!("toRatio" in parts) || isEnclosing(F))
    return { field: F, matrix: A, restore: (x: T) => x } as Scaled<T>;
  const isComplex = "conjugate" in F;
  const split = <P>(x: unknown): P[] => (isComplex ? [(x as Complex<P>).re, (x as Complex<P>).im] : [x as P]);
  const join = ([re, im]: unknown[]): unknown => (isComplex ? { re, im } : re);
  const ratios = mapEntries(A, (x) => split(x).map((part) => parts.toRatio(part)));
  const common = ratios.flat(2).reduce((multiple, { den }) => lcm(multiple, den), 1n);
  return {
    field: (isComplex ? complex(rational) : rational) as Field<unknown>,
    matrix: mapEntries(ratios, (x) =>
      join(x.map(({ num, den }) => rational.fromRatio(num * (common / den), 1n))),
    ),
    restore(x, degree) {
      const exact = split<Rational>(x).map((part) => rational.toRatio(part));
      const value = join(exact.map(({ num, den }) => parts.fromRatio(num, den * common ** BigInt(degree))));
      return withoutOverflow(F, "a coefficient", value as T);
    },
  };
}
