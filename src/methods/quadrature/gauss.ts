import { Cache, fail, type Interruptible, sumOf } from "../../base/index.js";
import { type BigFloat, bitsFor } from "../../field/bigfloat.js";
import { neg } from "../../number/dyadic.js";
import { log2Ratio } from "../../number/ratio.js";
import { orthogonalEvaluator, type Recurrence } from "../polynomial/orthogonal.js";
import type { Rule } from "./rule.js";
import { mirrored, orthogonalZeros } from "./zeros.js";

const cache = /* @__PURE__ */ new Cache<Rule<BigFloat>>();

/**
 * The n-point Gauss rule of any three-term recurrence, for its weight scaled to mass 1, with guard
 * digits past `digits`. `name` identifies the family in the cache.
 */
export function unitGaussRule(
  name: string,
  family: Recurrence,
  n: number,
  digits: number,
  { check }: Interruptible,
): Rule<BigFloat> {
  // A weight that is nearly a point mass has a tiny first coupling, by which pₙ₋₁ cancels at one node.
  const cancelled = Math.max(0, -log2Ratio(family.coupling(1)));
  const wanted = bitsFor(digits) + 8;
  const bits = wanted + 3 * Math.log2(n) + cancelled + 8;
  return cache.fetch(`${name} ${n}`, bits, 2 * n, () => {
    const { zeros, even, field: G } = orthogonalZeros(family, n, bits, check);
    let squaredNorm = G.one;
    for (let k = 1; k < n; k++) {
      const { num, den } = family.coupling(k);
      squaredNorm = G.mul(squaredNorm, G.fromRatio(num, den));
    }
    const evaluate = orthogonalEvaluator(G, family, n);
    const weights = zeros.map((x) => {
      check?.();
      const { previous, slope } = evaluate(x);
      return G.div(squaredNorm, G.mul(previous, slope));
    });
    const rule = even
      ? { nodes: mirrored(zeros, n, neg), weights: mirrored(weights, n, (w) => w) }
      : { nodes: zeros, weights };
    if (G.log2Abs(G.sub(sumOf(G, rule.weights), G.one)) > -wanted)
      fail("unsupported", `the weights of the ${n}-point ${name} rule lose too many digits to rounding`);
    return rule;
  });
}
