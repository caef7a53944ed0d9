import { fail } from "../base/index.js";
import type { Culprit } from "../tools/verify/culprit.js";
import type { VerifyOptions, VerifyResult } from "../tools/verify/types.js";
import { verifyWithChart } from "../tools/verify/verify.js";
import { withProgress } from "./progress.js";
import { report } from "./report.js";

export interface VerifyFlags extends VerifyOptions {
  readonly json?: boolean;
  readonly plot?: string;
}

const PAST_THE_LIMIT = 1;

const CAUSES: Readonly<Record<Culprit["cause"], string>> = {
  cancellation: "nearly equal numbers cancel",
  sensitivity: "it magnifies the rounding of its argument",
  rounding: "its own result is inexact",
  accumulation: "rounding errors pile up in the loop",
  overflow: "it overflows",
  underflow: "it underflows",
  domain: "rounding moved its argument onto a pole or out of its domain",
};

export async function runVerify(text: string, { json, plot, ...options }: VerifyFlags): Promise<number> {
  if (plot !== undefined && !options.over) fail("invalid", "--plot needs a range, such as --over x=0..1");
  const { result, chart } = withProgress((onProgress) => verifyWithChart(text, { ...options, onProgress }));
  const isPast = options.maxUlps !== undefined && Number(result.ulps) > options.maxUlps;
  const reported = await report(result, {
    json,
    input: text,
    lines: linesOf(result),
    summary: result.ulps && ["the true value", result.method, result.reason].filter(Boolean).join("; "),
    remarks: isPast ? [`failed: the error is more than the ${options.maxUlps} ulps allowed`] : [],
  });
  const code = isPast ? PAST_THE_LIMIT : reported;
  return plot !== undefined && chart ? (await import("./plot.js")).writePlot(plot, code, chart) : code;
}

function linesOf({ sweep, computed, value, nearest, ulps, correctDigits, culprit }: VerifyResult): string[] {
  const skipped = sweep?.skipped ? `; no real value at ${sweep.skipped} more` : "";
  const rows = [
    ["mean error", sweep && `${sweep.meanUlps} ulps over ${sweep.samples} inputs${skipped}`],
    ["worst input", sweep && `${sweep.variable} = ${sweep.worstInput}`],
    ["computed", computed],
    ["true value", value],
    ["nearest double", nearest],
    ["error", ulps && `${ulps} ulps`],
    ["correct digits", correctDigits],
    ["lost in", culprit && `${culprit.operation}: ${CAUSES[culprit.cause]} (${culprit.bitsLost} of 53 bits)`],
  ] as const;
  return rows.filter(([, text]) => text !== undefined).map(([label, text]) => `${label.padEnd(16)}${text}`);
}
