import { BITS_PER_DIGIT, log2Sum } from "../../base/index.js";
import type { Complex, ComplexField } from "../../field/types.js";
import { ifFinite, quotient } from "../common/checked.js";

/** A guess at a root. The disc of radius 2^log2Radius around it holds at least one root. */
export interface RootDisc<T> {
  readonly centre: Complex<T>;
  readonly log2Radius: number;
}

/**
 * Starting points as [log₂ of the modulus, angle], on the circles that the upper convex hull of
 * (k, log|p[k]|) gives. The first and last of `sizes`, the log₂|p[k]|, must be finite.
 *
 * @see D. A. Bini, Numer. Algorithms 13 (1996), 179–200.
 */
export function startingPoints(sizes: readonly number[]): [log2Modulus: number, angle: number][] {
  const slope = (i: number, j: number): number => (sizes[j] - sizes[i]) / (j - i);
  const hull: number[] = [];
  for (let k = 0; k < sizes.length; k++) {
    if (sizes[k] === -Infinity) continue;
    const isBelowChord = (top: number): boolean => slope(hull[top - 1], hull[top]) <= slope(hull[top], k);
    while (hull.length > 1 && isBelowChord(hull.length - 1)) hull.pop();
    hull.push(k);
  }
  return hull.slice(1).flatMap((j, edge) => {
    const i = hull[edge];
    // The offset breaks the symmetry about the real axis, which the iteration would keep.
    const angle = (k: number): number => (2 * Math.PI * k) / (j - i) + 2.4 * i + 0.7;
    return Array.from({ length: j - i }, (_, k): [number, number] => [-slope(i, j), angle(k)]);
  });
}

/**
 * Improves guesses at all roots of p together by the Aberth–Ehrlich iteration, until p is only
 * rounding error at each or `maySweep` says no. Cubic at simple roots.
 *
 * The radii are n·|p/p′| with the rounding of p's coefficients and of Horner's rule allowed for. C
 * must be over a binary field, where one operation errs by less than an eighth of 10^−digits.
 */
export function aberth<T>(
  C: ComplexField<T>,
  p: readonly Complex<T>[],
  guesses: readonly Complex<T>[],
  maySweep: () => boolean,
  check?: () => void,
): RootDisc<T>[] {
  const n = p.length - 1;
  const sizes = p.map((c) => C.log2Abs(c));
  // Each of the n steps has a complex product and a sum; the derivative has twice as many.
  const rounding = Math.log2(2 * (n + 1)) - C.digits * BITS_PER_DIGIT;
  const z = [...guesses];
  const radii = z.map(() => Infinity);

  /** Records the radius at z[i], and gives Newton's step unless that is noise. */
  function newtonStep(i: number): Complex<T> | undefined {
    const size = C.log2Abs(z[i]);
    let [value, slope] = [p[n], C.zero];
    let [valueTerms, slopeTerms] = [sizes[n], -Infinity];
    for (let k = n - 1; k >= 0; k--) {
      slope = C.add(C.mul(slope, z[i]), value);
      value = C.add(C.mul(value, z[i]), p[k]);
      slopeTerms = log2Sum(slopeTerms + size, valueTerms);
      valueTerms = log2Sum(valueTerms + size, sizes[k]);
    }
    const [valueSize, slopeSize] = [C.log2Abs(value), C.log2Abs(slope)];
    const isSlopeSure = slopeSize > slopeTerms + rounding + 2;
    radii[i] = isSlopeSure
      ? Math.log2(n) + log2Sum(valueSize, valueTerms + rounding) - slopeSize + 1
      : Infinity;
    return valueSize > valueTerms + rounding ? quotient(C, value, slope) : undefined;
  }

  function moved(i: number): Complex<T> | undefined {
    check?.();
    const step = newtonStep(i);
    if (step === undefined) return undefined;
    let repulsion = C.zero;
    for (let j = 0; j <= n - 1; j++) {
      const gap = C.sub(z[i], z[j]);
      if (!C.isZero(gap)) repulsion = C.add(repulsion, C.div(step, gap));
    }
    return ifFinite(C, C.sub(z[i], quotient(C, step, C.sub(C.one, repulsion)) ?? step));
  }

  let active = z.map((_, i) => i);
  while (active.length > 0 && maySweep()) {
    active = active.filter((i) => {
      const next = moved(i);
      if (next !== undefined) z[i] = next;
      return next !== undefined;
    });
  }
  for (const i of active) newtonStep(i);
  return z.map((centre, i) => ({ centre, log2Radius: radii[i] }));
}
