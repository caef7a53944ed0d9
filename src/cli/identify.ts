import { identify, type IdentifyOptions, type IdentifyResult } from "../tools/identify/identify.js";
import { writePolynomial } from "../tools/identify/write.js";
import { withProgress } from "./progress.js";
import { report } from "./report.js";

export interface IdentifyFlags extends IdentifyOptions {
  readonly json?: boolean;
}

export async function runIdentify(text: string, { json, ...options }: IdentifyFlags): Promise<number> {
  const result = withProgress((onProgress) => identify(text, { ...options, onProgress }));
  const { status, excluded = [], parts } = result;
  const byParts =
    parts &&
    !result.formula &&
    Object.entries(parts).flatMap(([name, part]) => formsOf(part).map((line) => `${name}: ${line}`));
  return report(result, {
    json,
    input: text,
    lines: byParts || formsOf(result),
    summary: status === "found" ? evidence(result) : undefined,
    remarks: excluded.map((family) => `  excluded: ${family}`),
  });
}

function formsOf({ formula, polynomial = [] }: Pick<IdentifyResult, "formula" | "polynomial">): string[] {
  const equation = polynomial.length > 2 ? [`a root of ${writePolynomial(polynomial.map(BigInt), "x")}`] : [];
  return [...(formula ? [formula] : []), ...equation];
}

function evidence({ digits, confirmingDigits, error }: IdentifyResult): string {
  if (digits === undefined) return error === undefined ? "exact" : `to within ${error}`;
  return `it matches all ${digits} digits, ${confirmingDigits} more than it takes to write down`;
}
