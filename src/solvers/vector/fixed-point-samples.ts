import { BITS_PER_DIGIT } from "../../base/index.js";
import { float64 } from "../../field/float64.js";
import type { Field } from "../../field/types.js";
import { roundsAbsolutely } from "../../methods/common/kinds.js";
import { log2Noise } from "../../methods/common/rounding.js";
import { powerOfTwo } from "../../methods/common/sizes.js";
import type { PartialMap } from "../../methods/linear/callbacks.js";
import { roundedVector, type Vector, vectors } from "../../methods/linear/vector.js";

/** One call of the map. */
export interface MapCall<T> {
  readonly x: Vector<T>;
  readonly image: Vector<T>;
  /** image − x. */
  readonly residual: Vector<T>;
  /** log₂ of the residual's norm, without the entries that are only rounding; −Infinity if all are. */
  readonly size: number;
  /** log₂‖x‖. */
  readonly scale: number;
}

/** `undefined` outside the domain of the map. */
export type MapCaller<T> = (x: Vector<T>) => MapCall<T> | undefined;

/** log₂ of one rounding error in a value of size 2^log2Size. */
export type Rounding = (log2Size: number) => number;

/** Measured, since `digits` understates a binary field by several bits, which a slow contraction needs. */
export function roundingOf<T>(F: Field<T>): Rounding {
  if (F.digits === Infinity || roundsAbsolutely(F)) return (log2Size) => log2Noise(F, log2Size);
  let bits = Math.floor((F.digits - 1) * BITS_PER_DIGIT);
  const limit = bits + 16;
  while (bits < limit && !F.equals(F.add(F.one, powerOfTwo(F, -bits)), F.one)) bits++;
  return (log2Size) => log2Size - bits;
}

/** 2ᵏ, remembered. Doubles get no less than their least normal number. */
export function powersOfTwo<T>(F: Field<T>): (exponent: number) => T {
  const least = F.name.includes(float64.name) ? -1022 : -Infinity;
  const known = new Map<number, T>();
  return (exponent) => {
    if (!known.has(exponent)) known.set(exponent, powerOfTwo(F, Math.max(exponent, least)));
    return known.get(exponent) as T;
  };
}

export function sampler<T>(F: Field<T>, map: PartialMap<T>, rounding: Rounding): MapCaller<T> {
  const V = vectors(F);
  return (x) => {
    const given = map(x);
    if (!given) return undefined;
    const image = roundedVector(F, given);
    const residual = V.sub(image, x);
    const scale = V.log2Abs(x);
    let size = V.log2Abs(residual);
    // The rounding of large entries must not hide the progress of small ones.
    if (size <= rounding(scale) + 8)
      size = V.log2Abs(residual.map((r, i) => (F.log2Abs(r) <= rounding(F.log2Abs(x[i])) + 1 ? F.zero : r)));
    return size < Infinity ? { x, image, residual, size, scale } : undefined;
  };
}

/** Whether half the field's digits of x agree with its image. */
export function isClose<T>({ size, scale }: MapCall<T>, rounding: Rounding): boolean {
  return size <= (scale + rounding(scale)) / 2;
}

/** Growth of the residual, in bits, beyond any transient of a contraction. */
const RUNAWAY_BITS = 128;

export function hasRunAway<T>(sample: MapCall<T>, start: MapCall<T>): boolean {
  return sample.size > Math.max(start.size, start.scale, 0) + RUNAWAY_BITS;
}

/** A fall of the residual, in bits, that counts as progress: about 1%. */
export const PROGRESS = 1 / 64;

/** The best sample of a run, and what the run has shown of the map. */
export class RunState<T> {
  best: MapCall<T>;
  /** log₂ of the largest ratio of a move to the change of residual that it made: a lower bound on ‖(I − g′)⁻¹‖. */
  amplification: number | undefined;
  /** Samples so far, and how many of them have come since the last progress. */
  count = 1;
  idle = 0;
  readonly #field: Field<T>;
  readonly #rounding: Rounding;
  #landmark: MapCall<T>;
  #record: number;

  constructor(F: Field<T>, start: MapCall<T>, rounding: Rounding) {
    [this.#field, this.#rounding] = [F, rounding];
    [this.best, this.#landmark, this.#record] = [start, start, start.size];
  }

  /** Takes in the result of a call, and hands it back. */
  note(sample: MapCall<T> | undefined): MapCall<T> | undefined {
    this.count++;
    this.idle++;
    if (sample) this.#consider(sample);
    return sample;
  }

  #consider(sample: MapCall<T>): void {
    // A start that is tiny has a tiny residual, however far it is from settling.
    const hasSettled = isClose(sample, this.#rounding) && !isClose(this.best, this.#rounding);
    if (!(sample.size < this.best.size) && !hasSettled) return;
    this.best = sample;
    if (hasSettled || sample.size <= this.#record - PROGRESS) [this.#record, this.idle] = [sample.size, 0];
    const V = vectors(this.#field);
    const change = V.log2Abs(V.sub(sample.residual, this.#landmark.residual));
    const ratio =
      V.log2Abs(V.sub(sample.x, this.#landmark.x)) - Math.max(change, this.#rounding(sample.scale));
    this.amplification = Math.max(this.amplification ?? 0, ratio);
    if (sample.size <= this.#landmark.size - 1) this.#landmark = sample;
  }
}
