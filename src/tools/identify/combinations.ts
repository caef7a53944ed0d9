import { BITS_PER_DIGIT, sumOf } from "../../base/index.js";
import { Sieve } from "../../methods/relation/sieve.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { type Ratio, ratio } from "../../number/ratio.js";
import { log2Radius, log2Upper, nearestInteger, type Real } from "../../number/real.js";
import { holdsZero } from "../../number/sign.js";
import { affordable, relationCost, type Target } from "./target.js";

/** A number, and a ranked list of constants of which it may be a rational combination. */
export interface Candidates {
  /** Encloses the number by all digits known. */
  readonly value: Real;
  /** The binary places of it that the search may use. */
  readonly bits: number;
  /** The cost of choosing these constants. */
  choiceCost(ranks: readonly number[]): number;
  constantAt(R: Arithmetic, rank: number): Real;
}

export interface Combination {
  readonly terms: readonly (readonly [coefficient: Ratio, rank: number])[];
  readonly cost: number;
}

const MAX_SIZE_BITS = 120;
/** Enough for the longest list, with integers of five digits. */
const MAX_BITS = 2400;
const GUARD_BITS = 48;

/** The sets of `size` members of a list, those of early members first. */
export function* subsets(list: readonly number[], size: number, end = list.length): Generator<number[]> {
  if (size === 0) yield [];
  for (let last = size - 1; size > 0 && last < end; last++) {
    for (const rest of subsets(list, size - 1, last)) yield [...rest, list[last]];
  }
}

/** Gives a function that tries one set of ranks, for integers of up to about `coefficientBits` bits. */
export function combiner(
  target: Target,
  problem: Candidates,
): (ranks: readonly number[], coefficientBits: number) => Combination | undefined {
  const { R } = target;
  if (log2Upper(problem.value) > MAX_SIZE_BITS) return () => undefined;
  const bits = Math.floor(Math.min(problem.bits, MAX_BITS));
  const places = Math.max(bits, 0) + GUARD_BITS;
  const S = R.withBits(places + MAX_SIZE_BITS);
  const fixed = (x: Real): bigint => nearestInteger(S.scale(x, places));
  const head = fixed(problem.value);
  const constants: bigint[] = [];
  const sieves: Sieve[] = [];

  function confirmed(ranks: readonly number[], [divisor, ...multiples]: number[]): Combination | undefined {
    const used = ranks.filter((_, i) => multiples[i] !== 0);
    const integers = multiples.filter((multiple) => multiple !== 0);
    const sizes = [divisor, ...integers].map((a) => Math.log10(Math.abs(a)));
    const cost = relationCost(sizes, problem.choiceCost(used));
    if (used.length === 0 || cost > affordable(target)) return undefined;
    const terms = used.map((rank, i) => [ratio(-integers[i], divisor), rank] as const);
    const holdsIn = (A: Arithmetic): boolean => {
      const parts = terms.map(([coefficient, rank]) => A.mul(coefficient, problem.constantAt(A, rank)));
      const total = sumOf<Real>(A, parts);
      // A constant that is itself poorly known would match anything.
      const isSharp = A !== R || log2Radius(total) < log2Radius(problem.value) - 3;
      return isSharp && holdsZero(A.sub(problem.value, total));
    };
    return holdsIn(S) && holdsIn(R) ? { terms, cost } : undefined;
  }

  return (ranks, coefficientBits) => {
    R.budget.check();
    const x = [head, ...ranks.map((rank) => (constants[rank] ??= fixed(problem.constantAt(S, rank))))];
    const sieve = (sieves[x.length] ??= new Sieve(x.length, () => R.budget.check()));
    const wanted = x.length * coefficientBits + 3 * BITS_PER_DIGIT + Math.max(0, -log2Upper(problem.value));
    const relation = sieve.propose(x, places, Math.floor(Math.min(bits, wanted)));
    return relation && confirmed(ranks, relation);
  };
}
