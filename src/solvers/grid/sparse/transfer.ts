import { tabulate } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { stencil } from "../../../methods/differences/lagrange.js";
import type { WeightedSum } from "../weighted-sum.js";

/** Every `ratio`-th fine node, for `count` coarse ones. */
export function injection<T>(F: Field<T>, count: number, ratio: number): WeightedSum<T>[] {
  return tabulate(count, (i) => ({ indices: [i * ratio], weights: [F.one] }));
}

/**
 * Lagrange interpolation on `order` of `count` even nodes, to those of a grid `ratio` times as fine.
 * Stencils are centred; at the ends they wrap around if periodic, else they move inward.
 */
export function prolongation<T>(
  F: Field<T>,
  count: number,
  ratio: number,
  order: number,
  isPeriodic: boolean,
): WeightedSum<T>[] {
  const nodes = tabulate(order, (k) => F.from(k));
  const known = new Map<number, T[]>();
  return tabulate(isPeriodic ? count * ratio : (count - 1) * ratio + 1, (i) => {
    if (i % ratio === 0) return { indices: [i / ratio], weights: [F.one] };
    const centred = Math.round(i / ratio - (order - 1) / 2);
    const start = isPeriodic ? centred : Math.max(0, Math.min(centred, count - order));
    const offset = i - start * ratio;
    const weights = known.get(offset) ?? stencil(F, nodes, 0, F.fromRatio(BigInt(offset), BigInt(ratio)));
    known.set(offset, weights);
    return { indices: tabulate(order, (k) => (start + k + count) % count), weights };
  });
}
