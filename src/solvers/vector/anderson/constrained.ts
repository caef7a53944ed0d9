import { badArgument, requireInteger } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { requireCall, requireField, requireRange } from "../../../methods/common/requirements.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { checkedMap, type VectorMap } from "../../../methods/linear/callbacks.js";
import { ifFiniteVector, roundedVector, type Vector, vectors } from "../../../methods/linear/vector.js";
import { constrainedWeights } from "./constrained-weights.js";

/** One constrained extrapolation, with its weights. */
export interface ConstrainedExtrapolation<T> {
  /** Σ weights[i]·iterates[i], over all iterates but the last. */
  readonly value: Vector<T>;
  /** Real, of sum 1. */
  readonly weights: Vector<T>;
  /** Σ weights[i]·(iterates[i + 1] − iterates[i]). For an affine map g it is g(value) − value. */
  readonly residual: Vector<T>;
}

/** The length of a cycle, and the limit on its weights. */
export interface ConstrainedOptions<T> {
  /** k: a cycle takes k + 2 calls of g at most. Default: 5. */
  readonly order?: number;
  /** C, at least 1: the limit on the sum of the weights' moduli. Default: 1000. */
  readonly bound?: T;
}

/** The work of finding the weights grows like a high power of the order. */
export const MAX_CONSTRAINED_ORDER = 100;

/**
 * Anderson's extrapolation of the iterates x₀ … xₖ₊₁ with weights of ℓ₁ norm at most `bound`, which limits
 * how far noise and nonlinearity are amplified. Exact in an exact field; complex vectors get real weights.
 *
 * @see M. Barré, A. Taylor and A. d'Aspremont, arXiv:2010.15482, Algorithm 1.
 */
export function constrainedExtrapolation<T>(
  F: Field<T>,
  iterates: readonly Vector<T>[],
  bound: T,
): ConstrainedExtrapolation<T> {
  requireField(F);
  if (!Array.isArray(iterates)) badArgument("iterates", iterates, "an array of vectors");
  requireInteger("the number of iterates", iterates.length, 3, MAX_CONSTRAINED_ORDER + 2);
  iterates.forEach((x, i) => requireVector(F, `iterates[${i}]`, x, i ? iterates[0].length : undefined));
  requireRange(F, "bound", bound, "at least 1");
  const V = vectors(F);
  const steps = iterates.slice(1).map((x, i) => V.sub(x, iterates[i]));
  const weights = constrainedWeights(F, steps, bound);
  // Large weights then multiply only differences, and not the rounding of the iterates' common part.
  const base = iterates[iterates.length - 2];
  const offsets = iterates.slice(0, -1).map((x) => V.sub(x, base));
  return { value: V.add(base, V.combine(weights, offsets)), weights, residual: V.combine(weights, steps) };
}

/**
 * Constrained extrapolation with guarded restarts: yields x₀ and then, for each cycle, whichever of the
 * extrapolation and xₖ has the smaller residual. If g contracts by ρ, a cycle shrinks it by ρᵏ or better.
 *
 * Breakdown: yields `undefined` and ends where a plain step is not finite.
 *
 * @see M. Barré, A. Taylor and A. d'Aspremont, arXiv:2010.15482, Algorithm 2.
 */
export function constrainedAndersonIterates<T>(
  F: Field<T>,
  g: VectorMap<T>,
  x0: Vector<T>,
  options: ConstrainedOptions<T> = {},
): Generator<Vector<T> | undefined> {
  requireCall(F, options);
  const { order = 5, bound = F.from(1000) } = options;
  requireVector(F, "x0", x0);
  requireInteger("order", order, 1, MAX_CONSTRAINED_ORDER);
  requireRange(F, "bound", bound, "at least 1");
  const [V, map] = [vectors(F), checkedMap(F, "g", g)];

  /** From a point and its image to the next such pair. */
  function cycleIterates(iterates: Vector<T>[]): Vector<T>[] | undefined {
    for (let i = 1; i <= order; i++) {
      const image = map(iterates[i]);
      if (!image) return undefined;
      iterates.push(image);
    }
    const value = ifFiniteVector(F, roundedVector(F, constrainedExtrapolation(F, iterates, bound).value));
    const image = value && map(value);
    const plain = iterates.slice(-2);
    const isBetter = image && V.log2Abs(V.sub(image, value)) <= V.log2Abs(V.sub(plain[1], plain[0]));
    return isBetter ? [value, image] : plain;
  }

  return (function* (): Generator<Vector<T> | undefined> {
    yield x0;
    const image = map(x0);
    for (let pair = image && cycleIterates([x0, image]); pair; pair = cycleIterates(pair)) yield pair[0];
    yield undefined;
  })();
}
