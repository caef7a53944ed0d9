import { isFiniteIn } from "../field/checked.js";
import { badArgument } from "../field/error.js";
import type { Field, OrderedField } from "../field/types.js";

export function requireOrdered<T>(F: OrderedField<T>): void {
  if (typeof F?.compare !== "function") badArgument("the field", F?.name ?? F, "real, to compare values");
}

export function requireFunction(name: string, f: unknown): void {
  if (typeof f !== "function") badArgument(name, f, "a function");
}

/** Whether x has the form of F's values: all that plain JavaScript lets us check. */
export function isElement<T>(F: Field<T>, x: unknown): x is T {
  if (typeof x !== typeof F.zero || x === null) return false;
  return typeof x !== "object" || Object.keys(F.zero as object).every((key) => key in x);
}

export function requireElement<T>(F: Field<T>, name: string, x: T): void {
  if (!isElement(F, x)) badArgument(name, x, `an element of ${F.name}`);
  if (!isFiniteIn(F, x)) badArgument(name, F.format(x), "finite");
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

export function requireChoice(name: string, choice: string, choices: readonly string[]): void {
  if (!choices.includes(choice)) badArgument(name, choice, `one of ${choices.join(", ")}`);
}
