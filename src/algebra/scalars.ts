import { fail } from "../base/index.js";
import type { Algebra } from "../language/compile.js";
import type { Arithmetic, Enclosure } from "../number/arithmetic.js";
import type { ComplexArithmetic, Zone } from "../number/complex/arithmetic.js";
import { int, type Ratio } from "../number/ratio.js";
import type { Real } from "../number/real.js";

/** The table of functions, of whose records each algebra names the part that it reads. */
export interface Records<Part> {
  get(name: string): Part;
}

/** A function written with others, for any algebra. */
export type InOthers = <T>(A: Algebra<T>, ...args: T[]) => T | undefined;

/** The part of a record that all algebras read. */
export interface Defined {
  readonly enclose: Enclosure;
  readonly formula?: InOthers;
  readonly derivative?: InOthers;
}

/** Taylor coefficients that only a routine on balls can give. */
export interface TaylorKernel {
  /** Tells it from other kernels. */
  readonly name: string;
  enclose(R: Arithmetic, length: number, ...args: Real[]): Real[];
  /** The same at complex arguments. */
  onZones?(C: ComplexArithmetic, length: number, ...args: Zone[]): Zone[];
  /** The first of them, as far as they have a closed form at exact arguments. */
  exact<T>(A: Scalars<T>, length: number, ...args: T[]): T[];
}

/** An algebra of plain real numbers, on which Taylor series can be built. */
export interface Scalars<T> extends Algebra<T> {
  isZero(x: T): boolean;
  /** The sign of x as ±1, with no value where x may be 0. */
  side(x: T): T;
  /** log₂ of about the least that |x| may be; NaN where that has no meaning. */
  log2Lower(x: T): number;
  coefficients(kernel: TaylorKernel, length: number, ...args: T[]): T[];
  /** Enforces the deadline. */
  check(): void;
}

/** `side`, from a sign that is known. */
export function sideOf(sign: number): Ratio {
  return sign ? int(sign) : fail("unsupported", "there is no Taylor series at a kink or a jump");
}
