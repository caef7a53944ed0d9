// Loaded before the command, in every thread. It reports what threads do, and breaks them as SABOTAGE says.
/* eslint-disable @typescript-eslint/no-require-imports -- only CommonJS can be preloaded into workers */
const { writeSync } = require("node:fs");
const threads = require("node:worker_threads");

const { SABOTAGE, HASTE } = process.env;
const tell = (event) => writeSync(2, `${event}\n`);

/** Makes a short evaluation seem long, and holds it at its first claim until a helper has done a chunk. */
function hasten() {
  const now = performance.now.bind(performance);
  performance.now = () => 100 * now();
  if (HASTE !== "helped") return;
  const hasHelped = new Int32Array(new SharedArrayBuffer(4));
  threads.setEnvironmentData("hasHelped", hasHelped);
  const { compareExchange } = Atomics;
  Atomics.compareExchange = (...args) => {
    Atomics.wait(hasHelped, 0, 0, 30_000);
    return compareExchange(...args);
  };
}

if (threads.isMainThread) {
  if (HASTE) hasten();
  process.on("worker", () => tell("worker"));
  if (SABOTAGE === "forbid") {
    threads.Worker = function () {
      tell("forbidden");
      throw new Error("no permission");
    };
  }
} else {
  const { postMessage } = threads.MessagePort.prototype;
  threads.MessagePort.prototype.postMessage = function (message, ...rest) {
    const hasHelped = threads.getEnvironmentData("hasHelped");
    if (message?.samples) tell("chunk");
    if (message?.samples && hasHelped) {
      Atomics.store(hasHelped, 0, 1);
      Atomics.notify(hasHelped, 0);
    }
    if (SABOTAGE === "crash" && (message?.samples || message?.result?.record?.includes("fatal")))
      process.exit(1);
    return postMessage.call(this, message, ...rest);
  };
}
