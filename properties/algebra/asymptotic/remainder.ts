import { expandTree } from "../../../src/algebra/asymptotic/algebra.js";
import { firstPoint } from "../../../src/algebra/asymptotic/bounds.js";
import { Frame } from "../../../src/algebra/asymptotic/frame.js";
import { Scales } from "../../../src/algebra/asymptotic/scales.js";
import { termsToTree } from "../../../src/algebra/asymptotic/to-tree.js";
import { Constants } from "../../../src/algebra/exact/constants.js";
import { reals } from "../../../src/algebra/reals.js";
import { Budget } from "../../../src/base/budget.js";
import { FUNCTIONS } from "../../../src/functions/table.js";
import { compile } from "../../../src/language/compile.js";
import { int } from "../../../src/number/ratio.js";
import { log2Lower, log2Upper } from "../../../src/number/real.js";
import { attempt, within } from "../../language/modest.js";

/** How far a tree is from its expansion at `factor` times the onset, and the bound on that; undefined if it has none. */
export function remainderOf(tree, order, isDiscrete, factor) {
  const S = new Scales(new Constants(FUNCTIONS, new Budget(0.5), 200));
  const frame = new Frame(FUNCTIONS, S, order, isDiscrete, true);
  return attempt(() => {
    const { terms, rest } = expandTree(frame, tree);
    const holds = (from) =>
      frame.conditions.every((condition) => condition(from)) && (rest?.bound(from) ?? 0) < Infinity;
    const from = firstPoint(holds);
    if (!(from < 30) || S.K.assumptions > 0) return undefined;
    const R = within(400);
    const value = (part) => compile(reals(FUNCTIONS, R), part)(int(Math.ceil(2 ** from) * factor));
    const size = rest && value(termsToTree(S, [{ coefficient: S.K.one, scale: rest.scale }], "x"));
    const miss = log2Lower(R.sub(value(tree), value(termsToTree(S, terms, "x"))));
    return { miss, bound: rest ? rest.bound(from) + log2Upper(size) : -Infinity };
  });
}
