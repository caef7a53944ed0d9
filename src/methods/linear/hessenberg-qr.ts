import { fail } from "../../base/index.js";
import { complex } from "../../field/complex.js";
import type { Complex, ComplexField, ElementaryField, RealField } from "../../field/types.js";
import { log2Unit } from "../common/rounding.js";
import { powerOfTwo, safeScale } from "../common/sizes.js";
import { reflector } from "./householder.js";
import { log2Size, type Matrix } from "./matrix.js";
import { vectors, workingCopy, type Writable } from "./vector.js";

/** Complex numbers with their functions, over a part type that the algorithm does not need to know. */
export type Complexes = ComplexField<unknown> & ElementaryField<Complex<unknown>>;

/** F if it is complex, else the complex numbers over it, with the inclusion. */
export function complexesOver<T>(F: ElementaryField<T>): {
  C: Complexes;
  include: (x: T) => Complex<unknown>;
} {
  if ("conjugate" in F) return { C: F as unknown as Complexes, include: (z) => z as Complex<unknown> };
  const C = complex(F as unknown as RealField<unknown>);
  return { C, include: (x) => C.of(x) };
}

/** A step with an odd shift follows this many that split nothing off. */
const STALE_STEPS = 10;

/**
 * The eigenvalues, in no order: balancing, Hessenberg form, and Francis's double-shift QR steps, which
 * keep a real matrix real, so that its complex eigenvalues come in exact pairs.
 */
export function byHessenbergQr<T>(
  F: ElementaryField<T>,
  A: Matrix<T>,
  check?: () => void,
): Complex<unknown>[] {
  const { C, include } = complexesOver(F);
  const even = balanced(F, A, check);
  const scale = safeScale(F, log2Size(F, even));
  const H = even.map((row) => workingCopy(F, vectors(F).scale(scale, row)));
  const n = H.length;
  for (let k = 0; k + 2 < n; k++) {
    check?.();
    clearBelow(F, H, k, n, 0, n);
  }
  const size = log2Size(F, H);
  const values: Complex<unknown>[] = [];
  // At a defective eigenvalue the iteration is only linear, so the budget grows with the digits.
  const budget = 300 + 30 * F.digits;
  for (let last = n - 1, stale = 0; last >= 0;) {
    check?.();
    // A block that will not split is judged against the whole matrix, which is still backward stable.
    const floor = size + log2Unit(F) * (stale > 3 * STALE_STEPS ? 1 : 3);
    let first = last;
    while (first > 0 && !splitsAt(F, H, first, floor)) first--;
    if (first > 0) H[first][first - 1] = F.zero;
    if (last - first >= 2) {
      if (++stale > budget) fail("unsupported", "the QR iteration did not converge");
      francisStep(F, H, first, last, stale % STALE_STEPS === 0 ? stale / STALE_STEPS : 0);
      continue;
    }
    const corners = [H[first][first], H[first][last], H[last][first], H[last][last]].map(include);
    values.push(...(first === last ? [corners[0]] : ofTwoByTwo(C, corners)));
    [last, stale] = [first - 1, 0];
  }
  return values.map((value) => C.div(value, include(scale)));
}

/** A diagonal similarity by powers of 2 that evens the norm of each row with that of its column (Parlett and Reinsch). */
function balanced<T>(F: ElementaryField<T>, A: Matrix<T>, check?: () => void): Matrix<T> {
  const V = vectors(F);
  const rows = A.map((row) => workingCopy(F, row));
  rows.forEach((row, i) => (row[i] = F.zero));
  for (let sweep = 0, isEven = false; !isEven && sweep < 100; sweep++) {
    check?.();
    isEven = true;
    rows.forEach((row, i) => {
      const [across, down] = [V.log2Abs(row), V.log2Abs(rows.map((other) => other[i]))];
      if (across === -Infinity && down === -Infinity) return;
      const exponent = Math.trunc((across - down) / 2);
      if (exponent === 0) return;
      isEven = false;
      // An empty row or column isolates its diagonal entry as an eigenvalue, whatever the other holds.
      const factor = Number.isFinite(exponent)
        ? powerOfTwo(F, Math.max(-500, Math.min(500, exponent)))
        : undefined;
      rows.forEach((other, j) => {
        [row[j], other[i]] = factor ? [F.div(row[j], factor), F.mul(other[i], factor)] : [F.zero, F.zero];
      });
    });
  }
  rows.forEach((row, i) => (row[i] = A[i][i]));
  return rows;
}

