import { badArgument, fail, tabulate } from "../../../base/index.js";
import { complex } from "../../../field/complex.js";
import type { Complex, RealField } from "../../../field/types.js";
import { log2Noise } from "../../../methods/common/rounding.js";
import { requireShape, requireVector } from "../../../methods/linear/arguments.js";
import {
  log2Size,
  mapEntries,
  type Matrix,
  requireHermitian,
  transpose,
} from "../../../methods/linear/matrix.js";
import { addMatrices, multiplyMatrices, scaleMatrix } from "../../../methods/linear/matrix-arithmetic.js";
import { symmetricEigen } from "../../../methods/linear/symmetric-eigen.js";
import { type Vector, workingCopy } from "../../../methods/linear/vector.js";
import { shares } from "../arguments.js";
import { type Workspace, workspace } from "../workspace.js";

/** A positive definite matrix, real or complex, or the diagonal of one. */
export type Covariance<T> = Matrix<T> | Matrix<Complex<T>> | Vector<T>;

/** A population of a mixture, alone or with its share of the samples. */
export type MixturePart<T> = Covariance<T> | { readonly covariance: Covariance<T>; readonly weight?: T };

/** Covariances in the eigenbasis of their mean, where those that commute are diagonal. */
export type Basis<T> =
  { readonly diagonals: readonly Vector<T>[] } | { readonly matrices: readonly Matrix<T>[] };

export interface Covariances<T> {
  readonly space: Workspace<T>;
  readonly weights: readonly T[];
  readonly basis: Basis<T>;
  /** The eigenvalues of each covariance and, if there are several, of their mean. */
  readonly spectra: readonly (readonly T[])[];
}

/** Checks the populations, and brings them into the workspace. */
export function readMixture<T>(
  F: RealField<T>,
  parts: readonly MixturePart<T>[],
  ratio: T,
  check?: () => void,
): Covariances<T> {
  if (!Array.isArray(parts) || parts.length === 0)
    badArgument("the populations", parts, "an array of at least one");
  const records = parts.map((part: MixturePart<T>) =>
    isRecord(part) ? part : { covariance: part, weight: undefined },
  );
  records.forEach(({ covariance }, k) =>
    requireShape<unknown>(
      `covariance ${k}`,
      covariance as Vector<unknown>,
      k ? records[0].covariance.length : undefined,
    ),
  );
  const isDiagonal = records.every(({ covariance }) => !isMatrix(covariance));
  const given = isDiagonal
    ? []
    : asRealMatrices(
        F,
        records.map(({ covariance }) => covariance),
      );
  const eigenvalues = records.map(({ covariance }, k) => {
    if (isDiagonal) requireVector(F, `covariance ${k}`, covariance as Vector<T>);
    const values = isDiagonal
      ? Array.from(covariance as Vector<T>)
      : symmetricEigen(F, given[k], { vectors: false, check }).values;
    const noise = isDiagonal ? -Infinity : log2Noise(F, F.log2Abs(values[values.length - 1]));
    const fault = values.find((value) => F.compare(value, F.zero) <= 0 || F.log2Abs(value) <= noise);
    if (fault !== undefined)
      fail(
        "invalid",
        `covariance ${k} must be positive definite, but has the eigenvalue ${F.format(fault, 3)}`,
      );
    return values;
  });
  const sizes = eigenvalues.flat().map((value) => F.log2Abs(value));
  const spread = sizes.reduce((a, b) => Math.max(a, b)) - sizes.reduce((a, b) => Math.min(a, b));
  const space = workspace(F, ratio, spread);
  const { W, raise } = space;
  const givenWeights = records.map(({ weight }) => weight);
  const weights = shares(F, space, givenWeights);
  const meanOf = (terms: readonly Matrix<T>[]): Matrix<T> =>
    terms.reduce(
      (total, term, k) => addMatrices(W, total, term, weights[k]),
      scaleMatrix(W, W.zero, terms[0]),
    );
  const own = mapEntries(eigenvalues, raise);
  const pooled = (ofMean: Vector<T>): (readonly T[])[] =>
    own.length > 1 ? [...own, Array.from(ofMean)] : own;
  if (isDiagonal)
    return { space, weights, basis: { diagonals: own }, spectra: pooled(meanOf(own.map((row) => [row]))[0]) };
  const matrices = given
    .map((A) => mapEntries(A, raise))
    .map((A) => scaleMatrix(W, W.from(0.5), addMatrices(W, A, transpose(A))));
  const { values, vectors } = symmetricEigen(W, meanOf(matrices), { check });
  const turned = matrices.map((A) =>
    multiplyMatrices(W, vectors, multiplyMatrices(W, A, transpose(vectors))),
  );
  const isOffDiagonalNoise = (A: Matrix<T>): boolean =>
    log2Size(
      W,
      A.map((row, i) => row.map((entry, j) => (i === j ? W.zero : entry))),
    ) <= log2Noise(W, log2Size(W, A));
  const basis =
    turned.length === 1 || turned.every(isOffDiagonalNoise)
      ? { diagonals: turned.map((A) => A.map((row, i) => row[i])) }
      : { matrices: turned.map((A) => A.map((row) => workingCopy(W, row))) };
  return { space, weights, basis, spectra: pooled(values) };
}

function isRecord<T>(part: MixturePart<T>): part is Exclude<MixturePart<T>, Covariance<T>> {
  return typeof part === "object" && part !== null && "covariance" in part;
}

function isMatrix<T>(covariance: Covariance<T>): boolean {
  return Array.isArray(covariance[0]) || covariance[0] instanceof Float64Array;
}

/** A + iB has the spectrum of the real [[A, −B], [B, A]], in which each eigenvalue comes twice. */
function asRealMatrices<T>(F: RealField<T>, covariances: readonly Covariance<T>[]): Matrix<T>[] {
  const isComplex = (A: Matrix<unknown>): boolean =>
    typeof A[0][0] === "object" && A[0][0] !== null && "re" in A[0][0];
  const matrices = covariances.map((covariance, k) => {
    const n = covariance.length;
    const A = (
      isMatrix(covariance)
        ? covariance
        : tabulate(n, (i) => tabulate(n, (j) => (i === j ? covariance[i] : F.zero)))
    ) as Matrix<unknown>;
    if (isComplex(A)) requireHermitian(complex(F), `covariance ${k}`, A as Matrix<Complex<T>>);
    else requireHermitian(F, `covariance ${k}`, A as Matrix<T>);
    return A;
  });
  if (!matrices.some(isComplex)) return matrices as Matrix<T>[];
  return matrices.map((A) => {
    const Z = isComplex(A) ? (A as Complex<T>[][]) : mapEntries(A as Matrix<T>, (re) => ({ re, im: F.zero }));
    const [re, im] = [mapEntries(Z, (z) => z.re), mapEntries(Z, (z) => z.im)];
    return [
      ...re.map((row, i) => [...row, ...im[i].map((x) => F.neg(x))]),
      ...im.map((row, i) => [...row, ...re[i]]),
    ];
  });
}
