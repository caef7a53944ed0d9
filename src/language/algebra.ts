import type { Ratio } from "../number/ratio.js";
import type { Binder, ConstantName, External, FunctionName } from "./tree.js";

/** A way to read trees: as balls, as Taylor series, as asymptotic expansions, as exact constants. */
export interface Algebra<T> {
  number(value: Ratio): T;
  constant(name: ConstantName): T;
  add(x: T, y: T): T;
  sub(x: T, y: T): T;
  mul(x: T, y: T): T;
  div(x: T, y: T): T;
  pow(x: T, y: T): T;
  neg(x: T): T;
  call(name: FunctionName, args: readonly T[]): T;
  external(node: External, args: readonly T[]): T;
  /** `x` is the value of the tree's free variable. */
  binder(node: Binder, x: T | undefined): T;
  /** The integer that x certainly is. */
  integerOf(x: T): bigint | undefined;
}

/** An algebra of plain real numbers, on which Taylor series can be built. */
export interface Scalars<T> extends Algebra<T> {
  isZero(x: T): boolean;
  /** −1, 0 or 1, or an `undecided` error. */
  sign(x: T): number;
  /** The Taylor coefficients in s of ζ(s, a) − 1/(s − 1). */
  regularZetaTaylor(s: T, a: T, length: number): T[];
  /** Enforces the deadline. */
  check(): void;
}
