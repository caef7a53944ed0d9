import {
  badArgument,
  BITS_PER_DIGIT,
  dot,
  fail,
  log2Sum,
  requireInteger,
  tabulate,
} from "../../base/index.js";
import type { OrderedField } from "../../field/types.js";
import { checkedResult } from "../common/callbacks.js";
import { requireOrderedCall } from "../common/requirements.js";
import { nearlyAllDigits } from "../common/rounding.js";
import { log2Total } from "../common/sizes.js";
import type { Outcome, StoppingOptions } from "../iterate/driver.js";
import { inverse } from "../linear/lu.js";
import { type Polynomial, requirePolynomial } from "../polynomial/arithmetic.js";
import { type ChebyshevSeries, chebyshevSeries } from "./chebyshev.js";
import { type IntervalOptions, risingSpan } from "./interval.js";
import { chebyshevMoments, type Integrand } from "./moments.js";

/** Options of `leastSquaresPolynomial`. */
export interface LeastSquaresPolynomialOptions<T>
  extends IntervalOptions<T>, Pick<StoppingOptions, "digits" | "places" | "check"> {
  /** A factor, at least 0, on the squared error. Default 1. */
  readonly weight?: Integrand<T> | Polynomial<T>;
}

const MAX_DEGREE = 500;
/** The integrals get this many more digits than the polynomial, where the field has them. */
const GUARD_DIGITS = 8;

/**
 * The polynomial of this degree that minimises ∫ weight·(f − p)² over the interval. Where f and the weight
 * are polynomials it is exact in an exact field. Functions are integrated numerically, in a real field, and
 * may have kinks inside or singularities at the ends.
 *
 * `log10Error` refers to the values of p, and `digits` count against the weighted mean of |f|. The default is
 * nearly all of them, less 2·log₁₀(degree + 1). A weight that varies widely loses more, and stalls.
 */
export function leastSquaresPolynomial<T>(
  F: OrderedField<T>,
  f: Integrand<T> | Polynomial<T>,
  degree: number,
  options: LeastSquaresPolynomialOptions<T> = {},
): Outcome<ChebyshevSeries<T>> & { readonly evaluations: number } {
  requireOrderedCall(F, options);
  requireInteger("degree", degree, 0, MAX_DEGREE);
  const usualDigits = Math.max(nearlyAllDigits(F) - 2 * Math.log10(degree + 1), 1);
  const { digits = usualDigits, places = Infinity, check } = options;
  const range = risingSpan(F, options.interval);
  const calls = { f: 0, weight: 0 };
  const factor = (name: keyof typeof calls, g: Integrand<T> | Polynomial<T>): typeof g => {
    if (typeof g !== "function") return (requirePolynomial(F, `${name}, if no function,`, g), g);
    return (...point) => {
      calls[name]++;
      const y = checkedResult(F, name, g(...point));
      if (name === "weight" && F.compare(y, F.zero) < 0)
        badArgument("the weight", F.format(y, 6), "at least 0");
      return y;
    };
  };
  const [target, weight] = [factor("f", f), factor("weight", options.weight ?? [F.one])];
  const accuracy = { digits: digits + GUARD_DIGITS, check };
  const mass = chebyshevMoments(F, [weight, [F.one]], 2 * degree + 1, range, accuracy);
  const load = mass && chebyshevMoments(F, [weight, target], degree + 1, range, accuracy);
  const effort = { steps: 1, evaluations: calls.f };
  const breakdown = { reason: "breakdown", best: undefined, log10Error: Infinity, ...effort } as const;
  if (!mass || !load) return breakdown;
  if (!(F.compare(mass.means[0], F.zero) > 0)) fail("invalid", "the weight must have a positive integral");

  // The normal equations, with Tᵢ·Tⱼ = (Tᵢ₊ⱼ + Tᵢ₋ⱼ)/2. Their inverse also bounds the growth of errors.
  const gram = tabulate(degree + 1, (i) =>
    tabulate(degree + 1, (j) => F.div(F.add(mass.means[i + j], mass.means[Math.abs(i - j)]), F.from(2))),
  );
  const rows = inverse(F, gram, { check })?.map((row) => Array.from(row));
  if (!rows) return breakdown;
  const coefficients = rows.map((row) => dot(F, row, load.means));
  const series = chebyshevSeries(F, coefficients, range);
  const log2Residual = log2Sum(load.log2Error, mass.log2Error + log2Total(F, coefficients));
  const log10Error = (log2Residual + log2Total(F, rows.flat())) / BITS_PER_DIGIT;
  const log10Size = (load.log2Size - F.log2Abs(mass.means[0])) / BITS_PER_DIGIT;
  return log10Error <= Math.max(log10Size - digits, -places)
    ? { reason: "converged", value: series, log10Error, ...effort }
    : { reason: "stalled", best: series, log10Error, ...effort };
}
