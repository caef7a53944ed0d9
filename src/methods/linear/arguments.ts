import { badArgument, isList } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { isFiniteIn } from "../common/checked.js";
import { isFloat64 } from "../common/kinds.js";
import { isElement, requireElement } from "../common/requirements.js";
import { ifFiniteVector, type Vector } from "./vector.js";

/** Refuses anything but a non-empty vector of finite elements of F, with `length` entries if that is given. */
export function requireVector<T>(F: Field<T>, name: string, x: Vector<T>, length?: number): void {
  requireShape(name, x, length);
  if (x instanceof Float64Array && isFloat64(F) && ifFiniteVector(F, x)) return;
  for (let i = 0; i < x.length; i++)
    if (isFloat64(F) ? !Number.isFinite(x[i]) : !isElement(F, x[i]) || !isFiniteIn(F, x[i]))
      requireElement(F, `${name}[${i}]`, x[i]);
}

/** Refuses anything but a vector of elements of F. Unlike `requireVector`, it lets NaN and Infinity pass. */
export function requireEntries<T>(F: Field<T>, name: string, x: Vector<T>, length?: number): void {
  requireShape(name, x, length);
  const holdsNumbers = typeof F.zero === "number";
  if (holdsNumbers && x instanceof Float64Array) return;
  for (let i = 0; i < x.length; i++)
    if (holdsNumbers ? typeof x[i] !== "number" : !isElement(F, x[i]))
      badArgument(`entry ${i} of ${name}`, x[i], `an element of ${F.name}`);
}

/** Like `requireVector`, without looking at the entries: for what a callback returns. */
export function requireShape<T>(name: string, x: Vector<T>, length?: number): void {
  if (!isList(x as unknown)) badArgument(name, x, "a vector");
  if (length === undefined ? x.length === 0 : x.length !== length)
    badArgument(`the length of ${name}`, x.length, length === undefined ? "at least 1" : `${length}`);
}

/** Like `requireShape`, and refuses plain numbers where F has values of its own: a check cheap enough for inner loops. */
export function requireKind<T>(F: Field<T>, name: string, x: Vector<T>, length?: number): void {
  requireShape(name, x, length);
  if (x.length > 0 && typeof x[0] !== typeof F.zero)
    badArgument(`each entry of ${name}`, x[0], `an element of ${F.name}`);
}
