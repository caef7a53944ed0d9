import { BITS_PER_DIGIT, catching, TendstoError } from "../../base/index.js";
import { failureOf, type Request } from "../../engine/request.js";
import type { Tree } from "../../language/tree.js";
import { Arithmetic } from "../../number/arithmetic.js";
import { exactly, log2Radius, log2Upper, type Real } from "../../number/real.js";
import { isZero } from "../../number/sign.js";
import { trimZeros } from "../../number/text.js";
import { culpritOf } from "./culprit.js";
import { log2Spacing, log2Ulps, nearest, ulpsBetween, writeDouble } from "./doubles.js";
import type { FloatProgram, Inputs } from "./run.js";
import { truthOf, withInputs } from "./truth.js";
import type { VerifyResult } from "./types.js";

/** An expression, and the double that is to be measured against it. */
export interface Subject {
  readonly request: Request;
  readonly tree: Tree;
  compute(inputs: Inputs): number;
  /** Present if `compute` runs the tree itself. */
  readonly program?: FloatProgram;
}

export type Measurement = Omit<VerifyResult, "seconds">;

export const NO_VALUE = ["undefined", "complex", "diverges", "unsupported", "undecided", "timeout"] as const;
const [ULPS_DIGITS, DOUBLE_DIGITS] = [10, 17];

/** Only the digits that an uncertainty of 2^log2Doubt leaves true. */
export function writeUlps(ulps: Real | undefined, log2Doubt = -Infinity, most = ULPS_DIGITS): string {
  if (!ulps) return "Infinity";
  const digits = Math.min(most, Math.floor((log2Upper(ulps) - log2Doubt) / BITS_PER_DIGIT - 0.5));
  return isZero(ulps) || digits < 1 ? "0" : trimZeros(new Arithmetic(128).format(ulps, digits));
}

/** −log₁₀ of the relative error, rounded down. */
function correctDigits(R: Arithmetic, computed: number, truth: Real): number {
  if (!Number.isFinite(computed)) return 0;
  const error = R.sub(exactly(computed), truth);
  if (isZero(error)) return DOUBLE_DIGITS;
  const digits = Math.floor((log2Upper(truth) - log2Upper(error)) / BITS_PER_DIGIT);
  return Math.max(0, Math.min(DOUBLE_DIGITS, digits));
}

/** All that there is to say about one input. */
export function measure({ request, tree, program }: Subject, inputs: Inputs, computed: number): Measurement {
  const truth = catching(NO_VALUE, () => truthOf(request, withInputs(tree, inputs)));
  if (truth instanceof TendstoError) return { ...failureOf(truth), computed: writeDouble(computed) };
  const { record, value, R } = truth;
  if (!value) {
    const reason = record.reason ?? "the true value is not known well enough to count ulps";
    return {
      ...record,
      status: record.value === undefined ? record.status : "partial",
      reason,
      computed: writeDouble(computed),
    };
  }
  const ulps = ulpsBetween(R, computed, value);
  const culprit =
    program && log2Ulps(ulps) > 0 ? culpritOf(request.context, program, tree, inputs) : undefined;
  return {
    ...record,
    ...(record.status === "zero" && { reason: "the true value cannot be told from 0, and is taken as 0" }),
    computed: writeDouble(computed),
    nearest: writeDouble(nearest(value)),
    ulps: writeUlps(ulps, log2Radius(value) - log2Spacing(R, value)),
    correctDigits: correctDigits(R, computed, value),
    ...(culprit && { culprit }),
  };
}
