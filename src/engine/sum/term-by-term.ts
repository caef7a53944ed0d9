import { fail } from "../../field/error.js";
import { int } from "../../field/ratio.js";
import type { Arithmetic } from "../../field/real/arithmetic.js";
import { Accumulator } from "../../field/real/fixed-point.js";
import { isExact, log2Upper, type Real } from "../../field/real/real.js";
import type { Sampler } from "../core/sampler.js";

/** A sum with log₂ of the size of its largest part, against which its accuracy is measured. */
export interface RangeSum {
  readonly value: Real;
  readonly size: number;
}

/** Rounding stays so far below the tolerance that a run of negligible terms is seen to be negligible. */
const SPARE_BITS = 32;
/** After this many terms their pace is known. */
const TRIAL_TERMS = 2000;
/** Beyond any timeout, at a microsecond a term. */
const MAX_TERMS = 1e11;

/** Visits first…last, and gives up early if that cannot end within the time allowed. */
export function forEachIndex(R: Arithmetic, first: bigint, last: bigint, visit: (n: bigint) => void): void {
  const count = Number(last - first + 1n);
  const began = R.budget.elapsed();
  for (let i = 0; i < count; i++) {
    if (i === TRIAL_TERMS) {
      const needed = ((R.budget.elapsed() - began) * count) / TRIAL_TERMS;
      // The first terms run unoptimised, and slower than the rest will.
      if (needed > 20 * R.budget.seconds || count > MAX_TERMS) {
        fail(
          "unsupported",
          `its ${count.toExponential(1)} terms have no smooth shape, and are too many to take one by one`,
        );
      }
    }
    visit(first + BigInt(i));
  }
}

/** The terms first…last, one by one. `known` is the size of what they will be added to. */
export function addTerms(
  sampler: Sampler,
  R: Arithmetic,
  first: bigint,
  last: bigint,
  known = -Infinity,
): RangeSum {
  const S = R.guarded(Math.log2(Math.max(1, Number(last - first))) + 4);
  let exact = R.zero;
  let rounded: Accumulator | undefined;
  let size = known;
  forEachIndex(R, first, last, (n) => {
    const term = sampler.at(R, int(n), size - S.bits);
    size = Math.max(size, log2Upper(term));
    if (rounded) {
      rounded.coarsen(S.bits + SPARE_BITS - size);
      rounded.add(term);
      return;
    }
    exact = S.add(exact, term);
    if (!isExact(exact)) (rounded = new Accumulator(S.bits + SPARE_BITS - size)).add(exact);
  });
  return { value: rounded ? rounded.value() : exact, size };
}
