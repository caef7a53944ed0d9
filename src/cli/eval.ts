import { evaluate } from "../engine/evaluate.js";
import type { Options } from "../engine/result.js";
import { withProgress } from "./progress.js";
import { report } from "./report.js";

export interface EvalFlags extends Pick<Options, "digits" | "at" | "timeout"> {
  readonly json?: boolean;
  readonly plot?: string;
}

export async function runEval(text: string, { json, plot, ...options }: EvalFlags): Promise<number> {
  const result = withProgress((onProgress) => evaluate(text, { ...options, onProgress }));
  // The answer goes out first, so that no fault of the plot can lose it.
  const code = await report(result, { json, input: text });
  if (plot === undefined || result.status === "invalid") return code;
  const [{ illustrate }, { writePlot }] = await Promise.all([
    import("../engine/illustrate.js"),
    import("./plot.js"),
  ]);
  return writePlot(plot, code, () =>
    withProgress((onProgress) => illustrate(text, { ...options, onProgress }), "plotting"),
  );
}
