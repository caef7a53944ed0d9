import { firstPoint, sizeOf } from "../../algebra/asymptotic/bounds.js";
import { accumulate } from "../../algebra/asymptotic/calculus.js";
import { termsToTree } from "../../algebra/asymptotic/to-tree.js";
import type { Constant } from "../../algebra/exact/constant.js";
import { unless } from "../../base/index.js";
import { traitsOf } from "../../functions/traits.js";
import { minus } from "../../language/build.js";
import type { Tree } from "../../language/tree.js";
import { hasSampledPart, someNode, substitute } from "../../language/walk.js";
import { errorTerm, log2Upper } from "../../number/real.js";
import { analyse, integerAbove, onsetOf } from "../core/analysis.js";
import { type RangeStrategy, subdivide } from "./finite.js";
import { type Part, sumOfParts } from "./part.js";

/** log₂ of the length from which waves are too many to follow one by one. */
const LONG_RANGE = 12;
const ORDER = 28;

/**
 * An oscillating integrand over a long finite range: numerically up to where the antiderivative of its
 * expansion is accurate, and by that from there on. Undefined if that does not apply.
 */
export const overManyWaves: RangeStrategy = (context, formula, low, high) => {
  const { K, S } = context;
  const { body, variable } = formula;
  const mayOscillate = someNode(body, (node) => traitsOf(node).wave !== undefined);
  const isLong = K.log2Upper(K.sub(high, low)) > LONG_RANGE && K.estimate(high) > 2 ** LONG_RANGE;
  if (!mayOscillate || !isLong || hasSampledPart(body)) return undefined;
  const found = unless(["unsupported", "undecided", "complex"], () => {
    const { frame } = analyse(context, body, "reals", () => undefined);
    if (frame.waves.size === 0 || frame.hasHarmonics || frame.isRough) return undefined;
    const analysis = analyse(context, body, "reals", accumulate, ORDER);
    return { ...analysis.conclusion, onset: onsetOf(analysis) };
  });
  if (!found) return undefined;
  const { terms, rest, onset } = found;
  const antiderivative = termsToTree(S, terms, variable);
  const at = (x: Constant): Tree => substitute(antiderivative, variable, K.toTree(x));
  const upTo = (end: Constant): Part => sumOfParts(subdivide(context, formula, low, end).parts);
  const part: Part = (R, known) => {
    const from = firstPoint((point) => sizeOf(S, rest, point) < -R.bits, onset) ?? Infinity;
    if (!(from < K.log2Upper(high) - 1)) return upTo(high)(R, known);
    const cut = K.call("max", low, K.int(integerAbove(from)));
    const head = K.isZero(K.sub(cut, low)) ? { value: R.zero, size: known } : upTo(cut)(R, known);
    const change = context.computation(minus(at(high), at(cut)))(R.guarded(4 * K.log2Upper(high)));
    context.ledger.record("asymptotic expansion", "proven");
    const value = R.widen(R.add(head.value, change), errorTerm(sizeOf(S, rest, from) + 1));
    return { value, size: Math.max(head.size, log2Upper(change)) };
  };
  return { parts: [part], points: [] };
};
