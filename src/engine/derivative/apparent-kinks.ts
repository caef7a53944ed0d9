import type { Constant } from "../../algebra/exact/constant.js";
import type { Constants } from "../../algebra/exact/constants.js";
import { NO_ENCLOSURE, unless } from "../../base/index.js";
import { switchOf, taylorOf } from "../../functions/traits.js";
import { negate, power } from "../../language/build.js";
import { integerIn, operandsOf, operatorOf, type Tree } from "../../language/tree.js";
import { rewrite } from "../../language/walk.js";

const LENGTH = 7;

/** The sign that u keeps on both sides of a zero of even order, if it has one at the point. */
function signAround(K: Constants, u: Tree, point: Constant): number | undefined {
  if (!unless(NO_ENCLOSURE, () => K.isZero(K.evaluate(u, point)))) return undefined;
  const coefficients = unless(NO_ENCLOSURE, () => taylorOf(K, u, LENGTH, point)) ?? [];
  const order = coefficients.findIndex((c) => !K.isZero(c));
  return order % 2 === 0 ? K.trySign(coefficients[order]) : undefined;
}

/** An equal tree near the point, without the kink in |u|² or |1 − cos x|. Series are far cheaper than expansions. */
export function withoutApparentKinks(K: Constants, tree: Tree, point: Constant): Tree {
  return rewrite(tree, (node) => {
    const [base, exponent] = operandsOf(node, "^");
    const kink = switchOf(base ?? node);
    if (kink?.kind !== "kink" || kink.mayJump) return node;
    const { argument, below, above } = kink;
    if (!base) {
      const sign = signAround(K, argument, point);
      return sign === undefined ? node : sign > 0 ? above : below;
    }
    const areOpposite = operatorOf(below) === "negate" ? below.args[0] === above : negate(above) === below;
    return areOpposite && (integerIn(exponent) ?? 1n) % 2n === 0n ? power(above, exponent) : node;
  });
}
