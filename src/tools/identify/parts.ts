// A complex value gets a closed form if each of its parts does.
import { complexFormula } from "../../engine/report.js";

const NUMERAL = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const COMPLEX_LITERAL = new RegExp(`^(?:([+-]?${NUMERAL})(?=[+-]))?([+-]?${NUMERAL})\\*?i$`, "i");

/** The two parts of a number such as "1.25 - 0.7071i", as they are written. */
export function literalParts(text: string): [re: string, im: string] | undefined {
  const [, re = "0", im] = COMPLEX_LITERAL.exec(text.replace(/\s*([+*-]|i$)\s*/g, "$1")) ?? [];
  // Whole numbers are a formula, not a measurement.
  return im !== undefined && /\./.test(re + im) ? [re, im] : undefined;
}

interface PartVerdict {
  readonly status: string;
  readonly formula?: string;
  readonly polynomial?: readonly string[];
  readonly digits?: number;
  readonly confirmingDigits?: number;
  readonly reason?: string;
}

/** One verdict from those on the parts, which it keeps under `parts`. It is as weak as the weaker. */
export function joinedVerdicts<V extends PartVerdict>([re, im]: readonly V[]): V & {
  parts?: { re: V; im: V };
} {
  if (im.formula === "0") return re;
  const parts = { re, im };
  const failed = [re, im].find(({ status }) => status !== "found");
  if (failed)
    return {
      ...failed,
      reason: `in the ${failed === re ? "real" : "imaginary"} part, ${failed.reason}`,
      parts,
    };
  const [weaker] = [re, im].sort(
    (x, y) => (x.confirmingDigits ?? Infinity) - (y.confirmingDigits ?? Infinity) || 0,
  );
  const { digits, confirmingDigits } = weaker;
  return {
    status: "found",
    ...(re.formula && im.formula && { formula: complexFormula(re.formula, im.formula) }),
    ...(digits !== undefined && { digits, confirmingDigits }),
    parts,
  } as V & { parts: typeof parts };
}
