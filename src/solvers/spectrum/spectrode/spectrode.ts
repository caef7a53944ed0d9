import {
  badArgument,
  fail,
  type Interruptible,
  requireFunction,
  requireInteger,
  requireOptions,
} from "../../../base/index.js";
import { complex } from "../../../field/complex.js";
import type { Complex, RealField } from "../../../field/types.js";
import { isElement, requireElement, requireRange } from "../../../methods/common/requirements.js";
import type { Vector } from "../../../methods/linear/vector.js";
import type { Integration } from "../../../methods/quadrature/integration.js";
import { requireRatio, requireTolerance, shares } from "../arguments.js";
import { reflected, type SpectralDensity, spectralDensity } from "../density.js";
import { type DensityEstimate, type DensityTable, densityTable, loweredEstimate } from "../table.js";
import { workspace } from "../workspace.js";
import { aroundSupport, type ContourOptions } from "./contour.js";
import { populationLaw } from "./law.js";
import { type Slab, SourceLaw } from "./population.js";
import { integratedPoints, plainEstimate, plainIterates } from "./published.js";

/** Part of a population: an eigenvalue, alone or with a weight, or eigenvalues spread evenly over a range. */
export type PopulationPart<T> =
  T | { readonly at: T; readonly weight?: T } | { readonly from: T; readonly to: T; readonly weight?: T };

/** The limit spectrum of one population, with the steps that compute it. */
export interface Spectrode<T> extends SpectralDensity<T> {
  /** The companion transform v(z) = ratio·m(z) − (1 − ratio)/z. */
  companion(z: Complex<T>): Complex<T>;
  /** The plain fixed-point iterates towards v(z), for z off the real axis. They end with `undefined` at an overflow. */
  iterates(z: Complex<T>): Generator<Complex<T> | undefined>;
  /** The density by those iterates at x + iη², until |z − z(v)| ≤ η = `tolerance`. Defaults: 10⁻², and 10⁶ steps. */
  estimate(x: T, options?: { readonly tolerance?: T; readonly maxSteps?: number }): DensityEstimate<T>;
  /** ⌈tolerance^−½⌉ equally spaced points in each interval, from the differential equation of v. Default: 10⁻⁴. */
  table(options?: { readonly tolerance?: T }): DensityTable<T>;
  /** ∮ G(z, v(z)) dz, for G analytic near the contour. */
  contourIntegral(
    G: (z: Complex<T>, v: Complex<T>) => Complex<T>,
    options?: ContourOptions<T>,
  ): Integration<Complex<T>>;
  /**
   * The limit of the mean of Σ g(λᵢ) − dimension·∫ g dF for real Gaussian data. g must be analytic inside the
   * contour, which must hold the support, and real on the real axis.
   */
  statisticMean(g: (z: Complex<T>) => Complex<T>, options?: ContourOptions<T>): Integration<T>;
}

/** A table has 10^(digits/2) points in each interval. */
const MAX_TABLE_DIGITS = 12;

/**
 * The limit spectrum of the sample covariance matrix of a population, at ratio = dimension/samples. The
 * population's eigenvalues are positive; their weights sum to 1, or are all left out and then equal.
 *
 * @see E. Dobriban, "Efficient computation of limit spectra of sample covariance matrices" (2015).
 */
