import type { Arithmetic } from "../../number/arithmetic.js";
import type { Real } from "../../number/real.js";
import type { Scalars } from "../scalars.js";
import type { Atom, Constant } from "./constant.js";

export type AtomTraits = Partial<Omit<Atom, "id">>;

/** What the rules for powers, angles and calls need of `Constants`, which documents each member and calls them. */
export interface ConstantRing extends Scalars<Constant> {
  readonly zero: Constant;
  readonly one: Constant;
  readonly pi: Constant;
  readonly coarse: Arithmetic;
  enclosed(name: string, ...args: Constant[]): Constant;
  positive(name: string, ...args: Constant[]): Constant;
  fromReal(x: Real): Constant;
  atom(key: string | object, traits: () => Omit<Atom, "id">): Atom;
  opaque(
    key: string | object,
    compute: (R: Arithmetic) => Real,
    inputs?: readonly Constant[],
    traits?: AtomTraits,
  ): Constant;
  refine(
    compute: (R: Arithmetic) => Real,
    spread: number | (() => number),
    isEnough: (value: Real) => boolean,
  ): Real;
  spreadOf(x: Constant): number;
  estimate(x: Constant): number;
  log2Upper(x: Constant): number;
  sign(x: Constant): number;
  trySign(x: Constant): number | undefined;
}
