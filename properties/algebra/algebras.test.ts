import fc from "fast-check";
import { expect, test } from "vitest";
import { variableDisc } from "../../src/algebra/disc.js";
import { discs } from "../../src/algebra/discs.js";
import { inField } from "../../src/algebra/field.js";
import { reals } from "../../src/algebra/reals.js";
import { taylor } from "../../src/algebra/taylor.js";
import { bigfloat, complex, rational } from "../../src/field/index.js";
import { FUNCTIONS } from "../../src/functions/table.js";
import { compile } from "../../src/language/compile.js";
import { Arithmetic } from "../../src/number/arithmetic.js";
import { int, ratio } from "../../src/number/ratio.js";
import { log2Lower, log2Upper } from "../../src/number/real.js";
import { holdsZero } from "../../src/number/sign.js";
import { attempt, modestTrees, points, within } from "../language/modest.js";

const runs = { numRuns: 5 * fc.readConfigureGlobal().numRuns };
const onBalls = (R, tree, x) => attempt(() => compile(reals(FUNCTIONS, R), tree)(x));

test("balls at two precisions overlap", () => {
  fc.assert(
    fc.property(modestTrees(), points, (tree, x) => {
      const [coarse, fine] = [64, 300].map((bits) => onBalls(within(bits), tree, x));
      fc.pre(coarse && fine);
      expect(holdsZero(new Arithmetic(600).sub(coarse, fine))).toBe(true);
    }),
    runs,
  );
});

test("a ball holds the exact value of a rational tree", () => {
  fc.assert(
    fc.property(
      modestTrees({ functions: [], constants: [], operators: ["+", "-", "*", "/"], depth: 5 }),
      points,
      (tree, x) => {
        const R = within(64);
        const exact = attempt(() =>
          compile(inField(FUNCTIONS, rational), tree)(rational.fromRatio(x.num, x.den)),
        );
        const ball = attempt(() =>
          compile({ ...reals(FUNCTIONS, R), number: (value) => R.ball(value) }, tree)(R.ball(x)),
        );
        fc.pre(exact && ball);
        expect(holdsZero(new Arithmetic(4000).sub(ball, rational.toRatio(exact)))).toBe(true);
      },
    ),
    runs,
  );
});

test("a wide ball holds the values at the points inside it", () => {
  fc.assert(
    fc.property(modestTrees(), points, points, fc.integer({ min: 0, max: 16 }), (tree, a, b, share) => {
      const R = within(100);
      const range = onBalls(within(64), tree, R.hull(a, b));
      fc.pre(range);
      const value = onBalls(R, tree, R.add(a, R.mul(R.sub(b, a), ratio(share, 16))));
      fc.pre(value);
      expect(holdsZero(R.sub(range, value))).toBe(true);
    }),
    runs,
  );
});

test("a Taylor series forecasts the function nearby", () => {
  fc.assert(
    fc.property(modestTrees(), points, (tree, x) => {
      const R = within(400);
      const series = attempt(() => compile(taylor(FUNCTIONS, reals(FUNCTIONS, R), 5), tree)([x, R.one]));
      fc.pre(series && series.every((c) => log2Upper(c) < 30));
      const h = R.scale(int(1), -60);
      const actual = onBalls(R, tree, R.add(x, h));
      fc.pre(actual);
      const forecast = series.reduceRight((inner, c) => R.add(c, R.mul(inner, h)));
      expect(log2Lower(R.sub(actual, forecast))).toBeLessThan(-5 * 60 + 50);
    }),
    runs,
  );
});

test("a disc's height bounds the function on its rim", () => {
  const C = complex(bigfloat(30));
  // Entire and meromorphic functions only: the complex field would cross branch cuts that a disc continues over.
  const functions = ["exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "expm1"];
  const trees = modestTrees({ functions, constants: ["pi", "e"], operators: ["+", "-", "*", "/"] });
  fc.assert(
    fc.property(
      trees,
      points,
      fc.integer({ min: -4, max: 3 }),
      fc.integer({ min: 0, max: 31 }),
      (tree, x, log2Radius, step) => {
        const R = within(80);
        const bound = attempt(() =>
          compile(
            discs(FUNCTIONS, R, reals(FUNCTIONS, R), () => {}),
            tree,
          )(variableDisc(x, log2Radius)),
        );
        fc.pre(bound && bound.height < 1e6);
        const turn = C.exp(C.mul(C.i, C.mul(C.pi(), C.fromRatio(BigInt(step), 16n))));
        const z = C.add(C.fromRatio(x.num, x.den), C.mul(turn, C.from(2 ** log2Radius)));
        const value = attempt(() => compile(inField(FUNCTIONS, C), tree)(z));
        fc.pre(value && C.log2Abs(value) > -60);
        expect(C.log2Abs(value)).toBeLessThanOrEqual(bound.height);
      },
    ),
    runs,
  );
});
