import { isParity } from "../../algebra/asymptotic/waves.js";
import { ALTERNATING_BITS_PER_TERM, alternatingMean } from "../../methods/accelerate/alternating.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { enclosing } from "../../number/bulk/bulk.js";
import { errorTerm, log2Upper, type Real } from "../../number/real.js";
import { calmOf } from "../core/analysis.js";
import { leverageOf, runningSums, type Summed, type TailStrategy, type Terms } from "./tail.js";

const SAFETY_BITS = 8;

/**
 * Cohen–Villegas–Zagier on an alternating series with a smooth amplitude. It is checked against the same
 * from a second, disjoint run of terms, reached by plain addition: a part that does not alternate shows there.
 */
export function sumAlternating(terms: Terms, R: Arithmetic): Summed | undefined {
  const leverage = leverageOf(terms, R.bits / ALTERNATING_BITS_PER_TERM);
  const S = R.guarded(32 + leverage);
  const sums = runningSums(terms, S, terms.size - S.bits);
  const from = (n: bigint, count: number): Real => {
    const { values, places, error } = sums.run(n, count + 1);
    const partials = values.slice(1).map((total) => total - values[0]);
    const rest = alternatingMean(partials, places, error);
    return S.add(enclosing(values[0], places, -Infinity), rest);
  };
  for (const factor of [1, 2]) {
    const count = Math.ceil((factor * (R.bits + 2 * SAFETY_BITS + leverage)) / ALTERNATING_BITS_PER_TERM) + 4;
    const skip = terms.start + BigInt((factor - 1) * count);
    // The far run goes first, so that all the terms are taken together.
    const far = from(skip + BigInt(count), count);
    const near = from(skip, count);
    const miss = log2Upper(S.sub(near, far)) + SAFETY_BITS + leverage;
    if (miss < terms.size - R.bits) {
      return { value: S.widen(far, errorTerm(miss)), method: "Cohen–Villegas–Zagier", strength: "estimated" };
    }
  }
  return undefined;
}

export const byAlternation: TailStrategy = (tail, R) => {
  const { frame, expansion } = tail.analysis;
  const isPure =
    expansion.terms.length > 0 && expansion.terms.every(({ wave }) => wave && isParity(frame, wave));
  const isCalm = 2 ** calmOf(frame, R.bits, tail.onset) < Number(tail.start) + 100 * R.bits;
  return isPure && isCalm && !frame.isRough ? sumAlternating(tail, R) : undefined;
};
