import { fail } from "../../../base/index.js";
import type { RealField } from "../../../field/types.js";
import { roundedMul } from "../../../methods/common/checked.js";
import { requireEntries, requireVector } from "../../../methods/linear/arguments.js";
import { sineTransform } from "../../../methods/linear/fourier.js";
import { type Vector, vectors, workingZeros } from "../../../methods/linear/vector.js";

/** The correlation functions of a liquid, on its grids in r and in k = jπ/(M·Δr). */
export interface LiquidStructure<T> {
  readonly radii: Vector<T>;
  /** g(r) = 1 + h(r). */
  readonly pairDistribution: Vector<T>;
  /** c(r). */
  readonly directCorrelation: Vector<T>;
  readonly wavenumbers: Vector<T>;
  /** S(k) = 1/(1 − ρ·c̃(k)). */
  readonly structureFactor: Vector<T>;
  /** Γ = r·(h − c), from which a nearby state can start. */
  readonly unknown: Vector<T>;
}

/** The equation as a fixed-point problem for Γ = r·(h − c). */
export interface LiquidEquation<T> {
  /** Γ = 0. */
  readonly start: Vector<T>;
  /** One pass through the closure and the equation. It throws where 1 − ρ·c̃ = 0, or the closure is not real. */
  readonly map: (unknown: Vector<T>) => Vector<T>;
  readonly structure: (unknown: Vector<T>) => LiquidStructure<T>;
}

/** A liquid, tabulated on its grids. */
export interface Tables<T> {
  readonly radii: Vector<T>;
  readonly wavenumbers: Vector<T>;
  readonly density: T;
  /** At each radius, the map from γ = h − c to h. */
  readonly closures: readonly ((indirect: T) => T)[];
  /** The long-range part of βu: k times its transform, and its values. */
  readonly tails: Vector<T>;
  readonly tailsInSpace: Vector<T>;
}

export function equationOn<T>(F: RealField<T>, tables: Tables<T>): LiquidEquation<T> {
  const { radii, wavenumbers, density, closures, tails, tailsInSpace } = tables;
  const [V, times, size] = [vectors(F), roundedMul(F), radii.length];
  const forward = times(F.mul(F.from(4), F.pi()), radii[0]);
  const backward = F.div(wavenumbers[0], times(F.from(2), F.mul(F.pi(), F.pi())));

  /** h, then C = r·c and its transform k·c̃, both without the long-range part. */
  function correlations(unknown: Vector<T>): Record<"total" | "direct" | "transformed", Vector<T>> {
    const total = unknown.map((entry, i) => closures[i](F.div(entry, radii[i])));
    const direct = total.map((h, i) => F.sub(times(radii[i], h), unknown[i]));
    return { total, direct, transformed: V.scale(forward, sineTransform(F, direct)) };
  }

  /** k·(1 − ρ·c̃), given k·c̃ at the wavenumber of index j. */
  function denominator(whole: T, j: number): T {
    const difference = F.sub(wavenumbers[j], times(density, whole));
    if (F.isZero(difference))
      fail("undefined", `the structure factor has a pole at k = ${F.toNumber(wavenumbers[j])}`);
    return difference;
  }

  return {
    start: workingZeros(F, size),
    map(unknown) {
      requireEntries(F, "the unknown", unknown, size);
      const indirect = correlations(unknown).transformed.map((entry, j) => {
        // k·B/(k − ρB) − C̃ with B = C̃ − tail, over one denominator: it then cancels at neither end of the grid.
        const whole = F.sub(entry, tails[j]);
        const numerator = F.sub(F.mul(F.mul(density, whole), entry), F.mul(wavenumbers[j], tails[j]));
        return F.div(numerator, denominator(whole, j));
      });
      return sineTransform(F, indirect).map((entry) => times(backward, entry));
    },
    structure(unknown) {
      requireVector(F, "the unknown", unknown, size);
      const { total, direct, transformed } = correlations(unknown);
      return {
        radii: radii.slice(),
        pairDistribution: total.map((h) => F.add(F.one, h)),
        directCorrelation: direct.map((entry, i) => F.sub(F.div(entry, radii[i]), tailsInSpace[i])),
        wavenumbers: wavenumbers.slice(),
        structureFactor: transformed.map((entry, j) =>
          F.div(wavenumbers[j], denominator(F.sub(entry, tails[j]), j)),
        ),
        unknown: unknown.slice(),
      };
    },
  };
}
