import { BITS_PER_DIGIT } from "../../../base/index.js";
import type { RealField } from "../../../field/types.js";
import { isBelow } from "../../../methods/common/ordered.js";
import { powerOfTwo } from "../../../methods/common/sizes.js";
import { vectors } from "../../../methods/linear/vector.js";
import { clamped } from "../proximal.js";

/** A bound for each variable; `undefined` where that side is open. */
export type Bounds<T> = readonly (T | undefined)[];

/** The box in which a minimum is sought, with the scales that the start suggests. Sizes are binary logarithms. */
export class Region<T> {
  readonly F: RealField<T>;
  readonly bits: number;
  readonly lower: Bounds<T>;
  readonly upper: Bounds<T>;
  readonly start: readonly T[];
  /** The size against which a point counts as 0: that of the start, but at most 1. */
  readonly log2Unit: number;
  readonly log2Abs: (x: readonly T[]) => number;

  constructor(F: RealField<T>, lower: Bounds<T>, upper: Bounds<T>, x0: readonly T[]) {
    [this.F, this.lower, this.upper] = [F, lower, upper];
    this.bits = F.digits * BITS_PER_DIGIT;
    this.log2Abs = vectors(F).log2Abs;
    this.start = this.clamp(x0);
    const size = this.log2Abs(this.start);
    this.log2Unit = size === -Infinity ? 0 : Math.min(size, 0);
  }

  /** The longest step that is worth a first try from x. */
  log2Reach(x: readonly T[]): number {
    return Math.max(this.log2Abs(x), this.log2Abs(this.start), 0);
  }

  length(log2Size: number): T {
    return log2Size > -Infinity ? powerOfTwo(this.F, Math.round(log2Size)) : this.F.zero;
  }

  clamp(x: readonly T[]): T[] {
    return x.map((entry, i) => clamped(this.F, entry, this.lower[i], this.upper[i]));
  }

  /** x + t·direction, pulled back into the box. */
  along(x: readonly T[], t: T, direction: readonly T[]): T[] {
    return this.clamp(x.map((entry, i) => this.F.add(entry, this.F.mul(t, direction[i]))));
  }

  offset(from: readonly T[], to: readonly T[]): T[] {
    return to.map((entry, i) => this.F.sub(entry, from[i]));
  }

  isSame(x: readonly T[], y: readonly T[]): boolean {
    return x.every((entry, i) => this.F.equals(entry, y[i]));
  }

  allows(i: number, entry: T): boolean {
    const { F } = this;
    return !isBelow(F, entry, this.lower[i] ?? entry) && !isBelow(F, this.upper[i] ?? entry, entry);
  }

  isOnBound(i: number, entry: T): boolean {
    return [this.lower[i], this.upper[i]].some((end) => end !== undefined && this.F.equals(end, entry));
  }

  /** Whether the bounds leave variable i no room. */
  isFixed(i: number): boolean {
    const [low, high] = [this.lower[i], this.upper[i]];
    return low !== undefined && high !== undefined && this.F.equals(low, high);
  }

  /** The size of the room that variable i has downhill, given its slope: −Infinity on the bound. */
  log2Room(i: number, entry: T, slope: T): number {
    if (this.isFixed(i)) return -Infinity;
    const bound = (isBelow(this.F, slope, this.F.zero) ? this.upper : this.lower)[i];
    return bound === undefined || this.F.isZero(slope) ? Infinity : this.F.log2Abs(this.F.sub(entry, bound));
  }
}

export function withEntry<T>(x: readonly T[], i: number, entry: T): T[] {
  return x.map((old, j) => (j === i ? entry : old));
}

/** A function of a point, with `undefined` outside its domain. */
export type Landscape<T, V = T> = (x: readonly T[]) => V | undefined;
