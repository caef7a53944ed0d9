import { throughZones } from "../field/complex-ball.js";
import { throughBalls } from "../field/through-balls.js";
import type { Complex, ComplexField, Field, RealField } from "../field/types.js";
import type { Enclosure } from "../number/arithmetic.js";
import { type ComplexEnclosure, zone } from "../number/complex/arithmetic.js";

/** A real field, or a complex one over a real field: `complexBall(n)`, or `complex(F)`. */
export type SpecialField<T> =
  RealField<T> | (Field<T> & { readonly i: T; readonly parts: { readonly name: string } });

/** A field that records formulas has a method under this key, which is told the name of each special function. */
export const BY_NAME = Symbol("by name");

type Recording<T> = { readonly [BY_NAME]?: (name: string, f: Enclosure, ...args: T[]) => T };

/** The special function `name` in F, by its real or its complex enclosure. */
export function applyIn<T>(
  F: SpecialField<T> & Recording<T>,
  name: string,
  [real, complex]: readonly [Enclosure, ComplexEnclosure?],
  ...args: T[]
): T {
  if (F?.[BY_NAME]) return F[BY_NAME](name, real, ...args);
  if (!(F instanceof Object && "parts" in F)) return throughBalls(F, real, ...args);
  const onZones = complex ?? ((C) => zone(real(C.R)));
  return throughZones(F as unknown as ComplexField<unknown>, onZones, ...(args as Complex<unknown>[])) as T;
}
