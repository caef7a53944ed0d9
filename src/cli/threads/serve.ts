import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { Budget, fail } from "../../base/index.js";
import { type ChunkSource, evaluateHere } from "../../engine/core/chunk.js";
import { attempt, Bell, Claims, type Offer, type Post, type Reply } from "./protocol.js";

interface Work {
  readonly id: number;
  readonly claims: Claims;
  readonly source: ChunkSource;
}

/** Each offer replaces those before it. */
function latestOffer(port: MessagePort): Offer | undefined {
  let offer: Offer | undefined;
  for (let entry; (entry = receiveMessageOnPort(port));) offer = entry.message as Offer;
  return offer;
}

/** The deadline is the leading thread's to keep: a helper stops when the offer is withdrawn. */
function accept({ id, batch, claims: memory }: Offer): Work {
  const claims = new Claims(memory);
  const budget = new Budget(Infinity, () => {
    if (claims.isWithdrawn()) fail("timeout", "the batch is no longer wanted");
  });
  return { id, claims, source: evaluateHere(batch, budget) };
}

/** Evaluates chunks for the leading thread, until that ends this one. */
export function serve({ port, ...bells }: Post): never {
  const [workBell, replyBell] = [new Bell(bells.workBell), new Bell(bells.replyBell)];
  for (let work: Work | undefined; ;) {
    const rings = workBell.rings();
    const offer = latestOffer(port);
    if (offer) work = accept(offer);
    const index = work?.claims.take();
    if (work && index !== undefined) {
      port.postMessage({ id: work.id, index, samples: attempt(work.source, index) } satisfies Reply);
      replyBell.ring();
    } else workBell.waitPast(rings);
  }
}
