import { type RoughDisc, roughDisc, roughDiscs, roughly, UNKNOWN } from "../../algebra/rough-discs.js";
import { NO_ENCLOSURE, unless } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { applyNode, compile } from "../../language/compile.js";
import { isCall, type Tree } from "../../language/tree.js";
import { isClosed } from "../../language/walk.js";
import { atMost, type UpperBound } from "../../number/bound.js";
import type { Context } from "./context.js";

/** Bounds a tree over a disc, in doubles. It knows less than `DiscBound`, and is tried first. */
export type RoughBound = (centre: number, radius: number) => RoughDisc;

/** A tree belongs to one request, and is often surveyed several times. */
const bounds = new WeakMap<Tree, { readonly context: Context; readonly bound: RoughBound }>();

export function roughBound(context: Context, tree: Tree): RoughBound {
  let known = bounds.get(tree);
  if (known?.context !== context) bounds.set(tree, (known = { context, bound: makeBound(context, tree) }));
  return known.bound;
}

function makeBound(context: Context, tree: Tree): RoughBound {
  const A = context.reals(context.K.coarse);
  const f = compile(roughDiscs(FUNCTIONS, A), tree, {
    apply: (algebra, node, inputs) =>
      isCall(node) && isClosed(node) ? roughly(compile(A, node)()) : applyNode(algebra, node, inputs),
  });
  // Only the constants can throw, and they are evaluated once.
  const hasConstants = unless([...NO_ENCLOSURE, "diverges"], () => f(UNKNOWN));
  return hasConstants ? (centre, radius) => f(roughDisc(centre, radius)) : () => UNKNOWN;
}

/** A bound on the modulus in the disc. */
export function heightOf({ centre, radius }: RoughDisc): UpperBound {
  return atMost(Math.log2(Math.abs(centre) + radius));
}

/** Whether the disc tells the size of its values. */
export function isTelling({ centre, radius }: RoughDisc): boolean {
  return radius < Math.abs(centre) / 2;
}
