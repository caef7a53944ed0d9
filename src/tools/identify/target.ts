import type { Request } from "../../engine/request.js";
import { bitsFor } from "../../field/bigfloat.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import type { Real } from "../../number/real.js";

/** The number to be named. */
export interface Target {
  /** Precise enough for all of `value`. */
  readonly R: Arithmetic;
  /** Encloses it, by all the digits known. Never holds 0. */
  readonly value: Real;
  /** The digits that a search may use. Any further ones only confirm. */
  readonly digits: number;
}

export function arithmeticFor({ context }: Request, digits: number): Arithmetic {
  return context.K.coarse.withBits(bitsFor(digits) + 128);
}

/** A closed form that agrees with all digits of the target. */
export interface Finding {
  readonly formula?: string;
  /** Constant first; coprime, with a positive leading term. */
  readonly polynomial?: readonly bigint[];
  /** log₁₀ of the number of candidates that are as simple: the digits it takes to write down. */
  readonly cost: number;
}

/** One kind of closed form, searched. `excluded` says in words what was ruled out. */
export type FormSearch = (target: Target) => Finding | { readonly excluded?: string };

/** A formula must explain this many digits more than it costs. */
export const MARGIN_DIGITS = 3;

/** Fractions, algebraic numbers, products and sums share the chance of a false match. */
const KINDS = 4;

/** The highest cost that the digits can pay. */
export function affordable({ digits }: Target): number {
  return digits - MARGIN_DIGITS;
}

/**
 * The cost of a relation with these log₁₀ sizes of its integers, given that of choosing what they multiply.
 * About H·Π(1 + ln H/j), j = 1…m, lists of m + 1 positive integers have a product up to H; they may differ in sign.
 */
export function relationCost(log10Sizes: readonly number[], choiceCost: number): number {
  const log10Height = log10Sizes.reduce((total, size) => total + Math.max(size, 0), 0);
  const m = log10Sizes.length - 1;
  let cost = Math.log10(KINDS) + choiceCost + log10Height + Math.max(0, m - 1) * Math.log10(2);
  for (let j = 1; j <= m; j++) cost += Math.log10(1 + (log10Height * Math.LN10) / j);
  return cost;
}

/**
 * The cost of choosing the entries of these ranks, from 0, out of a list. Rank r has a share of 1/(r + 1) and
 * sets of m entries one of 2^−m, so the shares of all sets, tried or not, add up to at most 1.
 */
export function subsetCost(ranks: readonly number[], listLength: number): number {
  const harmonic = 1 + Math.log(listLength);
  return ranks.reduce((cost, rank, i) => cost + Math.log10((2 * harmonic * (rank + 1)) / (i + 1)), 0);
}
