import { fail } from "../../../../base/index.js";
import type { OrderedField, RealField } from "../../../../field/types.js";
import type { Section } from "./section.js";

/**
 * One stage on straight curves, which is a Möbius map. With u and v the distances of the entering and the
 * leaving x from the origin, drive + byEntering·u + byLeaving·v + byBoth·u·v = 0.
 */
export interface StageMap<T> {
  readonly origin: T;
  /** D at the origin: the driving force, 0 at a pinch. */
  readonly drive: T;
  readonly byEntering: T;
  readonly byLeaving: T;
  readonly byBoth: T;
}

/** The map of the chords from x to x1, or of the tangents at x. */
export function stageMap<T>(F: OrderedField<T>, section: Section<T>, x: T, x1?: T): StageMap<T> {
  const { equilibrium } = section;
  const [y, K] = [equilibrium.value(x), equilibrium.slope(x, x1)];
  if (F.compare(K, F.zero) <= 0)
    fail("invalid", `equilibrium must rise, but its slope at x = ${F.format(x, 6)} is ${F.format(K, 6)}`);
  const [byX, byY, byBoth] = section.slopes(x, y, x1, x1 === undefined ? undefined : equilibrium.value(x1));
  return {
    origin: x,
    drive: section.drive(x),
    byEntering: byX,
    byLeaving: F.mul(K, byY),
    byBoth: F.mul(K, byBoth),
  };
}

/** The trace ρ, the determinant K·B̄·b̄ and the discriminant φ = ρ² − 4·K·B̄·b̄ of the map. */
export function invariants<T>(
  F: OrderedField<T>,
  map: StageMap<T>,
): { trace: T; determinant: T; discriminant: T } {
  const { drive, byEntering, byLeaving, byBoth } = map;
  const [sum, curved] = [F.add(byEntering, byLeaving), F.mul(drive, byBoth)];
  return {
    trace: F.sub(byLeaving, byEntering),
    determinant: F.sub(curved, F.mul(byEntering, byLeaving)),
    discriminant: F.sub(F.mul(sum, sum), F.mul(F.from(4), curved)),
  };
}

/** The ends of a straight section, and between them the x, if any, at which its quadratic driving force turns. */
export function monotoneEnds<T>(F: OrderedField<T>, section: Section<T>): T[] {
  const { from, to } = section;
  const { byEntering, byLeaving, byBoth } = stageMap(F, section, from);
  if (F.isZero(byBoth)) return [from, to];
  const vertex = F.sub(from, F.div(F.add(byEntering, byLeaving), F.add(byBoth, byBoth)));
  return F.compare(vertex, from) * F.compare(vertex, to) < 0 ? [from, vertex, to] : [from, to];
}

/** The fractional stages from x0 to x1 on the chords between them, in closed form; `undefined` if those pinch. */
export function chordCount<T>(F: RealField<T>, section: Section<T>, x0: T, x1: T): T | undefined {
  const [first, last] = [section.drive(x0), section.drive(x1)];
  // Seen from the end that is further from a pinch, the terms at the other would cancel.
  const isReversed = F.compare(F.abs(last), F.abs(first)) < 0;
  const map = isReversed ? stageMap(F, section, x1, x0) : stageMap(F, section, x0, x1);
  const width = isReversed ? F.sub(x0, x1) : F.sub(x1, x0);
  const { discriminant } = invariants(F, map);
  const side = Math.sign(F.compare(first, F.zero));
  const signed = (x: T): T => (side < 0 ? F.neg(x) : x);
  const E = signed(F.add(F.add(map.drive, map.drive), F.mul(F.add(map.byEntering, map.byLeaving), width)));
  const crosses = F.compare(discriminant, F.zero) >= 0 && F.compare(E, F.zero) <= 0;
  if (crosses || F.compare(last, F.zero) * side <= 0) return undefined;
  // Between the ends lies an x whose stage would go to infinity.
  if (
    F.compare(F.add(map.byLeaving, F.mul(map.byBoth, width)), F.zero) * F.compare(map.byLeaving, F.zero) <=
    0
  )
    refuseFallingLine(F, x0);
  const turn = angle(F, discriminant, F.abs(width), E, F.mul(F.from(4), F.mul(first, last)));
  return F.div(signed(F.compare(x1, x0) > 0 ? F.neg(turn) : turn), turnOfOneStage(F, map));
}

/** Stages per unit of falling x at the map's origin: ρ·H/(2D). */
export function density<T>(F: RealField<T>, map: StageMap<T>): T {
  return F.div(F.one, F.mul(F.mul(F.from(2), map.drive), turnOfOneStage(F, map)));
}

/** 1/(ρ·H). D is known only up to a factor, whose sign is that of `byLeaving`. */
function turnOfOneStage<T>(F: RealField<T>, map: StageMap<T>): T {
  const { trace, determinant, discriminant } = invariants(F, map);
  const signed = (x: T): T => (F.compare(map.byLeaving, F.zero) < 0 ? F.neg(x) : x);
  if (
    F.compare(determinant, F.zero) <= 0 ||
    (F.compare(discriminant, F.zero) >= 0 && F.compare(signed(trace), F.zero) <= 0)
  )
    refuseFallingLine(F, map.origin);
  return signed(angle(F, discriminant, F.one, signed(trace), F.mul(F.from(4), determinant)));
}

export function refuseFallingLine<T>(F: OrderedField<T>, x: T): never {
  return fail(
    "invalid",
    `the operating line must rise, but at x = ${F.format(x, 6)} it implies a flow that is not positive`,
  );
}

/**
 * artanh(√φ·t/e)/√φ for t ≥ 0, continued to φ ≤ 0. `gap` is e² − φ·t², which the callers know free of
 * cancellation.
 */
function angle<T>(F: RealField<T>, phi: T, t: T, e: T, gap: T): T {
  const isAcute = F.compare(e, F.zero) > 0;
  const w = isAcute ? F.div(F.mul(phi, F.mul(t, t)), F.mul(e, e)) : F.one;
  // The series is exact to rounding here, and needs no division by √φ.
  if (F.log2Abs(w) < -1.2 * F.digits) {
    const tail = F.mul(w, F.add(F.fromRatio(1n, 3n), F.div(w, F.from(5))));
    return F.mul(F.div(t, e), F.add(F.one, tail));
  }
  const root = F.sqrt(F.abs(phi));
  const reach = F.mul(root, t);
  if (F.compare(phi, F.zero) < 0) return F.div(F.atan2(reach, e), root);
  return F.div(F.log1p(F.div(F.mul(F.add(reach, reach), F.add(e, reach)), gap)), F.add(root, root));
}
