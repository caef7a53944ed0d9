import type { Constant } from "../../algebra/exact/constant.js";
import { taylor } from "../../algebra/taylor.js";
import { unless } from "../../base/error.js";
import { tabulate } from "../../base/generic.js";
import { minus } from "../../language/build.js";
import { compile } from "../../language/compile.js";
import type { Tree } from "../../language/tree.js";
import { isClosed, nodesOf } from "../../language/walk.js";
import type { Context } from "../core/context.js";
import { degreeOf } from "./by-series.js";

const MAX_STEPS = 5000n;

/** The argument at whose zero, or at whose integer values, a node switches from one branch to another. */
function switchOf(node: Tree): { argument: Tree; isStep: boolean }[] {
  if (node.kind !== "call" || isClosed(node)) return [];
  if (node.name === "min" || node.name === "max")
    return [{ argument: minus(node.args[0], node.args[1]), isStep: false }];
  const isStep = node.name === "floor" || node.name === "ceil";
  return isStep || node.name === "abs" || node.name === "sign" ? [{ argument: node.args[0], isStep }] : [];
}

/**
 * All kinks and jumps strictly between a and b, in rising order, if the tree has some switch and the argument
 * of each is linear. They then need no search.
 */
export function linearBreakpoints(
  { K }: Context,
  tree: Tree,
  a: Constant,
  b: Constant,
): Constant[] | undefined {
  const switches = nodesOf(tree).flatMap(switchOf);
  if (switches.length === 0 || switches.some(({ argument }) => degreeOf(argument) !== 1)) return undefined;
  return unless(["undecided", "unsupported"], () => {
    const points: Constant[] = [];
    for (const { argument, isStep } of switches) {
      const [offset, slope = K.zero] = compile(taylor(K, 2), argument)([K.zero, K.one]);
      const floors = [a, b].map((end) =>
        isStep ? K.integerOf(K.call("floor", [K.add(offset, K.mul(slope, end))])) : 0n,
      );
      if (floors[0] === undefined || floors[1] === undefined || K.sign(slope) === 0) return undefined;
      const [least, most] = floors[0] < floors[1] ? [floors[0], floors[1]] : [floors[1], floors[0]];
      if (most - least + BigInt(points.length) > MAX_STEPS) return undefined;
      points.push(
        ...tabulate(Number(most - least) + 1, (i) => K.div(K.sub(K.int(least + BigInt(i)), offset), slope)),
      );
    }
    const compare = (x: Constant, y: Constant): number => K.sign(K.sub(x, y));
    points.sort(compare);
    const from = points.findIndex((point) => compare(point, a) > 0);
    const inside =
      from < 0 ? [] : points.slice(from, points.findLastIndex((point) => compare(point, b) < 0) + 1);
    return switches.length === 1
      ? inside
      : inside.filter((point, i) => i === 0 || compare(point, inside[i - 1]) > 0);
  });
}
