import { asRest, firstPoint, isSteep, sizeOf, tailOf, topScale } from "../../algebra/asymptotic/bounds.js";
import { log2Sum } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { log2Integer } from "../../number/integer.js";
import { errorTerm } from "../../number/real.js";
import { integerAbove, MAX_INDEX_BITS } from "../core/analysis.js";
import { inBlocks } from "./periodic.js";
import { sumRange } from "./range.js";
import type { Summed, Tail, TailStrategy } from "./tail.js";

/** Sums up to where the rigorous bound on the remaining terms is negligible, if that is within `reach` terms. */
function sumUntilNegligible(tail: Tail, R: Arithmetic, reach: number): Summed | undefined {
  const { context, analysis, start } = tail;
  const whole = asRest(context.S, analysis.expansion);
  const rest = whole && tailOf(context.S, whole);
  const isNegligible = (at: number): boolean => sizeOf(context.S, rest, at) < tail.size - R.bits;
  const furthest = Math.min(MAX_INDEX_BITS, log2Sum(log2Integer(start), Math.log2(reach)));
  const from = rest && isNegligible(furthest) ? firstPoint(isNegligible, tail.onset, 0.01) : undefined;
  if (from === undefined || from > MAX_INDEX_BITS) return undefined;
  const { value } = sumRange(context, tail, R, start, integerAbove(from), tail.size);
  const method = "direct summation with a tail bound";
  return { value: R.widen(value, errorTerm(sizeOf(context.S, rest, from))), method, strength: "proven" };
}

/** For few terms, and for geometric decay that a survey or a modest wait can follow to its end. */
export const direct: TailStrategy = (tail, R) => {
  const { context, analysis } = tail;
  const top = topScale(analysis.expansion);
  const isGeometric = top !== undefined && isSteep(context.S, top);
  if (!isGeometric) return sumUntilNegligible(tail, R, R.bits);
  const isSmooth = (): boolean =>
    analysis.frame.waves.size === 0 || inBlocks(context, tail, tail.start) !== undefined;
  return (
    sumUntilNegligible(tail, R, 150 * R.bits) ??
    (isSmooth() ? sumUntilNegligible(tail, R, Infinity) : undefined)
  );
};

/** The same for as many terms as time allows, once the quicker methods have failed. */
export const directAtLength: TailStrategy = (tail, R) => sumUntilNegligible(tail, R, 1e7);
