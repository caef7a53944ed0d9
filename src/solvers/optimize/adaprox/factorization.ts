import { badArgument, isList, sumOf } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { requireOrderedCall, withRoots } from "../../../methods/common/requirements.js";
import { toleranceOf } from "../../../methods/common/tolerance.js";
import type { Iterates } from "../../../methods/iterate/sequence.js";
import { requireShape } from "../../../methods/linear/arguments.js";
import {
  log2Size,
  type Matrix,
  requireHermitian,
  requireMatrix,
  transpose,
} from "../../../methods/linear/matrix.js";
import { addMatrices, multiplyMatrices } from "../../../methods/linear/matrix-arithmetic.js";
import { symmetricEigen } from "../../../methods/linear/symmetric-eigen.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import { joinRows, splitRows } from "../rows.js";
import { type AdaProxOptions, blockIterates, blockUpdate, stepSchedule } from "./adaprox.js";

/** Data Y ≈ P·A·S, with noise of covariance Σ down each column. */
export interface Observation<T> {
  readonly data: Matrix<T>;
  /** P. Default: the identity. */
  readonly operator?: Matrix<T>;
  /** Σ⁻¹. Default: the identity. */
  readonly inverseCovariance?: Matrix<T>;
}

/** The factors of Y ≈ A·S. */
export interface Factors<T> {
  readonly A: Matrix<T>;
  readonly S: Matrix<T>;
}

/** The options of `adaProxIterates` for both factors. `"pgm"` needs no step: it takes the reciprocal of each Lipschitz constant. */
export interface FactorizationOptions<T> extends Partial<AdaProxOptions<T>> {
  /** What differs for one factor. Its `prox` sees the factor's rows end to end. */
  readonly A?: Partial<Omit<AdaProxOptions<T>, "digits" | "tolerance">>;
  readonly S?: Partial<Omit<AdaProxOptions<T>, "digits" | "tolerance">>;
}

/** The iterates of a factorisation Y ≈ A·S, and the means to read one. */
export interface FactorizationRun<T> {
  /** The rows of A and then of S, end to end, so that the driver and the accelerators can take them. */
  readonly iterates: Iterates<Vector<T>>;
  factors(x: Vector<T>): Factors<T>;
  /** Half the weighted sum of the squared residuals. */
  loss(x: Vector<T>): T;
}

const SIDES = ["A", "S"] as const;

/**
 * Constrained matrix factorisation by `adaProxIterates`: minimises ‖A·S − Y‖²/2, or the weighted sum over several
 * observations, from the factors `start`. Both gradients are taken before either factor moves, and each
 * factor has its own moments. The problem is not convex, so the result depends on the start.
 */
