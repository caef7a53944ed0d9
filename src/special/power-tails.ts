// The tails Σ (N/k)ˢ over k ≥ N for many s at one N, which are Hurwitz's Nˢ·ζ(s, N). Euler–Maclaurin's series gives
// them, and its first term left out bounds the rest.
import { type Budget, Cache, fail } from "../base/index.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { bernoulli } from "../number/bernoulli.js";
import { atMost, boundOfSum, type UpperBound } from "../number/bound.js";
import { toRatio } from "../number/dyadic.js";
import { log2Integer, toBigInt } from "../number/integer.js";
import { type Ratio, ZERO } from "../number/ratio.js";
import { estimate, isRatio, log2Radius, type Real } from "../number/real.js";

export interface PowerTail {
  readonly value: bigint;
  readonly error: UpperBound;
}

/** Just under (2π)²: with its powers taken out, the coefficients and the steps all stay below 1 in size. */
const SCALE = 36n;

const coefficientTables = /* @__PURE__ */ new Cache<Coefficients>();

/** B₂ₘ/(2m)!·SCALEᵐ⁻¹ for m = 1, 2, …, in scaled integers. None exceeds 1/12. */
class Coefficients {
  readonly values: bigint[] = [];
  readonly places: number;
  private factorial = 1n;

  constructor(places: number) {
    this.places = places;
  }

  extendTo(count: number, budget: Budget): void {
    for (let m = BigInt(this.values.length + 1); m <= count; m++) {
      const { num, den } = bernoulli(2 * Number(m), budget);
      budget.spend(16 * this.places);
      this.factorial *= (2n * m - 1n) * 2n * m;
      this.values.push(((num * SCALE ** (m - 1n)) << toBigInt(this.places)) / (den * this.factorial));
    }
  }
}

/** The tails at the orders s = j + offset, for integers j that make s > 1. */
export class PowerTails {
  readonly places: number;
  private readonly start: bigint;
  /** A fraction within 2^slack of the offset. */
  private readonly offset: Ratio;
  private readonly slack: number;
  private readonly coefficients: Coefficients;
  private readonly known = new Map<number, PowerTail>();

  constructor(start: bigint, places: number, offset: Real = ZERO) {
    this.start = start;
    this.places = places;
    this.offset = isRatio(offset) ? offset : toRatio(offset.mid);
    this.slack = log2Radius(offset);
    this.coefficients = coefficientTables.fetch("", places, places / 4, () => new Coefficients(places));
  }

  /** A bound on the tails from j on, which are below 1 + N/(s − 1). */
  sizeAt(j: number): UpperBound {
    return boundOfSum(0, log2Integer(this.start) - this.log2Excess(j));
  }

  /** log₂ of a bound below s − 1. */
  private log2Excess(j: number): number {
    const { num, den } = this.offset;
    const excess = num + BigInt(j - 1) * den;
    const size = log2Integer(excess) - log2Integer(den);
    return excess > 0n && size > this.slack + 10
      ? size - 0.01
      : fail("undecided", "an order cannot be told from 1");
  }

  /** The series reaches the tolerance if the start is at least s, and a quarter of the bits wanted. */
  at(j: number, log2Tolerance: number, budget: Budget): PowerTail {
    const known = this.known.get(j);
    if (known && known.error <= log2Tolerance) return known;
    const { start, coefficients } = this;
    const { den } = this.offset;
    const num = this.offset.num + BigInt(j) * den;
    const s = j + estimate(this.offset);
    const log2Divisor = log2Integer(SCALE * start * start);
    let count = 1;
    let omitted = Math.log2(s) - log2Integer(start) - 3;
    for (; ; count++) {
      const fall = atMost(Math.log2((s + 2 * count - 1) * (s + 2 * count)) - log2Divisor);
      omitted += fall;
      if (omitted < log2Tolerance - 1 || fall >= 0) break;
    }
    coefficients.extendTo(count, budget);
    const places = Math.min(this.places, Math.max(64, Math.ceil(32 - log2Tolerance)));
    const drop = toBigInt(coefficients.places - places);
    const divisor = SCALE * (start * den) ** 2n;
    const stride = 2n * den;
    let sum = coefficients.values[count - 1] >> drop;
    for (let m = count - 1, even = num + BigInt(m) * stride; m >= 1; m--, even -= stride) {
      sum = (coefficients.values[m - 1] >> drop) + (sum * (even * (even - den))) / divisor;
      if (places > 4096) budget.spend(places);
    }
    const one = 1n << toBigInt(places);
    // The slope in s is below 1 + N/(s − 1)².
    const moved = this.slack + boundOfSum(0, log2Integer(start) - 2 * this.log2Excess(j));
    const value = (one * start * den) / (num - den) + (one >> 1n) + (sum * num) / (start * den);
    const error = boundOfSum(boundOfSum(omitted, moved), Math.log2(3 * count * s + 2) - places);
    const tail = { value: value << toBigInt(this.places - places), error };
    this.known.set(j, tail);
    return tail;
  }
}

const tables = /* @__PURE__ */ new Cache<PowerTails>();

/** The tails of whole orders from `start` ≥ 1, with places enough for the bits of R. */
export function wholePowerTails(R: Arithmetic, start: bigint): PowerTails {
  const bits = 32 * Math.ceil(R.bits / 32);
  return tables.fetch(`${start}`, bits, bits / 2, () => new PowerTails(start, bits + 32));
}
