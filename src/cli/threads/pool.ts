import { createRequire } from "node:module";
import type { TransferListItem } from "node:worker_threads";
import type { Piscina } from "piscina";

/** The exports of `worker.ts`. */
export type TaskName = "serveChunks" | "runLine" | "runRow" | "runCommand" | "load";

export interface Pool {
  /** Rejects if the worker cannot be loaded, or dies. */
  run<T>(name: TaskName, task?: unknown, transferList?: TransferListItem[]): Promise<T>;
  /** Ends the workers, whatever they are doing. */
  close(): void;
}

/**
 * Worker threads, or undefined where the runtime allows none. The first `least` start at once and take a task
 * each, even if this thread never returns to its event loop.
 */
export function openPool(least: number, most: number): Pool | undefined {
  try {
    // The build puts this code in dist/chunks, and the worker in dist.
    const filename = new URL("../worker.js", import.meta.url).href;
    // An import would have to be awaited, and the need for threads shows in the middle of synchronous work.
    const library = createRequire(import.meta.url)("piscina") as { Piscina: typeof Piscina };
    const pool = new library.Piscina({
      minThreads: least,
      maxThreads: most,
      idleTimeout: Infinity,
      recordTiming: false,
    });
    // The death of an idle worker costs nothing.
    pool.on("error", () => undefined);
    return {
      run: async (name, task, transferList) => pool.run(task, { filename, name, transferList }),
      close: () => void pool.destroy().catch(() => undefined),
    };
  } catch {
    return undefined;
  }
}
