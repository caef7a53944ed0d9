import { Cache } from "../../base/index.js";
import { differenceWeights } from "../../methods/accelerate/difference.js";
import { barycentricFactor } from "../../methods/accelerate/neville.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { boundOfSum } from "../../number/bound.js";
import { type Bulk, enclosing, measured } from "../../number/bulk/bulk.js";
import { integerFactorial, log2Integer, toBigInt } from "../../number/integer.js";
import { int } from "../../number/ratio.js";
import type { Real } from "../../number/real.js";

/** Forecasts are wanted out to 2^this, where they magnify the rounding of the sum as much. */
const REACH_BITS = 128;

const knownWeights = /* @__PURE__ */ new Cache<Bulk>();
const knownFactors = /* @__PURE__ */ new Cache<Real>();

/** `differenceWeights`, which are exact. */
export function weightsOfDifference(R: Arithmetic, n: number, power: number, start: number): Bulk {
  return knownWeights.fetch(`${n} ${power} ${start}`, n + power * Math.log2(start + n), n + 1, () =>
    measured(differenceWeights(n, power, { start, check: () => R.budget.check() }), 0, -Infinity),
  );
}

/**
 * Neville's polynomial in 1/x through values at x = start, start + 1, …, in scaled integers. The long products
 * of weights and values are taken once, so that each forecast needs only short divisions.
 */
export class PolynomialFit {
  private readonly R: Arithmetic;
  private readonly start: number;
  private readonly degree: number;
  private readonly factorial: bigint;
  private readonly products: bigint[];
  /** The places of the products, and log₂ of the error of their sum. */
  private readonly places: number;
  private readonly error: number;

  /** It takes the first `count` of the values. */
  constructor(R: Arithmetic, { values, places, error }: Bulk, start: number, count = values.length) {
    const n = count - 1;
    const weights = weightsOfDifference(R, n, n, start);
    this.R = R;
    this.start = start;
    this.degree = n;
    this.factorial = integerFactorial(n);
    const dropped = Math.floor(log2Integer(this.factorial)) - REACH_BITS;
    const shift = toBigInt(dropped);
    const isLong = R.bits > 4096;
    this.products = weights.values.map((weight, i) => {
      if (isLong) R.budget.spend(R.bits);
      return (weight * values[i]) >> shift;
    });
    this.places = places - dropped;
    this.error = boundOfSum(weights.size + error, -this.places) + Math.log2(count);
  }

  /** Its value at x = ∞. */
  limit(): Real {
    const { products } = this;
    let total = 0n;
    for (let i = 0; i < products.length; i++) total += products[i];
    return this.R.div(enclosing(total, this.places, this.error), int(this.factorial));
  }

  /** Its value at an x past the samples, which it takes as exact: the difference of two far forecasts keeps its digits. */
  forecast(x: bigint): Real {
    const { R, degree, start } = this;
    const factor = knownFactors.fetch(`${degree} ${start} ${x}`, R.bits, 1, () => {
      const { num, den } = barycentricFactor(degree, start, x);
      return R.div(R.round(R.ball(int(num))), R.round(R.ball(int(den * this.factorial))));
    });
    return R.mul(this.quotientSum(x, -Infinity), factor);
  }

  /** How far the limit moves if the first sample makes way for `next`, the one after the last. */
  drift(next: Real): Real {
    const { R, degree } = this;
    const x = BigInt(this.start + degree + 1);
    const inherited = this.quotientSum(x, this.error);
    const difference = R.sub(R.mul(next, int(x ** BigInt(degree))), R.mul(inherited, int(degree + 1)));
    return R.div(difference, int(this.factorial));
  }

  private quotientSum(x: bigint, error: number): Real {
    const { products, places } = this;
    const { length } = products;
    let total = 0n;
    for (let i = 0, gap = x - BigInt(this.start); i < length; i++, gap--) total += products[i] / gap;
    this.R.budget.spend(length * this.R.bits);
    return enclosing(total, places, boundOfSum(error, Math.log2(2 * length) - places));
  }
}
