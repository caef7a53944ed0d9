import { dot } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { ifFinite } from "../common/checked.js";
import { requireFinite } from "../common/requirements.js";

/** ∫ f·weight ≈ Σ weights[i]·f(nodes[i]). */
export interface Rule<T> {
  readonly nodes: readonly T[];
  readonly weights: readonly T[];
}

/** Σ weights[i]·f(nodes[i]); `undefined` where that is not finite. */
export function applyRule<T>(F: Field<T>, { nodes, weights }: Rule<T>, f: (x: T) => T): T | undefined {
  const values = nodes.map((x) => f(x));
  return ifFinite(F, dot(F, weights, values));
}

/** A rule on [−1, 1] moved to [a, b]. Its weight function stretches with it, and keeps its height. */
export function onInterval<T>(F: Field<T>, { nodes, weights }: Rule<T>, a: T, b: T): Rule<T> {
  requireFinite(F, "a", a);
  requireFinite(F, "b", b);
  const half = F.div(F.sub(b, a), F.from(2));
  const centre = F.add(a, half);
  return {
    nodes: nodes.map((x) => F.add(centre, F.mul(half, x))),
    weights: weights.map((w) => F.mul(half, w)),
  };
}
