import { isCall, isWholeNumber, operatorOf, type Tree } from "../../language/tree.js";
import { hasSampledPart, isClosed, someNode } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import type { Context, Lambda } from "../core/context.js";
import { Sampler } from "../core/sampler.js";
import { firstOf, tentatively } from "../core/strategy.js";
import { simpleParts } from "../tails/parts.js";
import { sumBySurvey } from "./long-range.js";
import { inBlocks } from "./periodic.js";
import { addTerms, type RangeSum, type Shortcut } from "./term-by-term.js";
import { sumWavesOverRange } from "./wave-range.js";

/** Up to here, adding the terms is quicker than any survey. */
export function shortRange(R: Arithmetic): number {
  return 16 * R.bits;
}

/** Such terms cost several times less than others. */
function isRational(tree: Tree): boolean {
  const isCostly = (node: Tree): boolean =>
    isCall(node) || (operatorOf(node) === "^" && !isWholeNumber(node.args[1]));
  return !someNode(tree, (node) => isCostly(node) && !isClosed(node));
}

const sumInParts: Shortcut = (context, formula, R, first, last, known) => {
  const parts = first > 0n ? simpleParts(context, formula, "integers") : [];
  if (parts.length < 2) return undefined;
  return parts.reduce<RangeSum>(
    (total, body) => {
      const { value, size } = sumRange(context, { ...formula, body }, R, first, last, total.size);
      return { value: R.add(total.value, value), size };
    },
    { value: R.zero, size: known },
  );
};

const SHORTCUTS = [sumWavesOverRange, sumBySurvey, sumInParts].map((shortcut) =>
  tentatively(["unsupported"], shortcut),
);

/** The sum from first to last, however long. `known` is the size of what it will be added to. */
export function sumRange(
  context: Context,
  formula: Lambda,
  R: Arithmetic,
  first: bigint,
  last: bigint,
  known = -Infinity,
): RangeSum {
  if (first > last) return { value: R.zero, size: known };
  const sampler = new Sampler(context, formula);
  const isLong =
    last - first > shortRange(R) &&
    !hasSampledPart(formula.body) &&
    !(last - first < 4 * shortRange(R) && isRational(formula.body));
  const blocks = isLong ? inBlocks(context, formula, first) : undefined;
  if (blocks) {
    const count = (last - first + 1n) / blocks.period;
    const whole = sumRange(context, blocks.formula, R, 0n, count - 1n, known);
    const rest = addTerms(sampler, R, first + count * blocks.period, last, whole.size);
    return { value: R.add(whole.value, rest.value), size: rest.size };
  }
  return (
    (isLong && firstOf(SHORTCUTS, context, formula, R, first, last, known)) ||
    addTerms(sampler, R, first, last, known)
  );
}
