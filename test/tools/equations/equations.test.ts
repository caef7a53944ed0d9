// Expected values are closed forms, or from mpmath's findroot and odefun at 40 digits.
import { describe, expect, test } from "vitest";
import { bigfloat, toFunction } from "../../../src/index.js";
import { minimizeFormula } from "../../../src/tools/equations/minimize.js";
import { integrateEquations } from "../../../src/tools/equations/ode.js";
import { solveEquations } from "../../../src/tools/equations/solve.js";

const F = bigfloat(150);

/** Each figure lies within its error of the truth, and that error is within a unit of the last digit asked for. */
function expectFigures(figures, truths, digits) {
  expect(Object.keys(figures)).toEqual(Object.keys(truths));
  for (const [name, { value, error }] of Object.entries(figures)) {
    const truth = toFunction(F, truths[name])();
    expect(
      F.compare(F.abs(F.sub(F.from(value), truth)), F.from(error)),
      `${name} = ${value}`,
    ).toBeLessThanOrEqual(0);
    expect(Number(error)).toBeLessThan(10 ** (1 - digits) * (Math.abs(F.toNumber(truth)) || 1));
  }
}

describe("solve", () => {
  test.each([
    [
      "x^2 + y^2 = 4; x*y = 1",
      { x: "2", y: "0" },
      { x: "(sqrt(6) + sqrt(2))/2", y: "(sqrt(6) - sqrt(2))/2" },
    ],
    ["[x^2 - 2e12, y^2 - 3e-12]", { x: "1", y: "1" }, { x: "sqrt(2e12)", y: "sqrt(3e-12)" }],
    ["x^2 = 1e-80", { x: "1" }, { x: "1e-40" }],
    ["x + y = 1\nx - y == 1", { x: "0", y: "3" }, { x: "1", y: "0" }],
    ["zeta(s) = 2", { s: "2" }, { s: "1.728647238998183618135103010297691464234" }],
    ["1e90*((1 + 1e-90*x) - 1) + x = 1", { x: "0" }, { x: "1/2" }],
  ])("proves the root of %s", (text, start, truths) => {
    const { result } = solveEquations(text, { start });
    expect(result).toMatchObject({ status: "proven", digits: 30 });
    expectFigures(result.values, truths, 30);
  });

  test.each(["x^2 + 1e-80", "abs(x) + 1e-60", "(x - 1)^2", "sign(x) + x + 1/2", "1/x"])(
    "proves none of %s",
    (text) => {
      const { result } = solveEquations(text, { start: { x: "0.7" }, digits: 10 });
      expect([result.status, result.values]).toEqual(["unknown", undefined]);
    },
  );
});

describe("minimize", () => {
  test.each([
    ["(1 - x)^2 + 100*(y - x^2)^2", { start: { x: "-1.2", y: "1" } }, { x: "1", y: "1", minimum: "0" }],
    [
      "gamma(x)",
      { start: { x: "1" } },
      {
        x: "1.461632144968362341262659542325721328468",
        minimum: "0.885603194410888700278815900582588733208",
      },
    ],
    ["x^2 - y^2 + y^4", { start: { x: "1", y: "0.1" } }, { x: "0", y: "sqrt(1/2)", minimum: "-1/4" }],
    [
      "x + y^2",
      { start: { x: "1", y: "1" }, over: { x: ["pi/4", "inf"] } },
      { x: "pi/4", y: "0", minimum: "pi/4" },
    ],
    ["(x - 1e100*((1 + k) - 1))^2", { start: { x: "3" }, at: { k: "1e-100" } }, { x: "1", minimum: "0" }],
  ])("finds the minimum of %s", (text, options, truths) => {
    const { status, values, minimum } = minimizeFormula(text, { digits: 20, ...options }).result;
    expect(status).toBe("estimated");
    expectFigures({ ...values, minimum }, truths, 20);
  });

  test.each(["x^3", "exp(x)"])("finds none of %s", (text) => {
    expect(minimizeFormula(text, { start: { x: "0" }, digits: 5 }).result.status).toBe("unknown");
  });
});

describe("ode", () => {
  test.each([
    ["y'' = -y; y(0) = 0; y'(0) = 1", "pi", { y: "0", "y'": "-1" }],
    ["y'(t) = -1e6*(y(t) - 1); y(2) = 0", "3", { y: "1" }],
    ["y' = 1 + 1e100*((1 + 1e-100*t) - 1); y(0) = 1e60*(sqrt(1 + 1e-60) - 1)", "1", { y: "2" }],
    ["y' = exp(-1e9*(t - 1/3)^2); y(0) = 1", "1", { y: "1 + sqrt(pi/1e9)" }],
    ["y' = max(0, 1e-4 - (t - 1/3)^2); y(0) = 0", "1", { y: "4e-6/3" }],
    ["y' = floor(t + 1e-4) - floor(t); y(1/2) = 1", "3/2", { y: "1.0001" }],
  ])("follows %s to %s", (text, to, truths) => {
    const { result } = integrateEquations(text, { to, digits: 6 });
    expect(result.status).toBe("estimated");
    expectFigures(result.values, truths, 6);
  });

  test("follows Lorenz's system, with parameters", () => {
    const text = "x' = s*(y - x); y' = x*(r - z) - y; z' = x*y - b*z; x(0) = 1; y(0) = 1; z(0) = 1";
    const { values } = integrateEquations(text, {
      to: "1",
      digits: 15,
      at: { s: "10", r: "28", b: "8/3" },
    }).result;
    expectFigures(
      values,
      { x: "-9.378570010925062360842", y: "-8.357033788426644732902", z: "29.36232533736342818034" },
      15,
    );
  });

  test("says where a solution ends", () => {
    expect(integrateEquations("y' = y^2; y(0) = 1/3", { to: "4", digits: 3 }).result.reason).toMatch(
      /without bound near t = 3\.0000/,
    );
  });

  test.each([
    ["y' = y", /y needs a start/, undefined],
    ["y' = y(t - 1); y(0) = 1", /another time/, 6],
    ["y'' = y; y(0) = 1; y'(1) = 0", /at one time/, 20],
    ["y' = k*y; y(0) = 1", /unknown name "k"/, 6],
    ["k = 2; y' = k*y; y(0) = 1", /--at k=/, 1],
    ["y' = 1; y(0) = 1; y'(0) = 1", /needs no start/, 19],
  ])("refuses %s", (text, words, column) => {
    const { result } = integrateEquations(text, { to: "1" });
    expect([result.status, result.reason, result.column]).toEqual([
      "invalid",
      expect.stringMatching(words),
      column,
    ]);
  });
});
