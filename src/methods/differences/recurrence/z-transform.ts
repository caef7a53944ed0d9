import { fail, tabulate } from "../../../base/index.js";
import type { ElementaryField, Field } from "../../../field/types.js";
import { quotient } from "../../common/checked.js";
import { requireCall, requireElement, requireField } from "../../common/requirements.js";
import { requireVector } from "../../linear/arguments.js";
import { vectors } from "../../linear/vector.js";
import {
  addPolynomials,
  evaluatePolynomial,
  multiplyPolynomials,
  type Polynomial,
  requirePolynomial,
  trimPolynomial,
} from "../../polynomial/arithmetic.js";

/** Y(z) = Σ y[k]·z^−k, as a ratio of polynomials in z. */
export interface ZTransform<T> {
  readonly numerator: Polynomial<T>;
  readonly denominator: Polynomial<T>;
}

function checked<T>(F: Field<T>, name: string, transform: ZTransform<T>): ZTransform<T> {
  const [numerator, denominator] = (["numerator", "denominator"] as const).map((key) => {
    requirePolynomial(F, `the ${key} of ${name}`, transform?.[key]);
    return trimPolynomial(F, transform[key]);
  });
  if (denominator.length === 0) fail("invalid", `the denominator of ${name} is 0`);
  if (numerator.length > denominator.length)
    fail("invalid", `${name} grows with z, so it is the transform of no sequence`);
  return { numerator, denominator };
}

/** The transform of the solution of Σ c[j]·y[k+j] = f[k] with these first terms. `forcing` is that of f, if any. */
export function zTransform<T>(
  F: Field<T>,
  coefficients: Polynomial<T>,
  initial: readonly T[],
  options: { readonly forcing?: ZTransform<T> } = {},
): ZTransform<T> {
  requireCall(F, options);
  const { forcing } = options;
  requireVector(F, "initial", initial);
  requireVector(F, "the coefficients", coefficients, initial.length + 1);
  const order = initial.length;
  if (F.isZero(coefficients[order])) fail("invalid", "the last coefficient of a recurrence must not be 0");
  // Shifting a sequence by j multiplies its transform by zʲ, less its first j terms.
  const fromStart = tabulate(order + 1, (m) =>
    m ? vectors(F).dot(coefficients.slice(m), initial.slice(0, order + 1 - m)) : F.zero,
  );
  const { numerator, denominator } =
    forcing === undefined ? { numerator: [], denominator: [F.one] } : checked(F, "forcing", forcing);
  return {
    numerator: trimPolynomial(
      F,
      addPolynomials(F, multiplyPolynomials(F, fromStart, denominator), numerator),
    ),
    denominator: multiplyPolynomials(F, coefficients, denominator),
  };
}

/** y[0], y[1], … from their transform, by long division. It ends if a term overflows. */
export function inverseZTransform<T>(F: Field<T>, transform: ZTransform<T>): Generator<T> {
  requireField(F);
  const { numerator, denominator } = checked(F, "the transform", transform);
  const degree = denominator.length - 1;
  function* terms(): Generator<T> {
    for (let rest = denominator.map((_, j) => numerator[j] ?? F.zero); ;) {
      const term = quotient(F, rest[degree], denominator[degree]);
      if (term === undefined) return;
      yield term;
      rest = [F.zero, ...rest.slice(0, degree).map((c, j) => F.sub(c, F.mul(term, denominator[j])))];
    }
  }
  return terms();
}

/** Options of `sampledLaplace`. */
export interface SampledLaplaceOptions {
  /** Hold each sample until the next, instead of making it an impulse. Default: false. */
  readonly hold?: boolean;
}

/**
 * The Laplace transform at s of impulses y[k] at the times k·period: Y(e^(s·period)), continued to every s.
 * Holding the samples multiplies it by (1 − e^(−s·period))/s. `undefined` at a pole.
 */
export function sampledLaplace<T>(
  F: ElementaryField<T>,
  transform: ZTransform<T>,
  period: T,
  s: T,
  options: SampledLaplaceOptions = {},
): T | undefined {
  requireCall(F, options);
  const { hold = false } = options;
  if (!("exp" in F)) fail("invalid", "a Laplace transform needs a field with exp, such as bigfloat");
  const { numerator, denominator } = checked(F, "the transform", transform);
  requireElement(F, "period", period);
  requireElement(F, "s", s);
  const exponent = F.mul(s, period);
  const z = F.exp(exponent);
  const value = quotient(F, evaluatePolynomial(F, numerator, z), evaluatePolynomial(F, denominator, z));
  if (value === undefined || !hold) return value;
  return F.mul(value, F.isZero(s) ? period : F.neg(F.div(F.expm1(F.neg(exponent)), s)));
}
