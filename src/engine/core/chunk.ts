// A batch of samples is cut into chunks. Each starts afresh from what the batch holds, so its samples are
// the same wherever and whenever it is evaluated.
import { reals } from "../../algebra/reals.js";
import { stepping } from "../../algebra/stepping.js";
import { type Budget, fail, NO_ENCLOSURE, unless } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { compile } from "../../language/compile.js";
import { Arithmetic } from "../../number/arithmetic.js";
import { int } from "../../number/ratio.js";
import type { Real } from "../../number/real.js";
import { fromPortable, type Portable } from "./portable.js";
import { type Refinable, Refiner } from "./refiner.js";
import { RoundedSum } from "./rounded-sum.js";

export interface SamplePoint {
  readonly x: Real;
  readonly log2Tolerance: number;
}

interface Integers {
  readonly first: bigint;
  readonly count: number;
}

export type Chunk =
  | { readonly kind: "points"; readonly count: number; readonly points: readonly SamplePoint[] }
  | ({ readonly kind: "terms"; readonly log2Tolerance: number } & Integers)
  /** One sample for all the terms: their sum, to `bits` beside `size` or the largest of them. */
  | ({ readonly kind: "sum"; readonly bits: number; readonly size: number } & Integers);

/** Plain data, which can be copied to another thread. */
export interface Batch {
  readonly formula: Portable;
  /** The relative accuracy wanted of each value. */
  readonly bits: number;
  readonly extraBits: number;
  readonly giveUpBits: number;
  readonly hasShortfall: boolean;
  readonly chunks: readonly Chunk[];
}

export interface ChunkValue {
  readonly value: Real;
  /** The points that it covers. */
  readonly count: number;
  /** What the last of them lost to cancellation. */
  readonly extraBits: number;
  /** For a sum: log₂ of the size against which its accuracy is measured. */
  readonly size?: number;
}

/** The samples of a chunk of one batch, by the chunk's index. */
export type ChunkSource = (index: number) => Iterable<ChunkValue>;

/**
 * Evaluates batches, perhaps on other threads. Chunks are asked for in order, and the last ones perhaps never.
 * It must give just what `evaluateHere` gives.
 */
export type BatchEvaluator = (batch: Batch, budget: Budget) => ChunkSource;

/** A short sample costs little more than a look at the clock. */
export const CHECK_INTERVAL = 8;

function handBack(): never {
  return fail("unsupported", "this point needs the whole request");
}

/**
 * Evaluates each point when its sample is asked for. A chunk ends early at a fault, and at a point that needs
 * exact arithmetic or longer constants: the request's own sampler takes over there, and reports any fault.
 */
export const evaluateHere: BatchEvaluator = (batch, budget) => {
  const R = new Arithmetic(batch.bits, budget);
  const body = fromPortable(batch.formula);
  const formula: Refinable = {
    compile: (S) =>
      S.bits > batch.formula.bits
        ? handBack()
        : compile(reals(FUNCTIONS, S), body, { apply: stepping(FUNCTIONS, S) }),
    giveUpBits: () => batch.giveUpBits,
    hasShortfall: () => batch.hasShortfall,
    settle: handBack,
  };
  return function* (index) {
    const chunk = batch.chunks[index];
    const refiner = new Refiner(formula);
    refiner.extraBits = batch.extraBits;
    function at(i: number, x: Real, log2Tolerance: number): Real | undefined {
      if (i % CHECK_INTERVAL === 0 || R.bits > 1024) budget.check();
      return unless(NO_ENCLOSURE, () => refiner.refined(R, x, log2Tolerance));
    }

    if (chunk.kind === "sum") {
      const sum = new RoundedSum(chunk.bits, chunk.size);
      let count = 0;
      for (; count < chunk.count; count++) {
        const term = at(count, int(chunk.first + BigInt(count)), sum.size - chunk.bits);
        if (!term) break;
        sum.add(term);
      }
      if (count > 0) yield { value: sum.value(), count, extraBits: refiner.extraBits, size: sum.size };
      return;
    }
    for (let i = 0; i < chunk.count; i++) {
      const value =
        chunk.kind === "points"
          ? at(i, chunk.points[i].x, chunk.points[i].log2Tolerance)
          : at(i, int(chunk.first + BigInt(i)), chunk.log2Tolerance);
      if (!value) return;
      yield { value, count: 1, extraBits: refiner.extraBits };
    }
  };
};
