import { evaluate } from "../engine/evaluate.js";
import type { Options, Progress } from "../engine/result.js";
import { integral, limit, product, sum } from "../engine/verbs.js";
import { expand } from "../tools/expand.js";
import { extrapolate } from "../tools/extrapolate/extrapolate.js";
import { identify } from "../tools/identify/identify.js";
import { runScript } from "../tools/script.js";
import { verify } from "../tools/verify/verify.js";
import { type Endpoint, nodeThreads, onMessage, type Order, type WorkerReply } from "./channel.js";

const VERBS: Readonly<Record<string, (...args: never[]) => unknown>> = {
  ...{ evaluate, sum, product, integral, limit, expand, identify, extrapolate, verify },
  runScript: (text: string, options: Options) => [...runScript(text, options)],
};

function serve(endpoint: Endpoint): void {
  const reply = (message: WorkerReply): void => endpoint.postMessage(message);
  onMessage(endpoint, ({ verb, args, options, wantsProgress }: Order) => {
    const onProgress = wantsProgress ? (progress: Progress) => reply({ progress }) : undefined;
    try {
      reply({ result: VERBS[verb](...([...args, { ...options, onProgress }] as never[])) });
    } catch (error) {
      reply({ error });
    }
  });
}

// A web worker must listen at once, or its first message is lost. Node keeps that until someone does.
if ("postMessage" in globalThis) serve(globalThis as unknown as Endpoint);
else void nodeThreads().then(({ parentPort }) => serve(parentPort));
