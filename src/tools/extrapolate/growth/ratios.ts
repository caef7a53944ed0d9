import { log2Sum } from "../../../base/index.js";
import type { BigFloat } from "../../../field/bigfloat.js";
import { cachedByRow } from "../study.js";
import type { TermList } from "../terms.js";
import type { Approximate, Study } from "../types.js";

/** For positive terms at positive n: sequences that tend to the constants of A·μⁿ·nᵍ, with errors in powers of 1/n. */
export interface LocalFits {
  /** The g of the curve through three terms. */
  readonly exponents: Study;
  /** Its μ. */
  readonly growths: Study;
  /** aₙ/(μⁿ·nᵍ), with all that the errors of μ and g make of it as its noise. */
  amplitudes(growth: Approximate, exponent: Approximate): Study;
}

export function localFits(terms: TermList): LocalFits {
  const { F, first, spacing, check } = terms;
  const n = (row: number): number => first + row * spacing;
  const logN = cachedByRow((row) => F.log(F.from(n(row))));
  const logRatio = cachedByRow((row) => F.log(F.div(terms.term(row), terms.term(row - 1))));
  const logStep = (row: number): BigFloat => F.sub(logN(row), logN(row - 1));
  const exponent = cachedByRow((row) =>
    F.div(F.sub(logRatio(row), logRatio(row - 1)), F.sub(logStep(row), logStep(row - 1))),
  );
  const growth = cachedByRow((row) =>
    F.exp(F.div(F.sub(logRatio(row), F.mul(exponent(row), logStep(row))), F.from(spacing))),
  );

  const log2Share = (row: number): number => terms.log2Noise(row) - F.log2Abs(terms.term(row));
  /** The noise of a second difference of logarithms, times (n/spacing)^power. */
  const carried = (row: number, power: number): number =>
    Math.max(log2Share(row), log2Share(row - 1), log2Share(row - 2)) +
    2 +
    power * Math.log2(1 + n(row) / spacing);
  const study = (
    from: number,
    label: string,
    value: (row: number) => BigFloat,
    noise: (row: number) => number,
  ): Study => {
    const fineness = Float64Array.from({ length: terms.length - from }, (_, i) => Math.log(n(from + i)));
    return {
      F,
      length: fineness.length,
      kind: "count",
      isEvenlySpaced: true,
      step: cachedByRow((i) => F.div(F.one, F.from(n(from + i)))),
      fineness,
      value: (i) => value(from + i),
      log2Noise: fineness.map((_, i) => noise(from + i)),
      log2Offset: -Infinity,
      labels: ["n", label],
      check,
    };
  };
  const log2Growth = (row: number): number =>
    (F.log2Abs(terms.term(row)) - F.log2Abs(terms.term(row - 1))) / spacing;
  return {
    exponents: study(2, "local exponent", exponent, (row) => carried(row, 2)),
    growths: study(
      2,
      "local growth constant",
      growth,
      (row) => carried(row, 1) + log2Growth(row) + 1 - Math.log2(spacing),
    ),
    amplitudes(mu, g) {
      const logMu = F.log(mu.value);
      const value = cachedByRow((row) =>
        F.div(terms.term(row), F.exp(F.add(F.mul(F.from(n(row)), logMu), F.mul(g.value, logN(row))))),
      );
      const share = (row: number): number =>
        [
          log2Share(row),
          mu.log2Error - F.log2Abs(mu.value) + Math.log2(n(row)),
          g.log2Error + Math.log2(1 + Math.log(1 + n(row))),
        ].reduce(log2Sum);
      const [last, size] = [terms.length - 1, F.log2Abs(value(terms.length - 1))];
      const noise = (row: number): number => size + share(row);
      // Extrapolation reads such an error at an n well past the last.
      return { ...study(0, "amplitude", value, noise), log2Offset: noise(last) + 1 };
    },
  };
}
