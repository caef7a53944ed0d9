// The tails Σ (N/k)ʲ over k ≥ N for many j at one N, which are Hurwitz's Nʲ·ζ(j, N). Euler–Maclaurin's series gives
// them, and its first term left out bounds the rest.
import { bernoulli } from "../field/bernoulli.js";
import type { Budget } from "../field/budget.js";
import { boundOfSum } from "../field/bulk/bulk.js";
import { log2Integer, toBigInt } from "../field/integer.js";
import type { Arithmetic } from "../field/real/arithmetic.js";
import { PrecisionCache } from "../quadrature/cache.js";

export interface PowerTail {
  readonly value: bigint;
  /** log₂ of a bound on its error. */
  readonly error: number;
}

/** Just under (2π)²: with its powers taken out, the coefficients and the steps all stay below 1 in size. */
const SCALE = 36n;

export class PowerTails {
  readonly places: number;
  private readonly start: bigint;
  /** B₂ₘ/(2m)!·SCALEᵐ⁻¹ for m = 1, 2, …. None exceeds 1/12. */
  private readonly coefficients: bigint[] = [];
  private factorial = 1n;
  private readonly known: (PowerTail | undefined)[] = [];

  constructor(start: bigint, places: number) {
    this.start = start;
    this.places = places;
  }

  /** For j ≥ 2. The series reaches the tolerance if the start is at least j, and a quarter of the bits wanted. */
  at(j: number, log2Tolerance: number, budget: Budget): PowerTail {
    const known = this.known[j];
    if (known && known.error <= log2Tolerance) return known;
    const { start, coefficients } = this;
    const divisor = SCALE * start * start;
    const log2Divisor = log2Integer(divisor);
    let count = 1;
    let omitted = Math.log2(j) - log2Integer(start) - 3;
    for (; ; count++) {
      const fall = Math.log2((j + 2 * count - 1) * (j + 2 * count)) - log2Divisor + 1e-9;
      omitted += fall;
      if (omitted < log2Tolerance - 1 || fall >= 0) break;
    }
    while (coefficients.length < count) this.extend(budget);
    const places = Math.min(this.places, Math.max(64, Math.ceil(32 - log2Tolerance)));
    const drop = toBigInt(this.places - places);
    budget.spend(count * places);
    let sum = coefficients[count - 1] >> drop;
    for (let m = count - 1; m >= 1; m--)
      sum = (coefficients[m - 1] >> drop) + (sum * BigInt((j + 2 * m - 1) * (j + 2 * m))) / divisor;
    const one = 1n << toBigInt(places);
    const value = ((one * start) / toBigInt(j - 1) + (one >> 1n) + (sum * toBigInt(j)) / start) << drop;
    return (this.known[j] = { value, error: boundOfSum(omitted, Math.log2(3 * count * j + 2) - places) });
  }

  private extend(budget: Budget): void {
    const m = BigInt(this.coefficients.length + 1);
    const { num, den } = bernoulli(2 * Number(m), budget);
    budget.spend(16 * this.places);
    this.factorial *= (2n * m - 1n) * 2n * m;
    this.coefficients.push(((num * SCALE ** (m - 1n)) << toBigInt(this.places)) / (den * this.factorial));
  }
}

const tables = /* @__PURE__ */ new PrecisionCache<PowerTails>();

/** The tails from `start` ≥ 1, with places enough for the bits of R. */
export function powerTails(R: Arithmetic, start: bigint): PowerTails {
  const bits = 32 * Math.ceil(R.bits / 32);
  return tables.get(`${start}`, bits, bits / 2, () => new PowerTails(start, bits + 32));
}
