import type { Options } from "../engine/result.js";
import { expand } from "../tools/expand.js";
import { withProgress } from "./progress.js";
import { report } from "./report.js";

export interface ExpandFlags extends Pick<Options, "digits" | "complex" | "timeout"> {
  readonly order: number;
  readonly json?: boolean;
}

export async function runExpand(text: string, { json, ...options }: ExpandFlags): Promise<number> {
  const result = withProgress((onProgress) => expand(text, { ...options, onProgress }));
  const lines = result.coefficients?.map(({ power, value, formula, isMatched }) =>
    [power, value, ...(formula ? [formula] : []), ...(isMatched ? ["(matched numerically)"] : [])].join("\t"),
  );
  return report(result, { json, input: text, lines });
}
