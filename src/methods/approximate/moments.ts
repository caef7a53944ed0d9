import { BITS_PER_DIGIT, dot, log2Sum, tabulate } from "../../base/index.js";
import type { OrderedField, RealField } from "../../field/types.js";
import { requireRealField, requireRounded } from "../common/requirements.js";
import { log2Noise, nearlyAllDigits } from "../common/rounding.js";
import { log2Largest, log2Total } from "../common/sizes.js";
import type { StoppingOptions } from "../iterate/driver.js";
import { evaluatePolynomial, multiplyPolynomials, type Polynomial } from "../polynomial/arithmetic.js";
import { adaptiveGauss } from "../quadrature/adaptive.js";
import { tanhSinh } from "../quadrature/double-exponential.js";
import type { Integration } from "../quadrature/integration.js";
import { chebyshevValues, toChebyshev } from "./chebyshev.js";
import type { Span } from "./interval.js";

/** A function that also gets x − a and b − x, with which to write a factor that is singular at an end. */
export type Integrand<T> = (x: T, fromA: T, toB: T) => T;

export interface Moments<T> {
  /** The means of g·T₀, g·T₁, … over the interval. */
  readonly means: T[];
  /** log₂ of the largest error among them. */
  readonly log2Error: number;
  /** log₂ of the mean of |g|, roughly. */
  readonly log2Size: number;
}

/** The first `count` Chebyshev moments of the product g of two factors; `undefined` if g is not finite. */
export function chebyshevMoments<T>(
  F: OrderedField<T>,
  [first, second]: readonly [Integrand<T> | Polynomial<T>, Integrand<T> | Polynomial<T>],
  count: number,
  range: Span<T>,
  options: StoppingOptions & { readonly digits: number },
): Moments<T> | undefined {
  if (typeof first !== "function" && typeof second !== "function")
    return ofPolynomial(F, multiplyPolynomials(F, first, second), count, range);
  requireRealField(F, "a fit to a function");
  requireRounded(F, "a fit to a function");
  const [u, v] = [first, second].map((g): Integrand<T> =>
    typeof g === "function" ? g : (x) => evaluatePolynomial(F, g, x),
  );
  return byQuadrature(
    F as RealField<T>,
    (...point) => F.mul(u(...point), v(...point)),
    count,
    range,
    options,
  );
}

function ofPolynomial<T>(F: OrderedField<T>, p: Polynomial<T>, count: number, range: Span<T>): Moments<T> {
  const { coefficients } = toChebyshev(F, p, range);
  const halfMean = (k: number): T => (k % 2 ? F.zero : F.fromRatio(1n, BigInt(2 - 2 * k * k)));
  const means = tabulate(count, (k) => {
    const products = coefficients.map((_, j) => F.add(halfMean(j + k), halfMean(Math.abs(j - k))));
    return dot(F, coefficients, products);
  });
  // The powers of x may cancel, and their rounding does not.
  const log2Reach = log2Largest(F, range.interval);
  const log2Terms = p.reduce((total, c, k) => log2Sum(total, F.log2Abs(c) + k * log2Reach), -Infinity);
  return { means, log2Error: log2Noise(F, log2Terms) + 1, log2Size: log2Total(F, coefficients) - 1 };
}

function byQuadrature<T>(
  F: RealField<T>,
  g: Integrand<T>,
  count: number,
  { interval: [a, b], toUnit }: Span<T>,
  options: StoppingOptions & { readonly digits: number },
): Moments<T> | undefined {
  const length = F.sub(b, a);
  // The first suits singular ends and the second kinks; whichever served last is tried first.
  const rules = [
    (h: Integrand<T>) => tanhSinh(F, h, a, b, options),
    (h: Integrand<T>) => adaptiveGauss(F, (x) => h(x, F.sub(x, a), F.sub(b, x)), a, b, options),
  ];
  const isGood = ({ log10Error, log10Norm }: Integration<T>): boolean =>
    log10Error < Infinity && log10Error <= log10Norm - Math.min(options.digits, nearlyAllDigits(F));
  const means: T[] = [];
  let [log10Error, log10Norm] = [-Infinity, -Infinity];
  for (let k = 0; k < count; k++) {
    const term: Integrand<T> = (x, ...gaps) => F.mul(g(x, ...gaps), chebyshevValues(F, k, toUnit(x))[k]);
    let outcome = rules[0](term);
    if (!isGood(outcome)) {
      const other = rules[1](term);
      if (other.log10Error < outcome.log10Error) {
        outcome = other;
        rules.reverse();
      }
    }
    const integral = outcome.reason === "converged" ? outcome.value : outcome.best;
    if (integral === undefined || outcome.reason === "breakdown") return undefined;
    means.push(F.div(integral, length));
    log10Error = Math.max(log10Error, outcome.log10Error);
    if (k === 0) log10Norm = outcome.log10Norm;
  }
  const asMean = (log10: number): number => log10 * BITS_PER_DIGIT - F.log2Abs(length);
  return { means, log2Error: asMean(log10Error), log2Size: asMean(log10Norm) };
}
