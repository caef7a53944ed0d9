// Users' functions on vectors, with their results checked.
import { badArgument, requireFunction } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { whereDefined } from "../common/callbacks.js";
import { requireEntries } from "./arguments.js";
import { log2Size, type Matrix } from "./matrix.js";
import { ifFiniteVector, inContainerOf, type Vector } from "./vector.js";

/** A function from vectors to vectors. */
export type VectorMap<T> = (x: Vector<T>) => Vector<T>;

/** Such a map, with `undefined` outside its domain. */
export type PartialMap<T> = (x: Vector<T>) => Vector<T> | undefined;

/** What the callback `name` returned, once it is known to be a vector over F, finite or not. */
export function checkedVector<T>(F: Field<T>, name: string, result: Vector<T>, length?: number): Vector<T> {
  requireEntries(F, `the result of ${name}`, result, length);
  return result;
}

/**
 * A copy of what the map `name` returned at x, since it may fill the same buffer each time. The copy has the
 * container of x, and is `undefined` if it is not finite.
 */
export function checkedImage<T>(
  F: Field<T>,
  name: string,
  image: Vector<T>,
  x: Vector<T>,
): Vector<T> | undefined {
  return ifFiniteVector(F, inContainerOf(x, checkedVector(F, name, image, x.length).slice()));
}

/** g(x), or `undefined` where g has no finite value. It gets a copy of x, since it may work in place. */
export function imageOf<T>(F: Field<T>, name: string, g: VectorMap<T>, x: Vector<T>): Vector<T> | undefined {
  return whereDefined(
    () => g(x.slice()),
    (image) => checkedImage(F, name, image, x),
  );
}

/** g, checked now, and called by `imageOf`. */
export function checkedMap<T>(F: Field<T>, name: string, g: VectorMap<T>): PartialMap<T> {
  requireFunction(name, g);
  return (x) => imageOf(F, name, g, x);
}

/** A copy of the n×n matrix that a caller's Jacobian returned; `undefined` if it is not finite. */
export function finiteJacobian<T>(F: Field<T>, J: Matrix<T>, n: number): Matrix<T> | undefined {
  if (!Array.isArray(J) || J.length !== n) badArgument("the Jacobian", J, `an array of ${n} rows`);
  for (let i = 0; i < n; i++) requireEntries(F, `row ${i} of the Jacobian`, J[i], n);
  return log2Size(F, J) < Infinity ? J.map((row) => row.slice()) : undefined;
}

/** Like `checkedMap`, for the Jacobian of a square system. */
export function checkedJacobian<T>(
  F: Field<T>,
  jacobian: (x: Vector<T>) => Matrix<T>,
): (x: Vector<T>) => Matrix<T> | undefined {
  requireFunction("jacobian", jacobian);
  return (x) =>
    whereDefined(
      () => jacobian(x.slice()),
      (J) => finiteJacobian(F, J, x.length),
    );
}
