import { badArgument, type Interruptible, requireInteger, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { quotient } from "../../methods/common/checked.js";
import { requireCall, requireElement } from "../../methods/common/requirements.js";
import { safeScale } from "../../methods/common/sizes.js";
import { requireVector } from "../../methods/linear/arguments.js";
import { gramSchmidt } from "../../methods/linear/gram-schmidt.js";
import { ifFiniteVector, type Vector, vectors } from "../../methods/linear/vector.js";
import { evaluatePolynomial } from "../../methods/polynomial/arithmetic.js";
import { innerProductOf } from "./options.js";
import { minimalPolynomial } from "./polynomial.js";

/** Options of `vectorApproximant`. */
export interface ApproximantOptions<T> extends Interruptible {
  /** The degree k of the denominator. Default: the highest that the coefficients and their dimension allow. */
  readonly order?: number;
  /** Replaces Σ conj(a[i])·b[i]. It must be positive definite, and linear in b. */
  readonly innerProduct?: (a: Vector<T>, b: Vector<T>) => T;
}

/** A vector of rational functions with one denominator. Coefficients come constant first. */
export interface VectorApproximant<T> {
  readonly numerator: readonly Vector<T>[];
  /** Its constant term is 1. Its degree is below `order` where fewer coefficients already span the rest. */
  readonly denominator: readonly T[];
  /** The value at z; `undefined` at a pole. */
  at(z: T): Vector<T> | undefined;
}

/**
 * The SMPE approximant of the series Σ v[i]·zⁱ: MPE on its partial sums, for every z at once. Its
 * denominator comes from the last k + 1 coefficients, and it matches all but the last.
 *
 * For v[i] = Aⁱ·b the reciprocals of its poles are Ritz values of A, and it is (I − z·A)⁻¹·b once k reaches
 * the degree of the minimal polynomial of A on b.
 *
 * @see A. Sidi, "Methods for Acceleration of Convergence (Extrapolation) of Vector Sequences" (2008), Eq. 59.
 */
export function vectorApproximant<T>(
  F: Field<T>,
  coefficients: readonly Vector<T>[],
  options: ApproximantOptions<T> = {},
): VectorApproximant<T> {
  requireCall(F, options);
  if (!Array.isArray(coefficients)) badArgument("the coefficients", coefficients, "an array of vectors");
  const { order: asked = Math.max(coefficients.length - 2, 1), innerProduct, check } = options;
  requireInteger("order", asked, 1);
  if (coefficients.length < asked + 2)
    badArgument("the number of coefficients", coefficients.length, `at least ${asked + 2} at order ${asked}`);
  coefficients.forEach((v, i) =>
    requireVector(F, `coefficients[${i}]`, v, i ? coefficients[0].length : undefined),
  );

  const V = vectors(F);
  const basis = gramSchmidt(F, { innerProduct: innerProductOf(F, innerProduct) });
  const window = coefficients.slice(-Math.min(asked, coefficients[0].length) - 1);
  const scale = safeScale(F, V.log2Abs(window[0]));
  for (const v of window) {
    check?.();
    if (!basis.append(V.scale(scale, v))) break;
  }
  const denominator = minimalPolynomial(F, basis).reverse();
  const numerator = tabulate(coefficients.length - 1, (power) => {
    const shares = denominator.slice(0, power + 1);
    const terms = shares.map((_, i) => coefficients[power - i]);
    return V.combine(shares, terms);
  });
  return {
    numerator,
    denominator,
    at(z) {
      requireElement(F, "z", z);
      const factor = quotient(F, F.one, evaluatePolynomial(F, denominator, z));
      if (factor === undefined) return undefined;
      const above = numerator.reduceRight((sum, v) => V.addScaled(v, z, sum));
      return ifFiniteVector(F, V.scale(factor, above));
    },
  };
}
