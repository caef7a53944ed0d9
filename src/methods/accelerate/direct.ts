import { log2Sum } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { isFiniteIn } from "../common/checked.js";
import { log2Rounding, nearlyAllDigits } from "../common/rounding.js";
import { drive, type Estimate, type Outcome, type StoppingOptions } from "../iterate/driver.js";

/** Bounds the size of the sum of all terms after the first `count`; `undefined` while no bound is known. */
export type TailBound<T> = (count: number, lastTerm: T) => T | undefined;

/**
 * Adds terms until the caller's bound on the rest meets the tolerance; a tiny term alone never ends the
 * sum. The error adds that bound to the rounding of each term and addition, so cancellation shows as
 * `stalled`. If the terms end, the sum is complete. Defaults: nearly all digits, a million terms.
 */
export function directSum<T>(
  F: Field<T>,
  terms: Iterable<T>,
  tailBound: TailBound<T>,
  options: StoppingOptions = {},
): Outcome<T> {
  function* estimates(): Generator<Estimate<T> | undefined> {
    let [value, log2Floor, count] = [F.zero, -Infinity, 0];
    for (const term of terms) {
      const previous = value;
      value = F.add(value, term);
      if (!isFiniteIn(F, value)) return yield undefined;
      const dropped = F.log2Abs(F.sub(F.sub(value, previous), term));
      log2Floor = log2Sum(log2Floor, log2Sum(dropped, log2Rounding(F, F.log2Abs(term))));
      const bound = tailBound(++count, term);
      const isKnown = bound !== undefined && isFiniteIn(F, bound);
      yield { value, log2Error: isKnown ? F.log2Abs(bound) : Infinity, log2Floor };
    }
    yield { value, log2Error: -Infinity, log2Floor };
  }
  return drive(F, estimates(), options, { digits: nearlyAllDigits(F), maxSteps: 1_000_000 });
}
