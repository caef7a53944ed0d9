import type { RealField } from "../field/types.js";
import { realBinomial, realFactorial } from "./combinatorial.js";
import { catalanConstant, eulerConstant } from "./constants.js";
import { realDigamma, realHarmonic } from "./digamma.js";
import { realErf, realErfc } from "./erf.js";
import { realGamma, realLgamma } from "./gamma.js";
import { applyIn } from "./in-field.js";
import { realLerch, realPolylog } from "./lerch.js";
import { realZeta } from "./zeta.js";

// Each function is good to one unit of the field's last place, and on `ball` encloses the truth.
// A pole throws with the code `undefined`, a value that is not real with `complex`.

/** Γ(x). */
export function gamma<T>(F: RealField<T>, x: T): T {
  return applyIn(F, "gamma", realGamma, x);
}

/** log |Γ(x)|. */
export function lgamma<T>(F: RealField<T>, x: T): T {
  return applyIn(F, "lgamma", realLgamma, x);
}

/** ψ(x) = Γ′(x)/Γ(x). */
export function digamma<T>(F: RealField<T>, x: T): T {
  return applyIn(F, "digamma", realDigamma, x);
}

/** 1 + 1/2 + ⋯ + 1/x, continued as ψ(x + 1) + γ. */
export function harmonic<T>(F: RealField<T>, x: T): T {
  return applyIn(F, "harmonic", realHarmonic, x);
}

/** x! = Γ(x + 1). */
export function factorial<T>(F: RealField<T>, x: T): T {
  return applyIn(F, "factorial", realFactorial, x);
}

/** n!/(k!·(n − k)!) for real n and k: a polynomial in n for an integer k ≥ 0, and 0 for an integer k < 0. */
export function binomial<T>(F: RealField<T>, n: T, k: T): T {
  return applyIn(F, "binomial", realBinomial, n, k);
}

/** Riemann's ζ(s), or Hurwitz's ζ(s, a) = Σ (k + a)^−s. A negative `a` needs an integer `s`. */
export function zeta<T>(F: RealField<T>, s: T, a: T = F.one): T {
  return applyIn(F, "zeta", realZeta, s, a);
}

/** The error function. */
export function erf<T>(F: RealField<T>, x: T): T {
  return applyIn(F, "erf", realErf, x);
}

/** 1 − erf x, accurate where that is tiny. */
export function erfc<T>(F: RealField<T>, x: T): T {
  return applyIn(F, "erfc", realErfc, x);
}

/** Liₛ(z) = Σ zᵏ/kˢ, continued to every z < 1, for any real order. */
export function polylog<T>(F: RealField<T>, s: T, z: T): T {
  return applyIn(F, "polylog", realPolylog, s, z);
}

/** Φ(z, s, a) = Σ zᵏ/(k + a)ˢ, continued to every z < 1, for any real order. */
export function lerchphi<T>(F: RealField<T>, z: T, s: T, a: T): T {
  return applyIn(F, "lerchphi", realLerch, z, s, a);
}

/** Euler's constant γ. */
export function euler<T>(F: RealField<T>): T {
  return applyIn(F, "euler", eulerConstant);
}

/** Catalan's constant G. */
export function catalan<T>(F: RealField<T>): T {
  return applyIn(F, "catalan", catalanConstant);
}
