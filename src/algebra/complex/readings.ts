import { fail } from "../../base/index.js";
import type { Algebra } from "../../language/compile.js";
import type { Tree } from "../../language/tree.js";
import type { ComplexEnclosure } from "../../number/complex/arithmetic.js";
import type { Defined, InOthers } from "../scalars.js";
import type { ComplexExpansion, ComplexFrame } from "./frame.js";

/** (re + i·im)·e^(i·turn), in real trees. Products add their turns, so that many complex waves stay one wave. */
export interface Pair {
  readonly re: Tree;
  readonly im: Tree;
  readonly turn: Tree;
}

/** What a record may ask of the algebra of pairs, which documents each member. */
export interface PairAlgebra extends Algebra<Pair> {
  readonly T: Algebra<Tree>;
  of(re: Tree, im?: Tree, turn?: Tree): Pair;
  parts(z: Pair): [re: Tree, im: Tree];
  conjugate(z: Pair): Pair;
  modulus(z: Pair): Tree;
  logModulus(z: Pair): Tree;
  angle(z: Pair, isBase?: boolean): Tree;
  lowest(x: Tree): number;
  apartFromZero(z: Pair, atZero: Pair, value: () => Pair): Pair;
  byKernel(name: string, ...args: Pair[]): Pair;
}

/** What is known of a function at complex arguments. It needs `formula`, `split` or `enclose`. */
export interface ComplexReadings {
  /** Its principal value in terms of other functions. Where that gives a value, `enclose` is not read. */
  readonly formula?: InOthers;
  /** Holds the principal value. Where it is to show that the function is analytic, it refuses to meet a cut. */
  readonly enclose?: ComplexEnclosure;
  /** Its parts in real functions. By default those of `formula`, or of `enclose` as two functions of their own. */
  readonly split?: (P: PairAlgebra, ...args: Pair[]) => Pair | undefined;
  /** The expansion of those two at infinity and at singular points. Elsewhere the Taylor series serves. */
  readonly expansion?: (E: ComplexFrame, ...args: ComplexExpansion[]) => ComplexExpansion | undefined;
  /** Real arguments give the real function's value where none of these trees is negative. By default, always. */
  readonly realWhere?: (...args: Tree[]) => Tree[];
  readonly isNowhereAnalytic?: boolean;
  /** The singularities in its first argument, if they are no worse than poles. */
  readonly has?: "no singularity" | "only poles";
}

export interface AtComplex extends Defined {
  readonly complex?: ComplexReadings;
}

export function notComplex(name: string): never {
  return fail("unsupported", `${name} takes real arguments only`);
}

/** The name of the real function that is one part of a kernel. No text can spell it. */
export function partName(name: string, part: "re" | "im"): string {
  return `${part}∘${name}`;
}
