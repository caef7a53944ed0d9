import { badArgument } from "../../base/index.js";
import type { OrderedField } from "../../field/types.js";
import { requireVector } from "../../methods/linear/arguments.js";
import type { Vector } from "../../methods/linear/vector.js";

export function risingNodes<T>(F: OrderedField<T>, name: string, nodes: Vector<T>): T[] {
  requireVector(F, name, nodes);
  for (let i = 1; i < nodes.length; i++)
    if (F.compare(nodes[i], nodes[i - 1]) <= 0)
      badArgument(`${name}[${i}]`, F.format(nodes[i], 15), "above the node before it");
  return Array.from(nodes);
}
