import { tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { roundedMul } from "../common/checked.js";
import { requireCall, withRoots } from "../common/requirements.js";
import { safeScale } from "../common/sizes.js";
import type { RootFreeOptions } from "./cholesky.js";
import { gramSchmidt, type RankOptions } from "./gram-schmidt.js";
import { log2Size, type Matrix, requireMatrix, rowsLike, transpose } from "./matrix.js";
import { vectors } from "./vector.js";

/** A = q·r, with q the shape of A and r square and upper triangular; q*·q = diag(squares). */
export interface Qr<T> {
  readonly q: Matrix<T>;
  readonly r: Matrix<T>;
  /** 1 for each column of q, or its squared length when root-free; 0 where a column of A depends on earlier ones. */
  readonly squares: readonly T[];
}

/** The thin QR factorisation. The diagonal of r is real and not negative; when root-free it is all ones. */
export function qr<T>(F: Field<T>, A: Matrix<T>, options: RootFreeOptions & RankOptions = {}): Qr<T> {
  requireCall(F, options);
  const { rootFree = !("sqrt" in F), rankDigits, check } = options;
  requireMatrix(F, "the matrix", A);
  const root = rootFree ? undefined : withRoots(F, "an orthonormal basis").sqrt;
  const [V, times] = [vectors(F), roundedMul(F)];
  const basis = gramSchmidt(F, { rankDigits });
  const columns = transpose(A);
  const scales = columns.map((column) => safeScale(F, log2Size(F, [column])));
  columns.forEach((column, j) => {
    check?.();
    basis.append(V.scale(scales[j], column));
  });
  const lengths = root ? basis.squares.map((square) => root(square)) : scales;
  const q = basis.q.map((column, i) =>
    F.isZero(lengths[i]) ? column : column.map((x) => F.div(x, lengths[i])),
  );
  const r = lengths.map((length, i) =>
    tabulate(columns.length, (j) => (j < i ? F.zero : F.div(times(length, basis.r[j][i]), scales[j]))),
  );
  const squares = basis.squares.map((square, i) =>
    !root ? F.div(F.div(square, scales[i]), scales[i]) : F.isZero(square) ? F.zero : F.one,
  );
  return { q: transpose(q), r: rowsLike(A, r), squares };
}
