import { BITS_PER_DIGIT, fail, type Interruptible, tabulate } from "../../base/index.js";
import type { ElementaryField, Field } from "../../field/types.js";
import { withoutOverflow } from "../common/checked.js";
import { GUARD_DIGITS, guarded } from "../common/guard.js";
import { requireCall, requireRounded } from "../common/requirements.js";
import { powerOfTwo } from "../common/sizes.js";
import { identity, log2Size, mapEntries, type Matrix, requireSquare, rowsLike } from "./matrix.js";
import { addMatrices, multiplyMatrices, scaleMatrix } from "./matrix-arithmetic.js";

/** exp(A) is refused past a norm of 2^MAX_SQUARINGS. */
const MAX_SQUARINGS = 1000;

/**
 * exp(A), by a Taylor polynomial of A/2^s and s squarings. The error is small against the norm of the
 * result; in doubles it grows with ‖A‖. In an exact field A must be nilpotent, and the result is exact.
 */
export function matrixExponential<T>(F: Field<T>, A: Matrix<T>, options: Interruptible = {}): Matrix<T> {
  requireCall(F, options);
  const { check } = options;
  requireSquare(F, "the matrix", A);
  if (F.digits === Infinity) return ofNilpotent(F, A, check);
  requireRounded(F, "the matrix exponential");
  const size = Math.max(log2Size(F, A), 0);
  if (size > MAX_SQUARINGS)
    fail("unsupported", `the matrix exponential takes norms up to 2^${MAX_SQUARINGS}`);
  // Each squaring can double the error, and so can the growth on the way to a result that is small.
  const digits = F.digits + GUARD_DIGITS + (2 * size) / BITS_PER_DIGIT;
  const { field, raise, lower } = guarded(F as ElementaryField<T>, digits);
  const result = bySquaring(field, mapEntries(A, raise), check);
  const lowered = mapEntries(result, (x) => withoutOverflow(F, "the matrix exponential", lower(x)));
  return rowsLike(A, lowered);
}

function bySquaring<T>(F: Field<T>, A: Matrix<T>, check?: () => void): Matrix<T> {
  const size = log2Size(F, A);
  if (size === -Infinity) return identity(F, A.length);
  const shrink = Math.max(Math.ceil(size), 0);
  const small = scaleMatrix(F, powerOfTwo(F, -shrink), A);
  const powers = [identity(F, A.length), small];
  while (powers.length <= 4) powers.push(multiplyMatrices(F, powers[powers.length - 1], small));
  // Every power from the sixth on is a product of cubes and fourth powers, which can be far smaller than
  // ‖A‖ suggests (Al-Mohy and Higham, SIAM J. Matrix Anal. Appl. 31 (2009), 970–989).
  const growth = shrink + Math.max(log2Size(F, powers[3]) / 3, log2Size(F, powers[4]) / 4, -200);
  const squarings = Math.max(Math.ceil(growth), 0);
  const bits = (F.digits + 2) * BITS_PER_DIGIT;
  let degree = 0;
  for (let term = 0; degree < 6 || term > -bits;) term += growth - squarings - Math.log2(++degree);
  let result = taylor(F, scaleMatrix(F, powerOfTwo(F, -squarings), A), degree, check);
  for (let k = 0; k < squarings; k++) {
    check?.();
    result = multiplyMatrices(F, result, result);
  }
  return result;
}

/** Σ Aᵏ/k! to at least `degree`, by Paterson and Stockmeyer's scheme: about 2·√degree products. */
function taylor<T>(F: Field<T>, A: Matrix<T>, degree: number, check?: () => void): Matrix<T> {
  const block = Math.ceil(Math.sqrt(degree + 1));
  const powers = [identity(F, A.length), A];
  while (powers.length <= block) powers.push(multiplyMatrices(F, powers[powers.length - 1], A));
  let coefficient = F.one;
  const coefficients = tabulate(
    degree + 1,
    (k) => (coefficient = F.div(coefficient, F.from(Math.max(k, 1)))),
  );
  let total = scaleMatrix(F, F.zero, A);
  for (let k = degree; k >= 0; k--) {
    total = addMatrices(F, total, powers[k % block], coefficients[k]);
    if (k === 0 || k % block !== 0) continue;
    check?.();
    total = multiplyMatrices(F, total, powers[block]);
  }
  return total;
}

function ofNilpotent<T>(F: Field<T>, A: Matrix<T>, check?: () => void): Matrix<T> {
  let term = identity(F, A.length);
  let total = term;
  for (let k = 1; k <= A.length; k++) {
    check?.();
    term = scaleMatrix(F, F.fromRatio(1n, BigInt(k)), multiplyMatrices(F, term, A));
    if (log2Size(F, term) === -Infinity) return total;
    total = addMatrices(F, total, term);
  }
  return fail("invalid", `only a nilpotent matrix has an exponential in ${F.name}; use bigfloat`);
}
