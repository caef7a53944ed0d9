// Whether a point is a solution, from Newton's corrections J⁻¹·f around it with one Jacobian.
import type { Field } from "../../field/types.js";
import { log2Rounding } from "../common/rounding.js";
import { log2Largest, stepOfSize } from "../common/sizes.js";
import type { PartialMap } from "../linear/callbacks.js";
import { type Vector, vectors } from "../linear/vector.js";
import { CLEARANCE_BITS, hiddenRounding, shortReach, type Transect } from "./hidden-rounding.js";

/** Around a suspect solution, rounding inside f is sought from 2^−this of its size. */
const REACH_BITS = 6;

/** The radius, or a wider one if rounding inside f moves the corrections by more. */
export function radiusClearOfRounding<T>(
  F: Field<T>,
  x: Vector<T>,
  correctionAt: PartialMap<T>,
  radius: number,
  isSuspect: boolean,
): number {
  const V = vectors(F);
  const norm = V.log2Abs(x);
  const way = x.map((entry, i) => F.mul(entry, stepOfSize(F, -norm - (((i + 1) * 0.618) % 1))));
  const section: Transect<T> = (t) => correctionAt(V.addScaled(x, t, way));
  const log2Finest = log2Rounding(F, norm) + 1;
  const log2Least = radius - CLEARANCE_BITS - 2;
  const log2Reach = isSuspect ? norm - REACH_BITS : shortReach(norm, radius);
  const noise = hiddenRounding(F, section, { log2Reach, log2Finest, log2Least });
  // The Jacobian may be that of a tooth of the noise, so f itself must be seen to outgrow it.
  const isClear = (distance: number): boolean =>
    [F.one, F.neg(F.one)].every((side) => {
      const back = section(F.mul(side, stepOfSize(F, distance)));
      return back !== undefined && log2Largest(F, back) > noise + CLEARANCE_BITS;
    });
  let wider = radius;
  while (noise > -Infinity && wider < norm && !isClear(wider)) wider += Math.max(1, (norm - radius) / 64);
  return wider;
}

/**
 * Whether corrections undo displacements of x in which entry i has about the size 2^size(i). The
 * last follows what the one before left over, which finds a direction that the Jacobian has wrong.
 */
export function attracts<T>(
  F: Field<T>,
  x: Vector<T>,
  correctionAt: PartialMap<T>,
  size: (i: number) => number,
): boolean {
  const V = vectors(F);
  const leftOver = (offset: Vector<T>): Vector<T> | undefined => {
    const back = V.isZero(offset) ? undefined : correctionAt(V.add(x, offset));
    const miss = back && V.sub(back, offset);
    return miss && Array.from(miss).every((d, i) => F.log2Abs(d) <= size(i) - 2) ? miss : undefined;
  };
  const scattered = (twist: number): Vector<T> =>
    x.map((_, i) => {
      const step = stepOfSize(F, size(i) - (((i + 1) * (0.618 + twist / 7)) % 0.5));
      return twist && i % 2 === 0 ? F.neg(step) : step;
    });
  const miss = leftOver(scattered(0)) && leftOver(scattered(1).map(F.neg)) && leftOver(scattered(1));
  if (!miss || V.isZero(miss)) return miss !== undefined;
  const room = Array.from(miss).reduce((least, d, i) => Math.min(least, size(i) - F.log2Abs(d)), Infinity);
  return leftOver(V.scale(stepOfSize(F, room), miss)) !== undefined;
}
