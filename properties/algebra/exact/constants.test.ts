import fc from "fast-check";
import { expect, test } from "vitest";
import { enclose } from "../../../src/algebra/exact/constant.js";
import { Constants } from "../../../src/algebra/exact/constants.js";
import { reals } from "../../../src/algebra/reals.js";
import { Budget } from "../../../src/base/budget.js";
import { catching } from "../../../src/base/error.js";
import { FUNCTIONS } from "../../../src/functions/table.js";
import { compile } from "../../../src/language/compile.js";
import { holdsZero } from "../../../src/number/sign.js";
import { attempt, modestTrees, points, within } from "../../language/modest.js";

test("an exact constant has the value of its tree, and is undefined only where the tree has none", () => {
  fc.assert(
    fc.property(modestTrees(), points, (tree, x) => {
      const R = within(200);
      const ball = attempt(() => compile(reals(FUNCTIONS, R), tree)(x));
      fc.pre(ball);
      const K = new Constants(FUNCTIONS, new Budget(0.25), 200);
      const exact = catching(["undecided", "unsupported", "timeout"], () =>
        enclose(R, K.evaluate(tree, K.number(x))),
      );
      fc.pre(!(exact instanceof Error));
      expect(holdsZero(R.sub(ball, exact))).toBe(true);
    }),
    { numRuns: 10 * fc.readConfigureGlobal().numRuns },
  );
});
