import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import "./cli/command.js";
import { root } from "../scripts/project.js";
import { float64 as F, rational as Q } from "../src/field/index.js";
import { levin, neville } from "../src/methods/accelerate/index.js";
import { take } from "../src/methods/iterate/index.js";
import * as optimize from "../src/solvers/optimize/index.js";
import { expectError, fractions, zetaSums } from "./methods.js";

test("the built library warns once of each option that it ignores, and goes on", () => {
  const program = `
    import { evaluate, float64 as F } from "tendsto";
    import { minimax } from "tendsto/approximate";
    import { solveOde } from "tendsto/ode";
    import { minimize } from "tendsto/optimize";
    for (const _ of [1, 2]) console.log(minimize(F, (x) => (x - 1) ** 2, 0, { bounds: [2, 3], digits: 3 }).reason);
    minimax(F, Math.exp, 1, { range: [0, 1] });
    solveOde(F, (t, y) => y, 0, [1], 1, { digit: 3, colour: "red", absent: undefined });
    evaluate("1/3", { digit: 3 });`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", program], {
    cwd: root,
    encoding: "utf8",
  });
  expect(stdout).toBe("converged\nconverged\n");
  expect(stderr.trim().split("\n")).toEqual([
    'tendsto: minimize ignores the option "bounds"; did you mean "lower" or "upper"?',
    'tendsto: minimax ignores the option "range"; did you mean "interval"?',
    'tendsto: solveOde ignores the option "digit"; did you mean "digits"?',
    expect.stringMatching(/"colour"; its options are digits, places, times/),
    'tendsto: evaluate ignores the option "digit"; did you mean "digits"?',
  ]);
});

describe("the regular spelling means what the older one does", () => {
  const bowl = ([x, y]) => (x - 1) ** 2 + (y + 2) ** 2;
  const slope = ([x]) => [x - 1];
  const triangle = [
    [0, 0],
    [1, 0],
    [0, 1],
  ];

  test.each([
    [
      "places",
      "tolerance",
      (options) => optimize.goldenSectionIterates(F, (x) => bowl([x, 0]), 0, 3, options),
    ],
    ["places", "edge", (options) => optimize.nelderMeadIterates(F, bowl, triangle, options)],
    [
      "digits",
      "tolerance",
      (options) => optimize.adaProxIterates(F, slope, [3], { step: 0.5, scheme: "pgm", ...options }),
    ],
  ])("%s for %s", (regular, older, run) => {
    const [counted, given, endless] = [{ [regular]: 3 }, { [older]: 1e-3 }, {}].map((options) =>
      take(run(options), 500),
    );
    expect(counted).toEqual(given);
    expect(counted.length).toBeLessThan(endless.length);
    expectError(() => run({ [regular]: 3, [older]: 1e-3 }), "invalid", /not both/);
  });

  test.each([neville, levin])("first for start in %o", (method) => {
    const [first, start, plain] = [{ first: 3 }, { start: 3 }, {}].map((options) =>
      fractions(take(method(Q, zetaSums(Q, 2), options), 4)),
    );
    expect(first).toEqual(start);
    expect(first).not.toEqual(plain);
  });

  test("a point for a simplex", () => {
    const { value } = optimize.settle(F, optimize.nelderMeadIterates(F, bowl, [3, 0]), { digits: 4 });
    expect(bowl(value)).toBeLessThan(1e-7);
  });
});
