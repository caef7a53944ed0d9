import { withoutOverflow } from "../field/checked.js";
import { badArgument, requireInteger } from "../field/error.js";
import { integerFactorial, progressionProduct } from "../field/integer.js";
import type { Field } from "../field/types.js";
import { type AbscissaOptions, differenceWeights, requireValues } from "./difference.js";

/**
 * The enhanced one-step Neville transformation: c_j of the polynomial c₀ + c₁/x + … + cₙ/xⁿ that
 * takes the value sums[i] at x = start + i. So j = 0 gives the limit, in O(n) products, and the
 * other coefficients give the rate of convergence.
 *
 * Kernel: exact on polynomials of degree ≤ n in 1/x. On any other error model (logarithms, fractional
 * powers, oscillation) the output is wrong and still looks plausible.
 *
 * Rounding: from start = 1 the weights cancel about 0.55·n digits; work with that many more.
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
  const { start = 1 } = options;
  requireInteger("start", start, 1);
  // Π(1 − x·t) over all abscissas x, up to t^j. Dividing out one factor is then Horner's rule.
  const product = [1n, ...new Array<bigint>(j).fill(0n)];
  for (let i = 0; i <= n && j > 0; i++) {
    options.check?.();
    for (let r = Math.min(j, i + 1); r > 0; r--) product[r] -= BigInt(start + i) * product[r - 1];
  }
  // The weights are (−1)^(n−i)·xⁿ/(i!·(n−i)!), with the division by n! left to the end.
  let total = F.zero;
  for (const [i, weight] of differenceWeights(F, n, n, options)) {
    const [term, x] = [F.mul(weight, sums[i]), BigInt(start + i)];
    total = F.add(
      total,
      j === 0 ? term : F.mul(term, F.from(product.reduce((value, next) => value * x + next))),
    );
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
  return nevilleForecaster(F, sums, options)(abscissa);
}

/** `nevilleValue` for many abscissas: the weights are applied once, and each forecast takes n short divisions. */
export function nevilleForecaster<T>(
  F: Field<T>,
  sums: readonly T[],
  options: AbscissaOptions = {},
): (abscissa: bigint) => T {
  requireValues(F, "sums", sums, 1);
  const { start = 1 } = options;
  requireInteger("start", start, 1);
  const n = sums.length - 1;
  const weighted = Array.from(
    differenceWeights(F, n, n, options),
    ([i, weight]) => [BigInt(start + i), F.mul(weight, sums[i])] as const,
  );
  const factorial = integerFactorial(n);
  return (abscissa) => {
    const offset = abscissa - BigInt(start);
    if (offset >= 0n && offset <= n) return sums[Number(offset)];
    let total = F.zero;
    for (const [x, term] of weighted) {
      options.check?.();
      total = F.add(total, F.div(term, F.from(abscissa - x)));
    }
    const factor = F.fromRatio(progressionProduct(offset, -1n, n + 1), abscissa ** BigInt(n) * factorial);
    return withoutOverflow(F, "Neville's forecast", F.mul(total, factor));
  };
}
