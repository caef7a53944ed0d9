import { log2Sum, tabulate, unless } from "../../../base/index.js";
import { type BigFloat, bigfloat } from "../../../field/bigfloat.js";
import type { RealField } from "../../../field/types.js";
import { differentialApproximant } from "../../../methods/approximate/differential.js";
import { differentiatePolynomial, evaluatePolynomial } from "../../../methods/polynomial/arithmetic.js";
import type { TermList } from "../terms.js";
import type { Approximate } from "../types.js";
import { zerosOf } from "../zeros.js";

/** The μ and g of A·μⁿ·nᵍ. */
export interface GrowthLaw {
  readonly growth: Approximate;
  readonly exponent: Approximate;
}

/** The cost grows with the cube of the terms, so of a longer series only the last are used. */
const [LEAST_TERMS, MOST_TERMS] = [9, 64];
/** The order of the equation, and the terms left to its right-hand side. */
const SHAPES: readonly (readonly [order: number, spare: number])[] = [
  [2, 0],
  [2, 1],
  [2, 3],
  [3, 0],
  [3, 2],
  [1, 2],
];
/** The approximants are made again from these shares of the terms, to see how they move. */
const EARLIER_SHARES = [0.7, 0.5];
/** Approximants share their bias, so the error is this multiple of their scatter and of their last move. */
const LOG2_SAFETY = 1.5;
/** Moves that shrink by fewer bits than this may come from a logarithm, which leaves the second figure times the last. */
const [BRISK_BITS, LOG2_SLOW_SAFETY] = [1.5, 3.7];
/** An exponent that is less sure than this shows nothing of the form. */
export const LOG2_MOST_EXPONENT_ERROR = -1;
const ROOT_DIGITS = 30;

interface Reading {
  /** Per row. */
  readonly ratio: BigFloat;
  readonly exponent: BigFloat;
  /** The other singularities that lie nearer the origin, in units of this one. */
  readonly nearer: readonly { re: number; im: number }[];
}

/** The singularity on the positive axis that is next to 1/`ratio`, from one approximant. */
function read(
  terms: TermList,
  F: RealField<BigFloat>,
  taylor: readonly BigFloat[],
  order: number,
  spare: number,
  ratio: BigFloat,
): Reading[] {
  const count = Math.min(taylor.length - spare, MOST_TERMS) + 1;
  const degrees = tabulate(order + 1, (k) => Math.floor((count + k) / (order + 1)) - 1);
  if (degrees[order] < 2) return [];
  const Q = differentialApproximant(F, taylor, degrees, terms);
  if (!Q) return [];
  const zeros = (unless(["invalid"], () => zerosOf(Q[order], ROOT_DIGITS, terms.check)) ?? []).map((z) => ({
    z,
    re: F.toNumber(z.re),
    im: F.toNumber(z.im),
  }));
  const distance = ({ re, im }: { re: number; im: number }): number => Math.hypot(re - 1, im);
  const [nearest] = zeros.toSorted((a, b) => distance(a) - distance(b));
  if (!nearest || nearest.im !== 0 || distance(nearest) > 0.3) return [];
  const z = nearest.z.re;
  const slope = F.mul(z, evaluatePolynomial(F, differentiatePolynomial(F, Q[order]), z));
  if (F.isZero(slope)) return [];
  const exponent = F.sub(F.div(evaluatePolynomial(F, Q[order - 1], z), slope), F.from(order));
  const nearer = zeros
    .map(({ re, im }) => ({ re: re / nearest.re, im: im / nearest.re }))
    .filter(({ re, im }) => Math.hypot(re, im) < 0.999);
  return [{ ratio: F.div(ratio, z), exponent, nearer }];
}

