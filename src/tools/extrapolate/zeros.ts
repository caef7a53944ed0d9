import { type BigFloat, bigfloat } from "../../field/bigfloat.js";
import type { Complex } from "../../field/types.js";
import { polynomialRoots } from "../../methods/roots/polynomial-roots.js";

/** The distinct zeros of an approximant's polynomial, whose coefficients may have any precision. */
export function zerosOf(p: readonly BigFloat[], digits: number, check: () => void): Complex<BigFloat>[] {
  const F = bigfloat(2 * digits);
  const outcome = polynomialRoots(
    F,
    p.map((c) => F.mul(c, F.one)),
    { digits, check },
  );
  return (outcome.reason === "converged" ? outcome.value : (outcome.best ?? [])).map(({ value }) => value);
}
