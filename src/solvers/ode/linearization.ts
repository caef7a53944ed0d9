import { unless } from "../../base/index.js";
import { float64 } from "../../field/float64.js";
import type { Complex, Field, OrderedField } from "../../field/types.js";
import { whereDefined } from "../../methods/common/callbacks.js";
import { partsOf } from "../../methods/common/kinds.js";
import { stepOfSize } from "../../methods/common/sizes.js";
import { eigenvalues } from "../../methods/linear/eigenvalues.js";
import { lu } from "../../methods/linear/lu.js";
import { log2Size, mapEntries, type Matrix, requireMatrix } from "../../methods/linear/matrix.js";
import { scaleMatrix, shiftDiagonal } from "../../methods/linear/matrix-arithmetic.js";
import { ifFiniteVector, type Vector } from "../../methods/linear/vector.js";
import { differenceJacobian } from "../../methods/roots/jacobian.js";
import type { OdePoint, Slope } from "./problem.js";
import type { Neighbourhood } from "./scheme.js";

/** The matrix ∂f[i]/∂y[j] at (t, y), as rows. */
export type Jacobian<T> = (t: T, y: Vector<T>) => Matrix<T>;

/** x ↦ (I − h·J)⁻¹·x; `undefined` where the matrix is singular or anything overflows. */
export type StepSolver<T> = (x: Vector<T> | undefined) => Vector<T> | undefined;

export interface Linearization<T> {
  readonly J: Matrix<T>;
  resolvent(h: T): StepSolver<T>;
  readonly neighbourhood: Neighbourhood<T>;
}

export type Linearizer<T> = (at: OdePoint<T>, slope: Vector<T>) => Linearization<T>;

/** A rate of growth below 2^−this of the largest eigenvalue may be an error of the differences. */
const SIGNIFICANT_GROWTH_BITS = 18;

/** Linearises y′ = f(t, y), which is to be followed in the direction of `span`. */
export function linearizer<T>(F: Field<T>, f: Slope<T>, span: T, jacobian?: Jacobian<T>): Linearizer<T> {
  return ({ t, y }, slope) => {
    const exact =
      jacobian &&
      whereDefined(
        () => jacobian(t, y),
        (rows) => ({ rows }),
      );
    const given = exact
      ? exact.rows
      : differenceJacobian(F, (x) => f(t, x) ?? slope, y, { value: slope, typical: y });
    // The matrix affects only the speed, so one that overflowed is simply left out.
    const J = exact || isFiniteMatrix(F, given) ? given : mapEntries(given, () => F.zero);
    requireMatrix(F, "the Jacobian", J, { rows: y.length, columns: y.length });
    const resolvent = (h: T): StepSolver<T> => {
      const matrix = shiftDiagonal(F, scaleMatrix(F, F.neg(h), J), F.one);
      const factors = isFiniteMatrix(F, matrix) ? unless(["unsupported"], () => lu(F, matrix)) : undefined;
      return (x) => (x && ifFiniteVector(F, x) ? factors?.solve(x) : undefined);
    };
    const log2Growth = log2Abscissa(F, scaleMatrix(F, span, J)) - F.log2Abs(span);
    // The resolvent has a pole at each growing mode, which h must stay short of.
    const clearOfPoles = (h: T): T => F.mul(h, stepOfSize(F, Math.min(0, -1 - log2Growth - F.log2Abs(h))));
    let latest: { step: T; solve: StepSolver<T> } | undefined;
    const damped = (step: T, disturbance: Vector<T>): Vector<T> => {
      if (latest?.step !== step) latest = { step, solve: resolvent(clearOfPoles(step)) };
      return latest.solve(disturbance) ?? disturbance;
    };

    return { J, resolvent, neighbourhood: { damped, isDamping: true, log2Growth } };
  };
}

export function isFiniteMatrix<T>(F: Field<T>, A: Matrix<T>): boolean {
  return A.every((row) => ifFiniteVector(F, row));
}

/** log₂ of the largest real part of an eigenvalue, estimated in doubles; −Infinity if none is clearly positive. */
function log2Abscissa<T>(F: Field<T>, A: Matrix<T>): number {
  const size = log2Size(F, A);
  if (!(Math.abs(size) < 1000)) return size > 0 && size < Infinity ? size : -Infinity;
  const unit = stepOfSize(F, -size);
  const spectrum =
    unless(["unsupported"], () => eigenvalues(float64, inRealDoubles(F, scaleMatrix(F, unit, A)))) ?? [];
  const radius = Math.max(...spectrum.map(({ re, im }) => Math.hypot(re, im)));
  const growth = Math.log2(Math.max(0, ...spectrum.map(({ re }) => re)));
  return growth > Math.log2(radius) - SIGNIFICANT_GROWTH_BITS ? growth - F.log2Abs(unit) : -Infinity;
}

/** A complex matrix becomes a real one of twice the size, whose eigenvalues have the same real parts. */
function inRealDoubles<T>(F: Field<T>, A: Matrix<T>): Matrix<number> {
  const { toNumber } = partsOf(F) as OrderedField<unknown>;
  if (!("conjugate" in F)) return mapEntries(A, toNumber);
  const [re, im] = (["re", "im"] as const).map((part) =>
    mapEntries(A, (z) => toNumber((z as Complex<unknown>)[part])),
  );
  return [
    ...re.map((row, i) => [...row, ...im[i].map((x) => -x)]),
    ...im.map((row, i) => [...row, ...re[i]]),
  ];
}
