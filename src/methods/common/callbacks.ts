// Users' functions, with their results checked. Where `float64` gives NaN or Infinity the other fields throw.
import { badArgument, fail, NO_ENCLOSURE, requireFunction, unless } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { ifFinite, isFiniteIn } from "./checked.js";
import { isElement } from "./requirements.js";

/** What the callback `name` returned, once it is known to be an element of F, finite or not. */
export function checkedResult<T>(F: Field<T>, name: string, value: T): T {
  return isElement(F, value) ? value : badArgument(`the result of ${name}`, value, `an element of ${F.name}`);
}

/** f, checked now, with each of its results checked as it comes. They need not be finite. */
export function checkedFunction<T, Args extends unknown[]>(
  F: Field<T>,
  name: string,
  f: (...args: Args) => T,
): (...args: Args) => T {
  requireFunction(name, f);
  return (...args) => checkedResult(F, name, f(...args));
}

/** Like `checkedFunction`, for a method that cannot do without a value: it throws where f is not finite. */
export function finiteFunction<T>(F: Field<T>, name: string, f: (x: T) => T): (x: T) => T {
  const checked = checkedFunction(F, name, f);
  return (x) => {
    const y = checked(x);
    return isFiniteIn(F, y) ? y : fail("undefined", `${name} is ${F.format(y)} at ${F.format(x, 15)}`);
  };
}

/** `accept(call())`, or `undefined` if the call leaves its domain, as a trial point well may. */
export function whereDefined<R, V>(call: () => R, accept: (result: R) => V | undefined): V | undefined {
  const outcome = unless(NO_ENCLOSURE, () => ({ result: call() }));
  return outcome && accept(outcome.result);
}

/** f(x), or `undefined` where f has no finite value. */
export function valueAt<T, X>(F: Field<T>, f: (x: X) => T, x: X): T | undefined {
  return whereDefined(
    () => f(x),
    (value) => ifFinite(F, checkedResult(F, "f", value)),
  );
}
