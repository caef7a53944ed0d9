import { exp } from "../../../number/exponential.js";
import { log2Integer, productOf, toBigInt } from "../../../number/integer.js";
import { int } from "../../../number/ratio.js";
import { wholePowerTails } from "../../../special/power-tails.js";
import type { SeriesStrategy } from "../../core/context.js";
import { cutFor, inverted, quotientSeries, tailOfSeries, ZETA_METHOD } from "./tail.js";
import { LONGEST_HEAD, rationalTerm, valuesOf } from "./term.js";

/** The product from `first` to infinity, if the factor is a rational function with near roots, and is 1 + O(1/k²). */
export const multiplyRational: SeriesStrategy = (context, { body, variable }, first) => {
  const factor = rationalTerm(context, body, variable, first);
  if (!factor) return undefined;
  const { num, den, alternates } = factor;
  const degree = den.length - 1;
  const converges =
    num.length === den.length && num[degree] === den[degree] && num[degree - 1] === den[degree - 1];
  // A factor that is 1 throughout has an exact product, which the analysis finds.
  if (alternates || !converges || num.every((c, i) => c === den[i])) return undefined;
  return (R) => {
    // The logarithm is wanted to an absolute accuracy, and its tails are as large as their start.
    const S = R.guarded(16 + Math.max(log2Integer(first), Math.log2(8 * R.bits + LONGEST_HEAD)));
    const cut = cutFor(S, factor, first, 2);
    const { above, below } = valuesOf(factor, S, first, cut.start);
    if (above.includes(0n)) return R.zero;
    // Coefficient i of t·p′/p is i times that of log p, which is below log 2 wherever the series is bounded.
    const [rising, falling] = [num, den].map((polynomial) => {
      const p = inverted(polynomial, cut.start);
      const slope = p.map((c, i) => c * toBigInt(i));
      return quotientSeries(S, slope, p[0], p, cut.count + 2);
    });
    const logarithm = rising.slice(2).map((c, i) => (c - falling[i + 2]) / toBigInt(i + 2));
    const head = S.div(S.round(S.ball(int(productOf(above)))), S.round(S.ball(int(productOf(below)))));
    context.ledger.record(ZETA_METHOD, "proven");
    return R.mul(head, exp(S, tailOfSeries(S, cut, logarithm, wholePowerTails(S, cut.start), 2)));
  };
};
