import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../../../src/functions/table.js";
import { at, smoothFunctions } from "../../engine/smooth.js";
import { modestTrees } from "../../language/modest.js";
import { remainderOf } from "./remainder.js";

const composed = smoothFunctions.map(({ f }) => parse(at(f, "x"), { variables: ["x"] }));

test.each([
  ["any tree", modestTrees()],
  ["a smooth composition", composed],
])("from its onset on, %s stays within the remainder bound of its expansion", (_, trees) => {
  fc.assert(
    fc.property(
      trees,
      fc.integer({ min: 1, max: 5 }),
      fc.boolean(),
      fc.constantFrom(1, 2, 9, 1000),
      (tree, order, isDiscrete, factor) => {
        const measured = remainderOf(tree, order, isDiscrete, factor);
        fc.pre(measured);
        expect(measured.miss).toBeLessThanOrEqual(measured.bound);
      },
    ),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  );
});
