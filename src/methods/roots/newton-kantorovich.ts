import { type Interruptible, requireFunction } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireCall } from "../common/requirements.js";
import type { Iterates } from "../iterate/sequence.js";
import { requireVector } from "../linear/arguments.js";
import { checkedVector, finiteJacobian, type VectorMap } from "../linear/callbacks.js";
import { type Lu, lu } from "../linear/lu.js";
import type { Matrix } from "../linear/matrix.js";
import { type Vector, vectors } from "../linear/vector.js";
import { orbit } from "./orbit.js";

/** Options of `newtonKantorovichIterates`. */
export interface KantorovichOptions {
  /** Keep the Jacobian of the start: one factorisation in all, for linear convergence. Default: false. */
  readonly frozen?: boolean;
}

/** Newton's x ← x − J⁻¹·f(x) for a square system, undamped. Breakdown: a singular Jacobian. */
export function newtonKantorovichIterates<T>(
  F: Field<T>,
  f: VectorMap<T>,
  jacobian: (x: Vector<T>) => Matrix<T>,
  start: Vector<T>,
  options: KantorovichOptions = {},
): Iterates<Vector<T>> {
  requireCall(F, options);
  const { frozen = false } = options;
  requireFunction("f", f);
  requireFunction("jacobian", jacobian);
  requireVector(F, "start", start);
  const V = vectors(F);
  let factors: Lu<T> | undefined;
  function step(x: Vector<T>): Vector<T> | undefined {
    const residual = checkedVector(F, "f", f(x), x.length);
    if (V.isZero(residual)) return x;
    if (!factors || !frozen) factors = factorized(F, jacobian(x), x.length);
    const correction = V.log2Abs(residual) < Infinity ? factors?.solve(residual) : undefined;
    return correction && V.sub(x, correction);
  }
  return orbit(V, start, step, (x) => x);
}

/** The factors of a callback's Jacobian; `undefined` if it is singular or not finite. */
export function factorized<T>(
  F: Field<T>,
  J: Matrix<T>,
  n: number,
  options?: Interruptible,
): Lu<T> | undefined {
  const matrix = finiteJacobian(F, J, n);
  return matrix && lu(F, matrix, options);
}
