// Series whose term is a rational function, perhaps times a constant, and times (−1)^k or a real power of k.
import { type Constant, enclose } from "../../../algebra/exact/constant.js";
import { unless } from "../../../base/index.js";
import { asPower } from "../../../functions/traits.js";
import { productOfTrees } from "../../../language/build.js";
import { factorsOf } from "../../../language/shape.js";
import { integerIn, isVariable, operandsOf, ratioIn, type Tree } from "../../../language/tree.js";
import { isClosed } from "../../../language/walk.js";
import { ALTERNATING_BITS_PER_TERM, alternatingMean } from "../../../methods/accelerate/alternating.js";
import type { Arithmetic } from "../../../number/arithmetic.js";
import { boundOfSum } from "../../../number/bound.js";
import { dotOf, measured } from "../../../number/bulk/bulk.js";
import { pow } from "../../../number/exponential.js";
import { log2Integer, toBigInt } from "../../../number/integer.js";
import { int } from "../../../number/ratio.js";
import type { Real } from "../../../number/real.js";
import { powersFrom } from "../../../special/bulk.js";
import { PowerTails, wholePowerTails } from "../../../special/power-tails.js";
import type { Computation, Context, SeriesStrategy } from "../../core/context.js";
import { type Cut, cutFor, inverted, quotientSeries, tailOfSeries, ZETA_METHOD } from "./tail.js";
import { LEAST_GAIN, placesFor, type RationalTerm, rationalTerm, sumOfFractions, valuesOf } from "./term.js";

const GUARD_BITS = 16;
const MAX_EXPONENT = 60;
/** With terms that fall nearer to 1/k than this, doubles cannot size the tail. */
const LEAST_EXCESS = 2 ** -30;

/** The sum of term(k)·(k/N)ᵖ from the cut N on, where `tails` know of p. */
function tailOf(term: RationalTerm, R: Arithmetic, cut: Cut, tails: PowerTails): Real {
  const top = inverted(term.num, cut.start);
  const bottom = inverted(term.den, cut.start);
  const series = quotientSeries(R, top, top[0], bottom, cut.count);
  term.ledger.record(ZETA_METHOD, "proven");
  const tail = tailOfSeries(R, cut, series, tails, bottom.length - top.length);
  return R.mul(tail, R.fromRatio(top[0], bottom[0]));
}

function sumSteady(term: RationalTerm, R: Arithmetic, first: bigint): Real {
  const cut = cutFor(R, term, first, term.den.length);
  const head = sumOfFractions(R, valuesOf(term, R, first, cut.start));
  return R.add(head, tailOf(term, R, cut, wholePowerTails(R, cut.start)));
}

function sumWithPower(term: RationalTerm, R: Arithmetic, first: bigint, p: Real, fall: number): Real {
  const cut = cutFor(R, term, first, fall, 16);
  const fractions = valuesOf(term, R, first, cut.start);
  const tails = new PowerTails(cut.start, R.bits + 32, R.neg(p));
  const tail = R.mul(tailOf(term, R, cut, tails), pow(R, int(cut.start), p));
  const count = fractions.above.length;
  if (count === 0) return tail;
  const powers = powersFrom(R, p, Number(first), count);
  const places = placesFor(R, fractions) + Math.max(0, Math.ceil(powers.size));
  const shift = toBigInt(places);
  const values = fractions.above.map((num, i) => (num << shift) / fractions.below[i]);
  return R.add(dotOf(measured(values, places, -places), powers, R.budget), tail);
}

/**
 * Each power (N/k)ʲ is a sequence of moments of a measure of mass 1, on which n weights of Cohen, Villegas and Zagier
 * err by at most 2/5.8ⁿ. The coefficients add up to under 3.5 times the leading one, which is under 3 times the term.
 */
function sumAlternating(term: RationalTerm, R: Arithmetic, first: bigint): Real {
  const least = 1n << toBigInt(term.reach + LEAST_GAIN);
  const start = first > least ? first : least;
  const head = sumOfFractions(R, valuesOf(term, R, first, start));
  const count = Math.ceil(R.bits / ALTERNATING_BITS_PER_TERM);
  const { above, below } = valuesOf(term, R, start, start + BigInt(count));
  const places = placesFor(R, { above, below });
  const shift = toBigInt(places);
  let total = 0n;
  const totals = above.map((num, i) => (total += (num << shift) / below[i]));
  R.budget.check();
  const truncation = log2Integer(above[0]) - log2Integer(below[0]) + 5 - count * ALTERNATING_BITS_PER_TERM;
  term.ledger.record("Cohen–Villegas–Zagier with an error bound", "proven");
  return R.add(head, alternatingMean(totals, places, boundOfSum(truncation, Math.log2(count) - places)));
}

/** p, if the tree is the variable to a power p that is not written as an integer. */
function exponentOf(context: Context, tree: Tree): Constant | undefined {
  const { K } = context;
  // `factorsOf` leaves divisors as 1/x.
  const [above, below] = operandsOf(tree, "/");
  const inverse = above && ratioIn(above) && exponentOf(context, below);
  if (inverse) return K.neg(inverse);
  const [base, exponent] = asPower(tree);
  const isReal = base && isVariable(base) && isClosed(exponent) && integerIn(exponent) === undefined;
  return isReal ? context.constant(exponent) : undefined;
}

function withPower(
  context: Context,
  term: RationalTerm,
  first: bigint,
  p: Constant,
): Computation | undefined {
  const exponent = context.K.estimate(p);
  const fall = term.den.length - term.num.length - exponent;
  if (term.alternates || first < 1n || !(fall > 1 + LEAST_EXCESS && Math.abs(exponent) < MAX_EXPONENT))
    return undefined;
  return (R) => {
    const S = R.guarded(GUARD_BITS);
    return sumWithPower(term, S, first, enclose(S.guarded(160), p), fall);
  };
}

function withoutPower(term: RationalTerm, first: bigint): Computation | undefined {
  const { num, den, alternates } = term;
  if (den.length - num.length < (alternates ? 1 : 2)) return undefined;
  return (R) => (alternates ? sumAlternating : sumSteady)(term, R.guarded(GUARD_BITS), first);
}

/** The sum from `first` to infinity, if the term has that form, its roots are near and the series converges. */
export const sumRational: SeriesStrategy = (context, { body, variable }, first) => {
  const { K } = context;
  const whole = rationalTerm(context, body, variable, first);
  if (whole) return withoutPower(whole, first);
  return unless(["undecided", "unsupported"], () => {
    const [constants, others]: Tree[][] = [[], []];
    let p: Constant | undefined;
    for (const factor of factorsOf(body)) {
      const exponent = isClosed(factor) ? undefined : exponentOf(context, factor);
      if (exponent) p = K.add(p ?? K.zero, exponent);
      else (isClosed(factor) ? constants : others).push(factor);
    }
    const term = rationalTerm(context, productOfTrees(others), variable, first);
    const sum = term && (p ? withPower(context, term, first, p) : withoutPower(term, first));
    if (!sum || constants.length === 0) return sum;
    const constant = context.computation(productOfTrees(constants));
    return (R) => R.mul(constant(R), sum(R));
  });
};
