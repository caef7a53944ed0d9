import {
  type IntegerPolynomial,
  polynomialAt,
  rationalFunctionOf,
  rootReach,
} from "../../../algebra/rational-functions.js";
import { compile } from "../../../language/compile.js";
import { sumByRatios } from "../../../number/hypergeometric.js";
import { log2Integer } from "../../../number/integer.js";
import { int, type Ratio } from "../../../number/ratio.js";
import { errorTerm, log2Upper } from "../../../number/real.js";
import type { SeriesStrategy } from "../../core/context.js";
import { termRatio } from "./term-ratio.js";

/** The ratio must be below this from 2^MAX_REACH on, or a survey is the quicker way. */
const SLOWEST = 0.95;
const MAX_REACH = 14;
const GUARD_BITS = 24;

/**
 * A bound on |num/den| from k ≥ 1 on, for a num of no higher degree: its terms all add, and those of den that
 * oppose the leading one all subtract. Infinity unless that keeps den off 0.
 */
function boundFrom(num: IntegerPolynomial, den: IntegerPolynomial): (k: number) => number {
  const degree = den.length - 1;
  const lead = den[degree];
  const shares = (p: IntegerPolynomial): number[] =>
    p.map((c) => 2 ** (log2Integer(c) - log2Integer(lead)) * 1.0001);
  const above = shares(num);
  const against = shares(den.map((c) => (c < 0n === lead < 0n ? 0n : c)));
  return (k) => {
    let top = 0;
    let gap = 0;
    for (let i = 0; i <= degree; i++) {
      top = top / k + (above[i] ?? 0);
      gap = gap / k + against[i];
    }
    return gap < 0.9 ? top / (1 - gap) + 1e-300 : Infinity;
  };
}

/** Whether the polynomial is 0 at an integer from `first` on; true also if the search would be long. */
function mayVanish(p: IntegerPolynomial, first: bigint): boolean {
  const isOneSigned = p.every((c) => c >= 0n) || p.every((c) => c <= 0n);
  const reach = isOneSigned ? 0 : rootReach(p);
  if (reach > MAX_REACH || first < -(2 ** MAX_REACH)) return true;
  for (let k = first, last = BigInt(2 ** reach); k < last; k++) if (polynomialAt(p, k) === 0n) return true;
  return false;
}

/**
 * The sum from `first` to infinity by binary splitting, if each term is a rational function times the one before,
 * none is 0 or undefined, and they soon fall geometrically.
 */
export const sumHypergeometric: SeriesStrategy = (context, { body, variable }, first) => {
  const written = first < 2 ** 40 ? termRatio(body, variable, first) : undefined;
  const step = written && rationalFunctionOf(written);
  if (!step || step.alternates || step.num.length === 0 || step.num.length > step.den.length)
    return undefined;
  const { num, den } = step;
  const bound = boundFrom(num, den);
  if (
    !(bound(Math.max(Number(first), 2 ** MAX_REACH)) < SLOWEST) ||
    mayVanish(num, first) ||
    mayVanish(den, first)
  )
    return undefined;
  return (R) => {
    const S = R.guarded(GUARD_BITS);
    const ratios: Ratio[] = [];
    // `size` is log₂ of the next term over the largest so far: an estimate, on which no bound rests.
    for (let k = first, size = 0; size > -S.bits || k < 1n || !(bound(Number(k)) < SLOWEST); k++) {
      const above = polynomialAt(num, k);
      const below = polynomialAt(den, k);
      size = Math.min(0, size + log2Integer(above) - log2Integer(below));
      if (ratios.push(below < 0n ? { num: -above, den: -below } : { num: above, den: below }) % 1024 === 0)
        R.budget.check();
    }
    const { sum, next } = sumByRatios(S, ratios.length, (j) => ratios[j]);
    context.ledger.samples += ratios.length;
    context.ledger.record("binary splitting with a tail bound", "proven");
    const tail = errorTerm(log2Upper(next) - Math.log2(1 - SLOWEST));
    return R.mul(compile(context.reals(S), body)(int(first)), S.widen(sum, tail));
  };
};
