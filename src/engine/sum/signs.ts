import { fail } from "../../base/index.js";
import { log2Integer } from "../../number/integer.js";
import { int } from "../../number/ratio.js";
import { requireSign, signOf } from "../../number/sign.js";
import type { Context, Lambda } from "../core/context.js";
import { Sampler } from "../core/sampler.js";

export interface SignRun {
  readonly first: bigint;
  readonly last: bigint;
  readonly sign: number;
}

const MAX_PIECES = 20_000;

/**
 * The range first…last as runs of terms of one sign, found by bisection on wide balls. An undefined term
 * throws. With "any", that is all that is asked, and the signs mean nothing.
 */
export function signRuns(
  context: Context,
  formula: Lambda,
  first: bigint,
  last: bigint,
  signs: "known" | "any",
): SignRun[] {
  const sampler = new Sampler(context, formula);
  const R = context.K.coarse.guarded(Math.max(log2Integer(first), log2Integer(last)));
  const runs: SignRun[] = [];
  const pending = first <= last ? [[first, last]] : [];
  for (let count = 0, piece; (piece = pending.pop()); count++) {
    R.budget.check();
    if (count > MAX_PIECES) fail("unsupported", "the terms change sign too often to follow");
    const [low, high] = piece;
    const range =
      low === high
        ? sampler.at(R, int(low), signs === "any" ? Infinity : -Infinity)
        : sampler.range(R, R.hull(int(low), int(high)));
    const sign =
      range &&
      (signs === "any" ? 1 : low === high ? requireSign(range, `the factor at ${low}`) : signOf(range));
    const middle = (low + high) >> 1n;
    if (sign === undefined) pending.push([middle + 1n, high], [low, middle]);
    else if (runs.at(-1)?.sign === sign) runs[runs.length - 1] = { ...runs[runs.length - 1], last: high };
    else runs.push({ first: low, last: high, sign });
  }
  return runs;
}
