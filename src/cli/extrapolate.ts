import { createReadStream } from "node:fs";
import { fail } from "../base/index.js";
import { extrapolateWithChart } from "../tools/extrapolate/extrapolate.js";
import type { ExtrapolateOptions, ExtrapolateResult } from "../tools/extrapolate/types.js";
import { MAX_BYTES } from "../tools/table/limits.js";
import { withProgress } from "./progress.js";
import { report } from "./report.js";
import { describeSystemError } from "./streams.js";

export interface ExtrapolateFlags extends ExtrapolateOptions {
  readonly json?: boolean;
  readonly plot?: string;
}

export async function runExtrapolate(
  file: string,
  { json, plot, ...options }: ExtrapolateFlags,
): Promise<number> {
  const bytes = await readBytes(file);
  const { result, chart } = withProgress((onProgress) =>
    extrapolateWithChart(bytes, { ...options, onProgress }),
  );
  const code = await report(result, {
    json,
    lines: answerLines(result),
    summary: summaryOf(result),
    remarks: remarksOn(result),
  });
  return plot !== undefined && chart ? (await import("./plot.js")).writePlot(plot, code, chart) : code;
}

/** Stops just past the limit on size, which the table's reader then reports. */
async function readBytes(file: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of file === "-" ? process.stdin : createReadStream(file)) {
      chunks.push(chunk);
      if ((size += chunk.length) > MAX_BYTES) break;
    }
  } catch (error) {
    fail("invalid", `cannot read "${file}": ${describeSystemError(error)}`);
  }
  return Buffer.concat(chunks);
}

function answerLines(result: ExtrapolateResult): string[] {
  if (result.value !== undefined) return [`${result.value} ± ${result.error}`];
  return (["growth", "exponent", "amplitude"] as const).flatMap((key) => {
    const fitted = result[key];
    return fitted ? [`${key.padEnd(9)}  ${fitted.value} ± ${fitted.error}`] : [];
  });
}

function summaryOf({ growth, method, reason }: ExtrapolateResult): string | undefined {
  return (
    growth && [`a(n) ~ amplitude · growth^n · n^exponent, by ${method}`, reason].filter(Boolean).join("; ")
  );
}

function remarksOn({ rows, convergence, order, gci, recurrence }: ExtrapolateResult): string[] {
  const facts = [
    `${rows} rows`,
    `${convergence} convergence`,
    order !== undefined && `observed order ${order.toFixed(3)}`,
    gci !== undefined && `grid convergence index ${(100 * gci).toPrecision(3)}%`,
  ];
  return [...(convergence ? [facts.filter(Boolean).join(", ")] : []), ...(recurrence ? [recurrence] : [])];
}
