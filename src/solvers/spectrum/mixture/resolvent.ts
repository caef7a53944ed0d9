import { sumOf, tabulate } from "../../../base/index.js";
import { complex } from "../../../field/complex.js";
import type { Complex, ComplexField, RealField } from "../../../field/types.js";
import { kernels } from "../../../methods/linear/kernels.js";
import { type Matrix, transpose } from "../../../methods/linear/matrix.js";
import { multiplyMatrices } from "../../../methods/linear/matrix-arithmetic.js";
import { type Vector, vectors, workingZeros, type Writable } from "../../../methods/linear/vector.js";
import type { Basis } from "./covariances.js";

/** Normalised traces with R = (Σ cₖ·Λₖ − z)⁻¹. The identity follows the covariances as a last Λ. */
export interface Traces<T> {
  /** tr(Λⱼ·R)/M. */
  readonly single: readonly Complex<T>[];
  /** tr(Λⱼ·R·Λₖ·R)/M. */
  double(): Complex<T>[][];
  /** −Im log det(R⁻¹)/M, from 0 to π, on the branch that is continuous in the upper half-plane. */
  angle(): T;
}

export type Resolvent<T> = (coefficients: readonly Complex<T>[], z: Complex<T>) => Traces<T>;

export function resolventOf<T>(F: RealField<T>, basis: Basis<T>): Resolvent<T> {
  return "diagonals" in basis ? ofDiagonals(F, basis.diagonals) : ofMatrices(F, basis.matrices);
}

/** The distinct columns of the diagonals, each with the share of the places that hold it. */
export function distinctPlaces<T>(
  F: RealField<T>,
  diagonals: readonly Vector<T>[],
): { entries: T[]; share: T }[] {
  const places = new Map<string, { entries: T[]; count: number }>();
  for (let m = 0; m < diagonals[0].length; m++) {
    const entries = diagonals.map((diagonal) => diagonal[m]);
    const key = entries.map((entry) => F.format(entry)).join();
    places.set(key, { entries, count: (places.get(key)?.count ?? 0) + 1 });
  }
  return [...places.values()].map(({ entries, count }) => ({
    entries,
    share: F.div(F.from(count), F.from(diagonals[0].length)),
  }));
}

function belowAxisAngle<T>(F: RealField<T>, { re, im }: Complex<T>): T {
  return F.atan2(F.abs(im), re);
}

function symmetricTable<E>(size: number, entry: (j: number, k: number) => E): E[][] {
  const lower = tabulate(size, (j) => tabulate(j + 1, (k) => entry(j, k)));
  return tabulate(size, (j) => tabulate(size, (k) => (k <= j ? lower[j][k] : lower[k][j])));
}

function ofDiagonals<T>(F: RealField<T>, diagonals: readonly Vector<T>[]): Resolvent<T> {
  const [C, V] = [complex(F), vectors(F)];
  const places = distinctPlaces(F, diagonals);
  const rows = [...diagonals.map((_, k) => places.map(({ entries }) => entries[k])), places.map(() => F.one)];
  const weighted = rows.map((row) => row.map((entry, m) => F.mul(entry, places[m].share)));
  const pairs = symmetricTable(rows.length, (j, k) =>
    weighted[j].map((entry, m) => F.mul(entry, rows[k][m])),
  );
  const against = (values: readonly Complex<T>[]): ((row: readonly T[]) => Complex<T>) => {
    const [re, im] = [values.map((value) => value.re), values.map((value) => value.im)];
    return (row) => C.of(V.dot(row, re), V.dot(row, im));
  };
  return (coefficients, z) => {
    const all = [...coefficients, C.neg(z)];
    const [re, im] = [all.map((c) => c.re), all.map((c) => c.im)].map((parts) => V.combine(parts, rows));
    const pivots = places.map((_, m) => C.of(re[m], im[m]));
    const inverses = pivots.map((pivot) => C.div(C.one, pivot));
    return {
      single: weighted.map(against(inverses)),
      double() {
        const ofSquares = against(inverses.map((r) => C.mul(r, r)));
        return symmetricTable(rows.length, (j, k) => ofSquares(pairs[j][k]));
      },
      angle: () =>
        V.dot(
          weighted[diagonals.length],
          pivots.map((pivot) => belowAxisAngle(F, pivot)),
        ),
    };
  };
}

function ofMatrices<T>(F: RealField<T>, matrices: readonly Matrix<T>[]): Resolvent<T> {
  const [C, V, K] = [complex(F), vectors(F), kernels(F)];
  const n = matrices[0].length;
  const size = F.from(n);
  const meanOf = (terms: readonly T[]): T => F.div(sumOf(F, terms), size);
  const paired = (A: Matrix<T>, B: Matrix<T>): T => meanOf(A.map((row, i) => V.dot(row, B[i])));
  return (coefficients, z) => {
    const [re, im] = (["re", "im"] as const).map((part) =>
      tabulate(n, (i) => {
        const row = workingZeros(F, n);
        row[i] = F.neg(z[part]);
        matrices.forEach((A, k) => K.subtractMultiple(row, F.neg(coefficients[k][part]), A[i], 0, n));
        return row;
      }),
    );
    const pivots = invertInPlace(F, C, re, im);
    return {
      single: [
        ...matrices.map((A) => C.of(paired(A, re), paired(A, im))),
        C.of(meanOf(re.map((row, i) => row[i])), meanOf(im.map((row, i) => row[i]))),
      ],
      double() {
        const products = [
          ...matrices.map((A) => [multiplyMatrices(F, A, re), multiplyMatrices(F, A, im)]),
          [re, im],
        ];
        const flipped = products.map((parts) => parts.map((part) => transpose(part)));
        return symmetricTable(products.length, (j, k) => {
          const [[a, b], [c, d]] = [products[j], flipped[k]];
          return C.of(F.sub(paired(a, c), paired(b, d)), F.add(paired(a, d), paired(b, c)));
        });
      },
      angle: () => meanOf(pivots.map((pivot) => belowAxisAngle(F, pivot))),
    };
  };
}

/**
 * Inverts re + i·im by Gauss–Jordan steps, and returns the pivots. They are taken from the diagonal only: the
 * matrix has a negative imaginary part, so each of them has one too, which fixes the branch of the logarithm.
 */
function invertInPlace<T>(
  F: RealField<T>,
  C: ComplexField<T>,
  re: Writable<T>[],
  im: Writable<T>[],
): Complex<T>[] {
  const [K, n] = [kernels(F), re.length];
  const open = new Set(re.keys());
  const at = (i: number, j: number): Complex<T> => C.of(re[i][j], im[i][j]);
  return tabulate(n, () => {
    const k = [...open].reduce((best, i) => (C.log2Abs(at(i, i)) > C.log2Abs(at(best, best)) ? i : best));
    open.delete(k);
    const pivot = at(k, k);
    const reciprocal = C.div(C.one, pivot);
    [re[k][k], im[k][k]] = [F.one, F.zero];
    for (let j = 0; j < n; j++) ({ re: re[k][j], im: im[k][j] } = C.mul(at(k, j), reciprocal));
    for (let i = 0; i < n; i++) {
      if (i === k) continue;
      const factor = at(i, k);
      re[i][k] = im[i][k] = F.zero;
      K.subtractMultiple(re[i], factor.re, re[k], 0, n);
      K.subtractMultiple(re[i], F.neg(factor.im), im[k], 0, n);
      K.subtractMultiple(im[i], factor.re, im[k], 0, n);
      K.subtractMultiple(im[i], factor.im, re[k], 0, n);
    }
    return pivot;
  });
}
