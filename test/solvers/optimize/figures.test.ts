import { describe, expect, test } from "vitest";
import adaprox, { factorizations } from "../../../examples/support/adaprox.js";
import gaussQuadrature from "../../../examples/support/gauss-quadrature.js";
import opregBoost from "../../../examples/support/opreg-boost.js";
import pScli from "../../../examples/support/p-scli.js";

// The example runs all fifteen factorisations; this is the shortest.
const shortest = Object.values(factorizations)
  .flat()
  .filter(({ name }) => name === "amsgrad, α = 0.1");
const sections = { ...gaussQuadrature, ...pScli, ...adaprox, ...opregBoost, "A factorisation": shortest };

describe.each(Object.entries(sections))("%s", (_, figures) => {
  test.each(figures)("$name", ({ run, expected }) => {
    const [computed, agrees] = run();
    expect(agrees, `${computed} should be ${expected}`).toBe(true);
  });
});
