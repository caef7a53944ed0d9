import { describe, expect, test } from "vitest";
import { groups as extrapolation } from "../../../examples/support/ode-extrapolation.js";
import { groupsUpTo } from "../../../examples/support/operator-splitting.js";
import { groups as boundary } from "../../../examples/support/parametrised-bvp.js";

describe.each([
  ["ode-extrapolation", extrapolation],
  ["operator-splitting", groupsUpTo(100)],
  ["parametrised-bvp", boundary],
])("%s", (_, groups) => {
  test.each(Object.keys(groups))("%s", (title) => {
    const figures = groups[title]();
    expect(figures.length).toBeGreaterThan(0);
    expect(figures.filter(({ holds }) => !holds)).toEqual([]);
  });
});
