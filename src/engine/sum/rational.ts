// Past its roots, a rational term is a convergent series in 1/k with a geometric majorant. Its tail is then a
// sum of zeta values, with a rigorous bound; so is that of the logarithm of a rational factor.
import { alternatingMean } from "../../accelerate/alternating.js";
import {
  type IntegerPolynomial,
  type RationalFunction,
  rationalFunctionOf,
  valueAt,
} from "../../expression/algebra/rational-functions.js";
import { boundOfSum, enclosing } from "../../field/bulk/bulk.js";
import { fail } from "../../field/error.js";
import { log2Integer, productOf, toBigInt } from "../../field/integer.js";
import { int } from "../../field/ratio.js";
import type { Arithmetic } from "../../field/real/arithmetic.js";
import { exp } from "../../field/real/exponential.js";
import type { Real } from "../../field/real/real.js";
import { powerTails } from "../../special/power-tails.js";
import type { Computation, Context, Formula, Ledger } from "../core/context.js";

const METHOD = "zeta values for the tail of a rational term";
const GUARD_BITS = 16;
/** Just under log₂(3 + √8). */
const BITS_PER_TERM = 2.54;
/** The tail starts at least 2^this times as far out as the roots reach, so that each power gains as many bits. */
const LEAST_GAIN = 3;
/** With more terms than this before the tail, Euler–Maclaurin is the quicker. */
const LONGEST_HEAD = 4096;

/** log₂ of an r ≥ 1 from which the lower terms of p together stay below half its leading one. */
function reachOf(p: IntegerPolynomial): number {
  const degree = p.length - 1;
  const lead = log2Integer(p[degree]);
  const sizes = p.map((c) => log2Integer(c) - lead);
  for (let reach = 0; ; reach++) {
    let share = 0;
    for (let i = 0; i < degree; i++) share += 2 ** (sizes[i] - (degree - i) * reach);
    if (share < 0.499) return reach;
  }
}

/** The coefficients of p(N/t)·tⁿ, for p of degree n: the constant is p's leading term at N. */
function inverted(p: IntegerPolynomial, start: bigint): bigint[] {
  let power = 1n;
  return p.map((c, i) => c * (i ? (power *= start) : power)).reverse();
}

/**
 * The first coefficients of (top/lead)/(bottom/bottom[0]) in fixed point. Each step errs by under 2 units, and
 * passes on under half of the earlier errors, so that each coefficient is within 4.
 */
function quotientSeries(
  R: Arithmetic,
  top: readonly bigint[],
  lead: bigint,
  bottom: readonly bigint[],
  count: number,
): bigint[] {
  const shift = toBigInt(R.bits);
  const series: bigint[] = [];
  for (let i = 0; i < count; i++) {
    let sum = 0n;
    for (let l = 1; l < bottom.length && l <= i; l++) if (bottom[l]) sum += bottom[l] * series[i - l];
    series.push(i < top.length ? (top[i] << shift) / lead - sum / bottom[0] : -sum / bottom[0]);
    if (i % 64 === 63) R.budget.check();
  }
  return series;
}

/** Where the tail starts, and the bits that each power of 1/k gains there. */
interface Cut {
  readonly start: bigint;
  readonly gain: number;
  readonly count: number;
}

function cutFor(R: Arithmetic, { f, reach }: NearRational, first: bigint): Cut {
  // At high precision, more terms cost less than the Bernoulli numbers that they spare.
  const forSpeed = R.bits * Math.min(Math.max(1 / 4, R.bits / 1500), 8);
  const power =
    1n << toBigInt(Math.ceil(Math.log2(Math.max(forSpeed, f.den.length + 16, 2 ** (reach + LEAST_GAIN)))));
  const start = first > power ? first : power;
  const gain = log2Integer(start) - reach - 1e-9;
  return { start, gain, count: Math.ceil((R.bits + 4) / gain) + 1 };
}

/**
 * Σ series[i]·(N/k)^(lowest + i) over k ≥ N. The coefficients are within 8 units,
 * and the true ones, those left out too, at most 3·2^(−gain·i).
 */
function tailOfSeries(R: Arithmetic, { start, gain }: Cut, series: readonly bigint[], lowest: number): Real {
  const tails = powerTails(R, start);
  let total = 0n;
  let worst = -Infinity;
  for (let i = 0; i < series.length; i++) {
    if (series[i] === 0n) continue;
    const { value, error } = tails.at(lowest + i, gain * i - R.bits, R.budget);
    total += series[i] * value;
    worst = Math.max(worst, error + Math.max(2 - gain * i, 4 - R.bits));
  }
  // No tail exceeds N + 1.
  const largest = log2Integer(start + 1n);
  const inherited = boundOfSum(worst + 1, largest + 3 - R.bits) + Math.log2(series.length);
  return enclosing(total, R.bits + tails.places, boundOfSum(inherited, largest + 2 - gain * series.length));
}

/** Terms as fractions. */
interface Fractions {
  readonly above: bigint[];
  readonly below: bigint[];
}

function termsOf(
  { f, variable, ledger }: NearRational,
  R: Arithmetic,
  first: bigint,
  end: bigint,
): Fractions {
  const above: bigint[] = [];
  const below: bigint[] = [];
  for (let k = first; k < end; k++) {
    const num = f.num.length === 1 ? f.num[0] : valueAt(f.num, k);
    const den = valueAt(f.den, k);
    if (den === 0n) fail("undefined", `division by zero at ${variable} = ${k}`);
    above.push(f.alternates && k & 1n ? -num : num);
    if (below.push(den) % 1024 === 0) R.budget.check();
  }
  ledger.samples += above.length;
  return { above, below };
}

