import { availableParallelism } from "node:os";
import type { Budget } from "../../base/index.js";
import {
  type Batch,
  type BatchEvaluator,
  type ChunkSource,
  type ChunkValue,
  evaluateHere,
} from "../../engine/core/chunk.js";
import { Helpers } from "./helpers.js";
import { attempt, Claims, type Offer } from "./protocol.js";

/** A helper takes about half this long to start. The threads double after each such stretch of sampling. */
const HIRING_MS = 250;
/** A sample that takes less than this is quicker made than received. */
const COPYING_MS = 0.02;
/** How many chunks for each thread may be taken ahead of the one that is wanted, and perhaps never be used. */
const CHUNKS_AHEAD = 3;
/** While it waits, the leading thread keeps the deadline and shows progress this often. */
const POLL_MS = 50;
/** A helper may have died unseen. Its chunk is waited for this long, plus a few times the slowest chunk. */
const PATIENCE_MS = 1000;

/** The batch that the helpers are working on. */
interface Shared {
  readonly offer: Offer;
  readonly claims: Claims;
  /** The chunks that are done and not yet asked for; undefined for one that failed. */
  readonly done: Map<number, readonly ChunkValue[] | undefined>;
}

/**
 * This thread and its helpers, which are started only once sampling has taken long enough to pay for them.
 * Clocks decide who evaluates a chunk, and never what comes of it.
 */
export class Team {
  private threads: number | undefined;
  private helpers: Helpers | undefined;
  private shared: Shared | undefined;
  private offers = 0;
  /** The time that this thread has spent on samples worth sharing. */
  private sampledMs = 0;
  private slowestChunkMs = 0;

  /** `threads` counts this one, and is by default the number of cores. */
  constructor(threads?: number) {
    this.threads = threads;
  }

  readonly evaluator: BatchEvaluator = (batch, budget) => {
    const source = evaluateHere(batch, budget);
    if (this.threads === 1) return source;
    const pace = { ms: 0, samples: 0 };
    const here: ChunkSource = (index) => this.timed(source(index), pace);
    return (index) => {
      this.hireIfDue();
      const isCheap = pace.ms < COPYING_MS * pace.samples;
      if (this.helpers?.count && !isCheap) return this.together(this.helpers, batch, index, here, budget);
      this.rest();
      return here(index);
    };
  };

  /** Stops the helpers' work on chunks that no one will ask for. */
  rest(): void {
    this.shared?.claims.withdraw();
    this.shared = undefined;
  }

  dismiss(): void {
    this.rest();
    this.helpers?.dismiss();
  }

  /** Passes samples on, and counts the time that making them takes, without the reader's. */
  private *timed(
    samples: Iterable<ChunkValue>,
    pace: { ms: number; samples: number },
  ): Generator<ChunkValue> {
    let chunkMs = 0;
    let began = performance.now();
    for (const sample of samples) {
      const ms = performance.now() - began;
      pace.ms += ms;
      pace.samples++;
      if (ms > COPYING_MS) this.sampledMs += ms;
      this.slowestChunkMs = Math.max(this.slowestChunkMs, (chunkMs += ms));
      yield sample;
      began = performance.now();
    }
  }

  private hireIfDue(): void {
    const working = 1 + (this.helpers?.count ?? 0);
    if (this.sampledMs < HIRING_MS * Math.log2(2 * working)) return;
    this.threads ??= availableParallelism();
    const count = Math.min(working, this.threads - working);
    if (count > 0 && !(this.helpers ??= new Helpers()).hire(count, this.shared?.offer))
      this.threads = working;
  }

  private share(helpers: Helpers, batch: Batch, index: number): Shared {
    this.rest();
    const claims = Claims.startingAt(index);
    const offer = { id: this.offers++, batch, claims: claims.memory };
    helpers.send(offer);
    return (this.shared = { offer, claims, done: new Map() });
  }

  /** The samples of one chunk. While a helper has it, this thread works on later ones. */
  private together(
    helpers: Helpers,
    batch: Batch,
    index: number,
    here: ChunkSource,
    budget: Budget,
  ): Iterable<ChunkValue> {
    const { offer, claims, done } =
      this.shared?.offer.batch === batch ? this.shared : this.share(helpers, batch, index);
    claims.allowBelow(Math.min(batch.chunks.length, index + CHUNKS_AHEAD * (helpers.count + 1)));
    helpers.workBell.ring();
    for (let waitedMs = 0; waitedMs < PATIENCE_MS + 4 * this.slowestChunkMs;) {
      budget.check();
      const rings = helpers.replyBell.rings();
      for (const reply of helpers.replies()) if (reply.id === offer.id) done.set(reply.index, reply.samples);
      if (done.has(index)) break;
      const taken = claims.take();
      if (taken === index) break;
      if (taken === undefined) {
        const began = performance.now();
        helpers.replyBell.waitPast(rings, POLL_MS);
        waitedMs += performance.now() - began;
      } else done.set(taken, attempt(here, taken));
    }
    const samples = done.get(index);
    done.delete(index);
    return samples ?? here(index);
  }
}
