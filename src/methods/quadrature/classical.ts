import { badArgument, Budget, fail, type Interruptible, requireInteger } from "../../base/index.js";
import { type BigFloat, bigfloat, bitsFor } from "../../field/bigfloat.js";
import type { Field, OrderedField, RealField } from "../../field/types.js";
import { Arithmetic } from "../../number/arithmetic.js";
import { around } from "../../number/ball.js";
import { integerFactorial, progressionProduct } from "../../number/integer.js";
import { addRatios, HALF, negateRatio, ONE, printRatio, type Ratio } from "../../number/ratio.js";
import type { Real } from "../../number/real.js";
import { withoutOverflow } from "../common/checked.js";
import { requireFinite } from "../common/requirements.js";
import { HERMITE, jacobi, laguerre, LEGENDRE } from "../polynomial/classical.js";
import { orthogonalPolynomial, type Recurrence } from "../polynomial/orthogonal.js";
import { enclosedLegendre } from "./enclosed-legendre.js";
import { unitGaussRule } from "./gauss.js";
import type { Rule } from "./rule.js";
import { MAX_ORDER } from "./zeros.js";

/** Options of the Gauss rules whose weight function has exponents. */
export interface WeightOptions extends Interruptible {
  /**
   * `gamma` from tendsto/special, for the integral of the weight. Only an exponent that is neither
   * whole nor half an integer needs it.
   */
  readonly gamma?: <U>(F: RealField<U>, x: U) => U;
}

type Mass = (G: RealField<BigFloat>) => BigFloat;

const GUARD_DIGITS = 10;
const MAX_EXPONENT = 10_000;

/**
 * The n-point Gauss–Legendre rule on [−1, 1], exact up to degree 2n − 1. Like the other Gauss rules it
 * has its nodes rising, and is computed with guard digits, cached, and rounded into the field. In `ball`
 * its nodes and weights are enclosures. In `rational` only n = 1 exists.
 */
export function gaussLegendre<T>(F: OrderedField<T>, n: number, options: Interruptible = {}): Rule<T> {
  if (n === 1) return { nodes: [F.zero], weights: [F.from(2)] };
  if (!isRounded(F) || F.rounding !== "enclosing")
    return scaledRule(F, "Gauss–Legendre", LEGENDRE, n, (G) => G.from(2), options);
  const R = new Arithmetic(bitsFor(F.digits), new Budget(Infinity, options.check));
  const { nodes, weights } = enclosedLegendre(R, n);
  const inField = (x: Real): T => F.fromBall(R.round(R.ball(x)));
  return { nodes: nodes.map(inField), weights: weights.map(inField) };
}

/** The rule for the weight (1 − x)^α·(1 + x)^β on [−1, 1], with α, β > −1. */
export function gaussJacobi<T>(
  F: OrderedField<T>,
  n: number,
  alpha: T,
  beta: T,
  options: WeightOptions = {},
): Rule<T> {
  return jacobiRule(F, n, readExponent(F, "alpha", alpha), readExponent(F, "beta", beta), options);
}

/** The rule for the weight 1/√(1 − x²) on [−1, 1], or for √(1 − x²) if `kind` is 2. */
export function gaussChebyshev<T>(
  F: OrderedField<T>,
  n: number,
  options: Interruptible & { readonly kind?: 1 | 2 } = {},
): Rule<T> {
  const { kind = 1 } = options;
  requireInteger("kind", kind, 1, 2);
  const exponent = kind === 1 ? negateRatio(HALF) : HALF;
  return jacobiRule(F, n, exponent, exponent, options);
}

/** The rule for the weight x^α·e^−x on [0, ∞), with α > −1; by default α = 0. */
export function gaussLaguerre<T>(
  F: OrderedField<T>,
  n: number,
  options: WeightOptions & { readonly alpha?: T } = {},
): Rule<T> {
  const alpha = readExponent(F, "alpha", options.alpha ?? F.zero);
  const mass: Mass = (G) => gammaAt(G, addRatios(alpha, ONE), options);
  return scaledRule(F, `Gauss–Laguerre(${printRatio(alpha)})`, laguerre(alpha), n, mass, options);
}

