import { asRest } from "../algebra/asymptotic/bounds.js";
import { expandPower, reciprocal } from "../algebra/asymptotic/elementary.js";
import type { Frame } from "../algebra/asymptotic/frame.js";
import type { Expansion } from "../algebra/asymptotic/types.js";
import type { Constant } from "../algebra/exact/constant.js";
import { tabulate } from "../base/index.js";

/** A bound on Σ (k + a)⁻ˢ past as many terms as the frame's order, for s → +∞ and a > 0, by an integral. */
export function dirichletTail(frame: Frame, s: Expansion, a: Constant): Expansion {
  const { K, order } = frame;
  frame.requireBelow(reciprocal(frame, s), -1);
  return frame.times(
    expandPower(frame, frame.constant(K.add(a, K.int(order))), frame.neg(s)),
    K.add(a, K.int(order + 1)),
  );
}

/** Σ zᵏ/(k + a)ˢ for s → +∞, |z| ≤ 1 and a > 0. */
export function dirichletSeries(frame: Frame, z: Constant, s: Expansion, a: Constant): Expansion {
  const { K, order } = frame;
  const size = (k: number): Expansion => expandPower(frame, frame.constant(K.add(a, K.int(k))), frame.neg(s));
  const tail = { terms: [], rest: asRest(frame.S, dirichletTail(frame, s, a)) };
  const terms = tabulate(order, (k) => frame.times(size(k), K.pow(z, K.int(k))));
  return terms.reduce<Expansion>((sum, next) => frame.add(sum, next), tail);
}
