import { badArgument, dot, fail, type Interruptible, sumOf } from "../../base/index.js";
import type { ElementaryField, Field } from "../../field/types.js";
import { ifFinite, roundedProduct } from "../common/checked.js";

/** A field with `exp`, which is all that a Gaussian window needs. */
export type ExponentialField<T> = Field<T> & Pick<ElementaryField<T>, "exp">;

const MAX_LENGTH = 10_000_000;

/**
 * The L for which the Gaussian's own gain (2e^−L with its alias at π) and the mass that is cut off
 * (e^−L) stay below 10^−digits together. Its variance is then 2L/ω², and it is cut at 2L/ω.
 */
function attenuation(lowestFrequency: number, digits: number): number {
  if (!(lowestFrequency > 0 && lowestFrequency <= Math.PI))
    badArgument("the lowest frequency", lowestFrequency, "above 0 and at most π");
  if (!(digits >= 1 && digits < Infinity)) badArgument("digits", digits, "finite and at least 1");
  return digits * Math.LN10 + Math.log(4);
}

/** How many weights `gaussianWindow` gives: about 9.2·digits/lowestFrequency. */
export function windowLength(lowestFrequency: number, digits: number): number {
  return 2 * Math.ceil((2 * attenuation(lowestFrequency, digits)) / lowestFrequency) + 1;
}

/**
 * Positive, symmetric weights w₋ₘ…wₘ with sum 1 and |Σ wⱼ·e^(iωj)| < 10^−digits for every ω from
 * `lowestFrequency` to π: a truncated Gaussian.
 *
 * Rounding: the recurrence costs wⱼ about j² units of its last place.
 */
export function gaussianWindow<T>(
  F: ExponentialField<T>,
  lowestFrequency: number,
  digits: number,
  { check }: Interruptible = {},
): T[] {
  const length = windowLength(lowestFrequency, digits);
  if (length > MAX_LENGTH)
    fail(
      "unsupported",
      `the frequency ${lowestFrequency} needs more than the limit of ${MAX_LENGTH} weights`,
    );
  // Any width near this one serves, so a double may choose it.
  const decay = F.exp(F.from(-(lowestFrequency ** 2) / (4 * attenuation(lowestFrequency, digits))));
  const decaySquared = roundedProduct(F, decay, decay);
  const half = [F.one];
  for (let step = decay; 2 * half.length < length; step = roundedProduct(F, step, decaySquared)) {
    check?.();
    half.push(roundedProduct(F, half[half.length - 1], step));
  }
  const scale = F.div(F.one, F.sub(F.mul(F.from(2), sumOf(F, half)), F.one));
  const weights = half.map((weight) => (check?.(), roundedProduct(F, weight, scale)));
  return weights.slice(1).reverse().concat(weights);
}

/** Options of `windowedMeans`. */
export interface WindowOptions extends Interruptible {
  /** How far the oscillation is damped. Default: the digits of the field. */
  readonly digits?: number;
  /** Partial sums from one estimate to the next. Default: half the window. */
  readonly stride?: number;
}

/**
 * The sum of a trigonometric series Σ a(k)·cos(ωk + φ) with smooth a, as Gaussian means of its partial
 * sums. The first estimate takes `windowLength` sums, and each later one `stride` more. Any mixture of
 * frequencies is damped at once, provided that each, folded into [0, π], is at least `lowestFrequency`.
 *
 * Kernel: on s[n] = L + Σ c·cos(ωn + φ) the error is below 10^−digits·Σ|c|. A part that does not
 * oscillate passes through undamped.
 */
export function* windowedMeans<T>(
  F: ExponentialField<T>,
  sums: Iterable<T>,
  lowestFrequency: number,
  { digits = F.digits, stride, check }: WindowOptions = {},
): Generator<T | undefined> {
  const weights = gaussianWindow(F, lowestFrequency, digits, { check });
  const advance = stride ?? weights.length >> 1;
  if (!Number.isInteger(advance) || advance < 1 || advance > weights.length)
    badArgument("stride", stride, `an integer from 1 to ${weights.length}, the length of the window`);
  const recent: T[] = [];
  for (const sum of sums) {
    check?.();
    if (recent.push(sum) < weights.length) continue;
    yield ifFinite(F, dot(F, weights, recent));
    recent.splice(0, advance);
  }
}