function readings(terms: TermList, length: number, ratio: BigFloat): Reading[] {
  const F = bigfloat(Math.min(terms.F.digits, 60) + Math.min(length, MOST_TERMS));
  let from = Math.max(0, length - 2 * MOST_TERMS);
  while (from < length - 1 && F.isZero(terms.term(from))) from++;
  // Scaled so that the singularity is near 1.
  const taylor = tabulate(length - from, (i) => F.div(terms.term(from + i), F.pow(ratio, F.from(i))));
  const dropped = length > 40 && length < terms.length ? [0] : length > 24 ? [0, 2] : [0, 1, 2];
  return dropped.flatMap((drop) =>
    SHAPES.flatMap(([order, spare]) =>
      read(terms, F, taylor.slice(0, taylor.length - drop), order, spare, ratio),
    ),
  );
}

/** The median, and the distance within which three quarters of the values lie. */
function consensus(F: RealField<BigFloat>, values: readonly BigFloat[]): Approximate {
  const value = values.toSorted(F.compare)[values.length >> 1];
  const distances = values.map((other) => F.log2Abs(F.sub(other, value))).sort((a, b) => a - b);
  return { value, log2Error: distances[Math.floor(0.75 * values.length)] };
}

/** Whether most approximants have a nearer singularity in one place. A lone one is a defect of its approximant. */
function sharesNearer(all: readonly Reading[]): boolean {
  return all.some(({ nearer }) =>
    nearer.some(
      (z) =>
        all.filter((other) => other.nearer.some((w) => Math.hypot(z.re - w.re, z.im - w.im) < 0.002)).length >
        0.7 * all.length,
    ),
  );
}

const LEAST_READINGS = 5;

/**
 * The growth constant and exponent of terms that end positive, by differential approximants. `ratio` is a rough
 * value for that of one term to the one before. "hidden" means that a faster growth is yet to show in the terms.
 */
export function byApproximants(terms: TermList, ratio: BigFloat): GrowthLaw | "hidden" | undefined {
  const { F, length, spacing } = terms;
  if (length < LEAST_TERMS) return undefined;
  const late = readings(terms, length, ratio);
  if (late.length < LEAST_READINGS) return undefined;
  if (sharesNearer(late)) return "hidden";
  const [early, earliest] = EARLIER_SHARES.map((share) =>
    readings(terms, Math.max(LEAST_TERMS - 1, Math.round(share * length)), ratio),
  );
  if (early.length < LEAST_READINGS / 2) return undefined;
  const judged = (of: (reading: Reading) => BigFloat): Approximate & { readonly log2IfBrisk: number } => {
    const [{ value, log2Error: scatter }, before] = [late, early].map((all) => consensus(F, all.map(of)));
    const move = F.log2Abs(F.sub(value, before.value));
    const earlierMove =
      earliest.length > 0 ? F.log2Abs(F.sub(before.value, consensus(F, earliest.map(of)).value)) : -Infinity;
    const error = (safety: number): number =>
      [scatter + LOG2_SAFETY, move + safety, F.log2Abs(value) - 3 * ROOT_DIGITS].reduce(log2Sum);
    const isBrisk = move < earlierMove - BRISK_BITS;
    return {
      value,
      log2Error: error(isBrisk ? LOG2_SAFETY + 0.5 : LOG2_SLOW_SAFETY),
      log2IfBrisk: error(LOG2_SAFETY),
    };
  };
  const exponent = judged((reading) => reading.exponent);
  const growth = judged((reading) => F.pow(reading.ratio, F.div(F.one, F.from(spacing))));
  // Over the terms given, a change of μ by δ·μ looks like one of g by about δ·n.
  const log2Reach = Math.log2(terms.first + length * spacing) - F.log2Abs(growth.value) - 1.5;
  if (Math.max(exponent.log2IfBrisk, growth.log2IfBrisk + log2Reach) > LOG2_MOST_EXPONENT_ERROR)
    return undefined;
  return {
    growth,
    exponent: { ...exponent, log2Error: Math.max(exponent.log2Error, growth.log2IfBrisk + log2Reach) },
  };
}
