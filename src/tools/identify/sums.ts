import { BITS_PER_DIGIT, tabulate } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { log2Upper, type Real } from "../../number/real.js";
import { catalogue, type Entry, entryValues } from "./catalogue.js";
import { type Candidates, combiner, subsets } from "./combinations.js";
import type { Named } from "./named.js";
import {
  affordable,
  type Finding,
  type FormSearch,
  relationCost,
  subsetCost,
  type Target,
} from "./target.js";
import { writeSum } from "./write.js";

/** Sets of `size` constants among the commonest `among`, with integers of up to `bits` bits. */
type Tier = readonly [size: number, among: number, bits: number];

const FEW_TERMS: readonly Tier[] = [
  [1, Infinity, 36],
  [2, 40, 36],
];

const MANY_TERMS: readonly Tier[] = [
  [3, 20, 30],
  [2, 180, 18],
  [4, 12, 24],
  [3, 52, 14],
  [4, 22, 14],
  [5, 13, 14],
];

/** The commonest constants are also tried all at once, in these numbers. */
const WHOLE_LISTS = [6, 8, 12, 16, 22, 32, 52];
const WHOLE_BITS = 24;
/** A fraction is added to any one constant, and to any two among this many. */
const OFFSET_PAIRS_AMONG = 90;

/** A set of constants, and the bits of the integers that are looked for. */
export type SumTrial = readonly [ranks: number[], bits: number];

function* trialsOf(entries: readonly Entry[], tiers: readonly Tier[], isDeep: boolean): Generator<SumTrial> {
  const first = (count: number): number[] => tabulate(Math.min(count, entries.length), (rank) => rank);
  for (const [size, among, bits] of tiers)
    for (const ranks of subsets(first(among), size)) yield [ranks, bits];
  if (!isDeep) {
    for (const rank of first(Infinity).slice(1)) yield [[0, rank], 30];
    for (const count of WHOLE_LISTS.slice(0, 3)) yield [first(count), WHOLE_BITS];
    return;
  }
  for (const pair of subsets(first(OFFSET_PAIRS_AMONG).slice(1), 2)) yield [[0, ...pair], 14];
  for (let weight = 2; weight <= 6; weight++) {
    const graded = first(Infinity).filter((rank) => entries[rank].weight === weight);
    for (const size of [3, 4]) for (const ranks of subsets(graded.slice(0, 14), size)) yield [ranks, 20];
    for (let count = 5; count <= graded.length; count++) yield [graded.slice(0, count), WHOLE_BITS];
  }
  for (const count of WHOLE_LISTS.slice(3)) yield [first(count), WHOLE_BITS];
}

/** The first of the trials that gives a rational combination. */
export function firstSum(
  target: Target,
  entries: readonly Entry[],
  trials: Iterable<SumTrial>,
  choiceCost: Candidates["choiceCost"] = (ranks) => subsetCost(ranks, entries.length),
): Finding | { readonly tried: number } {
  const byPrecision = new Map<number, ReturnType<typeof entryValues>>();
  const constantAt = (R: Arithmetic, rank: number): Real => {
    const valueOf = byPrecision.get(R.bits) ?? entryValues(R);
    byPrecision.set(R.bits, valueOf);
    return valueOf(entries[rank]);
  };
  const bits = target.digits * BITS_PER_DIGIT - log2Upper(target.value);
  const combine = combiner(target, {
    value: target.value,
    bits,
    choiceCost,
    constantAt,
  });
  let tried = 0;
  for (const [ranks, coefficientBits] of trials) {
    // A long list is tried for the sake of its subsets, which may cost far less than the whole.
    const leastCost = relationCost([0, ...ranks.map(() => 0)], choiceCost(ranks));
    if (ranks.length > 5 ? ranks.length > target.digits : leastCost > affordable(target)) continue;
    tried++;
    const combination = combine(ranks, coefficientBits);
    if (!combination) continue;
    const terms = combination.terms.map(
      ([coefficient, rank]) => [coefficient, entries[rank].monomial] as const,
    );
    return { formula: writeSum(terms), cost: combination.cost };
  }
  return { tried };
}

/** Rational combinations of the catalogue's constants: the short ones, or with `isDeep` the rest. */
export function searchSums(own: readonly Named[], isDeep: boolean): FormSearch {
  return (target) => {
    const entries = catalogue(own);
    const outcome = firstSum(target, entries, trialsOf(entries, isDeep ? MANY_TERMS : FEW_TERMS, isDeep));
    if ("cost" in outcome) return outcome;
    const excluded = `rational combinations of ${outcome.tried} ${isDeep ? "larger" : "small"} sets out of ${entries.length} constants`;
    return outcome.tried > 0 ? { excluded } : {};
  };
}
