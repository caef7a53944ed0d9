import { requireInteger } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireElement } from "../common/requirements.js";
import { requireVector } from "../linear/arguments.js";
import { onInterval, type Rule } from "./rule.js";

/** The most nodes in a rule that is built from others. */
export const MAX_NODES = 10_000_000;

export function requireRule<T>(F: Field<T>, name: string, rule: Rule<T>): void {
  requireVector(F, `${name}.nodes`, rule?.nodes);
  requireVector(F, `${name}.weights`, rule.weights, rule.nodes.length);
}

/** A rule on [−1, 1] repeated on equal panels of [a, b]. Where it has both ends as nodes, panels share them. */
export function compositeRule<T>(F: Field<T>, rule: Rule<T>, a: T, b: T, panels: number): Rule<T> {
  requireRule(F, "rule", rule);
  requireElement(F, "a", a);
  requireElement(F, "b", b);
  const count = rule.nodes.length;
  requireInteger("the number of panels", panels, 1, Math.floor(MAX_NODES / count));
  const isClosed = F.equals(rule.nodes[0], F.neg(F.one)) && F.equals(rule.nodes[count - 1], F.one);
  const edge = (k: number): T =>
    k === panels ? b : F.add(a, F.div(F.mul(F.sub(b, a), F.from(k)), F.from(panels)));
  const [nodes, weights]: T[][] = isClosed ? [[a], [F.zero]] : [[], []];
  for (let k = 0; k < panels; k++) {
    const end = edge(k + 1);
    const panel = onInterval(F, rule, edge(k), end);
    if (isClosed) weights[weights.length - 1] = F.add(weights[weights.length - 1], panel.weights[0]);
    for (let j = isClosed ? 1 : 0; j < count; j++) {
      // A rounded end could fall outside the integrand's domain.
      nodes.push(isClosed && j === count - 1 ? end : panel.nodes[j]);
      weights.push(panel.weights[j]);
    }
  }
  return { nodes, weights };
}
