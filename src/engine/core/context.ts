import type { Fallback } from "../../algebra/asymptotic/algebra.js";
import type { Scales } from "../../algebra/asymptotic/scales.js";
import type { Constant } from "../../algebra/exact/constant.js";
import type { Constants } from "../../algebra/exact/constants.js";
import type { Scalars } from "../../algebra/scalars.js";
import { type Binder, isExternal, type Tree } from "../../language/tree.js";
import { someNode } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import type { Real } from "../../number/real.js";
import type { BatchEvaluator } from "./chunk.js";
import { CALLBACK, type Ledger } from "./ledger.js";
import type { Strategy } from "./strategy.js";

/** A number that can be enclosed at any precision. The accuracy asked for is relative to the size of its parts. */
export type Computation = (R: Arithmetic) => Real;

/** Does the analysis of a closed sum, limit or integral at once, and leaves the numerical work for later. */
export type Solver = (context: Context, node: Binder) => Solved;

/** One request. Solvers pose their sub-problems through it, as trees. */
export interface Context {
  readonly K: Constants;
  readonly S: Scales;
  readonly ledger: Ledger;
  /** Samplers hand it their long runs of points. */
  readonly evaluator: BatchEvaluator;
  /** Expands the nested and the merely sampled parts of a tree. */
  readonly fallback: Fallback;
  /** The tree with its closed binders solved and its rational parts evaluated. */
  fold(tree: Tree): Tree;
  constant(closed: Tree): Constant;
  computation(closed: Tree): Computation;
  /** Balls, with nested binders solved as they are met. */
  reals(R: Arithmetic): Scalars<Real>;
}

export type Solved = Constant | Computation;
export type SeriesStrategy = Strategy<[context: Context, f: Lambda, first: bigint], Solved>;
export type FiniteStrategy = Strategy<[context: Context, f: Lambda, first: bigint, last: bigint], Solved>;

/** A folded tree in one variable. */
export interface Lambda {
  readonly body: Tree;
  readonly variable: string;
}

/** Whether a user's function is among the parts of a tree. */
export function hasCallback(tree: Tree): boolean {
  return someNode(tree, (node) => isExternal(node) && node.label === CALLBACK);
}
