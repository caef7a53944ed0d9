import type { Interruptible } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { vectors } from "../../../methods/linear/vector.js";
import { applySum } from "../weighted-sum.js";
import { localInterpolation } from "./interpolation.js";
import { roughNodes } from "./smoothness.js";
import type { FieldLevel } from "./types.js";

interface Settings<T> extends Interruptible {
  readonly gain: T;
  readonly degree: number;
  /** The power that this level removes. */
  readonly exponent: number;
  /** The caller's span, in place of the smoothness test. */
  readonly span?: readonly [T, T];
}

/**
 * One level of extrapolation that keeps clear of the nonsmooth span. A node is held inside the span, where
 * its side has too few coarse nodes for a stencil, and where its correction outgrows that of the level before.
 * It is also held where it would combine values that were held, as their errors are of a lower order.
 */
export function correctAroundShock<T>(
  F: OrderedField<T>,
  coarseNodes: readonly T[],
  coarse: FieldLevel<T>,
  nodes: readonly T[],
  fine: FieldLevel<T>,
  settings: Settings<T>,
): FieldLevel<T> {
  const { gain, degree, exponent } = settings;
  const within = (x: T, ends?: readonly [T, T]): boolean =>
    ends !== undefined && F.compare(ends[0], x) <= 0 && F.compare(x, ends[1]) <= 0;
  const isRough = settings.span ? [] : roughNodes(F, nodes, fine.values, exponent, settings);
  // A span never shrinks: inside the last one, the values are of a lower level.
  const marked = nodes.filter((x, i) => isRough[i] || within(x, fine.span));
  const span =
    settings.span ?? (marked.length > 0 ? ([marked[0], marked[marked.length - 1]] as const) : undefined);

  const count = coarseNodes.length;
  const before = span ? coarseNodes.filter((x) => F.compare(x, span[0]) < 0).length : count;
  const after = span ? coarseNodes.filter((x) => F.compare(x, span[1]) > 0).length : 0;
  const interpolation = localInterpolation(F, coarseNodes, degree, settings);
  const [heldBefore, heldCoarse] = [new Set(fine.held), new Set(coarse.held)];
  const held: number[] = [];
  const correction = fine.values.map((value, i) => {
    const x = nodes[i];
    const [first, end] = !span || F.compare(x, span[0]) < 0 ? [0, before] : [count - after, count];
    if (!within(x, span) && end - first > degree) {
      const stencil = interpolation(x, first, end);
      const change = F.mul(gain, F.sub(value, applySum(F, stencil, coarse.values)));
      const hasShrunk = !fine.correction || F.compare(F.abs(change), F.abs(fine.correction[i])) <= 0;
      if (hasShrunk && !heldBefore.has(i) && !stencil.indices.some((j) => heldCoarse.has(j))) return change;
    }
    held.push(i);
    return F.zero;
  });
  return { values: vectors(F).add(fine.values, correction), correction, ...(span && { span }), held };
}
