import { badArgument, fail, integerPower, requireChoice, requireInteger } from "../../../base/index.js";
import type { RealField } from "../../../field/types.js";
import {
  requireElement,
  requireField,
  requireRange,
  requireRealField,
  requireRounded,
} from "../../../methods/common/requirements.js";
import { type Vector, vectors, workingZeros } from "../../../methods/linear/vector.js";
import { type ClosureName, CLOSURES } from "./closures.js";
import { equationOn, type LiquidEquation } from "./equation.js";
import { interactionOf, type Potential } from "./potentials.js";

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

const MAX_INTERVALS = 2 ** 22;

/**
 * The Ornstein–Zernike equation h = c + ρ·(c ∗ h) with a closure, discretised by the trapezoidal rule.
 * A call of the map takes two fast sine transforms.
 *
 * @see H. H. H. Homeier, S. Rast and H. Krienke, "Iterative solution of the Ornstein-Zernike equation with
 * various closures using vector extrapolation" (1995).
 */
export function ornsteinZernike<T>(F: RealField<T>, liquid: Liquid<T>): LiquidEquation<T> {
  requireField(F);
  return equationsTowards(F, liquid)(F.one);
}

/**
 * The equations along a path from a thin gas, at t = 0, to the liquid, at t = 1. The plasma's coupling is
 * multiplied by t. Otherwise the density is, and the attraction by t⁴: compressing the fluid while it is
 * still hot leads round the states in which it would boil.
 */
export function equationsTowards<T>(F: RealField<T>, liquid: Liquid<T>): (t: T) => LiquidEquation<T> {
  requireRealField(F, "the Ornstein–Zernike equation");
  requireRounded(F, "the Ornstein–Zernike equation");
  if (typeof liquid !== "object" || liquid === null) badArgument("the liquid", liquid, "an object");
  const { potential, closure = "hypernetted-chain", intervals = 1024, spacing = F.from("0.01") } = liquid;
  const { shortRange, longRange } = interactionOf(F, potential);
  const density = densityOf(F, liquid);
  const bridge = bridgeOf(F, liquid, closure);
  requireInteger("intervals", intervals, 2, MAX_INTERVALS);
  requireRange(F, "spacing", spacing, "positive");
  const range = F.mul(F.from(intervals), spacing);
  if (typeof potential !== "function") requireResolved(F, spacing, range);

  const grid = (step: T): Vector<T> =>
    workingZeros(F, intervals - 1).map((_, i) => F.mul(F.from(i + 1), step));
  const [radii, wavenumbers] = [grid(spacing), grid(F.div(F.pi(), range))];
  const energies = Array.from(radii, (r) => shortRange(r));
  const bridges = radii.map((r, i) => (energies[i] === undefined ? F.zero : bridge(r)));
  const tails = wavenumbers.map((k) => longRange?.transformed(k) ?? F.zero);
  const tailsInSpace = radii.map((r, i) =>
    longRange ? F.sub(longRange.whole(r), energies[i] as T) : F.zero,
  );
  const inCore = F.neg(F.one);

  return (t) => {
    const [attraction, repulsion] = longRange ? [t, t] : [integerPower(F, t, 4), F.one];
    const closures = energies.map((energy, i) => {
      if (energy === undefined) return () => inCore;
      const weakened = F.mul(F.compare(energy, F.zero) < 0 ? attraction : repulsion, energy);
      return CLOSURES[closure](F, F.sub(weakened, F.mul(t, bridges[i])));
    });
    const { scale } = vectors(F);
    return equationOn(F, {
      radii,
      wavenumbers,
      closures,
      density: longRange ? density : F.mul(t, density),
      tails: scale(t, tails),
      tailsInSpace: scale(t, tailsInSpace),
    });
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
