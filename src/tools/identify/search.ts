import { BITS_PER_DIGIT } from "../../base/index.js";
import { enclosureOf } from "../../engine/enclosure.js";
import { answer } from "../../engine/evaluate.js";
import type { Request } from "../../engine/request.js";
import type { Result } from "../../engine/result.js";
import type { Tree } from "../../language/tree.js";
import { accuracy, type Real } from "../../number/real.js";
import { searchAlgebraic, searchFractions } from "./algebraic.js";
import { searchFamilies } from "./graded.js";
import type { Named } from "./named.js";
import { searchProducts } from "./products.js";
import { searchSums } from "./sums.js";
import { arithmeticFor, type Finding, type FormSearch, type Target } from "./target.js";

/** An expression is evaluated to this many digits more than the search sees. */
const FRESH_DIGITS = 20;

/** The digits that an enclosure pins down: −log₁₀ of its relative width. */
export function pinnedDigits(x: Real): number {
  return (accuracy(x) - 1) / BITS_PER_DIGIT;
}

/** Evaluates a closed tree. If the engine falls short, a quarter of what it gives is still held back. */
export function targetOf(
  request: Request,
  tree: Tree,
  digits: number,
  leastChecked = 0,
): [Omit<Result, "seconds">, Target?] {
  const result = answer({ ...request, digits: Math.max(digits + FRESH_DIGITS, leastChecked) }, tree);
  if (result.digits === undefined || result.fraction !== undefined) return [result];
  const R = arithmeticFor(request, result.digits);
  const seen = Math.min(digits, Math.max(result.digits - FRESH_DIGITS, 0.75 * result.digits));
  return [result, { R, value: enclosureOf(R, result), digits: seen }];
}

/** The searches that take a few hundredths of a second, simplest forms first. */
export function quickSearches(own: readonly Named[]): FormSearch[] {
  return [searchFractions, searchAlgebraic(2, 4), searchSums(own, false), searchProducts(own)];
}

export function allSearches(request: Request, own: readonly Named[]): FormSearch[] {
  return [
    ...quickSearches(own),
    searchAlgebraic(5, 8),
    searchSums(own, true),
    searchFamilies(request),
    searchAlgebraic(9, 12),
  ];
}

/** The first closed form found, or else what each search excluded. */
export function firstFinding(target: Target, searches: readonly FormSearch[]): Finding | string[] {
  const exclusions: string[] = [];
  for (const search of searches) {
    const outcome = search(target);
    if ("cost" in outcome) return outcome;
    if (outcome.excluded) exclusions.push(outcome.excluded);
  }
  return exclusions;
}
