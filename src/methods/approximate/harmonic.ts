import { requireInteger } from "../../base/index.js";
import type { RealField } from "../../field/types.js";
import { withoutOverflow } from "../common/checked.js";
import { requireCall, requireElement, requireRealField } from "../common/requirements.js";
import { readVector } from "../differences/arguments.js";
import { fourierTransform } from "../linear/fourier.js";
import type { Vector } from "../linear/vector.js";
import { type Interval, span } from "./interval.js";

/** Σ cosines[k]·cos kθ + sines[k]·sin kθ, where θ runs from 0 to 2π over the interval. No term is halved. */
export interface TrigonometricSeries<T> {
  readonly cosines: readonly T[];
  /** sines[0] is 0. */
  readonly sines: readonly T[];
  readonly interval: Interval<T>;
  at(x: T): T;
  derivative(): TrigonometricSeries<T>;
  /**
   * Lanczos's smoothing: harmonic k of n is multiplied by sinc(kπ/n), which damps the ripples beside a jump.
   * Followed by `derivative`, it is his rule for differentiating data.
   */
  smoothed(): TrigonometricSeries<T>;
}

/** Options of `harmonicAnalysis`. */
export interface HarmonicOptions<T> {
  /** One period. The samples start at its first end, and stop one step short of the other. Default [0, 2π]. */
  readonly interval?: Interval<T>;
  /** The highest harmonic to keep. Default: half the number of samples, which interpolates them. */
  readonly harmonics?: number;
}

/** The trigonometric polynomial nearest, in least squares, to evenly spaced samples of one period. */
export function harmonicAnalysis<T>(
  F: RealField<T>,
  samples: Vector<T>,
  options: HarmonicOptions<T> = {},
): TrigonometricSeries<T> {
  requireCall(F, options);
  requireRealField(F, "harmonic analysis");
  const count = readVector(F, "samples", samples).length;
  const { harmonics = count >> 1 } = options;
  requireInteger(`harmonics, with ${count} samples,`, harmonics, 0, count >> 1);
  const { interval } = span(F, options.interval ?? [F.zero, F.add(F.pi(), F.pi())]);
  const spectrum = fourierTransform(F, samples).slice(0, harmonics + 1);
  // The mean and the alternating harmonic have no mirror image in the spectrum, and no sine.
  const isSingle = (k: number): boolean => k === 0 || 2 * k === count;
  const share = (part: T, k: number): T => F.div(isSingle(k) ? part : F.add(part, part), F.from(count));
  const sines = spectrum.map(({ im }, k) => (isSingle(k) ? F.zero : share(F.neg(im), k)));
  const cosines = spectrum.map(({ re }, k) => share(re, k));
  return trigonometricSeries(F, cosines, sines, interval);
}

function trigonometricSeries<T>(
  F: RealField<T>,
  cosines: T[],
  sines: T[],
  interval: Interval<T>,
): TrigonometricSeries<T> {
  for (const c of [...cosines, ...sines]) withoutOverflow(F, "a harmonic", c);
  const pi = F.pi();
  const frequency = F.div(F.add(pi, pi), F.sub(interval[1], interval[0]));
  const scaled = (parts: T[], factor: (k: number) => T): T[] => parts.map((c, k) => F.mul(c, factor(k)));
  return {
    cosines,
    sines,
    interval,
    at(x) {
      requireElement(F, "x", x);
      const angle = F.mul(frequency, F.sub(x, interval[0]));
      // Each angle on its own: a recurrence would widen balls exponentially.
      return cosines.reduce((sum, cosine, k) => {
        const phase = F.mul(angle, F.from(k));
        return F.add(sum, F.add(F.mul(cosine, F.cos(phase)), F.mul(sines[k], F.sin(phase))));
      }, F.zero);
    },
    derivative() {
      const rate = (k: number): T => F.mul(frequency, F.from(k));
      const newSines = scaled(cosines, rate).map((c) => F.sub(F.zero, c));
      return trigonometricSeries(F, scaled(sines, rate), newSines, interval);
    },
    smoothed() {
      const n = cosines.length - 1;
      const sinc = (k: number): T => {
        if (k === 0 || k === n) return k === 0 ? F.one : F.zero;
        const angle = F.div(F.mul(pi, F.from(k)), F.from(n));
        return F.div(F.sin(angle), angle);
      };
      return trigonometricSeries(F, scaled(cosines, sinc), scaled(sines, sinc), interval);
    },
  };
}
