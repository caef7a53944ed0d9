import {
  badArgument,
  requireChoice,
  requireInteger,
  requireList,
  requireRecord,
  tabulate,
} from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { requireCall, requireElement } from "../../../methods/common/requirements.js";

/** A function of the coordinates. */
export type PointFunction<T> = (...point: T[]) => T;

/** A constant, or a function of the coordinates. In a difference problem the time follows them. */
export type Datum<T> = T | PointFunction<T>;

/** A linear differential operator, as the sum of its terms. */
export type DifferentialOperator<T> = readonly {
  /** The order of the derivative along each axis; on the line, a number will do. */
  readonly derivative: number | readonly number[];
  /** A constant, or a function of the coordinates alone. Default 1. */
  readonly coefficient?: Datum<T>;
}[];

/** A datum as a function of an array of coordinates, whose results are checked. */
export function readDatum<T>(F: Field<T>, name: string, datum: Datum<T>): (coordinates: readonly T[]) => T {
  if (typeof datum !== "function") {
    requireElement(F, name, datum);
    return () => datum;
  }
  return (coordinates) => {
    const value = (datum as PointFunction<T>)(...coordinates);
    requireElement(F, `the value of ${name}`, value);
    return value;
  };
}

export interface OperatorTerm<T> {
  readonly orders: readonly number[];
  readonly coefficient: (point: readonly T[]) => T;
}

export function readOperator<T>(
  F: Field<T>,
  operator: DifferentialOperator<T>,
  dimension: number,
  highestOrder: number,
): OperatorTerm<T>[] {
  requireList("operator", operator);
  return operator.map((term, k) => {
    const name = `operator[${k}]`;
    requireRecord(name, term, ["derivative", "coefficient"]);
    const orders = [term.derivative].flat();
    requireList(`${name}.derivative`, orders, dimension);
    for (const order of orders) requireInteger(`${name}.derivative`, order, 0, highestOrder);
    return { orders, coefficient: readDatum(F, `${name}.coefficient`, term.coefficient ?? F.one) };
  });
}

/** Options of `laplacian`. */
export interface LaplacianOptions<T> {
  /**
   * - `cartesian` (default).
   * - `polar`: the first two axes are r and φ; a third makes them cylindrical, and r alone is radial symmetry.
   * - `oblique`: the first two axes meet at an angle, and coordinates are lengths along them.
   */
  readonly coordinates?: "cartesian" | "polar" | "oblique";
  /** The cosine of that angle. */
  readonly cosine?: T;
  /** A constant factor, such as a diffusivity or a squared wave speed. Default 1. */
  readonly times?: T;
}

/** ∇² on this many axes. */
export function laplacian<T>(
  F: Field<T>,
  dimension: number,
  options: LaplacianOptions<T> = {},
): DifferentialOperator<T> {
  requireCall(F, options);
  requireRecord("options", options, ["coordinates", "cosine", "times"]);
  const { coordinates = "cartesian", cosine, times = F.one } = options;
  requireChoice("coordinates", coordinates, ["cartesian", "polar", "oblique"]);
  requireInteger("dimension", dimension, coordinates === "oblique" ? 2 : 1, 100);
  requireElement(F, "times", times);
  if (coordinates !== "oblique" && cosine !== undefined)
    badArgument("coordinates, given a cosine,", coordinates, `"oblique"`);
  const along = (...axes: number[]): number[] =>
    tabulate(dimension, (k) => axes.filter((axis) => axis === k).length);
  const seconds = (coefficientOf: (axis: number) => Datum<T>): DifferentialOperator<T> =>
    tabulate(dimension, (axis) => ({ derivative: along(axis, axis), coefficient: coefficientOf(axis) }));

  if (coordinates === "cartesian") return seconds(() => times);
  if (coordinates === "polar") {
    const overRadius = (r: T): T =>
      F.isZero(r) ? badArgument("r, at a node where u is unknown,", 0, "nonzero") : F.div(times, r);
    const angular = (r: T): T => F.div(overRadius(r), r);
    return [
      ...seconds((axis) => (axis === 1 ? angular : times)),
      { derivative: along(0), coefficient: overRadius },
    ];
  }
  requireElement(F, "cosine", cosine as T);
  if (!(F.log2Abs(cosine as T) < 0)) badArgument("cosine", F.format(cosine as T, 15), "between −1 and 1");
  const stretched = F.div(times, F.sub(F.one, F.mul(cosine as T, cosine as T)));
  const mixed = { derivative: along(0, 1), coefficient: F.mul(F.from(-2), F.mul(cosine as T, stretched)) };
  return [...seconds((axis) => (axis < 2 ? stretched : times)), mixed];
}
