import { expandTree } from "../../algebra/asymptotic/algebra.js";
import { accumulate } from "../../algebra/asymptotic/calculus.js";
import { Frame } from "../../algebra/asymptotic/frame.js";
import { termsToTree } from "../../algebra/asymptotic/to-tree.js";
import { type Constant, ratioOf } from "../../algebra/exact/constant.js";
import { unless } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { number } from "../../language/build.js";
import { compile } from "../../language/compile.js";
import { isPolynomial } from "../../language/shape.js";
import { isExternal, ratioIn } from "../../language/tree.js";
import { hasSampledPart, someNode, substitute } from "../../language/walk.js";
import { ratioBits } from "../../number/ratio.js";
import type { Context, FiniteStrategy, Lambda } from "../core/context.js";

const MAX_TERMS = 20_000n;
/** Bits handled over all steps: a few tenths of a second. */
const MAX_WORK = 2e8;
const MAX_DEGREE = 40;

/** A finite sum or product of rational terms as a fraction, while that stays cheap. */
export function foldExactly(
  context: Context,
  { body, variable }: Lambda,
  first: bigint,
  last: bigint,
  operation: "add" | "mul",
): Constant | undefined {
  const { K } = context;
  if (last - first > MAX_TERMS || someNode(body, isExternal)) return undefined;
  const compiled = compile(K, body);
  const isNested = hasSampledPart(body);
  const term = (n: bigint): Constant | undefined => {
    if (!isNested) return compiled(K.int(n));
    const value = ratioIn(context.fold(substitute(body, variable, number(n))));
    return value && K.number(value);
  };
  // A fault is left for the numerical pass, which says at which index it lies.
  return unless(["undefined", "complex", "undecided", "unsupported"], () => {
    let total = operation === "add" ? K.zero : K.one;
    for (let n = first, work = 0; n <= last; n++) {
      K.check();
      const value = term(n);
      const size = value && ratioOf(value);
      const exact = size && ratioOf((total = K[operation](total, value)));
      if (!exact) return undefined;
      work += ratioBits(exact) * (1 + ratioBits(size) / 256) + (isNested ? 1e6 : 0);
      if (work > MAX_WORK) return undefined;
    }
    return total;
  });
}

/** The sum of a polynomial over any range, from its antidifference. */
export const sumPolynomial: FiniteStrategy = (context, { body }, first, last) => {
  const { K, S } = context;
  const frame = new Frame(FUNCTIONS, S, MAX_DEGREE, true, true);
  const total = isPolynomial(body)
    ? unless(["unsupported"], () => accumulate(frame, expandTree(frame, body)))
    : undefined;
  if (!total || total.rest) return undefined;
  const antidifference = termsToTree(S, total.terms, "x");
  return K.sub(K.evaluate(antidifference, K.int(last)), K.evaluate(antidifference, K.int(first - 1n)));
};
