import { evaluate } from "../engine/evaluate.js";
import type { Options } from "../engine/result.js";
import { withProgress } from "./progress.js";
import { report } from "./report.js";

export interface EvalFlags extends Pick<Options, "digits" | "at" | "timeout"> {
  readonly json?: boolean;
}

export async function runEval(text: string, { json, ...options }: EvalFlags): Promise<number> {
  const result = withProgress((onProgress) => evaluate(text, { ...options, onProgress }));
  return report(result, { json, input: text });
}
