// The verbs of the library on a worker, so that they never block the thread that calls them.
import type { Options, Result } from "../engine/result.js";
import type { Bound, LimitOptions } from "../engine/verbs.js";
import type { ExpandOptions, ExpandResult } from "../tools/expand.js";
import type { ExtrapolateOptions, ExtrapolateResult, TableInput } from "../tools/extrapolate/types.js";
import type { IdentifyOptions, IdentifyResult } from "../tools/identify/identify.js";
import type { ScriptResult } from "../tools/script.js";
import type { VerifyOptions, VerifyResult } from "../tools/verify/types.js";
import type { Aborter } from "./aborter.js";
import { onWorker } from "./workers.js";

/** What the verbs of `tendsto/async` take besides their usual options. */
export interface Abortable {
  /** Ends the work at once, and rejects the promise with the signal's reason. */
  readonly signal?: Aborter;
}

type Verb<Args extends unknown[], Settings, Outcome> = (
  ...args: [...Args, options?: Settings & Abortable]
) => Promise<Outcome>;

/** `count` arguments come before the options. */
function remote<Args extends unknown[], Settings, Outcome>(
  verb: string,
  count: Args["length"],
): Verb<Args, Settings, Outcome> {
  return async (...given) => {
    const { signal, onProgress, ...options } = (given[count] ?? {}) as Options & Abortable;
    const args = Array.from({ length: count }, (_, i) => given[i]);
    if (![...args, ...Object.values(options)].some((value) => typeof value === "function"))
      return onWorker({ verb, args, options, wantsProgress: Boolean(onProgress) }, signal, onProgress);
    const refusal = {
      status: "invalid",
      reason: "a function cannot be sent to a worker; give it as text",
      seconds: 0,
    };
    return (verb === "runScript" ? [refusal] : refusal) as Outcome;
  };
}

type OverRange = Verb<[f: string, a: Bound, b: Bound], Options, Result>;

/** As the `evaluate` of `tendsto`, on a worker. */
const evaluateLater: Verb<[text: string], Options, Result> = /* @__PURE__ */ remote("evaluate", 1);
/** As the `runScript` of `tendsto`, on a worker, with all its records together. */
const runLater: Verb<[script: string], Options, ScriptResult[]> = /* @__PURE__ */ remote("runScript", 1);
/** As the `sum` of `tendsto`, on a worker. The term must be text. */
const sumLater: OverRange = /* @__PURE__ */ remote("sum", 3);
/** As the `product` of `tendsto`, on a worker. The factor must be text. */
const productLater: OverRange = /* @__PURE__ */ remote("product", 3);
/** As the `integral` of `tendsto`, on a worker. The integrand must be text. */
const integralLater: OverRange = /* @__PURE__ */ remote("integral", 3);
/** As the `limit` of `tendsto`, on a worker. The function must be text. */
const limitLater: Verb<[f: string, a: Bound], LimitOptions, Result> = /* @__PURE__ */ remote("limit", 2);
/** As the `expand` of `tendsto`, on a worker. */
const expandLater: Verb<[text: string], ExpandOptions, ExpandResult> = /* @__PURE__ */ remote("expand", 1);
/** As the `identify` of `tendsto`, on a worker. */
const identifyLater: Verb<[value: string | number], IdentifyOptions, IdentifyResult> = /* @__PURE__ */ remote(
  "identify",
  1,
);
/** As the `extrapolate` of `tendsto`, on a worker. */
const extrapolateLater: Verb<[table: TableInput], ExtrapolateOptions, ExtrapolateResult> =
  /* @__PURE__ */ remote("extrapolate", 1);
/** As the `verify` of `tendsto`, on a worker. A claim must be a number or text. */
const verifyLater: Verb<[text: string], VerifyOptions, VerifyResult> = /* @__PURE__ */ remote("verify", 1);

export {
  evaluateLater as evaluate,
  expandLater as expand,
  extrapolateLater as extrapolate,
  identifyLater as identify,
  integralLater as integral,
  limitLater as limit,
  productLater as product,
  runLater as runScript,
  sumLater as sum,
  verifyLater as verify,
};
