import type { Pair } from "../../algebra/complex/readings.js";
import { fail, NO_ENCLOSURE, unless } from "../../base/index.js";
import { vanishingFactors } from "../../functions/traits.js";
import type { Binder, Tree } from "../../language/tree.js";
import { isClosed } from "../../language/walk.js";
import {
  centreOf,
  ComplexArithmetic,
  isRealZone,
  log2Least,
  log2Most,
  type Zone,
  zone,
} from "../../number/complex/arithmetic.js";
import { ratio } from "../../number/ratio.js";
import { errorTerm, twoToThe } from "../../number/real.js";
import { analyticSeries, analyticValue, holomorphicBody } from "./holomorphic.js";
import type { Splitter } from "./splitter.js";

const MAX_STEPS = 200;
const MAX_DAMPINGS = 40;
const SEARCH_BITS = 160;

/** f/f′ at an exact point, with |f| there. */
function newtonStep(C: ComplexArithmetic, f: Tree, z: Zone): { step: Zone; size: number } | undefined {
  const [value, slope] = analyticSeries(C.R, f, z, 2) ?? [];
  const step = value && slope && unless(NO_ENCLOSURE, () => C.div(value, slope));
  return step && value && { step, size: log2Most(value) };
}

/**
 * A zone with exactly one root, at most a few Newton steps from z. If N = z − f(z)/f′(Z) lies within a disc Z around z,
 * then Z holds one root, and that lies in N: the difference quotients of f lie in the convex set f′(Z).
 */
function certified(C: ComplexArithmetic, f: Tree, z: Zone, step: Zone): Zone | undefined {
  const radius = Math.max(log2Most(step) + 2, log2Most(z) - C.R.bits + 4, -4 * C.R.bits);
  const slope = analyticSeries(C.R, f, C.widen(z, radius), 2)?.[1];
  const value = analyticValue(C.R, f, z);
  const isConvex = slope && log2Least({ ...slope, least: -Infinity }) > -Infinity;
  const shift = isConvex && value && C.div(value, slope);
  return shift && log2Most(shift) < radius - 0.1 ? C.sub(z, shift) : undefined;
}

/** Newton's method, with its steps halved until |f| falls. Gives a point from which the root can be certified. */
function descend(C: ComplexArithmetic, f: Tree, start: Zone): Zone | undefined {
  let [z, here] = [start, newtonStep(C, f, start)];
  for (let count = 0; here && count < MAX_STEPS; count++) {
    const { step, size } = here;
    const isClose =
      log2Most(step) < Math.max(log2Most(z), log2Most(start) - SEARCH_BITS / 4) - SEARCH_BITS / 3;
    if ((isClose || size === -Infinity) && certified(C, f, z, step)) return z;
    here = undefined;
    for (let damping = 0, from = z; damping < MAX_DAMPINGS && !(here && here.size < size); damping++) {
      C.R.budget.check();
      z = centreOf(C.round(C.sub(from, C.times(step, twoToThe(-damping)))));
      here = newtonStep(C, f, z);
    }
    if (here && !(here.size < size)) return undefined;
  }
  return undefined;
}

/** The root that Newton's method reaches from a starting point. */
export function solveComplexRoot(splitter: Splitter, node: Binder): Pair {
  const { K, context } = splitter;
  const body =
    holomorphicBody(splitter, node) ??
    fail("unsupported", "a complex root needs an analytic function, with no sum or integral of its variable");
  const C = new ComplexArithmetic(K.coarse.withBits(SEARCH_BITS));
  const start = centreOf(splitter.zoneOf(splitter.pairOf(node.args[0]), C.R));
  // A start on a line of symmetry, or where the slope is 0, is left by a small step.
  const nudge = C.times(zone(ratio(1, 61), ratio(1, 17)), twoToThe(Math.max(0, Math.round(log2Most(start)))));
  const found = [start, C.add(start, nudge)].reduce<{ f: Tree; z: Zone }[]>((roots, from) => {
    if (roots.length > 0) return roots;
    // The roots of the factors are simple more often than those of the whole.
    return vanishingFactors(K, body).flatMap((f) => {
      const z = isClosed(f) ? undefined : descend(C, f, from);
      return z && analyticValue(C.R, body, C.widen(z, Math.max(0, log2Most(z)) - SEARCH_BITS / 4))
        ? [{ f, z }]
        : [];
    });
  }, []);
  const distance = ({ z }: { z: Zone }): number => log2Most(C.sub(z, start));
  const [nearest] = found.sort((some, other) => distance(some) - distance(other));
  if (!nearest) fail("unsupported", "Newton's method reaches no simple root from this starting point");
  const { f } = nearest;
  let { z } = nearest;
  context.ledger.record("Newton's method, with the root isolated on complex balls", "proven");
  const narrowed = (target: ComplexArithmetic): Zone => {
    const S = target.guarded(32);
    for (let count = 0; ; count++) {
      const { step } = newtonStep(S, f, z) ?? fail("undecided", "the root cannot be narrowed");
      const isSettled = log2Least(step) === -Infinity || log2Most(step) < log2Most(z) - target.R.bits;
      if (isSettled || count > Math.log2(S.R.bits) + 2)
        return certified(S, f, z, step) ?? fail("undecided", "the root cannot be narrowed");
      z = centreOf(S.round(S.sub(z, step)));
    }
  };
  // The one root in a disc on the axis is real if the function is real there.
  const isReal =
    isRealZone(z) &&
    isRealZone(
      analyticValue(C.R, f, zone(C.R.widen(z.re, errorTerm(Math.max(0, log2Most(z)) - SEARCH_BITS / 4)))) ??
        C.i,
    );
  return splitter.pairFrom("root(…)", narrowed, isReal);
}
