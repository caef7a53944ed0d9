import { badArgument, type Interruptible } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireCall } from "../common/requirements.js";
import {
  differentiatePolynomial,
  dividePolynomials,
  monic,
  type Polynomial,
  subtractPolynomials,
} from "./arithmetic.js";

/** The monic greatest common divisor, by Euclid's algorithm. Rounding would destroy it, so F must be exact. */
export function polynomialGcd<T>(
  F: Field<T>,
  p: Polynomial<T>,
  q: Polynomial<T>,
  options: Interruptible = {},
): T[] {
  requireCall(F, options);
  if (F.digits < Infinity) badArgument("the field", F.name, "exact, such as rational");
  let [a, b] = [monic(F, p), monic(F, q)];
  while (b.length > 0) [a, b] = [b, monic(F, dividePolynomials(F, a, b, options).remainder)];
  return a;
}

/** A monic polynomial with simple roots, each of which is a root of the original `multiplicity` times. */
export interface SquareFreeFactor<T> {
  readonly factor: T[];
  readonly multiplicity: number;
}

/** p, up to a constant, as Π factor^multiplicity with rising multiplicities (Yun's algorithm). F must be exact. */
export function squareFreeFactors<T>(
  F: Field<T>,
  p: Polynomial<T>,
  options: Interruptible = {},
): SquareFreeFactor<T>[] {
  requireCall(F, options);
  let rest = monic(F, p);
  if (rest.length === 0) badArgument("p", 0, "a nonzero polynomial");
  let partner = differentiatePolynomial(F, rest);
  const factors: SquareFreeFactor<T>[] = [];
  // The first divisor is gcd(p, p′), which is no factor of the answer.
  for (let multiplicity = 0; rest.length > 1; multiplicity++) {
    const factor = polynomialGcd(F, rest, partner, options);
    if (multiplicity > 0 && factor.length > 1) factors.push({ factor, multiplicity });
    [rest, partner] = [rest, partner].map((q) => dividePolynomials(F, q, factor, options).quotient);
    partner = subtractPolynomials(F, partner, differentiatePolynomial(F, rest));
  }
  return factors;
}
