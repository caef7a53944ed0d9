// Preloaded into the command, it logs what worker threads send. The answer alone cannot show that they
// worked, since the command does without threads that fail to start.
import { appendFileSync } from "node:fs";
import { inspect } from "node:util";
import { isMainThread, MessagePort } from "node:worker_threads";

if (!isMainThread) {
  const { postMessage } = MessagePort.prototype;
  MessagePort.prototype.postMessage = function (message, ...rest) {
    appendFileSync(process.env.THREAD_LOG, inspect(message, { depth: 8, maxArrayLength: 2 }));
    return postMessage.call(this, message, ...rest);
  };
}
