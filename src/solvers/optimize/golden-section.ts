import { badArgument, requireFunction } from "../../base/index.js";
import type { RealField } from "../../field/types.js";
import { valueAt } from "../../methods/common/callbacks.js";
import { roundedMul } from "../../methods/common/checked.js";
import { isBelow, realRoot } from "../../methods/common/ordered.js";
import { requireElement, requireOrderedCall, requireRange } from "../../methods/common/requirements.js";
import { areLevel } from "../../methods/common/rounding.js";
import { toleranceOf } from "../../methods/common/tolerance.js";
import type { Iterates } from "../../methods/iterate/sequence.js";

/** Options of `goldenSectionIterates`. */
export interface GoldenSectionOptions<T> {
  /** End once the bracket is no longer than 10^−places. */
  readonly places?: number;
  /** @deprecated Use `places`. This is the same bound, as an element of the field. */
  readonly tolerance?: T;
  /** Called with the bracket of each step, before its midpoint is yielded. */
  readonly onBracket?: (low: T, high: T) => void;
}

/**
 * Golden-section search for the minimiser of a unimodal f on [a, b]: yields the midpoints of brackets that
 * shrink by (√5 − 1)/2 for each call of f. The ends are never sampled.
 *
 * It ends where the values are level to rounding, which at a smooth minimum is after half the digits.
 */
export function goldenSectionIterates<T>(
  F: RealField<T>,
  f: (x: T) => T,
  a: T,
  b: T,
  options: GoldenSectionOptions<T> = {},
): Iterates<T> {
  requireOrderedCall(F, options);
  const [tolerance, { onBracket }] = [toleranceOf(F, options, "places"), options];
  requireFunction("f", f);
  requireElement(F, "a", a);
  requireElement(F, "b", b);
  if (!isBelow(F, a, b)) badArgument("b", F.format(b), `above a = ${F.format(a)}`);
  if (tolerance !== undefined) requireRange(F, "tolerance", tolerance, "positive");
  const [two, times] = [F.from(2), roundedMul(F)];
  const ratio = F.div(F.sub(realRoot(F, F.from(5)), F.one), two);
  const between = (from: T, to: T): T => F.add(from, times(ratio, F.sub(to, from)));
  const sample = (x: T): { x: T; y?: T } => ({ x, y: valueAt(F, f, x) });

  return (function* () {
    let [low, left, right, high] = [{ x: a }, sample(between(b, a)), sample(between(a, b)), { x: b }];
    for (;;) {
      if (left.y === undefined || right.y === undefined) return yield undefined;
      const goesLeft = isBelow(F, left.y, right.y);
      if (goesLeft) [high, right] = [right, left];
      else [low, left] = [left, right];
      onBracket?.(low.x, high.x);
      const width = F.sub(high.x, low.x);
      yield F.add(low.x, F.div(width, two));
      if (tolerance !== undefined && !isBelow(F, tolerance, width)) return;
      if (goesLeft) left = sample(between(high.x, low.x));
      else right = sample(between(low.x, high.x));
      const row: { x: T; y?: T }[] = [low, left, right, high];
      if (!row.slice(1).every(({ x }, i) => isBelow(F, row[i].x, x))) return;
      const known = row.flatMap(({ y }) => (y === undefined ? [] : [y]));
      if (left.y !== undefined && right.y !== undefined && areLevel(F, known)) return;
    }
  })();
}
