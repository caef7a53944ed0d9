import {
  polynomialAt,
  type RationalFunction,
  rationalFunctionOf,
  rootReach,
} from "../../../algebra/rational-functions.js";
import { fail } from "../../../base/index.js";
import type { Tree } from "../../../language/tree.js";
import type { Arithmetic } from "../../../number/arithmetic.js";
import { enclosing } from "../../../number/bulk/bulk.js";
import { log2Integer, toBigInt } from "../../../number/integer.js";
import type { Real } from "../../../number/real.js";
import type { Context } from "../../core/context.js";
import type { Ledger } from "../../core/ledger.js";

/** A tail starts at least 2^this times as far out as the roots reach, so that each power of 1/k gains as many bits. */
export const LEAST_GAIN = 3;
/** With more terms than this before the tail, Euler–Maclaurin is the quicker. */
export const LONGEST_HEAD = 4096;

/** A rational function whose roots lie near enough, with log₂ of how far they reach. */
export interface RationalTerm extends RationalFunction {
  readonly reach: number;
  readonly variable: string;
  readonly ledger: Ledger;
}

export function rationalTerm(
  { ledger }: Context,
  body: Tree,
  variable: string,
  first: bigint,
): RationalTerm | undefined {
  const f = rationalFunctionOf(body);
  if (!f || f.num.length === 0 || first < -LONGEST_HEAD || first > 2 ** 64) return undefined;
  const { num, den, alternates } = f;
  const reach = Math.max(rootReach(num), rootReach(den));
  const isNear = 2 ** (reach + LEAST_GAIN) <= Math.max(LONGEST_HEAD, Number(first));
  return isNear ? { num, den, alternates, reach, variable, ledger } : undefined;
}

export interface Fractions {
  readonly above: bigint[];
  readonly below: bigint[];
}

/** The values from `first` up to but not including `end`. */
export function valuesOf(term: RationalTerm, R: Arithmetic, first: bigint, end: bigint): Fractions {
  const above: bigint[] = [];
  const below: bigint[] = [];
  for (let k = first; k < end; k++) {
    const num = term.num.length === 1 ? term.num[0] : polynomialAt(term.num, k);
    const den = polynomialAt(term.den, k);
    if (den === 0n) fail("undefined", `division by zero at ${term.variable} = ${k}`);
    above.push(term.alternates && k & 1n ? -num : num);
    if (below.push(den) % 1024 === 0) R.budget.check();
  }
  term.ledger.samples += above.length;
  return { above, below };
}

/** The places that leave R.bits beside the largest of a few of the fractions, which is more than enough for all. */
export function placesFor(R: Arithmetic, { above, below }: Fractions): number {
  let size = -Infinity;
  for (let i = 0; i < above.length; i = 2 * i + 1)
    size = Math.max(size, log2Integer(above[i]) - log2Integer(below[i]));
  return R.bits + 24 - Math.min(0, size > -Infinity ? Math.floor(size) : 0);
}

/** Neighbours are added exactly, until that is worth one long division. */
export function sumOfFractions(R: Arithmetic, fractions: Fractions): Real {
  const { above, below } = fractions;
  if (above.length === 0) return R.zero;
  const places = placesFor(R, fractions);
  const shift = toBigInt(places);
  const group = Math.ceil(R.bits / 256);
  let total = 0n;
  for (let i = 0; i < above.length;) {
    let num = above[i];
    let den = below[i++];
    for (const end = Math.min(above.length, i + group - 1); i < end; i++) {
      num = num * below[i] + above[i] * den;
      den *= below[i];
    }
    total += (num << shift) / den;
    if (group > 4) R.budget.spend(R.bits);
  }
  return enclosing(total, places, Math.log2(above.length) - places);
}
