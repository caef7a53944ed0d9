import { badArgument, tabulate } from "../../base/index.js";
import type { Complex, Field } from "../../field/types.js";
import { requireElement, requireField } from "../common/requirements.js";
import { requireVector } from "../linear/arguments.js";
import type { Matrix } from "../linear/matrix.js";
import {
  dividePolynomials,
  monic,
  multiplyPolynomials,
  type Polynomial,
  trimPolynomial,
} from "./arithmetic.js";

/** p without leading zeros. Refuses a lower degree than `least`, and coefficients that are not finite. */
export function withDegree<T>(F: Field<T>, p: Polynomial<T>, least: number): T[] {
  const trimmed = trimPolynomial(F, p);
  if (trimmed.length <= least) badArgument("the degree of p", trimmed.length - 1, `at least ${least}`);
  requireVector(F, "p", trimmed);
  return trimmed;
}

/** A real polynomial at a complex point, from its remainder by (x − z)(x − z̄): half the products of Horner's rule. */
export function evaluateAtComplex<T>(F: Field<T>, p: Polynomial<T>, z: Complex<T>): Complex<T> {
  requireField(F);
  requireElement(F, "z.re", z?.re);
  requireElement(F, "z.im", z.im);
  const divisor = [F.add(F.mul(z.re, z.re), F.mul(z.im, z.im)), F.neg(F.add(z.re, z.re)), F.one];
  const [constant = F.zero, slope = F.zero] = dividePolynomials(F, p, divisor).remainder;
  return { re: F.add(constant, F.mul(slope, z.re)), im: F.mul(slope, z.im) };
}

/** Graeffe's step: the monic polynomial whose roots are the squares of those of p. */
export function withSquaredRoots<T>(F: Field<T>, p: Polynomial<T>): T[] {
  requireField(F);
  const q = monic(F, withDegree(F, p, 0));
  const mirrored = q.map((c, k) => ((q.length - k) % 2 ? c : F.neg(c)));
  return multiplyPolynomials(F, q, mirrored).filter((_, k) => k % 2 === 0);
}

/**
 * The n×n matrix whose eigenvalues are the roots of p, of degree n. It also takes the state
 * (y[k], …, y[k+n−1]) of the recurrence Σ p[j]·y[k+j] = 0 one step on.
 */
export function companionMatrix<T>(F: Field<T>, p: Polynomial<T>): Matrix<T> {
  requireField(F);
  const q = monic(F, withDegree(F, p, 1));
  const n = q.length - 1;
  return tabulate(n, (i) =>
    tabulate(n, (j) => (i === n - 1 ? F.sub(F.zero, q[j]) : j === i + 1 ? F.one : F.zero)),
  );
}
