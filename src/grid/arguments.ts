import { badArgument } from "../field/error.js";
import { log2Noise } from "../field/rounding.js";
import type { Field, OrderedField } from "../field/types.js";
import { requireVector } from "../linear/arguments.js";
import type { Vector } from "../linear/vector.js";

export function risingNodes<T>(F: OrderedField<T>, name: string, nodes: Vector<T>): T[] {
  requireVector(F, name, nodes);
  for (let i = 1; i < nodes.length; i++)
    if (F.compare(nodes[i], nodes[i - 1]) <= 0)
      badArgument(`${name}[${i}]`, F.format(nodes[i], 15), "above the node before it");
  return Array.from(nodes);
}

/** Room for the roundings that a caller's own arithmetic piles up. */
const SLACK_BITS = 6;

/** Whether rounding in terms of size 2^log2Size explains x. In an exact field only 0 passes. */
export function isNegligible<T>(F: Field<T>, x: T, log2Size: number): boolean {
  return F.log2Abs(x) <= log2Noise(F, log2Size) + SLACK_BITS;
}
