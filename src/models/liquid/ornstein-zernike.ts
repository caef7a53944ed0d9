import { badArgument, fail, requireInteger } from "../../field/error.js";
import type { RealField } from "../../field/types.js";
import { sineTransform } from "../../linear/fourier.js";
import { product, requireChoice, requireRealField, requireRounded } from "../../linear/scalars.js";
import { requireElement, requireVector, type Vector, vectors, workingZeros } from "../../linear/vector.js";
import { requireEntries } from "../../vector/iterates.js";
import { type ClosureName, CLOSURES } from "./closures.js";
import { interactionOf, type Potential, requirePositive } from "./potentials.js";

/** A simple liquid, and the grid on which to solve for it. Lengths are in the unit of the potential. */
export interface Liquid<T> {
  readonly potential: Potential<T>;
  /** Particles per unit volume, ρσ³. The plasma fixes its own. */
  readonly density?: T;
  /** Default: `"hypernetted-chain"`. */
  readonly closure?: ClosureName;
  /** For `"labik-malijevsky"`: the bridge function E(r) of g = exp(−βu + γ + E). */
  readonly bridge?: (r: T) => T;
  /** M: the grid is r = i·Δr for 0 < i < M. A power of 2 is fastest. Default: 1024. */
  readonly intervals?: number;
  /** Δr, a length. Correlations must have died out by M·Δr. Default: 0.01. */
  readonly spacing?: T;
}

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

const MAX_INTERVALS = 2 ** 22;

/**
 * The Ornstein–Zernike equation h = c + ρ·(c ∗ h) with a closure, discretised by the trapezoidal rule.
 * A call of the map takes two fast sine transforms.
 *
 * @see H. H. H. Homeier, S. Rast and H. Krienke, "Iterative solution of the Ornstein-Zernike equation with
 * various closures using vector extrapolation" (1995).
 */
export function ornsteinZernike<T>(F: RealField<T>, liquid: Liquid<T>): LiquidEquation<T> {
  requireRealField(F, "the Ornstein–Zernike equation");
  requireRounded(F, "the Ornstein–Zernike equation");
  if (typeof liquid !== "object" || liquid === null) badArgument("the liquid", liquid, "an object");
  const { potential, closure = "hypernetted-chain", intervals = 1024, spacing = F.from("0.01") } = liquid;
  const { shortRange, longRange } = interactionOf(F, potential);
  const density = densityOf(F, liquid);
  const bridge = bridgeOf(F, liquid, closure);
  requireInteger("intervals", intervals, 2, MAX_INTERVALS);
  requirePositive(F, "spacing", spacing);
  const range = F.mul(F.from(intervals), spacing);
  if (typeof potential !== "function") requireResolved(F, spacing, range);

  const [V, times] = [vectors(F), product(F)];
  const size = intervals - 1;
  const grid = (step: T): Vector<T> => workingZeros(F, size).map((_, i) => F.mul(F.from(i + 1), step));
  const waveStep = F.div(F.pi(), range);
  const [radii, wavenumbers] = [grid(spacing), grid(waveStep)];
  const forward = times(F.mul(F.from(4), F.pi()), spacing);
  const backward = F.div(waveStep, times(F.from(2), F.mul(F.pi(), F.pi())));
  const tails = wavenumbers.map((k) => longRange?.transformed(k) ?? F.zero);
  const inCore = F.neg(F.one);
  const energies = Array.from(radii, (r) => shortRange(r));
  const closures = energies.map((energy, i) =>
    energy === undefined ? () => inCore : CLOSURES[closure](F, F.sub(energy, bridge(radii[i]))),
  );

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
      const tailsInSpace = radii.map((r, i) =>
        longRange ? F.sub(longRange.whole(r), energies[i] as T) : F.zero,
      );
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

function kindOf<T>({ potential }: Liquid<T>): string | undefined {
  return typeof potential === "function" ? undefined : potential.kind;
}

function densityOf<T>(F: RealField<T>, liquid: Liquid<T>): T {
  if (kindOf(liquid) === "plasma") {
    if (liquid.density !== undefined)
      fail("invalid", "density must be left out for the plasma: its unit of length makes it 3/(4π)");
    return F.div(F.from("0.75"), F.pi());
  }
  const density = liquid.density as T;
  requireElement(F, "density", density);
  if (F.compare(density, F.zero) < 0) badArgument("density", F.toNumber(density), "at least 0");
  if (kindOf(liquid) === "hard-spheres" && F.compare(F.mul(density, density), F.from(2)) >= 0)
    badArgument("density", F.toNumber(density), "below √2, the closest packing of hard spheres");
  return density;
}

/** The bridge function, which is 0 unless the closure takes one. */
function bridgeOf<T>(F: RealField<T>, liquid: Liquid<T>, closure: ClosureName): (r: T) => T {
  requireChoice("closure", closure, Object.keys(CLOSURES));
  // Only where γ and βu enter as a difference can the long-range parts of both be left out.
  if (kindOf(liquid) === "plasma")
    requireChoice("the closure of the plasma", closure, ["hypernetted-chain", "labik-malijevsky"]);
  const { bridge } = liquid;
  if (closure !== "labik-malijevsky") {
    if (bridge !== undefined) fail("invalid", 'bridge needs the closure "labik-malijevsky"');
    return () => F.zero;
  }
  if (typeof bridge !== "function") badArgument("bridge", bridge, "a function of r");
  return (r) => {
    const value = bridge(r);
    requireElement(F, `the bridge function at r = ${F.toNumber(r)}`, value);
    return value;
  };
}

/** The named potentials have their features at r = 1, which the grid must lie on both sides of. */
function requireResolved<T>(F: RealField<T>, spacing: T, range: T): void {
  if (F.compare(spacing, F.one) >= 0)
    badArgument("spacing", F.toNumber(spacing), "below 1, the size of a particle");
  if (F.compare(range, F.one) <= 0)
    badArgument("intervals × spacing", F.toNumber(range), "above 1, the size of a particle");
}
