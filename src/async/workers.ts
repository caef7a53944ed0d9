import type { Progress } from "../engine/result.js";
import type { Aborter } from "./aborter.js";
import { nodeThreads, onMessage, type Order, type WorkerReply, type Thread } from "./channel.js";

declare const Worker: (new (url: URL, options: { type: "module" }) => Thread) | undefined;
declare const navigator: { readonly hardwareConcurrency?: number } | undefined;

/** An idle worker keeps its tables this long. Deno cannot exit before it ends. */
const IDLE_MS = 500;
/** Where the runtime does not tell how many cores there are. */
const DEFAULT_WORKERS = 4;

interface Hand {
  readonly thread: Thread;
  onReply?: (reply: WorkerReply) => void;
  dismissal?: ReturnType<typeof setTimeout>;
}

const idle = new Set<Hand>();
/** The calls that wait for a free core, first come first served. */
const waiting = new Set<() => void>();
let busy = 0;

async function hire(): Promise<Hand> {
  // Bundlers look for just this form, to find the worker's file.
  const thread =
    typeof Worker !== "undefined"
      ? new Worker(new URL("./async-worker.js", import.meta.url), { type: "module" })
      : new (await nodeThreads()).Worker(new URL("./async-worker.js", import.meta.url), { execArgv: [] });
  const hand: Hand = { thread };
  const crash = ({ message }: { message?: string }): void => {
    idle.delete(hand);
    hand.onReply?.({ error: new Error(`the worker failed: ${message ?? "it could not be loaded"}`) });
  };
  onMessage(thread, (reply: WorkerReply) => hand.onReply?.(reply));
  if (thread.on) thread.on("error", crash);
  else thread.addEventListener?.("error", crash);
  return hand;
}

function rest(hand: Hand): void {
  idle.add(hand);
  hand.thread.unref?.();
  hand.dismissal = setTimeout(() => idle.delete(hand) && hand.thread.terminate(), IDLE_MS);
  hand.dismissal.unref?.();
}

/** Settles as `start` has it, or with the signal's reason. */
function unlessAborted<T>(
  signal: Aborter | undefined,
  start: (resolve: (value: T) => void, reject: (reason: unknown) => void) => void,
): Promise<T> {
  let abort: () => void;
  return new Promise<T>((resolve, reject) => {
    signal?.throwIfAborted();
    signal?.addEventListener("abort", (abort = () => reject(signal.reason)));
    start(resolve, reject);
  }).finally(() => signal?.removeEventListener("abort", abort));
}

function admitNext(): void {
  const cores = (typeof navigator !== "undefined" && navigator.hardwareConcurrency) || DEFAULT_WORKERS;
  for (const admit of waiting) if (busy < cores && waiting.delete(admit)) admit();
}

/** Carries out an order on a worker of its own. Work cannot be interrupted, so an abort ends that worker. */
export async function onWorker<T>(
  order: Order,
  signal?: Aborter,
  onProgress?: (progress: Progress) => void,
): Promise<T> {
  let [isAdmitted, admit]: [boolean, () => void] = [false, () => undefined];
  let hand: Hand | undefined;
  try {
    await unlessAborted<undefined>(signal, (resolve) => {
      admit = () => {
        [isAdmitted, busy] = [true, busy + 1];
        resolve(undefined);
      };
      waiting.add(admit);
      admitNext();
    });
    const [free] = idle;
    idle.delete(free);
    const hired = (hand = free ?? (await hire()));
    clearTimeout(hired.dismissal);
    hired.thread.ref?.();
    const result = await unlessAborted<T>(signal, (resolve, reject) => {
      hired.onReply = (reply) => {
        try {
          if ("progress" in reply) onProgress?.(reply.progress);
          else if ("error" in reply) reject(reply.error);
          else resolve(reply.result as T);
        } catch (error) {
          reject(error);
        }
      };
      hired.thread.postMessage(order);
    });
    rest(hired);
    return result;
  } catch (error) {
    if (hand) hand.onReply = undefined;
    hand?.thread.terminate();
    throw error;
  } finally {
    waiting.delete(admit);
    busy -= Number(isAdmitted);
    admitNext();
  }
}
