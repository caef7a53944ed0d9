import { badArgument, fail } from "../field/error.js";
import type { Field, OrderedField } from "../field/types.js";
import { log2Noise } from "../linear/scalars.js";
import { requireElement, requireVector, type Vector } from "../linear/vector.js";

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

export function requireFunction(name: string, given: unknown): void {
  if (typeof given !== "function") badArgument(name, given, "a function");
}

export function requireOrdered<T>(F: OrderedField<T>): void {
  if (typeof F?.compare !== "function") badArgument("the field", F?.name, "an ordered field");
}

/** Each range is a test on how a value compares with 0 and with 1. */
const RANGES = {
  positive: (toZero: number) => toZero > 0,
  "at least 0": (toZero: number) => toZero >= 0,
  "from 0 to 1": (toZero: number, toOne: number) => toZero >= 0 && toOne <= 0,
  "above 0 and at most 1": (toZero: number, toOne: number) => toZero > 0 && toOne <= 0,
};

export type Range = keyof typeof RANGES;

/** x, once it is known to be an element of F in the range. */
export function inRange<T>(F: OrderedField<T>, name: string, x: T, range: Range): T {
  requireElement(F, name, x);
  return RANGES[range](F.compare(x, F.zero), F.compare(x, F.one))
    ? x
    : badArgument(name, F.format(x, 15), range);
}

export function risingNodes<T>(F: OrderedField<T>, name: string, nodes: Vector<T>): T[] {
  requireVector(F, name, nodes);
  for (let i = 1; i < nodes.length; i++)
    if (F.compare(nodes[i], nodes[i - 1]) <= 0)
      badArgument(`${name}[${i}]`, F.format(nodes[i], 15), "above the node before it");
  return Array.from(nodes);
}

/** Room for the roundings that a caller's own arithmetic piles up. */
const SLACK_BITS = 6;

/** Whether rounding in terms of size 2^log2Size explains x. In an exact field only 0 passes. */
export function isNegligible<T>(F: Field<T>, x: T, log2Size: number): boolean {
  return F.log2Abs(x) <= log2Noise(F, log2Size) + SLACK_BITS;
}
