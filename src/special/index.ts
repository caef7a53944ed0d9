import { realBinomial, realFactorial } from "./combinatorial.js";
import { complexErf, complexErfc } from "./complex/erf.js";
import {
  complexBinomial,
  complexDigamma,
  complexFactorial,
  complexGamma,
  complexHarmonic,
  complexLgamma,
  complexLoggamma,
} from "./complex/gamma.js";
import { complexLerch, complexPolylog } from "./complex/polylog.js";
import { complexZeta } from "./complex/zeta.js";
import { catalanConstant, eulerConstant } from "./constants.js";
import { realDigamma, realHarmonic } from "./digamma.js";
import { realErf, realErfc } from "./erf.js";
import { realGamma, realLgamma, realLoggamma } from "./gamma.js";
import { applyIn, type SpecialField } from "./in-field.js";
import { realLerch, realPolylog } from "./lerch.js";
import { realZeta } from "./zeta.js";

// Each function is good to one unit of the field's last place, and on `ball` encloses the truth.
// A pole throws with the code `undefined`, a value that is not real with `complex`.
// Over a complex field each takes its principal value, good relative to the modulus.

/** Γ(x). */
export function gamma<T>(F: SpecialField<T>, x: T): T {
  return applyIn(F, "gamma", [realGamma, complexGamma], x);
}

/** log |Γ(x)|. */
export function lgamma<T>(F: SpecialField<T>, x: T): T {
  return applyIn(F, "lgamma", [realLgamma, complexLgamma], x);
}

/** The logarithm of Γ(z) that is real for z > 0, with its cut along the negative axis. */
export function loggamma<T>(F: SpecialField<T>, z: T): T {
  return applyIn(F, "loggamma", [realLoggamma, complexLoggamma], z);
}

/** ψ(x) = Γ′(x)/Γ(x). */
export function digamma<T>(F: SpecialField<T>, x: T): T {
  return applyIn(F, "digamma", [realDigamma, complexDigamma], x);
}

/** 1 + 1/2 + ⋯ + 1/x, continued as ψ(x + 1) + γ. */
export function harmonic<T>(F: SpecialField<T>, x: T): T {
  return applyIn(F, "harmonic", [realHarmonic, complexHarmonic], x);
}

/** x! = Γ(x + 1). */
export function factorial<T>(F: SpecialField<T>, x: T): T {
  return applyIn(F, "factorial", [realFactorial, complexFactorial], x);
}

/** n!/(k!·(n − k)!) for real n and k: a polynomial in n for an integer k ≥ 0, and 0 for an integer k < 0. */
export function binomial<T>(F: SpecialField<T>, n: T, k: T): T {
  return applyIn(F, "binomial", [realBinomial, complexBinomial], n, k);
}

/** Riemann's ζ(s), or Hurwitz's ζ(s, a) = Σ (k + a)^−s. A negative `a` needs an integer `s`. */
export function zeta<T>(F: SpecialField<T>, s: T, a: T = F.one): T {
  return applyIn(F, "zeta", [realZeta, complexZeta], s, a);
}

/** The error function. */
export function erf<T>(F: SpecialField<T>, x: T): T {
  return applyIn(F, "erf", [realErf, complexErf], x);
}

/** 1 − erf x, accurate where that is tiny. */
export function erfc<T>(F: SpecialField<T>, x: T): T {
  return applyIn(F, "erfc", [realErfc, complexErfc], x);
}

/** Liₛ(z) = Σ zᵏ/kˢ, continued to every z < 1, for any real order. */
export function polylog<T>(F: SpecialField<T>, s: T, z: T): T {
  return applyIn(F, "polylog", [realPolylog, complexPolylog], s, z);
}

/** Φ(z, s, a) = Σ zᵏ/(k + a)ˢ, continued to every z < 1, for any real order. */
export function lerchphi<T>(F: SpecialField<T>, z: T, s: T, a: T): T {
  return applyIn(F, "lerchphi", [realLerch, complexLerch], z, s, a);
}

/** Euler's constant γ. */
export function euler<T>(F: SpecialField<T>): T {
  return applyIn(F, "euler", [eulerConstant]);
}

/** Catalan's constant G. */
export function catalan<T>(F: SpecialField<T>): T {
  return applyIn(F, "catalan", [catalanConstant]);
}

export type { SpecialField } from "./in-field.js";
