// Lone samples far beyond those of a fit, which must not contradict it.
import { type Budget, unless } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { log2Integer } from "../../number/integer.js";
import { int } from "../../number/ratio.js";
import { log2Lower, log2Radius, log2Upper, type Real } from "../../number/real.js";
import type { Sampler } from "../core/sampler.js";

/** The steps are short at first, so that a cost that grows with n shows before it is large. */
const EXPONENTS = [10, 12, 14, 16, 18, 20, 22, 24, 27, 32, 40, 56, 80, 128, 200, 320, 512, 1000, 2048, 4096];

const NOTICEABLE_SECONDS = 0.004;

/** Past 2^this, a double cannot tell n from n + 1. */
export const DOUBLE_BITS = 52;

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

/** The point for a sample near n = 2^j. It is odd, as long as a double could tell. */
function oddPoint(n: bigint): Real {
  return int(log2Integer(n) > DOUBLE_BITS ? n : n + 1n);
}

/** Whether the samples at n = 2^j come within about 2^(size − pace·j) of the limit, and stay there. */
export function approaches(
  sampler: Sampler,
  R: Arithmetic,
  limit: Real,
  size: number,
  pace: number,
): boolean {
  const floor = Math.max(log2Radius(limit), size - R.bits);
  for (const [j, value] of farSamples(R.budget, (n) => sampler.probe(R, oddPoint(n), floor - 4)))
    if (log2Lower(R.sub(value, limit)) > Math.max(size + 10 - pace * j, floor + 4)) return false;
  return true;
}

/** Whether n times the term is seen to keep falling far out, until it is below 2^(size − R.bits), and to stay there. */
export function outrunsReciprocal(sampler: Sampler, R: Arithmetic, size: number): boolean {
  const floor = size - R.bits;
  const weighted = (n: bigint): Real => {
    const j = log2Integer(n);
    return R.scale(sampler.probe(R.withBits(64), oddPoint(n), floor - j - 8), Math.round(j));
  };
  let previous = Infinity;
  for (const [j, value] of farSamples(R.budget, weighted)) {
    if (j > 24 && log2Lower(value) > Math.max(previous - 0.05, floor)) return false;
    previous = log2Upper(value);
  }
  return true;
}
