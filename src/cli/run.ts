import type { Options } from "../engine/result.js";
import { runWith } from "../tools/script.js";
import type { RunFlags } from "./flags.js";
import { readScriptFile } from "./input.js";
import { withProgress } from "./progress.js";
import { report } from "./report.js";
import { Team } from "./threads/team.js";

export async function runScriptFile(file: string, { json, threads, ...options }: RunFlags): Promise<number> {
  const input = await readScriptFile(file);
  const team = new Team(threads);
  let show: Options["onProgress"];
  const results = runWith(team.evaluator, input, { ...options, onProgress: (progress) => show?.(progress) });
  let highest = 0;
  try {
    for (;;) {
      const { done, value } = withProgress((onProgress) => {
        show = onProgress;
        return results.next();
      });
      if (done) return highest;
      team.rest();
      const label = value.line && !value.column ? `line ${value.line}: ` : "";
      highest = Math.max(highest, await report(value, { json, input, label }));
    }
  } finally {
    team.dismiss();
  }
}