/** A similarity of the block first ≤ i < end that clears column k in the rows k + 2 ≤ i < to. */
function clearBelow<T>(
  F: ElementaryField<T>,
  H: Writable<T>[],
  k: number,
  to: number,
  first: number,
  end: number,
): void {
  const column = H.slice(k + 1, to).map((row) => row[k]);
  const P = reflector(F, column, k + 1);
  if (!P) return;
  P.reflectColumns(H, k + 1, end);
  for (let i = k + 1; i < to; i++) H[i][k] = i === k + 1 ? P.image : F.zero;
  for (let i = first; i < Math.min(to + 1, end); i++) P.reflectRow(H[i]);
}

function splitsAt<T>(F: ElementaryField<T>, H: Matrix<T>, k: number, floor: number): boolean {
  const neighbours = Math.max(F.log2Abs(H[k - 1][k - 1]), F.log2Abs(H[k][k]));
  return F.log2Abs(H[k][k - 1]) <= Math.max(neighbours + log2Unit(F), floor);
}

/** Shifts by both eigenvalues of the last 2×2 block or, to break a cycle, by a pair that depends on `oddity`. */
function francisStep<T>(
  F: ElementaryField<T>,
  H: Writable<T>[],
  first: number,
  last: number,
  oddity: number,
): void {
  let [a, b, c, d] = [H[last - 1][last - 1], H[last - 1][last], H[last][last - 1], H[last][last]];
  if (oddity > 0) {
    const above = H[last - 1][last - 2];
    const reach = F.log2Abs(c) > F.log2Abs(above) || oddity % 2 === 0 ? c : above;
    const part = (fraction: number): T => F.mul(reach, F.from(fraction.toFixed(3)));
    a = d = F.add(d, part(Math.cos(oddity)));
    [b, c] = [part(-Math.sin(oddity)), part(Math.sin(oddity))];
  }
  // The first column of (H − a)(H − d) − b·c, in differences, which survive a cluster of eigenvalues.
  const [top, next] = [H[first], H[first + 1]];
  const [fromA, fromD, below] = [F.sub(top[first], a), F.sub(top[first], d), next[first]];
  const column = [
    F.add(F.sub(F.mul(fromA, fromD), F.mul(b, c)), F.mul(top[first + 1], below)),
    F.mul(below, F.add(fromA, F.sub(next[first + 1], d))),
    F.mul(below, H[first + 2][first + 1]),
  ];
  const P = reflector(F, column, first);
  P?.reflectColumns(H, first, last + 1);
  for (let i = first; i <= Math.min(first + 3, last); i++) P?.reflectRow(H[i]);
  for (let k = first; k + 1 < last; k++) clearBelow(F, H, k, Math.min(k + 4, last + 1), first, last + 1);
}

function ofTwoByTwo(C: Complexes, [a, b, c, d]: readonly Complex<unknown>[]): Complex<unknown>[] {
  const gap = C.div(C.sub(a, d), C.from(2));
  const root = C.sqrt(C.add(C.mul(gap, gap), C.mul(b, c)));
  const [plus, minus] = [C.add(gap, root), C.sub(gap, root)];
  if (C.log2Abs(plus) === C.log2Abs(minus)) return [C.add(d, plus), C.add(d, minus)];
  // The two offsets from d multiply to −b·c, which gives the smaller without cancellation.
  const larger = C.log2Abs(plus) > C.log2Abs(minus) ? plus : minus;
  return [C.add(d, larger), C.sub(d, C.div(C.mul(b, c), larger))];
}
