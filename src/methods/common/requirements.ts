// Checks that a field can do what a method needs. Each also refuses a call that leaves the field out.
import { badArgument, fail } from "../../base/error.js";
import type { ElementaryField, Field } from "../../field/types.js";
import { isEnclosing } from "./kinds.js";

/** Refuses anything but a field. */
export function requireField<T>(F: Field<T>): void {
  if (typeof F?.log2Abs !== "function" || typeof F.add !== "function" || F.zero === undefined)
    badArgument("the first argument", F, "a field, such as float64 or bigfloat(30)");
}

export function requireOrdered<T>(F: Field<T>): void {
  requireField(F);
  if (!("compare" in F)) badArgument("the field", F.name, "an ordered field of real numbers");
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
