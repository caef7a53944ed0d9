/**
 * Why an operation gave no value.
 * - `invalid`: a bad argument, or input past a stated limit.
 * - `undefined`: certainly a pole, 0/0 or log 0.
 * - `diverges`: certainly no finite limit.
 * - `complex`: certainly not a real number.
 * - `undecided`: a ball straddles a pole, a jump or the edge of a domain; more precision may settle it.
 * - `unsupported`: no method here applies, or the numbers or the work outgrow their limits.
 * - `timeout`: the time allowed ran out.
 */
export type ErrorCode =
  "invalid" | "undefined" | "diverges" | "complex" | "undecided" | "unsupported" | "timeout";

/** The codes with which an evaluation at a point, or over a range, gives no ball. */
export const NO_ENCLOSURE: readonly ErrorCode[] = ["undecided", "undefined", "complex", "unsupported"];

/** The one class of error that tendsto throws. */
export class TendstoError extends Error {
  override readonly name = "TendstoError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

export function fail(code: ErrorCode, message: string): never {
  throw new TendstoError(code, message);
}

/** Runs `attempt`, and hands back instead of throwing an error of ours that has one of `codes`. */
export function catching<T>(codes: readonly ErrorCode[], attempt: () => T): T | TendstoError {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof TendstoError && codes.includes(error.code)) return error;
    throw error;
  }
}

/** Like `catching`, for callers that do not need the cause. */
export function unless<T>(codes: readonly ErrorCode[], attempt: () => T): T | undefined {
  const outcome = catching(codes, attempt);
  return outcome instanceof TendstoError ? undefined : outcome;
}

/** Throws the `invalid` error for an argument, naming it and its value. */
export function badArgument(name: string, value: unknown, expected: string): never {
  const shown = typeof value === "string" ? JSON.stringify(value) : describe(value);
  return fail(
    "invalid",
    `${name} must be ${expected}, not ${shown.length > 60 ? `${shown.slice(0, 59)}…` : shown}`,
  );
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function requireInteger(name: string, value: number, least: number, most = Infinity): void {
  if (Number.isSafeInteger(value) && value >= least && value <= most) return;
  const range = most < Infinity ? `an integer from ${least} to ${most}` : `an integer of at least ${least}`;
  badArgument(name, value, range);
}
