import { ratioOf } from "../../algebra/exact/constant.js";
import { binder, INFINITY, minus, number, plus, power, times, variable } from "../../language/build.js";
import { print } from "../../language/text/print.js";
import type { Tree } from "../../language/tree.js";
import { isClosed, mapOperands, nodesOf, someNode, substitute } from "../../language/walk.js";
import type { Context, Lambda } from "../core/context.js";

/** For floor(g(k)) with g a root or a logarithm: the first integer k at which it equals m, as a tree in m. */
function plateauStart({ K }: Context, g: Tree, m: Tree): Tree | undefined {
  const whole = (tree: Tree, invert = false): bigint | undefined => {
    const value =
      tree.kind === "number" ? ratioOf(K.pow(K.number(tree.value), K.int(invert ? -1 : 1))) : undefined;
    return value?.den === 1n && value.num > 1n ? value.num : undefined;
  };
  if (g.kind === "binary") {
    const degree = g.operator === "^" && g.left.kind === "variable" && whole(g.right, true);
    return degree ? power(m, number(degree)) : undefined;
  }
  if (g.kind !== "call" || g.args[0].kind !== "variable") return undefined;
  const named = ({ sqrt: 2n, cbrt: 3n, log2: 2n, log10: 10n } as Partial<Record<string, bigint>>)[g.name];
  const n = named ?? (g.args.length > 1 ? whole(g.args[1]) : undefined);
  if (n && ["sqrt", "cbrt", "nthroot"].includes(g.name)) return power(m, number(n));
  return n && g.name.startsWith("log") ? power(number(n), m) : undefined;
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
  const step = nodesOf(body).find((node) => node.kind === "call" && node.name === "floor" && !isClosed(node));
  const m = variable(name);
  const start = step?.kind === "call" && first > 0n && plateauStart(context, step.args[0], m);
  if (!step || !start || someNode(body, (node) => node.kind === "binder")) return undefined;
  const replaced = (tree: Tree, value: Tree): Tree =>
    print(tree) === print(step) ? value : mapOperands(tree, (operand) => replaced(operand, value));
  if (!isClosed(replaced(body, number(1)))) return undefined;
  const next = plus(substitute(step, name, number(first)), number(1));
  const length = minus(substitute(start, name, plus(m, number(1))), start);
  const head = times(
    substitute(body, name, number(first)),
    minus(substitute(start, name, next), number(first)),
  );
  return plus(head, binder("sum", times(replaced(body, m), length), name, next, INFINITY));
}
