import { badArgument, fail, type Interruptible, requireInteger, tabulate } from "../../base/index.js";
import type { ElementaryField, Field } from "../../field/types.js";
import { isFiniteIn, withoutOverflow } from "../common/checked.js";
import { conjugation } from "../common/kinds.js";
import { requireCall } from "../common/requirements.js";
import { type Domain, integrandOnCube } from "./domains.js";
import { type Random, seededRandom } from "./generators.js";

/** How `monteCarlo` draws its points. */
export interface MonteCarloOptions extends Interruptible {
  /** Calls of f, rounded down to give each stratum as many. Default: 10,000. */
  readonly samples?: number;
  /** Into how many equal parts every axis, or each axis, is cut. Default: 1. */
  readonly strata?: number | readonly number[];
  /** Whether each point is paired with its reflection in the centre of its stratum. Default: false. */
  readonly antithetic?: boolean;
  readonly random?: Random;
}

/** A sample mean, and how far it scatters. */
export interface MonteCarloEstimate<T> {
  /** Unbiased, and random: only the digits well above `standardError` mean anything. */
  readonly estimate: T;
  /** An unbiased estimate of its variance; `undefined` with one point or pair to a stratum. */
  readonly variance: T | undefined;
  /** The square root of that, in a field that has roots. */
  readonly standardError: T | undefined;
  readonly evaluations: number;
}

/** Deviates are the centres of this many cells, so that neither end of an axis is ever drawn. */
const CELLS = 2 ** 40;

/**
 * The integral of f over a box, or by importance sampling over the range of a density, as a sample mean.
 * Strata, antithetic pairs and importance sampling combine freely, and the variance allows for each. That
 * variance comes from the samples: it knows nothing of a peak that they missed, and means nothing if f² has
 * no integral. Throws where f is not finite.
 */
export function monteCarlo<T>(
  F: Field<T>,
  f: (x: readonly T[]) => T,
  domain: Domain<T>,
  options: MonteCarloOptions = {},
): MonteCarloEstimate<T> {
  requireCall(F, options);
  const { dimension, integrand } = integrandOnCube(F, f, domain);
  const { samples = 10_000, strata = 1, antithetic = false, random = seededRandom(), check } = options;
  const parts = typeof strata === "number" ? tabulate(dimension, () => strata) : strata;
  if (!Array.isArray(parts) || parts.length !== dimension)
    badArgument("strata", strata, `a count, or one for each of the ${dimension} axes`);
  parts.forEach((count) => requireInteger("strata", count, 1));
  if (typeof antithetic !== "boolean") badArgument("antithetic", antithetic, "true or false");
  const cells = parts.reduce((product, count) => product * count, 1);
  const callsPerRound = cells * (antithetic ? 2 : 1);
  requireInteger(cells > 1 ? `samples, for ${cells} strata,` : "samples", samples, callsPerRound);
  const draws = Math.floor(samples / callsPerRound);

  const [widths, scale, two] = [parts.map((count) => F.from(count)), F.from(2 * CELLS), F.from(2)];
  function deviate(): T {
    const u = random();
    if (typeof u !== "number" || !(u >= 0 && u < 1))
      badArgument("the result of random", u, "a number in [0, 1)");
    return F.div(F.from(2 * Math.floor(u * CELLS) + 1), scale);
  }
  function draw(corner: readonly T[]): T {
    check?.();
    const at = (u: readonly T[]): T =>
      integrand(u.map((part, i) => F.div(F.add(corner[i], part), widths[i])));
    const u = tabulate(dimension, deviate);
    return antithetic ? F.div(F.add(at(u), at(u.map((part) => F.sub(F.one, part)))), two) : at(u);
  }

  let [total, scatter] = [F.zero, F.zero];
  let hasVaried = false;
  for (let cell = 0; cell < cells; cell++) {
    const corner = cornerOf(cell, parts).map((index) => F.from(index));
    const stratum = moments(F, draws, () => draw(corner));
    [total, scatter] = [F.add(total, stratum.mean), F.add(scatter, stratum.scatter)];
    hasVaried ||= stratum.hasVaried;
  }
  const estimate = withoutOverflow(F, "the mean", F.div(total, F.from(cells)));
  const evaluations = draws * callsPerRound;
  if (draws < 2) return { estimate, variance: undefined, standardError: undefined, evaluations };
  const variance = F.div(scatter, F.from(BigInt(cells) ** 2n * BigInt(draws) * BigInt(draws - 1)));
  // A variance of 0 would claim an exact answer.
  if (!isFiniteIn(F, variance) || (hasVaried && F.isZero(variance)))
    fail("unsupported", `the variance is beyond the range of ${F.name}; rescale f, or use bigfloat`);
  const standardError = "sqrt" in F ? (F as ElementaryField<T>).sqrt(variance) : undefined;
  return { estimate, variance, standardError, evaluations };
}

function cornerOf(cell: number, parts: readonly number[]): number[] {
  let rest = cell;
  return parts.map((count) => {
    const index = rest % count;
    rest = (rest - index) / count;
    return index;
  });
}

/** The mean of `count` draws and Σ|draw − mean|², by Welford's updates, in which a large mean does not cancel. */
function moments<T>(F: Field<T>, count: number, draw: () => T): { mean: T; scatter: T; hasVaried: boolean } {
  const conjugate = conjugation(F);
  let [mean, scatter, hasVaried] = [draw(), F.zero, false];
  for (let n = 2; n <= count; n++) {
    const deviation = F.sub(draw(), mean);
    const square = F.mul(conjugate(deviation), deviation);
    scatter = F.add(scatter, F.div(F.mul(square, F.from(n - 1)), F.from(n)));
    mean = F.add(mean, F.div(deviation, F.from(n)));
    hasVaried ||= !F.isZero(deviation);
  }
  return { mean, scatter, hasVaried };
}
