// What `verify` and its kin share in reading their options and giving their verdict.
import { badArgument, fail, requireChoice, requireFunction, requireInteger } from "../../base/index.js";
import { type Request, respond } from "../../engine/request.js";
import { type Format, FORMATS, largestFloat } from "./formats.js";
import { entriesOf, readFloat, readInput } from "./inputs.js";
import type { Measured } from "./measure.js";
import { type FloatRange, rangeBetween } from "./search/box.js";
import type { VerifyOptions, VerifyResult } from "./types.js";

const MAX_SAMPLES = 2 ** 32;

function checkOptions({
  maxUlps,
  samples,
  seed,
  boxes,
  libraryUlps,
  hex,
  type,
  onSample,
}: VerifyOptions): void {
  if (maxUlps !== undefined && !(typeof maxUlps === "number" && maxUlps >= 0))
    badArgument("maxUlps", maxUlps, "a number, not negative");
  if (libraryUlps !== undefined && !(Number.isFinite(libraryUlps) && libraryUlps >= 0.5))
    badArgument("libraryUlps", libraryUlps, "a number of at least 0.5");
  if (samples !== undefined) requireInteger("samples", samples, 2, MAX_SAMPLES);
  if (seed !== undefined) requireInteger("seed", seed, 0, 2 ** 32);
  if (boxes !== undefined) requireInteger("boxes", boxes, 0, 1_000_000);
  if (hex !== undefined && typeof hex !== "boolean") badArgument("hex", hex, "true or false");
  if (type !== undefined) requireChoice("type", type, Object.keys(FORMATS));
  if (onSample !== undefined) requireFunction("onSample", onSample);
}

/** `respond`, with the options checked. Here `at` names floats, so the request must not fill in their exact values. */
export function respondInFloats<T extends Measured["record"]>(
  options: VerifyOptions,
  verb: (request: Request) => T,
): Partial<T> & VerifyResult {
  const shared =
    typeof options === "object" && options !== null ? { ...options, at: undefined, complex: false } : options;
  return respond(shared, (request) => (checkOptions(options), verb(request))) as Partial<T> & VerifyResult;
}

export type Judged<F extends Measured> = Partial<Omit<F, "record">> & { readonly result: VerifyResult };

/** Runs a measurement, and adds `passed` to its record. */
export function withVerdict<F extends Measured>(
  options: VerifyOptions,
  find: (request: Request) => F,
): Judged<F> {
  let finding: F | undefined;
  const result = respondInFloats(options, (request) => (finding = find(request)).record);
  const details: Partial<Omit<F, "record">> = finding ?? {};
  if (options?.maxUlps === undefined || result.status === "invalid") return { ...details, result };
  const isWhole = result.ulps !== undefined && !(result.sweep && result.status === "partial");
  return { ...details, result: { ...result, passed: isWhole && !finding?.isPastLimit } };
}

/** The values that `over`, and then `at`, allow their variables. A range ends at the largest float. */
export function sidesOf(
  request: Request,
  { over = {}, at = {} }: VerifyOptions,
  formatOf: (name: string) => Format,
): Map<string, FloatRange> {
  const sides = new Map<string, FloatRange>();
  for (const [name, ends] of entriesOf("over", over)) {
    if (!Array.isArray(ends) || ends.length !== 2)
      badArgument(`the range of ${name}`, ends, "a pair of numbers");
    const format = formatOf(name);
    const [a, b] = ends.map((end) => {
      const x = readFloat(request, format, `an end of the range of ${name}`, end);
      if (Number.isNaN(x)) badArgument(`an end of the range of ${name}`, end, "a number");
      return Math.max(-largestFloat(format), Math.min(x, largestFloat(format)));
    });
    sides.set(name, rangeBetween(format, Math.min(a, b), Math.max(a, b)));
  }
  for (const [name, value] of entriesOf("at", at)) {
    if (sides.has(name)) fail("invalid", `${name} has both a value and a range`);
    const x = readInput(request, formatOf(name), `the value of ${name}`, value);
    sides.set(name, rangeBetween(formatOf(name), x, x));
  }
  return sides;
}
