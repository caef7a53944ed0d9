import { requireFunction, requireInteger } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { requireCall, requireField } from "../../common/requirements.js";
import { requireVector } from "../../linear/arguments.js";
import { identity, type Matrix, requireSquare } from "../../linear/matrix.js";
import { applyMatrix, multiplyMatrices } from "../../linear/matrix-arithmetic.js";
import { type Vector, vectors } from "../../linear/vector.js";
import type { RecurrenceOptions } from "./terms.js";

/** Aᵏ for k ≥ 0, which takes a state k steps on, by repeated squaring. */
export function transitionMatrix<T>(F: Field<T>, A: Matrix<T>, k: number): Matrix<T> {
  requireField(F);
  requireSquare(F, "the matrix", A);
  requireInteger("k", k, 0);
  let power = identity(F, A.length);
  for (const bit of k.toString(2)) {
    power = multiplyMatrices(F, power, power);
    if (bit === "1") power = multiplyMatrices(F, power, A);
  }
  return power;
}

/** Y[0], Y[1], … of Y[k+1] = A·Y[k] + forcing(k). It ends if a state overflows. */
export function stateSequence<T>(
  F: Field<T>,
  A: Matrix<T>,
  initial: Vector<T>,
  options: RecurrenceOptions<Vector<T>> = {},
): Generator<Vector<T>> {
  requireCall(F, options);
  const { forcing } = options;
  requireSquare(F, "the matrix", A);
  requireVector(F, "initial", initial, A.length);
  if (forcing !== undefined) requireFunction("forcing", forcing);
  const V = vectors(F);
  function* states(): Generator<Vector<T>> {
    for (let [k, state] = [0, initial]; V.log2Abs(state) < Infinity; k++) {
      yield state;
      state = applyMatrix(F, A, state);
      if (!forcing) continue;
      const push = forcing(k);
      requireVector(F, `forcing(${k})`, push, A.length);
      state = V.add(state, push);
    }
  }
  return states();
}
