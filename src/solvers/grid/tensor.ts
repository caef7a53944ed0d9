import { tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { type Vector, zerosLike } from "../../methods/linear/vector.js";
import { applySum, type WeightedSum } from "./weighted-sum.js";

/** The coordinates along each axis of a grid. Its values lie in one vector, with the last axis running fastest. */
export type Axes<T> = readonly Vector<T>[];

export function nodeCount(shape: readonly number[]): number {
  return shape.reduce((product, count) => product * count, 1);
}

/** Every choice of one item from each list, the last running fastest. */
export function combinations<V>(lists: readonly ArrayLike<V>[]): V[][] {
  return lists.reduce<V[][]>(
    (heads, list) => heads.flatMap((head) => tabulate(list.length, (i) => [...head, list[i]])),
    [[]],
  );
}

/** Applies a sparse matrix along each axis in turn; `undefined` leaves its axis alone. */
export function alongAxes<T>(
  F: Field<T>,
  values: Vector<T>,
  shape: readonly number[],
  matrices: readonly (readonly WeightedSum<T>[] | undefined)[],
): Vector<T> {
  return matrices.reduce((field, rows, axis) => {
    if (!rows) return field;
    const inner = nodeCount(shape.slice(axis + 1));
    const block = inner * shape[axis];
    const image = zerosLike(F, field, (field.length / shape[axis]) * rows.length);
    for (let start = 0, filled = 0; start < field.length; start += block)
      for (const row of rows)
        for (let k = 0; k < inner; k++) image[filled++] = applySum(F, row, field, start + k, inner);
    return image;
  }, values);
}
