import { tabulate } from "../../../base/index.js";
import { stencil } from "../../../methods/differences/lagrange.js";
import { vectors } from "../../../methods/linear/vector.js";
import type { Landscape, Region } from "./region.js";

const [ORDER, SAMPLES] = [5, 9];
/** The second spacing is 2⁸ times the first. */
const LOG2_WIDENING = 8;

/**
 * log₂ of a bound on the rounding error of a smooth map near x, from its high differences (after Moré
 * and Wild). It finds error that is constant over short distances, which close probes take for part of
 * the function. Only a level that a wider spacing repeats counts: anything else changes with the spacing.
 * `shape` gives log₂ of each variable's share in the line of samples.
 */
export function log2MapNoise<T>(
  region: Region<T>,
  map: Landscape<T, readonly T[]>,
  x: readonly T[],
  shape: readonly number[],
): number {
  const { F, bits, log2Abs } = region;
  // Irrational places, so that the samples cannot keep step with the grid of the rounding.
  const places = tabulate(SAMPLES, (k) => F.sqrt(F.from(k ** 3 + 2)));
  const weights = tabulate(SAMPLES - ORDER, (k) => stencil(F, places.slice(k, k + ORDER + 1), ORDER));

  function level(log2Spacing: number): number {
    const direction = shape.map((share, i) => {
      const sides = [region.length(log2Spacing + share), F.neg(region.length(log2Spacing + share))];
      return sides.find((side) => region.allows(i, F.add(x[i], F.mul(side, places[SAMPLES - 1])))) ?? F.zero;
    });
    const samples = places
      .map((place) => map(region.along(x, place, direction)))
      .filter((y) => y !== undefined);
    if (samples.length < SAMPLES) return NaN;
    const sizes = weights.map(
      (row, k) => vectors(F).log2Abs(vectors(F).combine(row, samples.slice(k, k + ORDER + 1))) - log2Abs(row),
    );
    return Math.max(...sizes);
  }

  const scales = log2Abs(x) > -4 ? [log2Abs(x)] : [log2Abs(x), 0].filter(Number.isFinite);
  const bounds = scales.map((scale) => {
    const spacing = scale - bits / 2;
    const [narrow, wide] = [level(spacing), level(spacing + LOG2_WIDENING)];
    return Math.abs(wide - narrow) < LOG2_WIDENING - 3 ? Math.max(narrow, wide) + 2 : -Infinity;
  });
  return Math.max(...bounds);
}
