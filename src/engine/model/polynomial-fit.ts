import { differenceWeights } from "../../accelerate/difference.js";
import { barycentricFactor } from "../../accelerate/neville.js";
import { integerFactorial, log2Integer, toBigInt } from "../../field/integer.js";
import { int } from "../../field/ratio.js";
import type { Arithmetic } from "../../field/real/arithmetic.js";
import { fromFixed, radiusOf, toFixed } from "../../field/real/fixed-point.js";
import * as M from "../../field/real/magnitude.js";
import { log2Upper, type Real } from "../../field/real/real.js";

/** Forecasts are wanted out to 2^this, where they magnify the rounding of the sum as much. */
const REACH_BITS = 128;

/**
 * Neville's polynomial in 1/x through values at x = start, start + 1, …, in fixed point. The long products
 * of weights and values are taken once, so that each forecast needs only short divisions.
 */
export class PolynomialFit {
  private readonly R: Arithmetic;
  private readonly start: number;
  private readonly degree: number;
  private readonly factorial: bigint;
  private readonly products: bigint[];
  /** The places of the products, and log₂ of the error of their sum in units of the last one. */
  private readonly places: number;
  private readonly errorBits: number;

  constructor(R: Arithmetic, values: readonly Real[], start: number) {
    const n = values.length - 1;
    const weights = differenceWeights(n, n, { start, check: () => R.budget.check() });
    const size = Math.max(log2Upper(values[0]), log2Upper(values[n >> 1]), log2Upper(values[n]));
    const places = R.bits - (size > -Infinity ? Math.floor(size) : 0);
    this.R = R;
    this.start = start;
    this.degree = n;
    this.factorial = integerFactorial(n);
    const dropped = Math.max(0, Math.floor(log2Integer(this.factorial)) - REACH_BITS);
    const shift = toBigInt(dropped);
    let worst = 0;
    this.products = weights.map((weight, i) => {
      R.budget.spend(R.bits);
      const error = Math.max(0, M.log2Of(radiusOf(values[i])) + places) + 1;
      worst = Math.max(worst, log2Integer(weight) + error - dropped);
      return (weight * toFixed(values[i], places)) >> shift;
    });
    this.places = places - dropped;
    this.errorBits = worst + Math.log2(n + 1) + 1.01;
  }

  /** Its value at x = ∞. */
  limit(): Real {
    const total = this.products.reduce((sum, product) => sum + product);
    return this.R.div(fromFixed(this.R, total, this.places, this.errorBits), int(this.factorial));
  }

  /** Its value at an x past the samples, which it takes as exact: the difference of two far forecasts keeps its digits. */
  forecast(x: bigint): Real {
    const { R, degree } = this;
    const { num, den } = barycentricFactor(degree, this.start, x);
    const factor = R.div(R.round(R.ball(int(num))), R.round(R.ball(int(den * this.factorial))));
    return R.mul(this.quotientSum(x), factor);
  }

  /** How far the limit moves if the first sample makes way for `next`, the one after the last. */
  drift(next: Real): Real {
    const { R, degree } = this;
    const x = BigInt(this.start + degree + 1);
    const inherited = R.widen(this.quotientSum(x), fromFixed(R, 0n, this.places, this.errorBits));
    const difference = R.sub(R.mul(next, int(x ** BigInt(degree))), R.mul(inherited, int(degree + 1)));
    return R.div(difference, int(this.factorial));
  }

  private quotientSum(x: bigint): Real {
    const { R, products } = this;
    let total = 0n;
    for (let i = 0, gap = x - BigInt(this.start); i < products.length; i++, gap--) total += products[i] / gap;
    R.budget.check();
    return fromFixed(R, total, this.places, Math.log2(2 * products.length));
  }
}
