import { sumOf } from "../../base/index.js";
import type { RealField } from "../../field/types.js";
import { requireElement } from "../../methods/common/requirements.js";
import type { Outcome } from "../../methods/iterate/driver.js";

/** One point of a `DensityTable`. */
export type TablePoint<T> = readonly [x: T, density: T];

/** A density on a grid, to a modest accuracy and at a low cost for each point. */
export interface DensityTable<T> {
  /** Ascending in x. */
  readonly points: readonly TablePoint<T>[];
  /** The area under the points. Far from 1 − atom, it shows that the grid has missed part of the spectrum. */
  readonly mass: T;
  /** By linear interpolation; 0 outside the grid. */
  density(x: T): T;
}

/**
 * The density at one point by a published iteration. Its stopping rule bounds a step or a residual and not the
 * error, which near an edge is about the square root of that, and can be larger where the iteration crawls.
 * So `log10Error` is Infinity. Each step is one of the `evaluations` of the equation.
 */
export type DensityEstimate<T> = Outcome<T> & { readonly evaluations: number };

/** What a `DensityEstimate` says besides its reason and its density. */
export function afterSteps(steps: number): { steps: number; evaluations: number; log10Error: number } {
  return { steps, evaluations: steps, log10Error: Infinity };
}

export function densityTable<T>(F: RealField<T>, points: readonly TablePoint<T>[]): DensityTable<T> {
  const areas = points.slice(1).map(([x, f], k) => F.mul(F.sub(x, points[k][0]), F.add(f, points[k][1])));
  return {
    points,
    mass: F.div(sumOf(F, areas), F.from(2)),
    density(x) {
      requireElement(F, "x", x);
      let [low, high] = [0, points.length - 1];
      if (F.compare(x, points[low][0]) < 0 || F.compare(x, points[high][0]) >= 0) return F.zero;
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if (F.compare(points[middle][0], x) <= 0) low = middle;
        else high = middle;
      }
      const [[a, fa], [b, fb]] = [points[low], points[high]];
      return F.add(fa, F.div(F.mul(F.sub(fb, fa), F.sub(x, a)), F.sub(b, a)));
    },
  };
}

export function loweredEstimate<T>(estimate: DensityEstimate<T>, lower: (x: T) => T): DensityEstimate<T> {
  if (estimate.reason === "converged") return { ...estimate, value: lower(estimate.value) };
  return { ...estimate, best: estimate.best === undefined ? undefined : lower(estimate.best) };
}
