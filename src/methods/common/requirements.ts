// Checks that a field can do what a method needs, and that values belong to it.
import { badArgument, fail, requireOptions } from "../../base/index.js";
import type { ElementaryField, Field } from "../../field/types.js";
import { isFiniteIn } from "./checked.js";
import { isEnclosing, partsOf, realOrder, realPart, realSign } from "./kinds.js";

/** Refuses anything but a field. */
export function requireField<T>(F: Field<T>): void {
  if (typeof F?.log2Abs !== "function" || typeof F.add !== "function" || F.zero === undefined)
    badArgument("the first argument", F, "a field, such as float64 or bigfloat(30)");
}

export function requireOrdered<T>(F: Field<T>): void {
  requireField(F);
  if (!("compare" in F)) badArgument("the field", F.name, "an ordered field of real numbers");
}

/** The opening check of a method, whose field comes first and whose options come last. */
export function requireCall<T>(F: Field<T>, options: object): void {
  requireField(F);
  requireOptions(options);
}

export function requireOrderedCall<T>(F: Field<T>, options: object): void {
  requireOrdered(F);
  requireOptions(options);
}

/** F itself, if it has square roots. */
export function withRoots<T>(F: Field<T>, what: string): ElementaryField<T> {
  requireField(F);
  if ("sqrt" in F) return F as ElementaryField<T>;
  return fail("invalid", `${what} needs square roots, which ${F.name} does not have`);
}

export function requireElementary<T>(F: Field<T>, what: string): void {
  requireField(F);
  if (!("cos" in F))
    fail("invalid", `${what} needs elementary functions, which ${F.name} lacks; use float64 or bigfloat`);
}

export function requireRealField<T>(F: Field<T>, what: string): void {
  requireField(F);
  if (!("atan2" in F))
    fail("invalid", `${what} needs a real field with elementary functions, such as bigfloat, not ${F.name}`);
}

/** Refuses fields in which a process that is cut off at the rounding level has no meaning. */
export function requireRounded<T>(F: Field<T>, what: string): void {
  requireField(F);
  if (F.digits === Infinity) fail("invalid", `${what} cannot be exact; use bigfloat instead of ${F.name}`);
  if (isEnclosing(F)) fail("invalid", `${what} gives no enclosure; use bigfloat instead of ${F.name}`);
}

export function requireFinite<T>(F: Field<T>, name: string, x: T): void {
  if (!isFiniteIn(F, x)) badArgument(name, F.format(x), "finite");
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
