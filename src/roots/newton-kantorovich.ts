import type { Interruptible } from "../field/checked.js";
import { badArgument } from "../field/error.js";
import type { Field } from "../field/types.js";
import { type Lu, lu } from "../linear/lu.js";
import type { Matrix } from "../linear/matrix.js";
import { isElement, requireShape, requireVector, type Vector, vectors } from "../linear/vector.js";
import { type VectorFunction } from "./jacobian.js";
import { type Iterates, orbit, requireFunction } from "./orbit.js";

export interface KantorovichOptions {
  /** Keep the Jacobian of the start: one factorisation in all, for linear convergence. Default: false. */
  readonly frozen?: boolean;
}

/** Newton's x ← x − J⁻¹·f(x) for a square system, undamped. Breakdown: a singular Jacobian. */
export function newtonKantorovich<T>(
  F: Field<T>,
  f: VectorFunction<T>,
  jacobian: (x: Vector<T>) => Matrix<T>,
  start: Vector<T>,
  { frozen = false }: KantorovichOptions = {},
): Iterates<Vector<T>> {
  requireFunction("f", f);
  requireFunction("jacobian", jacobian);
  requireVector(F, "start", start);
  const V = vectors(F);
  let factors: Lu<T> | undefined;
  function step(x: Vector<T>): Vector<T> | undefined {
    const residual = checkedResidual(F, f(x), x.length);
    if (V.isZero(residual)) return x;
    if (!factors || !frozen) factors = factorized(F, jacobian(x), x.length);
    const correction = V.log2Abs(residual) < Infinity ? factors?.solve(residual) : undefined;
    return correction && V.sub(x, correction);
  }
  return orbit(V, start, step, (x) => x);
}

/** A callback's vector, which need not be finite. */
export function checkedResidual<T>(F: Field<T>, residual: Vector<T>, n: number, name = "f(x)"): Vector<T> {
  requireShape(name, residual, n);
  for (const entry of residual)
    if (!isElement(F, entry)) badArgument(`each entry of ${name}`, entry, `an element of ${F.name}`);
  return residual;
}

/** The factors of a callback's Jacobian; `undefined` if it is singular or not finite. */
export function factorized<T>(
  F: Field<T>,
  J: Matrix<T>,
  n: number,
  options?: Interruptible,
): Lu<T> | undefined {
  if (!Array.isArray(J) || J.length !== n) badArgument("the Jacobian", J, `an array of ${n} rows`);
  const V = vectors(F);
  const isFinite = J.every(
    (row) => V.log2Abs(checkedResidual(F, row, n, "a row of the Jacobian")) < Infinity,
  );
  return isFinite ? lu(F, J, options) : undefined;
}
