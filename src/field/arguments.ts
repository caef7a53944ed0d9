// Checks on the arguments of public functions. Users write plain JavaScript, so any value may arrive.
import { requireFinite } from "./checked.js";
import { badArgument, fail } from "./error.js";
import { partsOf, realOrder, realPart, realSign } from "./kinds.js";
import type { Field } from "./types.js";

export function requireFunction(name: string, given: unknown): void {
  if (typeof given !== "function") badArgument(name, given, "a function");
}

/** Refuses a name that is not among `names`. */
export function requireChoice(option: string, name: string, names: readonly string[]): void {
  if (!names.includes(name)) badArgument(option, name, `one of ${names.map((n) => `"${n}"`).join(", ")}`);
}

/**
 * Refuses null, a number or an array in the place of the options, such as a tolerance or an interval, which
 * would be ignored. It also checks the options that mean the same everywhere.
 */
export function requireOptions(options: object): void {
  if (typeof options !== "object" || options === null || Symbol.iterator in options)
    badArgument("the options", options, "an object of named options");
  const { check, random, digits, places } = options as Record<string, unknown>;
  if (check !== undefined) requireFunction("check", check);
  if (random !== undefined) requireFunction("random", random);
  if (digits !== undefined && !(typeof digits === "number" && digits > 0))
    badArgument("digits", digits, "positive");
  if (places !== undefined && !(typeof places === "number" && places > -Infinity))
    badArgument("places", places, "a number");
}

/** Refuses anything but an object with no keys beyond `keys`: a misspelt one would fall back on its default. */
export function requireRecord(name: string, given: unknown, keys: readonly string[]): void {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    badArgument(name, given, `an object with keys among ${keys.join(", ")}`);
  const stray = Object.keys(given).find((key) => !keys.includes(key));
  if (stray !== undefined) fail("invalid", `${name} has no key "${stray}"; its keys are ${keys.join(", ")}`);
}

export function requireList(name: string, given: unknown, length?: number): void {
  if (!Array.isArray(given)) badArgument(name, given, "an array");
  if (length === undefined ? given.length === 0 : given.length !== length)
    badArgument(`the length of ${name}`, given.length, `${length ?? "at least 1"}`);
}

export function requireIterable(name: string, given: Iterable<unknown>): void {
  if (typeof given?.[Symbol.iterator] !== "function") badArgument(name, given, "iterable");
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || value instanceof Float64Array;
}

/** Whether x has the form of an element of F, finite or not. */
export function isElement<T>(F: Field<T>, x: T): boolean {
  return isShapedLike(F.zero, x);
}

/** Values of different fields differ in their keys. Two levels reach the parts of a complex number. */
function isShapedLike(model: unknown, x: unknown): boolean {
  if (typeof x !== typeof model || x === null) return false;
  if (typeof model !== "object" || model === null) return true;
  if (Array.isArray(model)) return Array.isArray(x);
  const [expected, given] = [model, x] as Record<string, unknown>[];
  if ("re" in expected) return isShapedLike(expected.re, given.re) && isShapedLike(expected.im, given.im);
  for (const key of Object.keys(expected)) if (!(key in given)) return false;
  return true;
}

/** Refuses anything but a finite element of F. */
export function requireElement<T>(F: Field<T>, name: string, x: T): void {
  if (!isElement(F, x)) badArgument(name, x, `an element of ${F.name}`);
  requireFinite(F, name, x);
}

/** Each range is a test on how a value compares with 0 and with 1. */
const RANGES = {
  positive: (toZero) => toZero > 0,
  "at least 0": (toZero) => toZero >= 0,
  "at least 1": (_, toOne) => toOne >= 0,
  "above 1": (_, toOne) => toOne > 0,
  "from 0 to 1": (toZero, toOne) => toZero >= 0 && toOne <= 0,
  "above 0 and at most 1": (toZero, toOne) => toZero > 0 && toOne <= 0,
  "in (0, 1)": (toZero, toOne) => toZero > 0 && toOne < 0,
  "in [0, 1)": (toZero, toOne) => toZero >= 0 && toOne < 0,
} satisfies Record<string, (toZero: number, toOne: number) => boolean>;

export type Range = keyof typeof RANGES;

/** x, once it is known to be an element of F in the range, and so real even if F is complex. */
export function requireRange<T>(F: Field<T>, name: string, x: T, range: Range): T {
  requireElement(F, name, x);
  const isReal = partsOf(F) === F || F.equals(x, realPart(F, x));
  if (isReal && RANGES[range](realSign(F, x), realOrder(F, x, F.one))) return x;
  return badArgument(name, F.format(x), range);
}
