import type { Pair } from "../../algebra/complex/readings.js";
import { isNought } from "../../algebra/complex/simplifier.js";
import { fail, NO_ENCLOSURE, unless } from "../../base/index.js";
import { number } from "../../language/build.js";
import type { Binder, Tree } from "../../language/tree.js";
import {
  centreOf,
  ComplexArithmetic,
  isRealZone,
  log2Least,
  log2Most,
  type Zone,
  zone,
} from "../../number/complex/arithmetic.js";
import { toRatio } from "../../number/dyadic.js";
import { type Ratio, ratio, simplestBetween } from "../../number/ratio.js";
import { twoToThe } from "../../number/real.js";
import type { Lambda } from "../core/context.js";
import { analyticSeries, analyticValue, complexFactors, holomorphicBody } from "./holomorphic.js";
import type { Splitter } from "./splitter.js";

const MAX_STEPS = 400;
const MAX_DAMPINGS = 40;
/** The descent runs at the first precision, and ends at the second. A multiple root loses most of the bits between. */
const [SEARCH_BITS, CLOSE_BITS] = [320, 56];
const MAX_DENOMINATOR = 100_000n;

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

/** Newton's method, with its steps halved until |f| falls. It ends where the steps have become negligible. */
function descend(C: ComplexArithmetic, f: Tree, start: Zone): Zone | undefined {
  let [z, here] = [start, newtonStep(C, f, start)];
  for (let count = 0; here && count < MAX_STEPS; count++) {
    const { step, size } = here;
    if (log2Most(step) < Math.max(log2Most(z), log2Most(start) - CLOSE_BITS) - CLOSE_BITS) return z;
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

/** A zone around z that holds the root to which the descent has come close. */
function surroundings(C: ComplexArithmetic, z: Zone): Zone {
  return C.widen(z, Math.max(0, log2Most(z)) - CLOSE_BITS + 8);
}

/** A Gaussian fraction next to z at which f is exactly 0. That shows a multiple root too. */
function exactRootNear(splitter: Splitter, C: ComplexArithmetic, f: Lambda, z: Zone): Pair | undefined {
  const { P } = splitter;
  const [re, im] = C.box(surroundings(C, z)).map((part) =>
    simplestBetween(...(C.R.ends(part).map(toRatio) as [Ratio, Ratio])),
  );
  const root = P.of(number(re), number(im));
  const isShort = re.den < MAX_DENOMINATOR && im.den < MAX_DENOMINATOR;
  const value = isShort
    ? unless(NO_ENCLOSURE, () => splitter.pairOf(f.body, [f.variable], [root]))
    : undefined;
  return value && P.parts(value).every(isNought) ? root : undefined;
}

/** The simple root next to `near`, to any precision. */
function narrowing(f: Tree, near: Zone): (C: ComplexArithmetic) => Zone {
  let z = near;
  const lost = (): never => fail("undecided", "the root cannot be isolated: it may be a multiple one");
  return (target) => {
    const C = target.guarded(32);
    for (let count = 0; ; count++) {
      const { step } = newtonStep(C, f, z) ?? lost();
      const isSettled = log2Least(step) === -Infinity || log2Most(step) < log2Most(z) - target.R.bits;
      if (isSettled || count > Math.log2(C.R.bits) + 2) return certified(C, f, z, step) ?? lost();
      z = centreOf(C.round(C.sub(z, step)));
    }
  };
}

/** The root that Newton's method reaches from a starting point. */
export function solveComplexRoot(splitter: Splitter, node: Binder): Pair {
  const { K, context } = splitter;
  const body =
    holomorphicBody(splitter, node) ??
    fail("unsupported", "a complex root needs an analytic function, with no sum or integral of its variable");
  const C = new ComplexArithmetic(K.coarse.withBits(SEARCH_BITS));
  const start = centreOf(splitter.zoneOf(splitter.pairOf(node.args[0]), C.R));
  const distance = ({ z }: { z: Zone }): number => log2Most(C.sub(z, start));
  // The roots of the factors are simple more often than those of the whole.
  const nearestFrom = (from: Zone): { f: Tree; z: Zone } | undefined =>
    complexFactors(body)
      .flatMap((f) => {
        const z = descend(C, f, from);
        return z && analyticValue(C.R, body, surroundings(C, z)) ? [{ f, z }] : [];
      })
      .sort((some, other) => distance(some) - distance(other))[0];
  // A start on a line of symmetry, or where the slope is 0, is left by a small step.
  const nudge = C.times(zone(ratio(1, 61), ratio(1, 17)), twoToThe(Math.max(0, Math.round(log2Most(start)))));
  const { f, z } =
    nearestFrom(start) ??
    nearestFrom(C.add(start, nudge)) ??
    fail("unsupported", "Newton's method reaches no root from this starting point");
  context.ledger.record("Newton's method, with the root isolated on complex balls", "proven");
  // The one root in a disc on the axis is real if the function is real there.
  const isReal =
    isRealZone(z) && isRealZone(analyticValue(C.R, f, zone(C.box(surroundings(C, z))[0])) ?? C.i);
  return (
    exactRootNear(splitter, C, { body: f, variable: node.variable }, z) ??
    splitter.pairFrom("root(…)", narrowing(f, z), isReal)
  );
}
