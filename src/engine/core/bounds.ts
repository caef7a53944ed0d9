import { fail } from "../../base/index.js";
import { print } from "../../language/text/print.js";
import { type Binder, infinitySign, integerIn, type Tree } from "../../language/tree.js";
import { bitBound } from "../../number/integer.js";
import { nearestInteger } from "../../number/real.js";
import { MAX_INDEX_BITS } from "./analysis.js";
import type { Context } from "./context.js";

/** An integer, or ±Infinity. */
export type Index = bigint | number;

/** The bounds of a sum or product. */
export function indexRange(context: Context, node: Binder): [first: Index, last: Index] {
  const { K } = context;
  function read(bound: Tree): Index {
    if (infinitySign(bound)) return infinitySign(bound) * Infinity;
    const written = integerIn(bound);
    if (written !== undefined && bitBound(written) < 63) return written;
    const value = context.constant(bound);
    if (K.log2Upper(value) > MAX_INDEX_BITS)
      fail("invalid", `the bounds of a ${node.name} are limited to 2^${MAX_INDEX_BITS}`);
    const nearest = K.integerOf(value) ?? nearestInteger(K.rough(value));
    const isInteger = K.assumedSign(K.sub(value, K.int(nearest))) === 0;
    return isInteger
      ? nearest
      : fail("invalid", `the bounds of a ${node.name} must be integers, not ${print(bound)}`);
  }
  const [first, last] = node.args.map(read);
  if (first === last && typeof first === "number")
    fail("invalid", `both bounds of a ${node.name} are the same infinity`);
  return [first, last];
}
