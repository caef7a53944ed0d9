import { badArgument, requireInteger } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { requireField } from "../../../methods/common/requirements.js";
import { type Matrix, requireSquare } from "../../../methods/linear/matrix.js";
import { multiplyMatrices } from "../../../methods/linear/matrix-arithmetic.js";
import { type Iterate, layoutOf } from "../iterates.js";
import { checkedWindow, increment } from "./steps.js";

const MAX_TERMS = 1000;

/** The kernel Zₙ, Zₙ², …, Zₙᵏ of a square matrix, for a matrix form of Richardson's process. */
export function powerKernel<T>(
  F: Field<T>,
  base: (n: number) => Matrix<T>,
  order: number,
): (n: number) => Matrix<T>[] {
  requireField(F);
  if (typeof base !== "function") badArgument("the base", base, "a function of n");
  requireInteger("order", order, 1, MAX_TERMS);
  return (n) => {
    const powers = [base(n)];
    requireSquare(F, `base(${n})`, powers[0]);
    while (powers.length < order) powers.push(multiplyMatrices(F, powers[powers.length - 1], powers[0]));
    return powers;
  };
}

/**
 * The kernel Δx[n], …, Δx[n + k − 1], for transformations like Shanks's, and on the partial sums of a power
 * series for approximants like Padé's. It reads k iterates beyond the last that the transformation uses.
 */
export function differenceKernel<T, E extends Iterate<T>>(
  F: Field<T>,
  iterates: readonly E[],
  order: number,
): (n: number) => E[] {
  requireField(F);
  if (!Array.isArray(iterates)) badArgument("the iterates", iterates, "an array");
  requireInteger("order", order, 1, MAX_TERMS);
  const layout = layoutOf<T, E>(F, "iterates[0]", iterates[0]);
  return (n) => {
    const window = checkedWindow(F, layout, iterates, n, order);
    return increment(F, window, window.slice(1)).map((step) => layout.restore(step));
  };
}
