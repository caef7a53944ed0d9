// The tails Σ (±1)ᵏ·(N/(N + k))ʲ over k ≥ 0, for many j at one N: scaled values of Hurwitz's ζ and of its
// alternating twin. Euler–Maclaurin's and Boole's series give them, and the first term left out bounds the rest.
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

export class PowerTails {
  readonly places: number;
  private readonly start: bigint;
  private readonly alternates: boolean;
  /** Just under (2π)², or π²: with its powers taken out, the coefficients and the steps all stay below 1 in size. */
  private readonly scale: bigint;
  /** B₂ₘ/(2m)!·scaleᵐ⁻¹ for m = 1, 2, …, times 4ᵐ − 1 for Boole's series. None exceeds ¼. */
  private readonly coefficients: bigint[] = [];
  private factorial = 1n;
  private readonly known: (PowerTail | undefined)[] = [];

  constructor(start: bigint, alternates: boolean, places: number) {
    this.start = start;
    this.alternates = alternates;
    this.places = places;
    this.scale = alternates ? 9n : 36n;
  }

  /** For j ≥ 2, or j ≥ 1 if the signs alternate. A start of a third of the bits wanted lets the series reach them. */
  at(j: number, log2Tolerance: number, budget: Budget): PowerTail {
    const known = this.known[j];
    if (known && known.error <= log2Tolerance) return known;
    const { start, places } = this;
    const divisor = this.scale * start * start;
    const log2Divisor = log2Integer(divisor);
    let count = 1;
    let omitted = Math.log2(j) - log2Integer(start) - 2;
    for (; ; count++) {
      const fall = Math.log2((j + 2 * count - 1) * (j + 2 * count)) - log2Divisor + 1e-9;
      omitted += fall;
      if (omitted < log2Tolerance - 1 || fall >= 0) break;
    }
    while (this.coefficients.length < count) this.extend(budget);
    budget.spend(count * places);
    const { coefficients } = this;
    let sum = coefficients[count - 1];
    for (let m = count - 1; m >= 1; m--)
      sum = coefficients[m - 1] + (sum * BigInt((j + 2 * m - 1) * (j + 2 * m))) / divisor;
    const one = 1n << toBigInt(places);
    const integral = this.alternates ? 0n : (one * start) / toBigInt(j - 1);
    const value = integral + (one >> 1n) + (sum * toBigInt(j)) / start;
    return (this.known[j] = { value, error: boundOfSum(omitted, Math.log2(2 * count * j + 2) - places) });
  }

  private extend(budget: Budget): void {
    const m = BigInt(this.coefficients.length + 1);
    const { num, den } = bernoulli(2 * Number(m), budget);
    const weight = this.scale ** (m - 1n) * (this.alternates ? 4n ** m - 1n : 1n);
    budget.spend(16 * this.places);
    const factorial = this.factorial * (2n * m - 1n) * 2n * m;
    this.coefficients.push(((num * weight) << toBigInt(this.places)) / (den * factorial));
    this.factorial = factorial;
  }
}

const tables = /* @__PURE__ */ new PrecisionCache<PowerTails>();

/** The tails from `start` ≥ 1, with places enough for the bits of R. */
export function powerTails(R: Arithmetic, start: bigint, alternates: boolean): PowerTails {
  const places = 32 * Math.ceil(R.bits / 32) + 32;
  return tables.get(`${start} ${alternates}`, R.bits, R.bits / 2, () => new PowerTails(start, alternates, places), places - 32);
}
