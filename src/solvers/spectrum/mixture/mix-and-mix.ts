import { type Interruptible, requireInteger, requireOptions } from "../../../base/index.js";
import { complex } from "../../../field/complex.js";
import type { Complex, RealField } from "../../../field/types.js";
import { larger } from "../../../methods/common/ordered.js";
import { requireElement } from "../../../methods/common/requirements.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import type { Vector } from "../../../methods/linear/vector.js";
import { requireRatio, requireTolerance } from "../arguments.js";
import { type Solution, solveAt, solveFrom } from "../continuation.js";
import { type SpectralDensity, spectralDensity } from "../density.js";
import { atomOf, type Law, lazily } from "../law.js";
import {
  type DensityEstimate,
  type DensityTable,
  densityTable,
  loweredEstimate,
  type TablePoint,
} from "../table.js";
import { type MixturePart, readMixture } from "./covariances.js";
import { Mixture } from "./equation.js";
import { firstGrid, refinement } from "./grid.js";
import { type HomotopySettings, mixDown } from "./homotopy.js";
import { mixtureSupport } from "./support.js";

/** Options of a mixture spectrum's `estimate`. */
export interface MixingEstimateOptions<T> {
  /** ε: the iteration ends at x + iε², with a step below ε. Default: 10⁻⁵. */
  readonly tolerance?: T;
  /** How many earlier steps are mixed; 0 gives plain iteration. Default: 2. */
  readonly memory?: number;
  /** `"squared"`, the default, or `"linear"`, as published, which takes hundreds of times as many steps. */
  readonly damping?: "squared" | "linear";
  /** For one point. Default: 1500. */
  readonly maxSteps?: number;
}

/** Options of a mixture spectrum's `table`. */
export interface MixingTableOptions<T> extends MixingEstimateOptions<T> {
  /** Each round adds as many points as the first grid has, where the density bends most. Default: 1. */
  readonly rounds?: number;
}

/** The limit spectrum of a mixture of populations, with the steps that compute it. */
export interface MixAndMix<T> extends SpectralDensity<T> {
  /** The map e ↦ (tr(Λⱼ·R)/M)ⱼ at z, whose fixed point in the upper half-plane gives the spectrum. */
  map(z: Complex<T>): (e: Vector<Complex<T>>) => Complex<T>[];
  /** The density by damped Anderson mixing and the homotopy alone. */
  estimate(x: T, options?: MixingEstimateOptions<T>): DensityEstimate<T>;
  /** Those estimates on an adaptive grid. A point that does not settle is computed as `density` does it. */
  table(options?: MixingTableOptions<T>): DensityTable<T>;
}

const MAX_ROUNDS = 100;
/** Mixing only has to bring Newton's method within reach. */
const START = { tolerance: "0.001", maxSteps: 30 };

/**
 * The limit spectrum of the sample covariance matrix when each sample comes from one of several populations,
 * at ratio = dimension/samples. Their weights sum to 1, or are all left out and then equal.
 *
 * @see L. Cordero-Grande, "MIXANDMIX: numerical techniques for the computation of empirical spectral
 * distributions of population mixtures".
 */
export function mixAndMix<T>(
  F: RealField<T>,
  populations: readonly MixturePart<T>[],
  ratio: T,
  options: Interruptible = {},
): MixAndMix<T> {
  requireRatio(F, ratio);
  requireOptions(options);
  const { check } = options;
  const covariances = readMixture(F, populations, ratio, check);
  const { space } = covariances;
  const { W, raise, lower, raiseComplex, lowerComplex } = space;
  const mixture = new Mixture(covariances, raise(ratio), check);
  const law = mixtureLaw(mixture);
  const settingsOf = (options: MixingEstimateOptions<T>): HomotopySettings<T> => {
    const { tolerance = F.from("0.00001"), maxSteps = 1500, memory, damping } = options;
    requireTolerance(F, tolerance, F.digits);
    requireInteger("maxSteps", maxSteps, 1);
    return { tolerance: raise(tolerance), maxSteps, memory, damping, unit: W.one };
  };

  return spectralDensity<T, Omit<MixAndMix<T>, keyof SpectralDensity<T>>>(F, space, law, {
    map(z) {
      const C = complex(F);
      requireElement(C, "z", z);
      return (e) => {
        requireVector(C, "e", e, populations.length);
        return mixture.evaluate(raiseComplex(z), Array.from(e, raiseComplex)).image.map(lowerComplex);
      };
    },
    estimate(x, options = {}) {
      requireElement(F, "x", x);
      return loweredEstimate(mixDown(mixture, raise(x), settingsOf(options)).estimate, lower);
    },
    table({ rounds = 1, ...options } = {}) {
      requireInteger("rounds", rounds, 0, MAX_ROUNDS);
      const settings = settingsOf(options);
      const pointAt = (x: T): TablePoint<T> => {
        const { estimate } = mixDown(mixture, x, { ...settings, unit: x });
        if (estimate.reason !== "converged") return [x, law.at(x).density];
        return [x, larger(W, W.zero, estimate.value)];
      };
      let segments = firstGrid(W, covariances.spectra, mixture.ratio).map((grid) => grid.map(pointAt));
      for (let round = 0, count = segments.flat().length; round < rounds; round++) {
        const added = refinement(W, segments, count);
        segments = segments.map((points, k) =>
          [...points, ...added[k].map(pointAt)].sort(([a], [b]) => W.compare(a, b)),
        );
      }
      const lowered = segments.flat().map(([x, f]) => [lower(x), lower(f)] as const);
      return densityTable(F, lowered);
    },
  });
}

function mixtureLaw<T>(mixture: Mixture<T>): Law<T> {
  const { F, C, ratio } = mixture;
  const solve = (x: T): Solution<T> =>
    solveAt(
      mixture,
      C.of(x),
      mixDown(mixture, x, { tolerance: F.from(START.tolerance), maxSteps: START.maxSteps, unit: x }).e,
    );
  return {
    F,
    ratio,
    get evaluations() {
      return mixture.evaluations;
    },
    support: lazily(() => mixtureSupport(mixture, solve)),
    at(x) {
      const [isBelow, isAbove] = [F.compare(x, mixture.bottom) <= 0, F.compare(x, mixture.reach) >= 0];
      if (!isBelow && !isAbove) return mixture.local(x, solve(x));
      return { density: F.zero, distribution: isAbove ? F.one : atomOf(F, ratio), slope: () => F.zero };
    },
    tracker() {
      let last: Solution<T> | undefined;
      return (x) => {
        last = (last && solveFrom(mixture, C.of(x), last.y)) ?? solve(x);
        return mixture.local(x, last);
      };
    },
    stieltjes: (z) => mixture.evaluate(z, solveAt(mixture, z).y).stieltjes,
    moment: (order) => mixture.moment(order),
  };
}
