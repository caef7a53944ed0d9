import { sizeOf } from "../../algebra/asymptotic/bounds.js";
import { accumulate } from "../../algebra/asymptotic/calculus.js";
import { termsToTree } from "../../algebra/asymptotic/to-tree.js";
import { compile } from "../../language/compile.js";
import { atMost } from "../../number/bound.js";
import { log2Integer } from "../../number/integer.js";
import { int } from "../../number/ratio.js";
import { errorTerm, log2Radius } from "../../number/real.js";
import { analyse, integerAbove, onsetOf } from "../core/analysis.js";
import { sumRange } from "./range.js";
import type { TailStrategy } from "./tail.js";

const TERMS = 30_000n;
const ORDER = 12;

/** The last resort: many terms, then the expansion summed term by term with its rigorous rest. Often only some digits. */
export const enclosure: TailStrategy = (tail, R) => {
  const { context, start, size } = tail;
  const { S } = context;
  const analysis = analyse(context, tail.body, "integers", accumulate, ORDER);
  const onset = integerAbove(onsetOf(analysis));
  const last = (onset > start ? onset : start) + (tail.isRandomAccess ? TERMS : TERMS / 100n);
  const { terms, rest } = analysis.conclusion;
  const antidifference = compile(context.reals(R), termsToTree(S, terms, "x"))(int(last));
  const remainder = errorTerm(sizeOf(S, rest, -atMost(-log2Integer(last))));
  const useful = R.withBits(Math.min(R.bits, size - log2Radius(remainder) + 16));
  const total = R.sub(sumRange(context, tail, useful, start, last, size).value, antidifference);
  const value = R.widen(total, remainder);
  if (log2Radius(remainder) > size - R.bits) {
    context.ledger.shortfall =
      "no method here speeds up this series, and a bound on its tail gives no more digits";
  }
  return { value, method: "direct summation with a tail bound", strength: "proven" };
};
