import { fail } from "../../base/index.js";
import type { ElementaryField } from "../../field/types.js";
import { conjugation, realPart, realSign } from "../common/kinds.js";
import { log2Unit } from "../common/rounding.js";
import { type Reflector, reflector } from "./householder.js";
import { kernels } from "./kernels.js";
import { log2Size, type Matrix } from "./matrix.js";
import { modulus, norm, phase } from "./norm.js";
import { workingCopy, workingZeros, type Writable } from "./vector.js";

/** Eigenvalues in no order, and their eigenvectors if those were asked for. */
export interface Diagonalized<T> {
  readonly values: T[];
  readonly vectors: Writable<T>[];
}

/** A Hermitian matrix, by Householder's reduction to real tridiagonal form and QR steps with Wilkinson's shift. */
export function byTridiagonalQr<T>(
  F: ElementaryField<T>,
  A: Matrix<T>,
  wantsVectors: boolean,
  check?: () => void,
): Diagonalized<T> {
  const { diagonal, beside, reflectors } = tridiagonalize(F, A, check);
  const n = A.length;
  const vectors: Writable<T>[] = [];
  // Turning each axis by the phases so far makes the entries beside the diagonal real.
  for (let j = 0, turn = F.one; wantsVectors && j < n; j++) {
    check?.();
    if (j > 0) turn = F.mul(turn, phase(F, beside[j - 1]));
    const column = workingZeros(F, n);
    column[j] = turn;
    for (let k = j - 1; k >= 0; k--) reflectors[k]?.reflect(column);
    vectors.push(column);
  }
  return ofTridiagonal(F, diagonal, beside, vectors, check);
}

/** Diagonalises in place the matrix with this real diagonal and these moduli beside it, and turns `vectors` with it. */
export function ofTridiagonal<T>(
  F: ElementaryField<T>,
  diagonal: T[],
  beside: readonly T[],
  vectors: Writable<T>[],
  check?: () => void,
): Diagonalized<T> {
  const n = diagonal.length;
  const coupling = beside.map((entry) => modulus(F, entry));
  const floor = log2Size(F, [diagonal, coupling]) + 2 * log2Unit(F);
  const isNegligible = (k: number): boolean =>
    F.log2Abs(coupling[k]) <=
    Math.max(Math.max(F.log2Abs(diagonal[k]), F.log2Abs(diagonal[k + 1])) + log2Unit(F), floor);
  let budget = n * (30 + Math.log2(F.digits));
  for (let last = n - 1; last > 0;) {
    check?.();
    let first = last;
    while (first > 0 && !isNegligible(first - 1)) first--;
    if (first > 0) coupling[first - 1] = F.zero;
    if (first === last) last--;
    else if (budget-- < 0) fail("unsupported", "the QR iteration did not converge");
    else shiftedStep(F, diagonal, coupling, vectors, first, last);
  }
  return { values: diagonal, vectors };
}

function tridiagonalize<T>(
  F: ElementaryField<T>,
  A: Matrix<T>,
  check?: () => void,
): { diagonal: T[]; beside: T[]; reflectors: (Reflector<T> | undefined)[] } {
  const [K, conjugate, n] = [kernels(F), conjugation(F), A.length];
  const rows = A.map((row) => workingCopy(F, row));
  const beside: T[] = [];
  const reflectors: (Reflector<T> | undefined)[] = [];
  for (let k = 0; k + 1 < n; k++) {
    check?.();
    const column = rows.slice(k + 1).map((row) => row[k]);
    const H = reflector(F, column, k + 1);
    reflectors.push(H);
    beside.push(H?.image ?? rows[k + 1][k]);
    if (!H) continue;
    // H·A·H = A − v·w* − w·v*, with p = weight·A·v and w = p − (weight·v*p/2)·v.
    const { v, weight } = H;
    const w = workingZeros(F, n);
    for (let i = k + 1; i < n; i++)
      w[i] = F.mul(F.neg(weight), K.subtractProducts(F.zero, rows[i], v, k + 1, n));
    const vAdjoint = v.map((entry) => conjugate(entry));
    const share = realPart(F, K.subtractProducts(F.zero, vAdjoint, w, k + 1, n));
    K.subtractMultiple(w, F.div(F.mul(weight, share), F.from(-2)), v, k + 1, n);
    const wAdjoint = w.map((entry) => conjugate(entry));
    for (let i = k + 1; i < n; i++) {
      K.subtractMultiple(rows[i], v[i], wAdjoint, k + 1, n);
      K.subtractMultiple(rows[i], w[i], vAdjoint, k + 1, n);
    }
  }
  return { diagonal: rows.map((row, i) => realPart(F, row[i])), beside, reflectors };
}

/** One implicit QR step on the block first…last, chasing its bulge down by rotations. */
function shiftedStep<T>(
  F: ElementaryField<T>,
  d: T[],
  e: T[],
  vectors: Writable<T>[],
  first: number,
  last: number,
): void {
  const K = kernels(F);
  const shift = F.add(d[last], F.mul(e[last - 1], rotationSlope(F, d[last - 1], d[last], e[last - 1])));
  let [x, bulge] = [F.sub(d[first], shift), e[first]];
  for (let k = first; k < last; k++) {
    const length = hypotenuse(F, x, bulge);
    const [c, s] = F.isZero(length) ? [F.one, F.zero] : [F.div(x, length), F.div(bulge, length)];
    if (k > first) e[k - 1] = length;
    const mixed = F.add(F.mul(s, F.sub(d[k + 1], d[k])), F.mul(F.add(c, c), e[k]));
    const moved = F.mul(s, mixed);
    [d[k], d[k + 1]] = [F.add(d[k], moved), F.sub(d[k + 1], moved)];
    x = e[k] = F.sub(F.mul(c, mixed), e[k]);
    if (k + 1 < last) [bulge, e[k + 1]] = [F.mul(s, e[k + 1]), F.mul(c, e[k + 1])];
    if (vectors.length > 0) K.rotate(vectors[k], vectors[k + 1], c, F.neg(s));
  }
}

/** The tangent t, |t| ≤ 1, of the rotation that takes the real [[a, b], [b, d]] to diag(a − t·b, d + t·b); b ≠ 0. */
export function rotationSlope<T>(F: ElementaryField<T>, a: T, d: T, b: T): T {
  const gap = F.div(F.sub(d, a), F.from(2));
  const radius = hypotenuse(F, gap, b);
  return F.div(b, realSign(F, gap) < 0 ? F.sub(gap, radius) : F.add(gap, radius));
}

/** √(x² + y²) for real x and y; `norm` is called only where a square may leave the range of doubles. */
function hypotenuse<T>(F: ElementaryField<T>, x: T, y: T): T {
  const square = F.add(F.mul(x, x), F.mul(y, y));
  return Math.abs(F.log2Abs(square)) < 900 ? F.sqrt(square) : norm(F, [x, y]);
}
