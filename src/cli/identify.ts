import { identify, type IdentifyOptions, type IdentifyResult } from "../tools/identify/identify.js";
import { writePolynomial } from "../tools/identify/write.js";
import { toLatex } from "../tools/to-latex.js";
import { withProgress } from "./progress.js";
import { report } from "./report.js";

export interface IdentifyFlags extends IdentifyOptions {
  readonly json?: boolean;
  readonly latex?: boolean;
}

export async function runIdentify(text: string, { json, latex, ...options }: IdentifyFlags): Promise<number> {
  const result = withProgress((onProgress) => identify(text, { ...options, onProgress }));
  const { status, excluded = [], parts } = result;
  const byParts =
    parts &&
    !result.formula &&
    Object.entries(parts).flatMap(([name, part]) => formsOf(part, latex).map((line) => `${name}: ${line}`));
  return report(result, {
    json,
    input: text,
    lines: byParts || formsOf(result, latex),
    summary: status === "found" ? evidence(result) : undefined,
    remarks: excluded.map((family) => `  excluded: ${family}`),
  });
}

function formsOf(
  { formula, polynomial = [] }: Pick<IdentifyResult, "formula" | "polynomial">,
  latex = false,
): string[] {
  const equation = polynomial.length > 2 ? [`a root of ${writePolynomial(polynomial.map(BigInt), "x")}`] : [];
  return [...(formula ? [latex ? toLatex(formula) : formula] : []), ...equation];
}

function evidence({ digits, confirmingDigits, error }: IdentifyResult): string {
  if (digits === undefined) return error === undefined ? "exact" : `to within ${error}`;
  return `it matches all ${digits} digits, ${confirmingDigits} more than it takes to write down`;
}
