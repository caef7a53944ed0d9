import { throughBalls } from "../field/through-balls.js";
import type { RealField } from "../field/types.js";
import type { Enclosure } from "../number/arithmetic.js";

/** A field that records formulas has a method under this key, which is told the name of each special function. */
export const BY_NAME = Symbol("by name");

type Recording<T> = { readonly [BY_NAME]?: (name: string, f: Enclosure, ...args: T[]) => T };

/** The special function `name`, whose enclosure is f, in F. */
export function applyIn<T>(F: RealField<T> & Recording<T>, name: string, f: Enclosure, ...args: T[]): T {
  return F?.[BY_NAME] ? F[BY_NAME](name, f, ...args) : throughBalls(F, f, ...args);
}
