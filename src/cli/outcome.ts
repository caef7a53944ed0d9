import { TendstoError } from "../base/index.js";
import type { Result, Status } from "../engine/result.js";

/** What any verb returns. */
export type VerbResult = Omit<Result, "status"> & { readonly status: Status | "found" | "none" };

export const EXIT_CODES: Readonly<Record<VerbResult["status"], number>> = {
  exact: 0,
  proven: 0,
  estimated: 0,
  zero: 0,
  found: 0,
  none: 1,
  diverges: 1,
  undefined: 1,
  invalid: 2,
  partial: 3,
  unknown: 3,
};

/** The record for whatever was thrown. Left uncaught, a bug would exit with 1, which says `diverges`. */
export function failure(error: unknown): Result {
  if (error instanceof TendstoError) {
    return { status: error.code === "invalid" ? "invalid" : "unknown", reason: error.message, seconds: 0 };
  }
  return { status: "unknown", reason: `internal error, please report it: ${String(error)}`, seconds: 0 };
}

/** A record as one line of JSON. `id` is JSON text already, and goes in as it came. */
export function recordLine(result: VerbResult, id?: string): string {
  const json = JSON.stringify(result);
  // JSON allows these as they are, but some readers split lines at them and some terminals obey them.
  return (id === undefined ? json : `{"id":${id},${json.slice(1)}`).replace(
    /[\u007f-\u009f\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
