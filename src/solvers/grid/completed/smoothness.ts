import { dot, type Interruptible } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { stencil } from "../../../methods/differences/lagrange.js";
import type { Vector } from "../../../methods/linear/vector.js";

const OFFSETS = [-2, -1, 0, 1, 2];
const ORDERS = [1, 2, 3, 4];
/** The wide stencil reaches this far, so nodes nearer to an end are not tested. */
const REACH = 4;

/**
 * Whether each node fails the smoothness test β_wide/(β_narrow + 10⁻¹⁶) ≤ 2 + 2^(1 + 1/p²), where
 * β = Σ h^(2k−1)·(f⁽ᵏ⁾)² for the quartic f through five nodes, h being that stencil's own spacing. The
 * derivatives are taken along the node index, which is the same on an even grid. Smooth data give 2, but
 * 8 at an extremum; a jump sets off its flanks and not its centre.
 */
export function roughNodes<T>(
  F: OrderedField<T>,
  nodes: readonly T[],
  values: Vector<T>,
  exponent: number,
  { check }: Interruptible,
): boolean[] {
  const offsets = OFFSETS.map((k) => F.from(k));
  const stencils = ORDERS.map((order) => stencil(F, offsets, order));
  const [threshold, floor] = [F.from(2 + 2 ** (1 + 1 / exponent ** 2)), F.from("1e-16")];
  const indicator = (i: number, stride: number): T => {
    const samples = OFFSETS.map((k) => values[i + k * stride]);
    const scaledDerivatives = stencils.map((weights) => dot(F, weights, samples));
    const spacing = F.div(F.sub(nodes[i + stride], nodes[i - stride]), F.from(2));
    return F.div(dot(F, scaledDerivatives, scaledDerivatives), spacing);
  };
  return nodes.map((_, i) => {
    check?.();
    if (i < REACH || i + REACH >= nodes.length) return false;
    return F.compare(indicator(i, 2), F.mul(threshold, F.add(indicator(i, 1), floor))) > 0;
  });
}
