import type { Chunk, ChunkSource, ChunkValue } from "./chunk.js";
import { SHORTEST_CHUNK } from "./chunk-length.js";

/** What a run of points is, and how its batches are evaluated. */
export interface RunPlan {
  /** Infinity where the reader stops when it has seen enough. */
  readonly count: number;
  /** The points in a chunk. It is asked for only once the run proves long. */
  chunkLength(): number;
  chunk(from: number, count: number): Chunk;
  /** Undefined if the chunks cannot be made into a batch. */
  open(chunks: readonly Chunk[]): ChunkSource | undefined;
}

/** A run of fewer chunks than this is not cut at all. */
const FEWEST_CHUNKS = 4;
/** All the chunks of a batch start from one guess at the cancellation, which the next batch renews. */
const CHUNKS_IN_BATCH = 128;
/** The first points are taken singly, and show how much cancels. */
const LEAD = 2;

function* inOrder(chunks: readonly Chunk[], source: ChunkSource | undefined): Generator<ChunkValue, void> {
  for (let index = 0; source && index < chunks.length; index++) {
    let missing = chunks[index].count;
    for (const sample of source(index)) {
      missing -= sample.count;
      yield sample;
    }
    if (missing > 0) return;
  }
}

/** Cuts a run of points into batches as it is read. Where the cuts fall depends on the problem alone. */
export class BatchedRun {
  private readonly plan: RunPlan;
  private length: number | undefined;
  /** The points before this one are the reader's to evaluate. */
  private resume: number;
  private interruptions = 0;
  private batch:
    { readonly samples: Iterator<ChunkValue, void>; next: number; readonly end: number } | undefined;

  constructor(plan: RunPlan) {
    this.plan = plan;
    const fewest = FEWEST_CHUNKS * SHORTEST_CHUNK;
    this.resume = plan.count < fewest ? Infinity : plan.count < Infinity ? LEAD : fewest;
  }

  /** The sample that starts at point number `index`, or undefined if the reader is to evaluate that point. */
  sampleFrom(index: number): ChunkValue | undefined {
    if (index < this.resume) return undefined;
    if (this.length === undefined) {
      const { count } = this.plan;
      this.length = this.plan.chunkLength();
      const fewest = FEWEST_CHUNKS * this.length;
      this.resume = count < fewest ? Infinity : count < Infinity ? index : fewest;
      if (index < this.resume) return undefined;
    }
    if (this.batch?.next !== index || index === this.batch.end) {
      const end = Math.min(this.plan.count, index + CHUNKS_IN_BATCH * this.length);
      const chunks: Chunk[] = [];
      for (let from = index; from < end; from += this.length)
        chunks.push(this.plan.chunk(from, Math.min(this.length, end - from)));
      this.batch = { samples: inOrder(chunks, this.plan.open(chunks)), next: index, end };
    }
    const step = this.batch.samples.next();
    if (step.done) {
      // Points that chunks hand back tend to come in numbers, so each pause is longer than the last.
      this.resume = index + SHORTEST_CHUNK * 2 ** this.interruptions++;
      this.batch = undefined;
      return undefined;
    }
    this.batch.next += step.value.count;
    return step.value;
  }
}
