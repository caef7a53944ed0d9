import { type Budget, unless } from "../../base/index.js";

/** The steps are short at first, so that a cost that grows with n shows before it is large. */
const EXPONENTS = [10, 12, 14, 16, 18, 20, 22, 24, 27, 32, 40, 56, 80, 128, 200, 320, 512, 1024, 2048, 4096];
const NOTICEABLE_SECONDS = 0.004;

/**
 * sample(n) at n = 2^j for ever larger j. It ends early where the cost keeps growing with n, as for a callback
 * that loops up to n, or where the numbers leave their range.
 */
export function* farSamples<T>(budget: Budget, sample: (n: bigint) => T): Generator<[j: number, value: T]> {
  let [previous, rises] = [Infinity, 0];
  for (const j of EXPONENTS) {
    const began = budget.elapsed();
    const value = unless(["unsupported", "undecided"], () => sample(1n << BigInt(j)));
    if (value === undefined) return;
    const seconds = budget.elapsed() - began;
    yield [j, value];
    rises = seconds > NOTICEABLE_SECONDS && seconds > 2.5 * previous ? rises + 1 : 0;
    if (rises === 3) return;
    previous = seconds;
  }
}
