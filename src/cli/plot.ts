import { writeFileSync } from "node:fs";
import { illustrate } from "../engine/illustrate.js";
import type { Options } from "../engine/result.js";
import { drawChart } from "../plot/chart.js";
import { harmless } from "./display.js";
import { failure } from "./outcome.js";
import { withProgress } from "./progress.js";
import { describeSystemError, note } from "./streams.js";

/** Draws an expression into a file, or says why not. Gives whether it did. */
export function writePlot(file: string, text: string, options: Options): boolean {
  try {
    const chart = withProgress((onProgress) => illustrate(text, { ...options, onProgress }), "plotting");
    writeFileSync(file, drawChart(chart));
    return true;
  } catch (error) {
    const isSystemError = error instanceof Error && "errno" in error;
    note(
      harmless(`no plot in "${file}": ${isSystemError ? describeSystemError(error) : failure(error).reason}`),
    );
    return false;
  }
}
