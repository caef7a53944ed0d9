import { BITS_PER_DIGIT, log2Sum, tabulate, unless } from "../../../base/index.js";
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
const [BRISK_BITS, LOG2_SLOW_SAFETY] = [1.5, 4.4];
/** A logarithm moves the exponent by more than this, and the approximants from few terms are too wild to show its pace. */
const LOG2_LOGARITHM_MOVE = -8;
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
  const Q = differentialApproximant(F, taylor, degrees, { check: terms.check });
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

/** How one constant settles as the terms grow. The sizes are log₂. */
interface Settling {
  readonly value: BigFloat;
  readonly scatter: number;
  readonly move: number;
  readonly isBrisk: boolean;
}

/** From its values by all the terms, by fewer, and by fewer still; the last list may be empty. */
function progressOf(F: RealField<BigFloat>, stages: readonly BigFloat[][]): Settling {
  const [now, before, first] = stages
    .filter(({ length }) => length > 0)
    .map((values) => consensus(F, values));
  const move = F.log2Abs(F.sub(now.value, before.value));
  const isBrisk = first !== undefined && move < F.log2Abs(F.sub(before.value, first.value)) - BRISK_BITS;
  return { value: now.value, scatter: now.log2Error, move, isBrisk };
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
  const progress = (of: (reading: Reading) => BigFloat): Settling =>
    progressOf(
      F,
      [late, early, earliest].map((all) => all.map(of)),
    );
  const exponents = progress((reading) => reading.exponent);
  const growths = progress((reading) => F.pow(reading.ratio, F.div(F.one, F.from(spacing))));
  const mayHoldLogarithm = Math.max(exponents.move, exponents.scatter) > LOG2_LOGARITHM_MOVE;
  const [growth, exponent] = [growths, exponents].map(({ value, scatter, move, isBrisk }) => {
    const floor = F.log2Abs(value) - BITS_PER_DIGIT * (ROOT_DIGITS - 3);
    const log2IfBrisk = log2Sum(log2Sum(scatter, move) + LOG2_SAFETY, floor);
    // Approximants that creep scatter about as far as they move; a move far from that is luck, or an early one's failure.
    const pace = Math.min(Math.max(move, scatter), scatter + 2);
    const creep = isBrisk && !mayHoldLogarithm ? move : pace + LOG2_SLOW_SAFETY;
    return { value, log2Error: log2Sum(log2IfBrisk, creep), log2IfBrisk };
  });
  // Over the terms given, a change of μ by δ·μ looks like one of g by about δ·n.
  const log2Reach = Math.log2(terms.first + length * spacing) - F.log2Abs(growth.value) - 1.5;
  if (Math.max(exponent.log2IfBrisk, growth.log2IfBrisk + log2Reach) > LOG2_MOST_EXPONENT_ERROR)
    return undefined;
  return {
    growth,
    exponent: { ...exponent, log2Error: Math.max(exponent.log2Error, growth.log2IfBrisk + log2Reach) },
  };
}
