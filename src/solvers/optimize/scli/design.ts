// Y. Arjevani, S. Shalev-Shwartz and O. Shamir, "On Lower and Upper Bounds for Smooth and Strongly
// Convex Optimization Problems": stationary canonical linear iterations that look p steps back.
import {
  badArgument,
  integerPower,
  requireChoice,
  requireInteger,
  sumOf,
  tabulate,
} from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { isBelow, realRoot } from "../../../methods/common/ordered.js";
import { requireElement, requireOrdered, requireRange } from "../../../methods/common/requirements.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { binomialRow } from "../../../number/integer.js";
import type { Curvatures } from "../curvatures.js";

/** The iteration xₖ = Σⱼ b[j]·xₖ₋ₚ₊ⱼ + a[j]·∇f(xₖ₋ₚ₊ⱼ), oldest term first. */
export interface ScliScheme<T> {
  readonly a: readonly T[];
  readonly b: readonly T[];
}

/** A preset, or the order p with the sum ν of the a[j], in (−2ᵖ/L, 0). By default ν is the best one. */
export type ScliDesign<T> =
  "gradient" | "heavy-ball" | "nesterov" | "a3" | { readonly order: number; readonly nu?: T };

const ORDERS = { gradient: 1, "heavy-ball": 2, nesterov: 2, a3: 3 };
export const MAX_MEMORY = 64;

export function requireSpectrum<T>(F: OrderedField<T>, curvatures: Curvatures<T>): void {
  requireOrdered(F);
  requireRange(F, "mu", curvatures?.mu, "positive");
  const { mu, L } = curvatures;
  requireElement(F, "L", L);
  if (isBelow(F, L, mu)) badArgument("L", F.format(L), `at least mu = ${F.format(mu)}`);
}

export function requireScheme<T>(F: OrderedField<T>, scheme: ScliScheme<T>): void {
  requireVector(F, "scheme.a", scheme?.a);
  requireVector(F, "scheme.b", scheme.b, scheme.a.length);
}

/**
 * No iteration of order p with a scalar or diagonal N beats `rate` = (κ^(1/p) − 1)/(κ^(1/p) + 1) on every
 * spectrum in [mu, L], where κ = L/mu. `nu` is the scalar N with which that rate can be reached.
 */
export function scliBound<T>(
  F: OrderedField<T>,
  curvatures: Curvatures<T>,
  order: number,
): { rate: T; nu: T } {
  requireSpectrum(F, curvatures);
  const { mu, L } = curvatures;
  requireInteger("order", order, 1, MAX_MEMORY);
  const root = realRoot(F, F.div(L, mu), order);
  const sum = F.add(root, F.one);
  return {
    rate: F.div(F.sub(root, F.one), sum),
    nu: F.neg(F.div(integerPower(F, F.div(F.from(2), sum), order), mu)),
  };
}

/** The c[j] with zᵖ − Σ c[j]·zʲ = (z − 1 + w)ᵖ, which has the least root radius of all with the value wᵖ at 1. */
export function economicCoefficients<T>(F: OrderedField<T>, w: T, order: number): T[] {
  const binomials = binomialRow(order);
  return tabulate(order, (j) => F.mul(F.from(-binomials[j]), integerPower(F, F.sub(w, F.one), order - j)));
}

/**
 * The scheme of a design for curvatures in [mu, L]. It is the best of its ν at both ends of that range.
 * Beyond order 2 it can diverge in between, as A3 does once L/mu > 26 + 15√3: see `scliRate`.
 * It takes p-th roots, so an exact field needs them to be fractions.
 */
export function scliScheme<T>(
  F: OrderedField<T>,
  curvatures: Curvatures<T>,
  design: ScliDesign<T>,
): ScliScheme<T> {
  requireSpectrum(F, curvatures);
  const { mu, L } = curvatures;
  if (typeof design !== "object" || design === null) requireChoice("design", design, Object.keys(ORDERS));
  const { order, nu: given } =
    typeof design === "object"
      ? design
      : { order: ORDERS[design], nu: design === "nesterov" ? F.div(F.neg(F.one), L) : undefined };
  requireInteger("order", order, 1, MAX_MEMORY);
  const nu = given ?? scliBound(F, curvatures, order).nu;
  requireElement(F, "nu", nu);
  const least = F.neg(F.div(integerPower(F, F.from(2), order), L));
  if (given !== undefined && !(isBelow(F, least, nu) && isBelow(F, nu, F.zero)))
    badArgument("nu", F.format(nu), `between ${F.format(least, 6)} and 0`);

  const [low, high] = [mu, L].map((curvature) => realRoot(F, F.neg(F.mul(nu, curvature)), order));
  // (uᵐ − vᵐ)/(u − v) as a sum, so that the slopes between mu and L survive mu = L.
  const chord = (u: T, v: T, m: number): T =>
    sumOf(
      F,
      tabulate(m, (i) => F.mul(integerPower(F, u, i), integerPower(F, v, m - 1 - i))),
    );
  const [u, v, slope] = [F.sub(low, F.one), F.sub(high, F.one), F.div(nu, chord(low, high, order))];
  const binomials = binomialRow(order);
  // With the best ν the two roots are opposite, and the terms of even degree vanish.
  const a = tabulate(order, (j) =>
    given === undefined && (order - j) % 2 === 0
      ? F.zero
      : F.mul(F.mul(F.from(binomials[j]), chord(u, v, order - j)), slope),
  );
  return { a, b: economicCoefficients(F, low, order).map((c, j) => F.sub(c, F.mul(a[j], mu))) };
}