export function constrainedFactorization<T>(
  F: OrderedField<T>,
  data: Matrix<T> | readonly Observation<T>[],
  start: Factors<T>,
  options: FactorizationOptions<T>,
): FactorizationRun<T> {
  requireOrderedCall(F, options);
  requireMatrix(F, "start.A", start?.A);
  const [rows, rank] = [start.A.length, start.A[0].length];
  requireMatrix(F, "start.S", start.S, { rows: rank });
  const columns = start.S[0].length;
  const observations = readObservations(F, data, rows, columns);
  const V = vectors(F);
  const times = (P: Matrix<T> | undefined, M: Matrix<T>): Matrix<T> => (P ? multiplyMatrices(F, P, M) : M);

  function factors(x: Vector<T>): Factors<T> {
    requireShape("x", x, (rows + columns) * rank);
    return { A: splitRows(x.slice(0, rows * rank), rank), S: splitRows(x.slice(rows * rank), columns) };
  }

  function residuals({ A, S }: Factors<T>): { plain: Matrix<T>; weighted: Matrix<T> }[] {
    return observations.map(({ data: Y, operator, inverseCovariance }) => {
      const plain = addMatrices(F, times(times(operator, A), S), Y, F.neg(F.one));
      return { plain, weighted: times(inverseCovariance, plain) };
    });
  }

  function gradients(current: Factors<T>): Factors<T> {
    const D = residuals(current)
      .map(({ weighted }, l) =>
        times(observations[l].operator && transpose(observations[l].operator), weighted),
      )
      .reduce((sum, term) => addMatrices(F, sum, term));
    return {
      A: D.map((row) => current.S.map((other) => V.dot(row, other))),
      S: times(transpose(current.A), D),
    };
  }

  const blocks = SIDES.map((side) => {
    const own = { ...options, ...options?.[side] };
    const isAutomatic = own.step === undefined && own.scheme === "pgm";
    const stepAt = isAutomatic
      ? lipschitzStep(F, observations, side)
      : stepSchedule(F, "step", own.step as T);
    return { side, stepAt, update: blockUpdate(F, own) };
  });

  const x0 = joinRows(F, [...start.A, ...start.S]);
  return {
    factors,
    loss(x) {
      const squares = residuals(factors(x)).map(({ plain, weighted }) =>
        V.dot(joinRows(F, plain), joinRows(F, weighted)),
      );
      return F.div(sumOf(F, squares), F.from(2));
    },
    iterates: blockIterates(F, x0, toleranceOf(F, options, "digits"), (x, t) => {
      const current = factors(x);
      const slopes = gradients(current);
      return blocks.map(({ side, stepAt, update }) => {
        const [before, slope] = [joinRows(F, current[side]), joinRows(F, slopes[side])];
        const step = V.log2Abs(slope) < Infinity ? stepAt(t, current) : undefined;
        return step === undefined ? undefined : update(before, slope, step);
      });
    }),
  };
}

function readObservations<T>(
  F: OrderedField<T>,
  data: Matrix<T> | readonly Observation<T>[],
  rows: number,
  columns: number,
): readonly Observation<T>[] {
  if (!Array.isArray(data) || data.length === 0)
    badArgument("data", data, "a matrix or a list of observations");
  const observations = (isList(data[0]) ? [{ data }] : data) as readonly Observation<T>[];
  for (const observation of observations) {
    const { data: Y, operator, inverseCovariance } = observation ?? {};
    if (operator !== undefined) requireMatrix(F, "operator", operator, { columns: rows });
    requireMatrix(F, "data", Y, { rows: operator?.length ?? rows, columns });
    if (inverseCovariance === undefined) continue;
    requireMatrix(F, "inverseCovariance", inverseCovariance, { rows: Y.length });
    requireHermitian(F, "inverseCovariance", inverseCovariance);
  }
  return observations;
}

/** The reciprocal of the Lipschitz constant of one factor's gradient: 1/‖S‖₂² for A, and 1/‖A‖₂² for S, if unweighted. */
function lipschitzStep<T>(
  F: OrderedField<T>,
  observations: readonly Observation<T>[],
  side: "A" | "S",
): (t: number, current: Factors<T>) => T | undefined {
  const E = withRoots(F, 'the step of "pgm"');
  const largest = (M: Matrix<T>): T => symmetricEigen(E, M, { vectors: false }).values[M.length - 1];
  const gram = (M: Matrix<T>, weight?: Matrix<T>): Matrix<T> =>
    multiplyMatrices(F, transpose(M), weight ? multiplyMatrices(F, weight, M) : M);
  const gains = observations.map(({ operator, inverseCovariance }) => {
    const weight = operator ? gram(operator, inverseCovariance) : inverseCovariance;
    return weight ? largest(weight) : F.one;
  });
  return (_, { A, S }) => {
    const square = gram(side === "A" ? transpose(S) : A);
    if (!(log2Size(F, square) < Infinity)) return undefined;
    const constant = F.mul(sumOf(F, gains), largest(square));
    // Against a zero factor the gradient is 0, and any step will do.
    return F.isZero(constant) ? F.one : F.div(F.one, constant);
  };
}
