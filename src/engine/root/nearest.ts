import type { Constant } from "../../algebra/exact/constant.js";
import { catching, fail, NO_ENCLOSURE, TendstoError } from "../../base/index.js";
import { binder, negate, variable } from "../../language/build.js";
import { substitute } from "../../language/walk.js";
import type { Solver } from "../core/context.js";

/** log₂ of the reaches that are searched in turn, relative to the starting point or to 1. */
const REACHES = [-8, -4, -2, -1, 0, 1, 2, 4, 7, 10, 20];

/** The real root nearest a starting point: the first on either side, in ever wider ranges. */
export const solveNearestRoot: Solver = (context, { body, variable: name, args }) => {
  const { K } = context;
  const start = context.constant(args[0]);
  const scale = Math.max(0, Math.ceil(K.log2Upper(start)));
  let doubt: TendstoError | undefined;
  // The least root in a range is the one that is found, so the left side is searched in a mirror.
  const firstWithin = (way: 1 | -1, reach: Constant): Constant[] => {
    const f = way > 0 ? body : substitute(body, name, negate(variable(name)));
    const from = K.mul(K.int(way), start);
    const root = catching([...NO_ENCLOSURE, "diverges"], () =>
      context.constant(binder("root", f, name, K.toTree(from), K.toTree(K.add(from, reach)))),
    );
    if (!(root instanceof TendstoError)) return [K.mul(K.int(way), root)];
    if (root.code !== "undefined") doubt = root;
    return [];
  };
  let reach = K.zero;
  for (const log2 of REACHES) {
    reach = K.pow(K.int(2), K.int(scale + log2));
    const [right, left] = [...firstWithin(1, reach), ...firstWithin(-1, reach)];
    if (right) return left && K.trySign(K.sub(K.add(start, start), K.add(left, right))) === -1 ? left : right;
  }
  const reason = doubt?.message ?? "a complex one needs a complex starting point";
  return fail(
    "unsupported",
    `no real root was found within ${K.describe(reach)} of ${K.describe(start)}: ${reason}`,
  );
};
