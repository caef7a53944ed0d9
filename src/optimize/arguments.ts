import { badArgument } from "../field/error.js";
import type { OrderedField } from "../field/types.js";
import { requireElement } from "../linear/vector.js";

export function requireOrdered<T>(F: OrderedField<T>): void {
  if (typeof F?.compare !== "function") badArgument("the field", F?.name ?? F, "real, to compare values");
}

export function requireFunction(name: string, f: unknown): void {
  if (typeof f !== "function") badArgument(name, f, "a function");
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || value instanceof Float64Array;
}

/** The ranges of the methods' parameters, as tests on how a value compares with 0 and with 1. */
const RANGES = {
  positive: (toZero: number) => toZero > 0,
  "at least 0": (toZero: number) => toZero >= 0,
  "above 1": (_: number, toOne: number) => toOne > 0,
  "in (0, 1)": (toZero: number, toOne: number) => toZero > 0 && toOne < 0,
  "in [0, 1)": (toZero: number, toOne: number) => toZero >= 0 && toOne < 0,
};

export function requireRange<T>(F: OrderedField<T>, name: string, x: T, range: keyof typeof RANGES): void {
  requireElement(F, name, x);
  if (!RANGES[range](F.compare(x, F.zero), F.compare(x, F.one))) badArgument(name, F.format(x), range);
}
