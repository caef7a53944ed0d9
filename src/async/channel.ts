// Messages between `tendsto/async` and its worker, over the web's Worker (browsers and Deno) or Node's.
import type { Progress } from "../engine/result.js";

export interface Order {
  readonly verb: string;
  /** The arguments before the options. */
  readonly args: readonly unknown[];
  readonly options: object;
  readonly wantsProgress: boolean;
}

export type WorkerReply =
  { readonly progress: Progress } | { readonly result: unknown } | { readonly error: unknown };

/** As much of a worker, or of its own side of the line, as either runtime has in some form. */
export interface Endpoint {
  postMessage(message: unknown): void;
  addEventListener?(type: string, listener: (event: { data: never; message?: string }) => void): void;
  on?(type: string, listener: (data: never) => void): void;
}

export interface Thread extends Endpoint {
  terminate(): unknown;
  ref?(): void;
  unref?(): void;
}

export function onMessage(endpoint: Endpoint, listener: (message: never) => void): void {
  if (endpoint.on) endpoint.on("message", listener);
  else endpoint.addEventListener?.("message", ({ data }) => listener(data));
}

interface NodeThreads {
  readonly Worker: new (url: URL, options: object) => Thread;
  readonly parentPort: Endpoint;
}

/** The name is computed, so that a bundler for the browser does not look for the module. */
export function nodeThreads(): Promise<NodeThreads> {
  const name = ["node", "worker_threads"].join(":");
  return import(/* webpackIgnore: true */ /* @vite-ignore */ name);
}
