import { writeFileSync } from "node:fs";
import { drawChart } from "../tools/plot/chart.js";
import type { Chart } from "../tools/plot/types.js";
import { harmless } from "./display.js";
import { EXIT_CODES, failure } from "./outcome.js";
import { describeSystemError, note } from "./streams.js";

/** Draws a chart into a file, or says why not. Gives the exit code: `code`, unless that is 0 and this failed. */
export function writePlot(file: string, code: number, chart: () => Chart): number {
  try {
    writeFileSync(file, drawChart(chart()));
    return code;
  } catch (error) {
    const isSystemError = error instanceof Error && "errno" in error;
    note(
      harmless(`no plot in "${file}": ${isSystemError ? describeSystemError(error) : failure(error).reason}`),
    );
    return code || EXIT_CODES.invalid;
  }
}
