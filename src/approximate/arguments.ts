import { isFiniteIn } from "../field/checked.js";
import { badArgument, fail } from "../field/error.js";
import type { Field, OrderedField } from "../field/types.js";

export function requireOrdered<T>(F: OrderedField<T>): void {
  if (typeof F?.compare !== "function") badArgument("the field", F?.name, "an ordered field");
}

export function requireElementary<T>(F: Field<T>, what: string): void {
  if (!("cos" in F))
    fail("invalid", `${what} needs elementary functions, which ${F.name} lacks; use float64 or bigfloat`);
}

/** A user's function, checked at each call to give a finite element of F. */
export function finiteFunction<T>(F: Field<T>, name: string, f: (x: T) => T): (x: T) => T {
  if (typeof f !== "function") badArgument(name, f, "a function");
  return (x) => {
    const y = f(x);
    if (typeof y !== typeof F.zero || y === null)
      badArgument(`the result of ${name}`, y, `an element of ${F.name}`);
    return isFiniteIn(F, y) ? y : fail("undefined", `${name} is ${F.format(y)} at ${F.format(x, 15)}`);
  };
}
