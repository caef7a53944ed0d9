import { evaluateWith } from "../engine/evaluate.js";
import type { Options, Result } from "../engine/result.js";
import { withProgress } from "./progress.js";
import { report } from "./report.js";
import { Team } from "./threads/team.js";

export interface EvalFlags extends Pick<Options, "digits" | "at" | "complex" | "timeout"> {
  readonly json?: boolean;
  readonly plot?: string;
  readonly threads?: number;
}

export async function runEval(text: string, { json, plot, threads, ...options }: EvalFlags): Promise<number> {
  const team = new Team(threads);
  let result: Result;
  try {
    result = withProgress((onProgress) => evaluateWith(team.evaluator, text, { ...options, onProgress }));
  } finally {
    team.dismiss();
  }
  // The answer goes out first, so that no fault of the plot can lose it.
  const code = await report(result, { json, input: text });
  if (plot === undefined || result.status === "invalid") return code;
  const [{ illustrate }, { writePlot }] = await Promise.all([
    import("../tools/illustrate.js"),
    import("./plot.js"),
  ]);
  return writePlot(plot, code, () =>
    withProgress((onProgress) => illustrate(text, { ...options, onProgress }), "plotting"),
  );
}
