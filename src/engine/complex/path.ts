import type { Pair } from "../../algebra/complex/readings.js";
import { isNought } from "../../algebra/complex/simplifier.js";
import { isPolynomial } from "../../language/shape.js";
import type { Binder, Tree } from "../../language/tree.js";
import { isClosed } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { ComplexArithmetic, log2Most, type Zone } from "../../number/complex/arithmetic.js";
import { HALF } from "../../number/ratio.js";
import { integrandOf, integrateAlong } from "../../special/complex/segment.js";
import { analyticValue, holomorphicBody, onZonesOf } from "./holomorphic.js";
import type { Splitter } from "./splitter.js";

const METHOD = "Gauss–Legendre along the path, with a remainder bound";

/** A segment that takes more discs than this to cover, or smaller ones, is left to the real analysis of its parts. */
const MAX_DISCS = 300;
const MAX_HALVINGS = 24;
/** log₂ of how far a bound may exceed the values: more is the mark of many waves, or of a narrow peak. */
const MAX_SWELL = 400;

function isAnalyticAlong(R: Arithmetic, f: Tree, ends: readonly Zone[]): boolean {
  const C = new ComplexArithmetic(R, true);
  const pending: [Zone, Zone, number][] = [[ends[0], ends[1], 0]];
  for (let count = 0, piece; (piece = pending.pop()); count++) {
    const [from, to, depth] = piece;
    if (count > MAX_DISCS || depth > MAX_HALVINGS) return false;
    const centre = C.times(C.add(from, to), HALF);
    const [bound, value] = [C.widen(centre, log2Most(C.sub(to, from))), centre].map((z) =>
      analyticValue(R, f, z),
    );
    if (!value) return false;
    if (!bound || log2Most(bound) > Math.max(0, log2Most(value)) + MAX_SWELL)
      pending.push([centre, to, depth + 1], [from, centre, depth + 1]);
  }
  return true;
}

/** ∫f along a polygon that keeps off all singularities of f. */
export function integrateTree(C: ComplexArithmetic, f: Tree, corners: (R: Arithmetic) => Zone[]): Zone {
  const sizes = corners(C.R).map(log2Most);
  const [first, second] = corners(C.R.guarded(64));
  const S = C.guarded(40 + Math.max(...sizes) - log2Most(C.guarded(64).sub(second, first)));
  return integrateAlong(S, integrandOf(S, onZonesOf(f)), corners(S.R), C.R.bits);
}

/** A closed integral along a segment, from one set of complex samples, if no singularity or cut lies on it. */
export function alongSegment(splitter: Splitter, node: Binder, ends: readonly Pair[]): Pair | undefined {
  const { K, P, context } = splitter;
  // A polynomial has an exact integral.
  if (!isClosed(node) || isPolynomial(node.body) || P.parts(P.sub(ends[1], ends[0])).every(isNought))
    return undefined;
  const f = holomorphicBody(splitter, node);
  const corners = (R: Arithmetic): Zone[] => ends.map((end) => splitter.zoneOf(end, R));
  const R = K.coarse.withBits(128);
  if (!f || !isAnalyticAlong(R, f, corners(R))) return undefined;
  context.ledger.record(METHOD, "proven");
  return splitter.pairFrom("integral(…)", (C) => integrateTree(C, f, corners));
}
