// The entry of tendsto/testing.
import { describeCulprit } from "./culprit.js";
import { formatOf } from "./formula.js";
import { describeInputs } from "./subject.js";
import type { Culprit, TruthCallback, VerifyOptions, VerifyResult } from "./types.js";
import { verify, verifyInFull } from "./verify.js";

export { type FPCoreOptions, type FPCoreResult, verifyFPCore } from "./fpcore/verify.js";
export type { RoundingDirection } from "./rounding.js";
export {
  type TestVector,
  type TestVectors,
  testVectors,
  type VectorOptions,
  vectorsAsCsv,
} from "./vectors.js";

/** Options of `assertUlps`: those of `verify`, with the limit required. */
export interface AssertOptions extends Omit<VerifyOptions, "claim" | "pairs" | "program"> {
  readonly maxUlps: number;
}

/** What `assertUlps` throws. Test runners show `actual` and `expected` side by side. */
export class AccuracyError extends Error {
  override readonly name = "AccuracyError";
  readonly result: VerifyResult;
  readonly actual: string | undefined;
  readonly expected: string | undefined;

  constructor(message: string, result: VerifyResult) {
    super(message);
    this.result = result;
    this.actual = result.computed;
    this.expected = result.nearest;
  }
}

/** The parameters and the body of a short function, in the language's spelling. It is read, never run. */
function sourceOf(f: (...inputs: number[]) => number): { parameters: string[]; text: string } | undefined {
  const source = Function.prototype.toString.call(f).replace(/\/\/.*|\/\*[^]*?\*\//g, "");
  const [, list, bare, body] =
    /^(?:(?:function)?\s*[\w$]*\s*\(([\w\s,]*)\)|(\w+))\s*(?:=>)?([^]*)$/.exec(source) ?? [];
  const text = body
    ?.trim()
    .replace(/^\{([^]*)\}$/, "$1")
    .replace(/\b(?:const|let|return)\s|\bMath\.|;\s*$/g, "")
    .replace(/\s+/g, " ")
    .replace(/\bPI\b/g, "pi")
    .replaceAll("**", "^");
  return text ? { parameters: (list ?? bare).split(",").map((name) => name.trim()), text } : undefined;
}

/** A function is a black box. But where its source, or the truth, runs to the very same float, that shows the cause. */
function blame(
  f: (...inputs: number[]) => number,
  truth: unknown,
  inputs: Record<string, string>,
  failed: VerifyResult,
  { type, hex }: AssertOptions,
): Culprit | undefined {
  const [source, values] = [sourceOf(f), Object.values(inputs)];
  const own = source && {
    text: source.text,
    at: Object.fromEntries(source.parameters.map((name, i) => [name, values[i]])),
  };
  const runs = [own, typeof truth === "string" && { text: truth, at: inputs }].flatMap((code) =>
    code ? [verify(code.text, { at: code.at, type, hex, timeout: 5 })] : [],
  );
  return runs.find(({ computed, culprit }) => culprit && computed === failed.computed)?.culprit;
}

/**
 * Throws unless `f` is within `maxUlps` of the truth at every input that `verify` tries. It needs no test runner, and
 * suits any.
 *
 * @throws AccuracyError that names the input, both values, the ulps and, where it can be traced, the operation to blame.
 */
export function assertUlps(
  f: (...inputs: number[]) => number,
  truth: string | TruthCallback,
  options: AssertOptions,
): VerifyResult {
  if (typeof f !== "function" || options?.maxUlps === undefined)
    throw new TypeError("assertUlps takes a function, its truth, and options with maxUlps");
  const { result, isPastLimit } = verifyInFull(truth, { ...options, claim: f });
  if (result.passed) return result;
  const name = f.name || "the function";
  if (!isPastLimit)
    throw new AccuracyError(`${name} could not be checked (${result.status}): ${result.reason}`, result);
  const given = Object.entries(options.at ?? {}).map(([variable, x]) => [
    variable,
    Object.is(x, -0) ? "-0" : String(x),
  ]);
  const inputs = result.sweep?.worstInputs ?? Object.fromEntries(given);
  const culprit = blame(f, truth, inputs, result, options);
  const lines = [
    `${name} is ${result.ulps} ulps out at ${describeInputs(inputs)}, past the limit of ${options.maxUlps}`,
    `computed    ${result.computed}`,
    `true value  ${result.value ?? result.nearest}`,
    ...(culprit ? [`lost in     ${describeCulprit(culprit, formatOf(options))}`] : []),
  ];
  throw new AccuracyError(lines.join("\n  "), result);
}
