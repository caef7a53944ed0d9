import { evaluateWith } from "../engine/evaluate.js";
import type { Result } from "../engine/result.js";
import type { EvalFlags } from "./flags.js";
import { withProgress } from "./progress.js";
import { report } from "./report.js";
import { isAxis } from "./table/grid.js";
import { Team } from "./threads/team.js";

export async function runEval(text: string, flags: EvalFlags): Promise<number> {
  if (flags.format || Object.values(flags.at ?? {}).some(isAxis))
    return (await import("./table/run.js")).runTable(text, flags);
  const { json, plot, threads, ...options } = flags;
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
