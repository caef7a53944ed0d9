import { badArgument, requireInteger, sumOf } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { integerFactorial, progressionProduct } from "../../number/integer.js";
import type { Ratio } from "../../number/ratio.js";
import { withoutOverflow } from "../common/checked.js";
import { type AbscissaOptions, differenceWeights, firstAbscissa, requireValues } from "./difference.js";

/**
 * The enhanced one-step Neville transformation: c_j of the polynomial c₀ + c₁/x + … + cₙ/xⁿ that
 * takes the value sums[i] at x = first + i. So j = 0 gives the limit, in O(n) products, and the
 * other coefficients give the rate of convergence.
 *
 * Kernel: exact on polynomials of degree ≤ n in 1/x. On any other error model (logarithms, fractional
 * powers, oscillation) the output is wrong and still looks plausible.
 *
 * Rounding: from first = 1 the weights cancel about 0.55·n digits; work with that many more.
 *
 * @see U. D. Jentschura and L. T. Giorgini, "Enhanced One-Step Neville Algorithm with Access to the
 * Convergence Rate".
 */
export function nevilleCoefficient<T>(
  F: Field<T>,
  sums: readonly T[],
  j: number,
  options: AbscissaOptions = {},
): T {
  requireValues(F, "sums", sums, 1);
  const n = sums.length - 1;
  requireInteger("j", j, 0, n);
  const start = firstAbscissa(options);
  // Π(1 − x·t) over all abscissas x, up to t^j. Dividing out one factor is then Horner's rule.
  const product = [1n, ...new Array<bigint>(j).fill(0n)];
  for (let i = 0; i <= n && j > 0; i++) {
    options.check?.();
    for (let r = Math.min(j, i + 1); r > 0; r--) product[r] -= BigInt(start + i) * product[r - 1];
  }
  // The weights are (−1)^(n−i)·xⁿ/(i!·(n−i)!), with the division by n! left to the end.
  let total = F.zero;
  for (const [i, weight] of differenceWeights(n, n, options).entries()) {
    options.check?.();
    const [term, x] = [F.mul(F.from(weight), sums[i]), BigInt(start + i)];
    const scaled = j === 0 ? term : F.mul(term, F.from(product.reduce((value, next) => value * x + next)));
    total = F.add(total, scaled);
  }
  return withoutOverflow(F, "Neville's weights", F.div(total, F.from(integerFactorial(n))));
}

/** The polynomial of `nevilleCoefficient` at any positive integer: its forecast of a far partial sum. */
export function nevilleValue<T>(
  F: Field<T>,
  sums: readonly T[],
  abscissa: bigint,
  options: AbscissaOptions = {},
): T {
  if (typeof abscissa !== "bigint" || abscissa < 1n) badArgument("abscissa", abscissa, "a positive bigint");
  requireValues(F, "sums", sums, 1);
  const start = firstAbscissa(options);
  const n = sums.length - 1;
  const weights = differenceWeights(n, n, options);
  const offset = abscissa - BigInt(start);
  if (offset >= 0n && offset <= n) return sums[Number(offset)];
  const terms = weights.map(
    (weight, i) => (options.check?.(), F.mul(F.fromRatio(weight, offset - BigInt(i)), sums[i])),
  );
  const { num, den } = barycentricFactor(n, start, abscissa);
  const forecast = F.mul(sumOf(F, terms), F.fromRatio(num, den * integerFactorial(n)));
  return withoutOverflow(F, "Neville's forecast", forecast);
}

/** Π(x − xᵢ)/xⁿ over the abscissas xᵢ = start + i. Times Σ weightᵢ·sumᵢ/(x − xᵢ), over n!, it is the forecast at x. */
export function barycentricFactor(n: number, start: number, x: bigint): Ratio {
  return { num: progressionProduct(x - BigInt(start), -1n, n + 1), den: x ** BigInt(n) };
}
