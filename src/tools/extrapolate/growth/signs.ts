import { fail, tabulate } from "../../../base/index.js";
import type { BigFloat } from "../../../field/bigfloat.js";
import { subsequence, type TermList } from "../terms.js";

const LEAST_TERMS = 8;

export function unfit(why: string): never {
  return fail("unsupported", `the terms do not fit amplitude · growth^n · n^exponent: ${why}`);
}

/** The terms without those that are 0 at regular intervals, as in a series of even powers. */
export function nonzeroTerms(terms: TermList): TermList {
  const late = tabulate(Math.min(terms.length >> 1, 120), (i) => terms.length - 1 - i);
  const rows = late.filter((row) => !terms.F.isZero(terms.term(row)));
  const stride = rows[0] - rows[1];
  const isRegular = stride > 1 && rows.every((row, i) => row === rows[0] - i * stride);
  const kept = isRegular ? subsequence(terms, rows[0] % stride, stride) : terms;
  if (kept.length < LEAST_TERMS)
    fail("unsupported", `${kept.length} terms are too few: give ${LEAST_TERMS} at least`);
  return kept;
}

/** Terms whose last two are positive, where the given ones are sign·turnⁿ times those. */
export function madePositive(given: TermList): { terms: TermList; sign: number; turn: number } {
  const { F, length, first, spacing } = given;
  const [before, last] = [length - 2, length - 1].map((row) => Math.sign(F.compare(given.term(row), F.zero)));
  const turn = before * last < 0 ? -1 : 1;
  if (turn < 0 && !(spacing % 2 === 1 && Number.isInteger(first)))
    unfit("their signs call for a complex growth constant");
  const turned = (row: number): number => (turn < 0 && (first + row * spacing) % 2 ? -1 : 1);
  const sign = last * turned(length - 1);
  const term = (row: number): BigFloat => (sign * turned(row) < 0 ? F.neg(given.term(row)) : given.term(row));
  return { terms: { ...given, term }, sign, turn };
}

/** No method looks further back than this. */
const MOST_TERMS = 5000;

/** The terms from the last that is not positive, or that has no positive n. */
export function regularTail(terms: TermList): TermList {
  const { F, length, first, spacing } = terms;
  const isRegular = (row: number): boolean =>
    first + row * spacing > 0 && F.compare(terms.term(row), F.zero) > 0;
  let from = length;
  while (from > Math.max(0, length - MOST_TERMS) && isRegular(from - 1)) from--;
  if (length - from < Math.min(MOST_TERMS, Math.max(5, length / 2)))
    unfit("they vanish or change sign irregularly, as when the nearest singularities are complex");
  return subsequence(terms, from, 1);
}