/** The rule for the weight e^(−x²) on the real line. */
export function gaussHermite<T>(F: OrderedField<T>, n: number, options: Interruptible = {}): Rule<T> {
  return scaledRule(F, "Gauss–Hermite", HERMITE, n, (G) => gammaAt(G, HALF, {}), options);
}

/** The coefficients of the monic Legendre polynomial of degree n, constant first; exact in `rational`. */
export function legendrePolynomial<T>(F: Field<T>, n: number): T[] {
  return orthogonalPolynomial(F, LEGENDRE, n).map((c) => withoutOverflow(F, "a Legendre coefficient", c));
}

/** The Kₙ for which the n-point Gauss–Legendre rule falls short by Kₙ·f⁽²ⁿ⁾(ξ)/(2n)!, at some ξ in (−1, 1). */
export function legendreErrorConstant<T>(F: Field<T>, n: number): T {
  requireInteger("the number of nodes", n, 1, MAX_ORDER);
  const central = integerFactorial(2 * n) / integerFactorial(n) ** 2n;
  return F.fromRatio(1n << BigInt(2 * n + 1), BigInt(2 * n + 1) * central ** 2n);
}

function jacobiRule<T>(
  F: OrderedField<T>,
  n: number,
  alpha: Ratio,
  beta: Ratio,
  options: WeightOptions,
): Rule<T> {
  const [a, b] = [addRatios(alpha, ONE), addRatios(beta, ONE)];
  const { num, den } = addRatios(a, beta);
  const mass: Mass = (G) => {
    const product = G.mul(gammaAt(G, a, options), gammaAt(G, b, options));
    const numerator = G.mul(G.pow(G.from(2), G.fromRatio(num, den)), product);
    return G.div(numerator, gammaAt(G, addRatios(a, b), options));
  };
  const name = `Gauss–Jacobi(${printRatio(alpha)}, ${printRatio(beta)})`;
  return scaledRule(F, name, jacobi(alpha, beta), n, mass, options);
}

function isRounded<T>(F: OrderedField<T>): F is RealField<T> {
  return "fromBall" in F;
}

function scaledRule<T>(
  F: OrderedField<T>,
  name: string,
  family: Recurrence,
  n: number,
  mass: Mass,
  options: Interruptible,
): Rule<T> {
  requireInteger("the number of nodes", n, 1, MAX_ORDER);
  if (!isRounded(F))
    fail(
      "invalid",
      `${name} nodes are in general irrational, so ${F.name} cannot hold them; use bigfloat or decimal`,
    );
  if (F.rounding === "enclosing")
    fail("unsupported", `only Gauss–Legendre nodes come as enclosures; for ${name} use bigfloat or decimal`);
  const G = bigfloat(F.digits + GUARD_DIGITS);
  const total = mass(G);
  const { nodes, weights } = unitGaussRule(name, family, n, F.digits + 2, options);
  const inField = (x: BigFloat): T => withoutOverflow(F, `the ${name} rule`, F.fromBall(around(x)));
  return { nodes: nodes.map(inField), weights: weights.map((w) => inField(G.mul(w, total))) };
}

function readExponent<T>(F: OrderedField<T>, name: string, exponent: T): Ratio {
  requireFinite(F, name, exponent);
  if (F.compare(exponent, F.neg(F.one)) <= 0 || F.toNumber(exponent) > MAX_EXPONENT)
    badArgument(name, F.format(exponent), `above −1 and at most ${MAX_EXPONENT}`);
  return F.toRatio(exponent);
}

/** Γ(x) for x > 0: in closed form at whole and half integers, else by the caller's function. */
function gammaAt(G: RealField<BigFloat>, x: Ratio, { gamma }: WeightOptions): BigFloat {
  if (x.den === 1n) return G.from(integerFactorial(Number(x.num) - 1));
  if (x.den === 2n) {
    const whole = x.num / 2n;
    return G.mul(G.sqrt(G.pi()), G.fromRatio(progressionProduct(1n, 2n, Number(whole)), 1n << whole));
  }
  if (gamma) return gamma(G, G.fromRatio(x.num, x.den));
  return fail(
    "invalid",
    `this weight needs Γ(${G.format(G.fromRatio(x.num, x.den), 6)}); pass { gamma } from tendsto/special`,
  );
}
