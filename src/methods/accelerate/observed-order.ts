import { badArgument } from "../../base/index.js";
import type { RealField } from "../../field/types.js";
import { quotient } from "../common/checked.js";
import { converge } from "../iterate/converge.js";
import { mapped, runs } from "../iterate/sequence.js";
import type { Sample } from "./richardson.js";
import { ofEntries } from "./tableau.js";

/**
 * For each three successive samples, the p for which L + c·h^p passes through them. The steps must be
 * positive and falling, by any ratios. N samples give N − 2 orders; a negative one means divergence.
 *
 * Breakdown: `undefined` where the three values do not strictly rise or fall.
 */
export function observedOrders<T>(F: RealField<T>, samples: Iterable<Sample<T>>): Generator<T | undefined> {
  return mapped(runs(samples, 3), ([[h0, z0], [h1, z1], [h2, z2]]) => {
    const [coarse, fine] = [logRefinement(F, h0, h1), logRefinement(F, h1, h2)];
    const shrinkage = ofEntries(F, [z0, z1, z2], (a, b, c) => quotient(F, F.sub(a, b), F.sub(b, c)));
    if (shrinkage === undefined || F.compare(shrinkage, F.zero) <= 0) return undefined;
    if (F.equals(coarse, fine)) return F.div(F.log(shrinkage), fine);
    // Newton's method doubles the digits, so the iterate after a change of half of them has them all.
    const options = { places: F.digits / 2, confirmations: 1, maxSteps: 100 };
    const outcome = converge(F, newtonOrders(F, coarse, fine, F.log(shrinkage)), options);
    return outcome.reason === "converged" ? outcome.value : undefined;
  });
}

function logRefinement<T>(F: RealField<T>, step: T, next: T): T {
  if (!(F.compare(next, F.zero) > 0 && F.compare(next, step) < 0))
    badArgument(`the step after ${F.format(step, 6)}`, F.format(next, 6), "smaller, and positive");
  return F.log(F.div(step, next));
}

/**
 * Newton's iterates for φ(p) = target, where φ(p) = log((e^ap − 1)/(1 − e^−bp)). As φ rises and is convex
 * or concave throughout, they converge from the first one, which is taken from the tangent at 0.
 */
function* newtonOrders<T>(F: RealField<T>, a: T, b: T, target: T): Generator<T> {
  const slopeAtZero = F.div(F.add(a, b), F.from(2));
  let p = F.div(F.sub(target, F.log(F.div(a, b))), slopeAtZero);
  for (;;) {
    yield p;
    // This near 0 the tangent is already exact, and the formula for the slope would cancel.
    if (F.log2Abs(p) < -2 * F.digits) continue;
    const [above, below] = [F.expm1(F.mul(a, p)), F.neg(F.expm1(F.neg(F.mul(b, p))))];
    const slope = F.add(F.add(a, b), F.sub(F.div(a, above), F.div(b, below)));
    p = F.sub(p, F.div(F.sub(F.log(F.div(above, below)), target), slope));
  }
}