export function spectrode<T>(
  F: RealField<T>,
  population: readonly PopulationPart<T>[] | Vector<T>,
  ratio: T,
  options: Interruptible = {},
): Spectrode<T> {
  requireRatio(F, ratio);
  requireOptions(options);
  const { check } = options;
  const given = readPopulation(F, population);
  const sizes = given.flatMap(({ low, high, weight = F.one }) => [
    F.log2Abs(low),
    F.log2Abs(high),
    F.log2Abs(high) + F.log2Abs(weight),
  ]);
  const spread = sizes.reduce((a, b) => Math.max(a, b)) - sizes.reduce((a, b) => Math.min(a, b));
  const space = workspace(F, ratio, spread);
  const { W, raise, lower, raiseComplex, lowerComplex } = space;
  const givenWeights = given.map(({ weight }) => weight);
  const weights = shares(F, space, givenWeights);
  const pieces = given.map(({ low, high }, j) => ({
    low: raise(low),
    high: raise(high),
    weight: weights[j],
  }));
  const equation = new SourceLaw(W, pieces, raise(ratio), check);
  const law = populationLaw(equation);
  const [C, outer] = [equation.C, complex(F)];
  const companionOf = (u: Complex<T>): Complex<T> => C.neg(C.div(C.one, u));
  const called = (name: string, value: Complex<T>): Complex<T> => {
    if (!isElement(outer, value)) badArgument(`the result of ${name}`, value, `an element of ${outer.name}`);
    return raiseComplex(value);
  };

  return spectralDensity<T, Omit<Spectrode<T>, keyof SpectralDensity<T>>>(F, space, law, {
    // At 0 this transform is infinite up to a ratio of 1, and finite above.
    companion: (z) => reflected(F, space, W.div(W.one, law.ratio), z, (w) => companionOf(law.solve(w))),
    iterates(z) {
      requireElement(outer, "z", z);
      if (F.isZero(z.im)) badArgument("z", outer.format(z), "off the real axis");
      return (function* () {
        for (const { u } of plainIterates(equation, raiseComplex(z))) yield lowerComplex(companionOf(u));
        yield undefined;
      })();
    },
    estimate(x, { tolerance = F.from("0.01"), maxSteps = 1e6 } = {}) {
      requireElement(F, "x", x);
      requireTolerance(F, tolerance, F.digits);
      requireInteger("maxSteps", maxSteps, 1);
      return loweredEstimate(plainEstimate(equation, raise(x), raise(tolerance), maxSteps), lower);
    },
    table({ tolerance = F.from("0.0001") } = {}) {
      requireTolerance(F, tolerance, MAX_TABLE_DIGITS);
      const points = law
        .support()
        .flatMap((interval) => integratedPoints(equation, law, interval, raise(tolerance)));
      const lowered = points.map(([x, f]) => [lower(x), lower(f)] as const);
      return densityTable(F, lowered);
    },
    contourIntegral(G, options = {}) {
      requireFunction("G", G);
      return aroundSupport(
        F,
        space,
        equation,
        law,
        (z, u) => called("G", G(lowerComplex(z), lowerComplex(companionOf(u)))),
        options,
      );
    },
    statisticMean(g, options = {}) {
      requireFunction("g", g);
      const turn = C.of(W.zero, W.mul(W.from(2), W.pi()));
      const integrand = (z: Complex<T>, u: Complex<T>): Complex<T> => {
        const { slope } = equation.inverse(u);
        const bent = C.mul(called("g", g(lowerComplex(z))), equation.bend(u));
        return C.div(bent, C.mul(turn, C.mul(slope, slope)));
      };
      const outcome = aroundSupport(F, space, equation, law, integrand, options);
      return outcome.reason === "converged"
        ? { ...outcome, value: outcome.value.re }
        : { ...outcome, best: outcome.best?.re };
    },
  });
}

function readPopulation<T>(
  F: RealField<T>,
  population: readonly PopulationPart<T>[] | Vector<T>,
): (Omit<Slab<T>, "weight"> & { weight?: T })[] {
  const isList = Array.isArray(population) || population instanceof Float64Array;
  if (!isList || population.length === 0)
    badArgument("the population", population, "an array of at least one part");
  return Array.from<PopulationPart<T>>(population).map((part, j) => {
    const isRecord = typeof part === "object" && part !== null && ("at" in part || "from" in part);
    const {
      at,
      from = at,
      to = at,
      weight,
    } = (isRecord ? part : { at: part }) as Partial<Record<"at" | "from" | "to" | "weight", T>>;
    const [low, high] = [from, to] as T[];
    requireRange(F, `the eigenvalue of part ${j}`, low, "positive");
    requireRange(F, `the upper end of part ${j}`, high, "positive");
    if (F.compare(low, high) > 0)
      fail("invalid", `part ${j} runs from ${F.format(low)} down to ${F.format(high)}`);
    if (weight !== undefined) requireRange(F, `weight ${j}`, weight, "positive");
    return { low, high, weight };
  });
}
