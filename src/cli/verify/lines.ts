// A result of `verify`, for a reader.
import { describeCulprit } from "../../tools/verify/culprit.js";
import { FLOAT64, type Format } from "../../tools/verify/formats.js";
import { describeInputs } from "../../tools/verify/subject.js";
import type { SweepSummary, VerifyResult } from "../../tools/verify/types.js";
import { harmless } from "../display.js";

/** The exit code for an error that is larger than allowed. */
export const PAST_THE_LIMIT = 1;

/** How far the search went, and no further. */
export function describeSweep({ samples, skipped, exhaustive, row }: SweepSummary): string {
  const extent = row ? `${samples} rows` : exhaustive ? `all ${samples} inputs` : `${samples} inputs tried`;
  const rest = skipped > 0 ? `; no real value at ${skipped} more` : "";
  return `the worst of ${extent}${rest}`;
}

export function verifyLines(result: VerifyResult, format: Format = FLOAT64): string[] {
  const { sweep, computed, value, nearest, ulps, correctDigits, culprit, bound, noBound } = result;
  const absolute = sweep?.worstAbsolute;
  const proven =
    bound && [`${bound.absolute} absolute`, bound.ulps && `${bound.ulps} ulps`].filter(Boolean).join(", ");
  const rows = [
    ["mean error", sweep && `${sweep.meanUlps} ulps`],
    ["worst input", sweep && `${describeInputs(sweep.worstInputs)}${sweep.row ? ` (${sweep.row})` : ""}`],
    ["computed", computed],
    ["true value", value],
    [format === FLOAT64 ? "nearest double" : "nearest float", nearest],
    ["error", ulps && `${ulps} ulps`],
    ["correct digits", correctDigits],
    ["lost in", culprit && describeCulprit(culprit, format)],
    ["worst absolute", absolute && `${absolute.error} at ${describeInputs(absolute.inputs)}`],
    ["proven bound", proven ?? (noBound && `none: ${noBound}`)],
    ["provided that", bound?.assumes.join("; ") || undefined],
  ] as const;
  return rows
    .filter(([, text]) => text !== undefined)
    .map(([label, text]) => `${label.padEnd(16)}${harmless(String(text))}`);
}
