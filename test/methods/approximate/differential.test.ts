import { expect, test } from "vitest";
import { rational as Q } from "../../../src/field/index.js";
import { differentialApproximant } from "../../../src/methods/approximate/differential.js";

test("the central binomial coefficients give (1 − 4z)·zf′ − 2z·f = 0", () => {
  const taylor = [1, 2, 6, 20, 70].map(Q.from);
  const equation = differentialApproximant(Q, taylor, [1, 1]);
  expect(equation.map((p) => p.map((c) => Q.format(c)))).toEqual([
    ["0", "-2"],
    ["1", "-4"],
  ]);
  expect(differentialApproximant(Q, taylor, [3, 3])).toBeUndefined();
});
