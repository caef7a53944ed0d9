// The leading thread evaluates synchronously and never sees an event. So messages are read by polling a
// port, and each is announced by a counter in shared memory, on which its reader can sleep.
import type { MessagePort } from "node:worker_threads";
import type { Batch, ChunkSource, ChunkValue } from "../../engine/core/chunk.js";

/** A count of events, which one thread raises and others wait on. */
export class Bell {
  readonly memory: Int32Array;

  constructor(memory: Int32Array = new Int32Array(new SharedArrayBuffer(4))) {
    this.memory = memory;
  }

  /** Read it before looking for work, so that a ring in between is not missed. */
  rings(): number {
    return Atomics.load(this.memory, 0);
  }

  ring(): void {
    Atomics.add(this.memory, 0, 1);
    Atomics.notify(this.memory, 0);
  }

  waitPast(rings: number, milliseconds = Infinity): void {
    Atomics.wait(this.memory, 0, rings, milliseconds);
  }
}

const [NEXT, LIMIT] = [0, 1];
const WITHDRAWN = -1;

/** Hands out the chunks of one batch in order, each to one thread. */
export class Claims {
  readonly memory: Int32Array;

  constructor(memory: Int32Array) {
    this.memory = memory;
  }

  static startingAt(index: number): Claims {
    return new Claims(new Int32Array(new SharedArrayBuffer(8)).fill(index));
  }

  /** The index of a chunk that is now the caller's, if one is free. */
  take(): number | undefined {
    // A round fails only when another thread has taken a chunk, and those are finitely many.
    for (;;) {
      const index = Atomics.load(this.memory, NEXT);
      if (index >= Atomics.load(this.memory, LIMIT)) return undefined;
      if (Atomics.compareExchange(this.memory, NEXT, index, index + 1) === index) return index;
    }
  }

  allowBelow(limit: number): void {
    Atomics.store(this.memory, LIMIT, limit);
  }

  withdraw(): void {
    this.allowBelow(WITHDRAWN);
  }

  isWithdrawn(): boolean {
    return Atomics.load(this.memory, LIMIT) === WITHDRAWN;
  }
}

/** What a helper is given when it starts. */
export interface Post {
  readonly port: MessagePort;
  /** The memory of the bell for new offers and freed chunks. */
  readonly workBell: Int32Array;
  readonly replyBell: Int32Array;
}

export interface Offer {
  readonly id: number;
  readonly batch: Batch;
  readonly claims: Int32Array;
}

export interface Reply {
  /** That of the offer. */
  readonly id: number;
  readonly index: number;
  readonly samples: readonly ChunkValue[] | undefined;
}

/**
 * A chunk that may never be asked for, or undefined on any error. If it is asked for, the leading thread
 * evaluates it again, and so meets the error just where it would without helpers.
 */
export function attempt(source: ChunkSource, index: number): ChunkValue[] | undefined {
  try {
    return [...source(index)];
  } catch {
    return undefined;
  }
}
