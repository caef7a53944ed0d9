import { fail } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { totalOf } from "../../number/bulk/bulk.js";
import { int } from "../../number/ratio.js";
import { isExact, isRatio, log2Upper, type Real } from "../../number/real.js";
import { FEWEST_IN_BULK, MOST_IN_BULK } from "../core/bulk-sampler.js";
import type { Context, Lambda } from "../core/context.js";
import { RoundedSum } from "../core/rounded-sum.js";
import type { Sampler } from "../core/sampler.js";
import type { Strategy } from "../core/strategy.js";

/** A sum with log₂ of the size of its largest part, against which its accuracy is measured. */
export interface RangeSum {
  readonly value: Real;
  readonly size: number;
}

/** A shorter way through a long sum. `known` is the size of what it will be added to. */
export type Shortcut = Strategy<
  [context: Context, f: Lambda, R: Arithmetic, first: bigint, last: bigint, known: number],
  RangeSum
>;

/** After this many terms their pace is known. */
const TRIAL_TERMS = 2000;
/** The first terms run unoptimised, and up to this many times slower than the rest will. */
const WARM_UP = 20;
/** Beyond any timeout, at a microsecond a term. */
const MAX_TERMS = 1e11;

const LONG_DENOMINATOR = 1n << 32n;

/** Starts the clock. The result is told how many terms are done, and after the trial gives up if all cannot end in time. */
function startTrial({ budget }: Arithmetic, count: number): (done: number) => void {
  let began = count > TRIAL_TERMS ? budget.elapsed() : undefined;
  return (done) => {
    if (began === undefined || done < TRIAL_TERMS) return;
    const needed = ((budget.elapsed() - began) * count) / done;
    began = undefined;
    if (needed > WARM_UP * budget.seconds || count > MAX_TERMS) {
      fail(
        "unsupported",
        `its ${count.toExponential(1)} terms have no smooth shape, and are too many to take one by one`,
      );
    }
  };
}

/** Visits first…last, and gives up early if that cannot end within the time allowed. */
export function forEachIndex(R: Arithmetic, first: bigint, last: bigint, visit: (n: bigint) => void): void {
  const count = Number(last - first + 1n);
  const pace = startTrial(R, count);
  for (let i = 0; i < count; i++) {
    pace(i);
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
  const count = Number(last - first + 1n);
  const S = R.guarded(Math.log2(Math.max(1, count - 1)) + 4);
  const pace = startTrial(R, count);
  const termAt = (i: number, size: number): Real => {
    pace(i);
    return sampler.at(R, int(first + BigInt(i)), size - S.bits);
  };

  let [exact, size, i] = [R.zero, known, 0];
  // Exact terms are kept so, unless they are only a part of the sum, or their denominator keeps growing.
  const isWorthKeeping = (): boolean => {
    const isLost = known > -Infinity || (size > -Infinity && isRatio(exact) && exact.den > LONG_DENOMINATOR);
    return isExact(exact) && !(isLost && count - i >= FEWEST_IN_BULK && sampler.bulks.mayServe(S));
  };
  for (; i < count && isWorthKeeping(); i++) {
    const term = termAt(i, size);
    size = Math.max(size, log2Upper(term));
    exact = S.add(exact, term);
  }
  if (i >= count && isExact(exact)) return { value: exact, size };

  const sum = new RoundedSum(S.bits, size);
  sum.add(exact, size);
  const sampleFrom = sampler.batched(R, "sum", count, (from, length) => ({
    kind: "sum",
    first: first + BigInt(from),
    count: length,
    bits: S.bits,
    size: sum.size,
  }));
  // A trial that could fail is run on one thread, so that its verdict does not depend on their number.
  const batchesFrom = count > WARM_UP * TRIAL_TERMS ? TRIAL_TERMS + 1 : 0;
  while (i < count) {
    pace(i);
    const length = Math.min(count - i, MOST_IN_BULK);
    const terms = sampler.bulks.terms(S, first + BigInt(i), length, sum.size - S.bits, "largest");
    const end = i + length;
    if (terms) {
      sum.add(totalOf(terms), terms.size);
      i = end;
    }
    while (i < end) {
      const part = i < batchesFrom ? undefined : sampleFrom(i);
      sum.add(part?.value ?? termAt(i, sum.size), part?.size);
      i += part?.count ?? 1;
    }
  }
  return { value: sum.value(), size: sum.size };
}
