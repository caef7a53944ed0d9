import type { Constant } from "../../algebra/exact/constant.js";
import { tabulate, unless } from "../../base/index.js";
import { switchOf, taylorOf } from "../../functions/traits.js";
import { degreeOf } from "../../language/shape.js";
import type { Tree } from "../../language/tree.js";
import { nodesOf } from "../../language/walk.js";
import type { Context } from "../core/context.js";

const MAX_STEPS = 5000n;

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
  const switches = nodesOf(tree).flatMap((node) => switchOf(node) ?? []);
  if (switches.length === 0 || switches.some(({ argument }) => degreeOf(argument) !== 1)) return undefined;
  return unless(["undecided", "unsupported"], () => {
    const points: Constant[] = [];
    for (const { argument, values } of switches) {
      const [offset, slope = K.zero] = taylorOf(K, argument, 2);
      const floors = [a, b].map((end) =>
        values === "integers" ? K.integerOf(K.call("floor", K.add(offset, K.mul(slope, end)))) : 0n,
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
