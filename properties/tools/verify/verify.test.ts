import fc from "fast-check";
import { expect, test } from "vitest";
import { verify } from "../../../src/index.js";

const double = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((x) => x !== 0);
const single = fc.float({ noNaN: true, noDefaultInfinity: true }).filter((x) => x !== 0);

test("IEEE 754 operations are correctly rounded, through overflow and the subnormals", () =>
  fc.assert(
    fc.property(double, double, fc.constantFrom("x + y", "x*y", "x/y", "sqrt(abs(x))"), (x, y, text) => {
      const { computed, nearest, ulps } = verify(text, { at: { x, y } });
      expect(computed).toBe(nearest);
      expect(Number(ulps)).toBeLessThanOrEqual(0.5);
    }),
  ));

test("float32 is read, and its arithmetic rounded, as Math.fround does", () =>
  fc.assert(
    fc.property(single, single, double, (x, y, wide) => {
      const type = "float32";
      expect(Number(verify("x*y", { at: { x, y }, type }).nearest)).toBe(Math.fround(x * y));
      expect(Number(verify("1", { claim: wide, type }).computed)).toBe(Math.fround(wide));
    }),
  ));

test("hexadecimal reads back", () =>
  fc.assert(
    fc.property(double, (x) => {
      const { computed } = verify("x", { at: { x }, hex: true });
      expect(Number(verify(computed).computed)).toBe(x);
    }),
  ));

/** Sound but for a cancellation near the place c, which is not a float. */
const PLANTED = [
  (c) => `x - ${c}`,
  (c) => `log(x/${c})`,
  (c) => `(sqrt(x) - sqrt(${c}))*(x + 1)`,
  (c) => `x*x - 2*${c}*x + ${c}^2`,
  (c) => `x^3 + ${c}^3*2 - 3*${c}^2*x`,
  (c) => `1/(1/x - 1/${c})`,
];
const share = fc.integer({ min: 1, max: 999 }).map((n) => n / 1000);

test("the search finds a cancellation planted anywhere in any range", () =>
  fc.assert(
    fc.property(
      fc.constantFrom(...PLANTED),
      share,
      share,
      share,
      fc.nat(),
      (write, place, left, right, seed) => {
        const c = 10 ** (60 * place - 30);
        const over = { x: [c / 10 ** (20 * left ** 2 + 1e-3), c * 10 ** (20 * right ** 2 + 1e-3)] };
        const { ulps } = verify(write(`(${c.toExponential(25)} + 1e-17*${c})`), {
          over,
          seed,
          samples: 100,
          boxes: 0,
        });
        expect(Number(ulps)).toBeGreaterThan(1e12);
      },
    ),
  ));

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 3, depthSize: "xlarge" },
    fc.constantFrom("x", "x", "x", "2", "0.1", "pi", "7.3"),
    fc
      .tuple(tie("formula"), fc.constantFrom(..."+-*/"), tie("formula"))
      .map((parts) => `(${parts.join(" ")})`),
    fc
      .tuple(
        fc.constantFrom(..."sqrt exp log sin atan abs floor ceil round sign erf".split(" ")),
        tie("formula"),
      )
      .map(([f, x]) => `${f}(${x})`),
    fc.tuple(tie("formula"), fc.constantFrom("2", "3", "0.3", "-1")).map(([x, n]) => `(${x})^${n}`),
  ),
}));

test("no input of float16 beats a bound", () =>
  fc.assert(
    fc.property(formula, share, fc.constantFrom(1, 30), (text, place, boxes) => {
      // Rounded from a double, a function is this close; the usual allowance would hide a flaw in the proof.
      const libraryUlps = 0.501;
      const from = 2 ** (24 * place - 17);
      const result = verify(`${text}*x`, {
        over: { x: [from, 1.25 * from] },
        type: "float16",
        boxes,
        libraryUlps,
      });
      // A bound that an input beats is withheld, with this reason.
      expect(result.noBound ?? "").not.toMatch(/refutes/);
      if (result.bound) expect(result.sweep).toMatchObject({ exhaustive: true, skipped: 0 });
    }),
  ));

test("the functions of Math are as accurate as bounds assume", () => {
  const names =
    "exp expm1 log log1p log2 log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh cbrt";
  const texts = [...names.split(" ").map((name) => `${name}(x)`), "x^y", "y^x", "log(x, y)", "nthroot(x, 5)"];
  for (const text of texts) {
    const [assumed] = verify(text, {
      over: { x: text.includes("acosh") ? [2, 3] : [0.2, 0.3] },
      at: { y: 1.7 },
      samples: 2,
      boxes: 1,
    }).bound.assumes;
    const maxUlps = Number(assumed.match(/within (\d)/)[1]);
    const options = {
      over: { x: [-30, 30] },
      at: { y: 1.7 },
      samples: fc.readConfigureGlobal().numRuns + 2,
      boxes: 0,
      maxUlps,
    };
    expect(verify(text, options), text).toMatchObject({ passed: true });
  }
});
