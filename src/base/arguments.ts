// Checks on the arguments of public functions. Users write plain JavaScript, so any value may arrive.
import { badArgument, fail } from "./error.js";

/** For methods whose one call can take long. */
export interface Interruptible {
  /** Called inside the loops; throw from it to enforce a deadline. */
  readonly check?: () => void;
}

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