/** The places that leave R.bits beside the largest of a few of the terms, which is more than enough for all. */
function placesFor(R: Arithmetic, { above, below }: Fractions): number {
  let size = -Infinity;
  for (let i = 0; i < above.length; i = 2 * i + 1)
    size = Math.max(size, log2Integer(above[i]) - log2Integer(below[i]));
  return R.bits + 24 - Math.min(0, size > -Infinity ? Math.floor(size) : 0);
}

/** Neighbours are added as fractions, until that is worth one long division. */
function sumOfTerms(R: Arithmetic, terms: Fractions): Real {
  const { above, below } = terms;
  if (above.length === 0) return R.zero;
  const places = placesFor(R, terms);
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

/** A rational function whose roots lie near enough, with log₂ of how far they reach. */
interface NearRational {
  readonly f: RationalFunction;
  readonly reach: number;
  readonly variable: string;
  readonly ledger: Ledger;
}

function nearRational(
  { ledger }: Context,
  { body, variable }: Formula,
  first: bigint,
): NearRational | undefined {
  const f = rationalFunctionOf(body);
  if (!f || f.num.length === 0 || first < -LONGEST_HEAD || first > 2 ** 64) return undefined;
  const reach = Math.max(reachOf(f.num), reachOf(f.den));
  return 2 ** (reach + LEAST_GAIN) <= Math.max(LONGEST_HEAD, Number(first))
    ? { f, reach, variable, ledger }
    : undefined;
}

function sumSteady(term: NearRational, R: Arithmetic, first: bigint): Real {
  const { num, den } = term.f;
  const cut = cutFor(R, term, first);
  const head = sumOfTerms(R, termsOf(term, R, first, cut.start));
  const top = inverted(num, cut.start);
  const bottom = inverted(den, cut.start);
  const tail = tailOfSeries(
    R,
    cut,
    quotientSeries(R, top, top[0], bottom, cut.count),
    den.length - num.length,
  );
  term.ledger.record(METHOD, "proven");
  return R.add(head, R.mul(tail, R.fromRatio(top[0], bottom[0])));
}

/**
 * Each power (N/k)ʲ is a sequence of moments of a measure of mass 1, on which n weights of Cohen, Villegas and Zagier
 * err by at most 2/5.8ⁿ. The coefficients add up to under 3.5 times the leading one, which is under 3.5 times the term.
 */
function sumAlternating(term: NearRational, R: Arithmetic, first: bigint): Real {
  const least = 1n << toBigInt(term.reach + LEAST_GAIN);
  const start = first > least ? first : least;
  const head = sumOfTerms(R, termsOf(term, R, first, start));
  const count = Math.ceil(R.bits / BITS_PER_TERM);
  const terms = termsOf(term, R, start, start + BigInt(count));
  const places = placesFor(R, terms);
  const shift = toBigInt(places);
  let total = 0n;
  const totals = terms.above.map((num, i) => (total += (num << shift) / terms.below[i]));
  R.budget.check();
  const truncation = log2Integer(terms.above[0]) - log2Integer(terms.below[0]) + 5 - count * BITS_PER_TERM;
  term.ledger.record("Cohen–Villegas–Zagier with an error bound", "proven");
  return R.add(
    head,
    enclosing(alternatingMean(totals), places, boundOfSum(truncation, Math.log2(2 * count + 2) - places)),
  );
}

/** The sum from `first` to infinity, if the term is such a rational function, perhaps times (−1)^k, and it converges. */
export function sumRational(context: Context, formula: Formula, first: bigint): Computation | undefined {
  const term = nearRational(context, formula, first);
  if (!term) return undefined;
  const { num, den, alternates } = term.f;
  if (den.length - num.length < (alternates ? 1 : 2)) return undefined;
  return (R) => (alternates ? sumAlternating : sumSteady)(term, R.guarded(GUARD_BITS), first);
}

/** The product from `first` to infinity, if the factor is such a rational function, and is 1 + O(1/k²). */
export function multiplyRational(context: Context, formula: Formula, first: bigint): Computation | undefined {
  const factor = nearRational(context, formula, first);
  if (!factor) return undefined;
  const { num, den, alternates } = factor.f;
  const degree = den.length - 1;
  const converges =
    num.length === den.length && num[degree] === den[degree] && num[degree - 1] === den[degree - 1];
  if (alternates || !converges || degree < 2) return undefined;
  return (R) => {
    const S = R.guarded(GUARD_BITS + log2Integer(first > 0n ? first : 1n) + Math.log2(R.bits + LONGEST_HEAD));
    const cut = cutFor(S, factor, first);
    const { above, below } = termsOf(factor, S, first, cut.start);
    context.ledger.record(METHOD, "proven");
    if (above.includes(0n)) return R.zero;
    // Coefficient i of t·p′/p is i times that of log p.
    const [rising, falling] = [num, den].map((polynomial) => {
      const p = inverted(polynomial, cut.start);
      return quotientSeries(
        S,
        p.map((c, i) => c * toBigInt(i)),
        p[0],
        p,
        cut.count + 2,
      );
    });
    const logarithm = rising.slice(2).map((c, i) => (c - falling[i + 2]) / toBigInt(i + 2));
    const head = S.div(S.round(S.ball(int(productOf(above)))), S.round(S.ball(int(productOf(below)))));
    return R.mul(head, exp(S, tailOfSeries(S, cut, logarithm, 2)));
  };
}
