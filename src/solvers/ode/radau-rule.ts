import { tabulate } from "../../base/index.js";
import { type BigFloat, bigfloat } from "../../field/bigfloat.js";
import type { Field } from "../../field/types.js";
import { GUARD_DIGITS } from "../../methods/common/guard.js";
import { converted } from "../../methods/common/ordered.js";
import { mapEntries, type Matrix, transpose } from "../../methods/linear/matrix.js";
import { gaussJacobi } from "../../methods/quadrature/classical.js";

/** Polynomials of degree below s on [0, 1]: by their values at Radau's nodes, or their Legendre coefficients. */
export interface RadauRule<T> {
  /** The zeros of P[s] − P[s − 1], shifted to [0, 1]. The last is 1. */
  readonly nodes: readonly T[];
  /** From values to coefficients. */
  readonly analysis: Matrix<T>;
  /** From coefficients to the values of the integral from 0. */
  readonly integration: Matrix<T>;
  /** Row k gives coefficient k of that integral from the coefficients k − 1, k and k + 1. */
  readonly tridiagonal: Matrix<T>;
}

/** The rule of s ≥ 2 nodes, computed with guard digits. */
export function radauRule<T>(F: Field<T>, s: number): RadauRule<T> {
  const G = bigfloat(Math.ceil(F.digits) + GUARD_DIGITS);
  const over = (num: number, den: number): BigFloat => G.fromRatio(BigInt(num), BigInt(den));
  const points = [...gaussJacobi(G, s - 1, G.one, G.zero).nodes, G.one];
  const legendre = points.map((x) => {
    const values = [G.one, x];
    for (let k = 1; k < s; k++)
      values.push(
        G.sub(G.mul(over(2 * k + 1, k + 1), G.mul(x, values[k])), G.mul(over(k, k + 1), values[k - 1])),
      );
    return values;
  });
  const nodes = points.map((x) => G.mul(G.add(x, G.one), over(1, 2)));
  const shares = legendre.map((P, i) => {
    const weight = G.div(nodes[i], G.mul(G.from(s * s), G.mul(P[s - 1], P[s - 1])));
    return tabulate(s, (k) => G.mul(G.mul(weight, G.from(2 * k + 1)), P[k]));
  });
  const integration = legendre.map((P, i) =>
    tabulate(s, (k) => (k === 0 ? nodes[i] : G.mul(G.sub(P[k + 1], P[k - 1]), over(1, 4 * k + 2)))),
  );
  // P[s] equals P[s − 1] at the nodes, which closes the last row.
  const tridiagonal = tabulate(s, (k) => [
    k === 0 ? G.zero : over(1, 4 * k - 2),
    k === 0 || k === s - 1 ? over(1, 4 * k + 2) : G.zero,
    k === s - 1 ? G.zero : over(-1, 4 * k + 6),
  ]);
  const inField = (x: BigFloat): T => converted(G, F, x);
  return {
    nodes: nodes.map(inField),
    analysis: mapEntries(transpose(shares), inField),
    integration: mapEntries(integration, inField),
    tridiagonal: mapEntries(tridiagonal, inField),
  };
}
