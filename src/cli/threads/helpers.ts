import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { openPool, type Pool } from "./pool.js";
import { Bell, type Offer, type Post, type Reply } from "./protocol.js";

/** The leading thread's end of the worker threads that evaluate chunks. */
export class Helpers {
  readonly workBell = new Bell();
  readonly replyBell = new Bell();
  private readonly pools: Pool[] = [];
  private readonly ports: MessagePort[] = [];

  /** Those that were started. Some may never come to work, so nothing may depend on one. */
  get count(): number {
    return this.ports.length;
  }

  /** Starts `count` more, which are first sent `offer`. False if the runtime allows none. */
  hire(count: number, offer: Offer | undefined): boolean {
    // A pool grows only on events, so each intake has its own.
    const pool = openPool(count, count);
    if (!pool) return false;
    this.pools.push(pool);
    for (let i = 0; i < count; i++) {
      const { port1, port2 } = new MessageChannel();
      const post: Post = { port: port2, workBell: this.workBell.memory, replyBell: this.replyBell.memory };
      // The task ends only with its thread.
      pool.run("serveChunks", post, [port2]).catch(() => undefined);
      if (offer) port1.postMessage(offer);
      this.ports.push(port1);
    }
    return true;
  }

  send(offer: Offer): void {
    for (const port of this.ports) port.postMessage(offer);
  }

  *replies(): Generator<Reply> {
    for (const port of this.ports)
      for (let entry; (entry = receiveMessageOnPort(port));) yield entry.message as Reply;
  }

  dismiss(): void {
    for (const port of this.ports.splice(0)) port.close();
    for (const pool of this.pools.splice(0)) pool.close();
  }
}
