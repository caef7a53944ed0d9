import { NO_ENCLOSURE, unless } from "../../base/index.js";
import { asPower, traitsOf } from "../../functions/traits.js";
import { binder, INFINITY, minus, number, over, plus, power, times, variable } from "../../language/build.js";
import { print } from "../../language/text/print.js";
import { integerIn, isBinder, isVariable, type Tree } from "../../language/tree.js";
import { isClosed, mapOperands, nodesOf, someNode, substitute } from "../../language/walk.js";
import type { Context, Lambda } from "../core/context.js";

/** For floor(g(k)) with g a root or a logarithm: the first integer k at which it equals m, as a tree in m. */
function plateauStart(context: Context, g: Tree, m: Tree): Tree | undefined {
  const [, exponent] = asPower(g);
  const written = exponent ? over(number(1), exponent) : traitsOf(g).logBase?.(...g.args);
  const n =
    written &&
    isVariable(g.args[0]) &&
    isClosed(written) &&
    unless(NO_ENCLOSURE, () => integerIn(context.fold(written)));
  if (!n || n < 2n) return undefined;
  return exponent ? power(m, number(n)) : power(number(n), m);
}

/**
 * A series whose term depends on k only through one floor of a root or a logarithm, as a series over the
 * plateaus of that floor, each term times its length. The two converge together, since a plateau's terms are equal.
 */
export function overPlateaus(
  context: Context,
  { body, variable: name }: Lambda,
  first: bigint,
): Tree | undefined {
  const step = nodesOf(body).find((node) => traitsOf(node).rounds === "down");
  const m = variable(name);
  const start = step && first > 0n && plateauStart(context, step.args[0], m);
  if (!step || !start || someNode(body, isBinder)) return undefined;
  const replaced = (tree: Tree, value: Tree): Tree =>
    print(tree) === print(step) ? value : mapOperands(tree, (operand) => replaced(operand, value));
  if (!isClosed(replaced(body, number(1)))) return undefined;
  const next = plus(substitute(step, name, number(first)), number(1));
  const length = minus(substitute(start, name, plus(m, number(1))), start);
  const firstTerms = minus(substitute(start, name, next), number(first));
  const head = times(substitute(body, name, number(first)), firstTerms);
  return plus(head, binder("sum", times(replaced(body, m), length), name, next, INFINITY));
}
