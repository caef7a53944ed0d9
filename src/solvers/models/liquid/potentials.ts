import { badArgument, integerPower, requireChoice } from "../../../base/index.js";
import type { RealField } from "../../../field/types.js";
import { requireElement, requireRange } from "../../../methods/common/requirements.js";
import { log2Rounding } from "../../../methods/common/rounding.js";
import { erfc } from "../../../special/index.js";

/** Spheres of diameter 1. */
export interface HardSpheres<T> {
  readonly kind: "hard-spheres";
  /** exp(−βu) on a grid point at r = 1, from 0 to 1. Default: 1. With ½ the grid error is of second order. */
  readonly contactFactor?: T;
}

/** βu = 4βε·(r⁻¹² − r⁻⁶), with lengths in σ. */
export interface LennardJones<T> {
  readonly kind: "lennard-jones";
  /** βε, the depth of the well in units of kT. */
  readonly wellDepth: T;
}

/** The one-component plasma, βu = Γ/r, with lengths in ion-sphere radii, so that the density is 3/(4π). */
export interface Plasma<T> {
  readonly kind: "plasma";
  /** Γ, the Coulomb energy at r = 1 in units of kT. */
  readonly coupling: T;
  /** Ng's α, an inverse length: the part Γ·erf(αr)/r is transformed exactly. Default: 1.08. */
  readonly splitting?: T;
}

/** A named potential, or r ↦ βu(r) in units of kT, with `Infinity` inside a hard core. It must vanish far out. */
export type Potential<T> = HardSpheres<T> | LennardJones<T> | Plasma<T> | ((r: T) => T | number);

/** A potential, split into a part that the grid resolves and a tail that it does not. */
export interface Interaction<T> {
  /** The short-range βu; `undefined` where it is infinite. */
  shortRange(r: T): T | undefined;
  /** Where there is a tail: all of βu, and k times the Fourier transform of the tail. */
  readonly longRange?: { whole(r: T): T; transformed(k: T): T };
}

const NEGLIGIBLE_BITS = 20;

export function interactionOf<T>(F: RealField<T>, potential: Potential<T>): Interaction<T> {
  if (typeof potential === "function") return supplied(F, potential);
  if (typeof potential !== "object" || potential === null)
    badArgument("potential", potential, 'a function, or an object such as { kind: "hard-spheres" }');
  requireChoice("potential.kind", potential.kind, ["hard-spheres", "lennard-jones", "plasma"]);
  if (potential.kind === "hard-spheres") return hardSpheres(F, potential);
  return potential.kind === "lennard-jones" ? lennardJones(F, potential) : plasma(F, potential);
}

function hardSpheres<T>(F: RealField<T>, { contactFactor = F.one }: HardSpheres<T>): Interaction<T> {
  requireElement(F, "contactFactor", contactFactor);
  if (F.compare(contactFactor, F.zero) < 0 || F.compare(contactFactor, F.one) > 0)
    badArgument("contactFactor", F.toNumber(contactFactor), "from 0 to 1");
  const atContact = F.isZero(contactFactor) ? undefined : F.neg(F.log(contactFactor));
  return {
    shortRange(r) {
      // 49·(1/49) falls short of 1 in doubles, and that grid point must still count as the contact.
      if (F.log2Abs(F.sub(r, F.one)) <= log2Rounding(F, 2)) return atContact;
      return F.compare(r, F.one) < 0 ? undefined : F.zero;
    },
  };
}

function lennardJones<T>(F: RealField<T>, { wellDepth }: LennardJones<T>): Interaction<T> {
  requireRange(F, "wellDepth", wellDepth, "positive");
  const strength = F.mul(F.from(4), wellDepth);
  return {
    shortRange(r) {
      const attraction = integerPower(F, r, -6);
      return F.mul(strength, F.mul(attraction, F.sub(attraction, F.one)));
    },
  };
}

/** @see K.-C. Ng's splitting, as Eqs. 7–9 and 18–19 of Homeier, Rast and Krienke give it. */
function plasma<T>(F: RealField<T>, { coupling, splitting = F.from("1.08") }: Plasma<T>): Interaction<T> {
  requireRange(F, "coupling", coupling, "positive");
  requireRange(F, "splitting", splitting, "positive");
  const whole = (r: T): T => F.div(coupling, r);
  const charge = F.mul(F.mul(F.from(4), F.pi()), coupling);
  return {
    shortRange(r) {
      // erfc x is below exp(−x²), and slow to compute where it no longer counts.
      const log2Bound = F.log2Abs(whole(r)) - F.toNumber(F.mul(splitting, r)) ** 2 * Math.LOG2E;
      const isNegligible = log2Bound < log2Rounding(F, Math.min(F.log2Abs(coupling), 0)) - NEGLIGIBLE_BITS;
      return isNegligible ? F.zero : F.mul(whole(r), erfc(F, F.mul(splitting, r)));
    },
    longRange: {
      whole,
      transformed(k) {
        const reduced = F.div(k, F.add(splitting, splitting));
        return F.div(F.mul(charge, F.exp(F.neg(F.mul(reduced, reduced)))), k);
      },
    },
  };
}

function supplied<T>(F: RealField<T>, potential: (r: T) => T | number): Interaction<T> {
  return {
    shortRange(r) {
      const energy = potential(r);
      if (energy === Infinity) return undefined;
      requireElement(F, `the potential at r = ${F.format(r, 6)}`, energy as T);
      return energy as T;
    },
  };
}
