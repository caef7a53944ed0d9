// Past its roots, a rational term is a convergent series in 1/k with a geometric majorant. Its tail is then a
// sum of zeta values, with a rigorous bound; so is that of the logarithm of a rational factor.
import {
  type IntegerPolynomial,
  type RationalFunction,
  rationalFunctionOf,
  valueAt,
} from "../../expression/algebra/rational-functions.js";
import { divided } from "../../field/bulk/arithmetic.js";
import { boundOfSum, enclosing, measured, totalOf } from "../../field/bulk/bulk.js";
import { fail } from "../../field/error.js";
import { log2Integer, productOf, toBigInt } from "../../field/integer.js";
import { int } from "../../field/ratio.js";
import type { Arithmetic } from "../../field/real/arithmetic.js";
import { exp } from "../../field/real/exponential.js";
import type { Real } from "../../field/real/real.js";
import { powerTails } from "../../special/power-tails.js";
import type { Computation, Context, Formula } from "../core/context.js";

const METHOD = "zeta values for the tail of a rational term";
const GUARD_BITS = 16;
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
function quotientSeries(R: Arithmetic, top: readonly bigint[], lead: bigint, bottom: readonly bigint[], count: number): bigint[] {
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

function cutFor(R: Arithmetic, { den, alternates }: RationalFunction, reach: number, first: bigint): Cut {
  const least = Math.max(R.bits / (alternates ? 3 : 4), 2 * den.length + 16, 2 ** (reach + LEAST_GAIN));
  const power = 1n << toBigInt(Math.ceil(Math.log2(least)));
  const start = first > power ? first : power;
  const gain = log2Integer(start) - reach - 1e-9;
  return { start, gain, count: Math.ceil((R.bits + 4) / gain) + 1 };
}

/**
 * Σ series[i]·(N/k)^(lowest + i) over k ≥ N, with signs that alternate or not. The coefficients are within 8 units,
 * and the true ones, those left out too, at most 3·2^(−gain·i).
 */
function tailOfSeries(R: Arithmetic, { start, gain }: Cut, series: readonly bigint[], lowest: number, alternates: boolean): Real {
  const tails = powerTails(R, start, alternates);
  let total = 0n;
  let worst = -Infinity;
  for (let i = 0; i < series.length; i++) {
    if (series[i] === 0n) continue;
    const { value, error } = tails.at(lowest + i, gain * i - R.bits, R.budget);
    total += series[i] * value;
    worst = Math.max(worst, error + Math.max(2 - gain * i, 4 - R.bits));
  }
  // No tail exceeds N + 1, or 1 if it alternates.
  const largest = alternates ? 0 : log2Integer(start + 1n);
  const inherited = boundOfSum(worst + 1, largest + 3 - R.bits) + Math.log2(series.length);
  return enclosing(total, R.bits + tails.places, boundOfSum(inherited, largest + 2 - gain * series.length));
}

/** Both polynomials at the integers before the cut, with the denominators made positive. */
function headOf(context: Context, R: Arithmetic, f: RationalFunction, { variable }: Formula, first: bigint, start: bigint): { above: bigint[]; below: bigint[] } {
  const above: bigint[] = [];
  const below: bigint[] = [];
  for (let k = first; k < start; k++) {
    const den = valueAt(f.den, k);
    const num = f.num.length === 1 ? f.num[0] : valueAt(f.num, k);
    if (den === 0n) fail("undefined", `division by zero at ${variable} = ${k}`);
    above.push(den < 0n !== (f.alternates && (k & 1n) === 1n) ? -num : num);
    below.push(den < 0n ? -den : den);
  }
  R.budget.check();
  context.ledger.samples += above.length;
  context.ledger.record(METHOD, "proven");
  return { above, below };
}

/** The formula as a rational function whose roots lie near enough, with log₂ of how far they reach. */
function nearRational({ body }: Formula, first: bigint): { f: RationalFunction; reach: number } | undefined {
  const f = rationalFunctionOf(body);
  if (!f || f.num.length === 0 || first < -LONGEST_HEAD || first > 2 ** 64) return undefined;
  const reach = Math.max(reachOf(f.num), reachOf(f.den));
  return 2 ** (reach + LEAST_GAIN) <= Math.max(LONGEST_HEAD, Number(first)) ? { f, reach } : undefined;
}

/** The sum from `first` to infinity, if the term is such a rational function, perhaps times (−1)^k, and it converges. */
export function sumRational(context: Context, formula: Formula, first: bigint): Computation | undefined {
  const found = nearRational(formula, first);
  if (!found) return undefined;
  const { f, reach } = found;
  const lowest = f.den.length - f.num.length;
  if (lowest < (f.alternates ? 1 : 2)) return undefined;
  return (R) => {
    const S = R.guarded(GUARD_BITS);
    const cut = cutFor(S, f, reach, first);
    const { above, below } = headOf(context, S, f, formula, first, cut.start);
    const top = inverted(f.num, cut.start);
    const bottom = inverted(f.den, cut.start);
    const series = quotientSeries(S, top, top[0], bottom, cut.count);
    const leading = S.fromRatio(f.alternates && cut.start % 2n ? -top[0] : top[0], bottom[0]);
    const tail = S.mul(tailOfSeries(S, cut, series, lowest, f.alternates), leading);
    if (above.length === 0) return tail;
    return S.add(totalOf(divided(measured(above, 0, -Infinity), measured(below, 0, -Infinity), S.bits + 16)), tail);
  };
}

/** The product from `first` to infinity, if the factor is such a rational function, and is 1 + O(1/k²). */
export function multiplyRational(context: Context, formula: Formula, first: bigint): Computation | undefined {
  const found = nearRational(formula, first);
  if (!found) return undefined;
  const { f, reach } = found;
  const { num, den } = f;
  const degree = den.length - 1;
  const converges = num.length === den.length && num[degree] === den[degree] && num[degree - 1] === den[degree - 1];
  if (f.alternates || !converges || degree < 2) return undefined;
  return (R) => {
    const S = R.guarded(GUARD_BITS + log2Integer(first > 0n ? first : 1n) + Math.log2(R.bits + LONGEST_HEAD));
    const cut = cutFor(S, f, reach, first);
    const { above, below } = headOf(context, S, f, formula, first, cut.start);
    if (above.includes(0n)) return R.zero;
    // Coefficient i of t·p′/p is i times that of log p.
    const [rising, falling] = [num, den].map((polynomial) => {
      const p = inverted(polynomial, cut.start);
      return quotientSeries(S, p.map((c, i) => c * toBigInt(i)), p[0], p, cut.count + 2);
    });
    const logarithm = rising.slice(2).map((c, i) => (c - falling[i + 2]) / toBigInt(i + 2));
    const head = S.div(S.round(S.ball(int(productOf(above)))), S.round(S.ball(int(productOf(below)))));
    return R.mul(head, exp(S, tailOfSeries(S, cut, logarithm, 2, false)));
  };
}
