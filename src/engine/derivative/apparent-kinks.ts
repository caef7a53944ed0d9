import type { Constant } from "../../algebra/exact/constant.js";
import type { Constants } from "../../algebra/exact/constants.js";
import { taylor } from "../../algebra/taylor.js";
import { NO_ENCLOSURE, unless } from "../../base/error.js";
import { negate, power } from "../../language/build.js";
import { compile } from "../../language/compile.js";
import type { Tree } from "../../language/tree.js";
import { isClosed, mapOperands } from "../../language/walk.js";

const LENGTH = 7;

/** The sign that u keeps on both sides of a zero of even order, if it has one at the point. */
function signAround(K: Constants, u: Tree, point: Constant): number | undefined {
  if (!unless(NO_ENCLOSURE, () => K.isZero(K.evaluate(u, point)))) return undefined;
  const coefficients = unless(NO_ENCLOSURE, () => compile(taylor(K, LENGTH), u)([point, K.one])) ?? [];
  const order = coefficients.findIndex((c) => !K.isZero(c));
  return order % 2 === 0 ? K.trySign(coefficients[order]) : undefined;
}

/** An equal tree near the point, without the `abs` in |u|² or |1 − cos x|. Series are far cheaper than expansions. */
export function withoutApparentKinks(K: Constants, tree: Tree, point: Constant): Tree {
  if (isClosed(tree)) return tree;
  const node = mapOperands(tree, (operand) => withoutApparentKinks(K, operand, point));
  if (node.kind === "call" && node.name === "abs") {
    const sign = signAround(K, node.args[0], point);
    return sign === undefined ? node : sign > 0 ? node.args[0] : negate(node.args[0]);
  }
  if (node.kind !== "binary" || node.operator !== "^") return node;
  const { left, right } = node;
  const isEven = right.kind === "number" && right.value.den === 1n && right.value.num % 2n === 0n;
  return isEven && left.kind === "call" && left.name === "abs" ? power(left.args[0], right) : node;
}
