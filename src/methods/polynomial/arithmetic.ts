import { badArgument, type Interruptible, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { roundedProduct } from "../common/checked.js";
import { requireCall, requireElement, requireField } from "../common/requirements.js";

/**
 * Coefficients, constant first; `[]` is 0. Sums and products have the length that their arguments
 * imply, even if a leading coefficient cancels.
 */
export type Polynomial<T> = readonly T[];

export function requirePolynomial<T>(F: Field<T>, name: string, p: Polynomial<T>): void {
  if (!Array.isArray(p)) badArgument(name, p, "an array of coefficients, constant first");
  const stray = p.findIndex((c) => typeof c !== typeof F.zero || c === null);
  if (stray >= 0) requireElement(F, `${name}[${stray}]`, p[stray]);
}

/** p without its leading zeros, so that its degree is its length less 1. */
export function trimPolynomial<T>(F: Field<T>, p: Polynomial<T>): T[] {
  requireField(F);
  requirePolynomial(F, "p", p);
  return p.slice(0, p.findLastIndex((c) => !F.isZero(c)) + 1);
}

/** p(x), by Horner's rule. */
export function evaluatePolynomial<T>(F: Field<T>, p: Polynomial<T>, x: T): T {
  requireField(F);
  requirePolynomial(F, "p", p);
  if (typeof x !== typeof F.zero) requireElement(F, "x", x);
  let value = p.at(-1) ?? F.zero;
  for (let k = p.length - 2; k >= 0; k--) value = F.add(F.mul(value, x), p[k]);
  return value;
}

function combine<T>(F: Field<T>, p: Polynomial<T>, q: Polynomial<T>, op: (a: T, b: T) => T): T[] {
  requirePolynomial(F, "p", p);
  requirePolynomial(F, "q", q);
  return tabulate(Math.max(p.length, q.length), (k) => op(p[k] ?? F.zero, q[k] ?? F.zero));
}

/** p + q. */
export function addPolynomials<T>(F: Field<T>, p: Polynomial<T>, q: Polynomial<T>): T[] {
  requireField(F);
  return combine(F, p, q, (a, b) => F.add(a, b));
}

/** p − q. */
export function subtractPolynomials<T>(F: Field<T>, p: Polynomial<T>, q: Polynomial<T>): T[] {
  requireField(F);
  return combine(F, p, q, (a, b) => F.sub(a, b));
}

/** factor·p. */
export function scalePolynomial<T>(F: Field<T>, factor: T, p: Polynomial<T>): T[] {
  requireField(F);
  return multiplyPolynomials(F, [factor], p);
}

/** p·q. */
export function multiplyPolynomials<T>(F: Field<T>, p: Polynomial<T>, q: Polynomial<T>): T[] {
  requireField(F);
  requirePolynomial(F, "p", p);
  requirePolynomial(F, "q", q);
  if (p.length === 0 || q.length === 0) return [];
  const product = tabulate(p.length + q.length - 1, () => F.zero);
  for (let i = 0; i < p.length; i++)
    for (let j = 0; j < q.length; j++) product[i + j] = F.add(product[i + j], F.mul(p[i], q[j]));
  return product;
}

/**
 * p = quotient·divisor + remainder, both without leading zeros. Dividing by `[−r, 1]` deflates p by
 * the root r; rounding does least harm when the smallest roots go first.
 */
export function dividePolynomials<T>(
  F: Field<T>,
  p: Polynomial<T>,
  divisor: Polynomial<T>,
  options: Interruptible = {},
): { quotient: T[]; remainder: T[] } {
  requireCall(F, options);
  const { check } = options;
  requirePolynomial(F, "the divisor", divisor);
  const [rest, d] = [trimPolynomial(F, p), trimPolynomial(F, divisor)];
  if (d.length === 0) badArgument("the divisor", 0, "a nonzero polynomial");
  const degree = d.length - 1;
  const quotient = rest.slice(degree);
  for (let k = quotient.length - 1; k >= 0; k--) {
    check?.();
    quotient[k] = F.div(rest[k + degree], d[degree]);
    for (let j = 0; j < degree; j++) rest[k + j] = F.sub(rest[k + j], F.mul(quotient[k], d[j]));
  }
  return { quotient, remainder: trimPolynomial(F, rest.slice(0, degree)) };
}

/** p′. */
export function differentiatePolynomial<T>(F: Field<T>, p: Polynomial<T>): T[] {
  requireField(F);
  requirePolynomial(F, "p", p);
  return p.slice(1).map((c, k) => F.mul(c, F.from(k + 1)));
}

/** The antiderivative of p that is `constant` at 0. */
export function integratePolynomial<T>(F: Field<T>, p: Polynomial<T>, constant: T = F.zero): T[] {
  requireField(F);
  requirePolynomial(F, "p", p);
  requireElement(F, "the constant", constant);
  return [constant, ...p.map((c, k) => F.div(c, F.from(k + 1)))];
}

/** p(x + shift), by Horner's scheme: its coefficients are the Taylor coefficients of p at `shift`. */
export function shiftPolynomial<T>(F: Field<T>, p: Polynomial<T>, shift: T): T[] {
  requireField(F);
  requirePolynomial(F, "p", p);
  requireElement(F, "the shift", shift);
  const shifted = [...p];
  for (let done = 0; done < p.length - 1; done++) {
    for (let k = p.length - 2; k >= done; k--)
      shifted[k] = F.add(shifted[k], roundedProduct(F, shifted[k + 1], shift));
  }
  return shifted;
}

/** p(q(x)). */
export function composePolynomials<T>(F: Field<T>, p: Polynomial<T>, q: Polynomial<T>): T[] {
  requireField(F);
  requirePolynomial(F, "p", p);
  return p.reduceRight<T[]>((value, c) => addPolynomials(F, multiplyPolynomials(F, value, q), [c]), []);
}

/** The monic polynomial with these roots. */
export function polynomialFromRoots<T>(F: Field<T>, roots: readonly T[]): T[] {
  requireField(F);
  requirePolynomial(F, "roots", roots);
  return roots.reduce((p, root) => multiplyPolynomials(F, p, [F.neg(root), F.one]), [F.one]);
}

/** p over its leading coefficient; 0 stays 0. */
export function monic<T>(F: Field<T>, p: Polynomial<T>): T[] {
  const trimmed = trimPolynomial(F, p);
  return trimmed.map((c) => F.div(c, trimmed[trimmed.length - 1]));
}
