// Checks on the elements of a field that users pass in.
import { badArgument } from "../../base/error.js";
import type { Field } from "../../field/types.js";
import { requireFinite } from "./checked.js";
import { partsOf, realOrder, realPart, realSign } from "./kinds.js";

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
