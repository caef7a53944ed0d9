import { requireOptions, tabulate } from "../../base/index.js";
import { complex } from "../../field/complex.js";
import type { Complex, RealField } from "../../field/types.js";
import { roundedMul } from "../common/checked.js";
import { requireElement, requireRealField } from "../common/requirements.js";
import { requireShape, requireVector } from "./arguments.js";
import { type FourierPlan, plan, type Signal } from "./fourier-plan.js";
import { inContainerOf, type Vector, workingZeros } from "./vector.js";

/** Options of `fourierTransform`. */
export interface FourierOptions {
  /** Undo the transform: the opposite sign in the exponent, and a factor 1/n. */
  readonly inverse?: boolean;
}

/**
 * The discrete Fourier transform X[j] = Σ x[k]·exp(−2πi·jk/n), in O(n log n) operations for any n.
 * F is real; the entries are elements of F or of `complex(F)`. Errors are small against ‖X‖.
 */
export function fourierTransform<T>(
  F: RealField<T>,
  x: Vector<T> | readonly Complex<T>[],
  options: FourierOptions = {},
): Complex<T>[] {
  requireRealField(F, "the Fourier transform");
  requireOptions(options);
  const { inverse = false } = options;
  requireShape<unknown>("x", x);
  const C = complex(F);
  if (!isComplex<T>(x[0])) requireElement(F, "x[0]", x[0]);
  const entries = Array.from<T | Complex<T>, Complex<T>>(x, (z) => (isComplex<T>(z) ? z : C.of(z)));
  requireVector(C, "x", entries);
  const n = entries.length;
  const signal: Signal<T> = { re: workingZeros(F, n), im: workingZeros(F, n) };
  entries.forEach((z, k) => ([signal.re[k], signal.im[k]] = [z.re, z.im]));
  // Exchanging the two parts, before and after, conjugates the roots of unity.
  plan(F, n).transform(inverse ? { re: signal.im, im: signal.re } : signal);
  const length = F.from(n);
  const finish = (part: T): T => (inverse ? F.div(part, length) : part);
  return tabulate(n, (j) => C.of(finish(signal.re[j]), finish(signal.im[j])));
}

/**
 * The type-I sine transform X[j − 1] = Σ x[k − 1]·sin(π·jk/(n + 1)) over 1 ≤ j, k ≤ n, in O(n log n)
 * operations for any n, and fastest when n + 1 is a power of 2. Done twice, it multiplies by (n + 1)/2.
 * NaN and Infinity pass through it.
 */
export function sineTransform<T>(F: RealField<T>, x: Vector<T>): Vector<T> {
  requireRealField(F, "the sine transform");
  requireShape("x", x);
  if (typeof x[0] !== "number" || typeof F.zero !== "number") requireVector(F, "x", x);
  const times = roundedMul(F);
  const period = x.length + 1;
  const odd = (k: number): T =>
    k % period === 0 ? F.zero : k < period ? x[k - 1] : F.neg(x[2 * period - k - 1]);
  // The odd extension is real, so its even and odd places share one complex transform of half the length.
  const [re, im] = [workingZeros(F, period), workingZeros(F, period)];
  for (let k = 0; k < period; k++) {
    re[k] = odd(2 * k);
    im[k] = odd(2 * k + 1);
  }
  const { transform, halfTurn }: FourierPlan<T> = plan(F, period);
  transform({ re, im });
  const quarter = F.fromRatio(1n, 4n);
  const result = workingZeros(F, x.length);
  for (let j = 1; j < period; j++) {
    const mirror = period - j;
    const ofReal = times(halfTurn.re[j], F.sub(re[j], re[mirror]));
    const turned = F.sub(ofReal, times(halfTurn.im[j], F.add(im[j], im[mirror])));
    result[j - 1] = times(quarter, F.add(F.sub(im[mirror], im[j]), turned));
  }
  return inContainerOf(x, result);
}

function isComplex<T>(z: T | Complex<T>): z is Complex<T> {
  return typeof z === "object" && z !== null && "re" in z;
}
