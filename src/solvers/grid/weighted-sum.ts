import type { Field } from "../../field/types.js";
import { roundedProduct } from "../../methods/common/checked.js";
import { isFloat64 } from "../../methods/common/kinds.js";
import { type Vector, zerosLike } from "../../methods/linear/vector.js";

/** Σ weights[k]·values[indices[k]]: a row of a sparse matrix. */
export interface WeightedSum<T> {
  readonly indices: readonly number[];
  readonly weights: readonly T[];
}

/** The sum, on the values that start at `first` and lie `stride` apart. */
export function applySum<T>(
  F: Field<T>,
  { indices, weights }: WeightedSum<T>,
  values: ArrayLike<T>,
  first = 0,
  stride = 1,
): T {
  if (isFloat64(F))
    return sumOfDoubles(
      indices,
      weights as readonly number[],
      values as ArrayLike<number>,
      first,
      stride,
    ) as T;
  let total = F.zero;
  for (let k = 0; k < indices.length; k++)
    total = F.add(total, F.mul(weights[k], values[first + stride * indices[k]]));
  return roundedProduct(F, total, F.one);
}

function sumOfDoubles(
  indices: readonly number[],
  weights: readonly number[],
  values: ArrayLike<number>,
  first: number,
  stride: number,
): number {
  let total = 0;
  for (let k = 0; k < indices.length; k++) total += weights[k] * values[first + stride * indices[k]];
  return total;
}

export function applySums<T>(F: Field<T>, sums: readonly WeightedSum<T>[], values: Vector<T>): Vector<T> {
  const image = zerosLike(F, values, sums.length);
  sums.forEach((sum, i) => (image[i] = applySum(F, sum, values)));
  return image;
}
