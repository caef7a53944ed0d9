import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ball, bigfloat, complex, rational as Q, series } from "../../src/field/index.js";
import type { UnaryName } from "../../src/field/types.js";
import { UNARY } from "../../src/field/unary.js";
import type { Ratio } from "../../src/number/ratio.js";
import { anySize, between } from "./numbers.js";

const NAMES = Object.keys(UNARY) as UnaryName[];
const positive = anySize(8).filter((x) => x.num > 0n);
const inUnit = between(-0.999, 0.999);
const DOMAINS: Partial<Record<UnaryName, fc.Arbitrary<Ratio>>> = {
  ...{ sqrt: positive, log: positive, log1p: positive, cbrt: anySize(30), atan: anySize(8) },
  ...{ asin: inUnit, acos: inUnit, atanh: inUnit, acosh: between(1, 1000) },
};

describe("bigfloat agrees with decimal.js to a unit of its last digit", () => {
  const F = bigfloat(25);
  const Oracle = Decimal.clone({ precision: 50 });
  const toDecimal = (x) => new Oracle(F.format(x, 50));
  const expectNear = (value, truth: Decimal) =>
    expect(toDecimal(value).sub(truth).abs().lte(truth.abs().mul("1e-25"))).toBe(true);
  const oracles = { log: (x) => x.ln(), log1p: (x) => x.add(1).ln(), expm1: (x) => x.exp().sub(1) };

  test.each(NAMES)("%s", (name) =>
    fc.assert(
      fc.property(DOMAINS[name] ?? between(-40, 40), ({ num, den }) => {
        const x = F.fromRatio(num, den);
        expectNear(F[name](x), oracles[name]?.(toDecimal(x)) ?? toDecimal(x)[name]());
      }),
    ),
  );

  test("pow and atan2", () =>
    fc.assert(
      fc.property(positive, between(-9, 9), (r, s) => {
        const [x, y] = [r, s].map(({ num, den }) => F.fromRatio(num, den));
        expectNear(F.pow(x, y), toDecimal(x).pow(toDecimal(y)));
        expectNear(F.atan2(x, y), Oracle.atan2(toDecimal(x), toDecimal(y)));
      }),
    ));
});

const INVERSES = [
  ["exp", "log"],
  ["expm1", "log1p"],
  ["sin", "asin"],
  ["cos", "acos"],
  ["tan", "atan"],
  ["sinh", "asinh"],
  ["cosh", "acosh"],
  ["tanh", "atanh"],
] as const;

describe("complex functions", () => {
  const F = bigfloat(30);
  const C = complex(F);
  const part = between(-5, 5).map(({ num, den }) => F.fromRatio(num, den));
  const point = fc.tuple(part, part).map(([re, im]) => C.of(re, im));
  const regular = point.filter((z) => !C.isZero(C.mul(z, C.sub(C.mul(C.mul(z, z), C.mul(z, z)), C.one))));

  test.each(INVERSES)("%s undoes %s", (f, inverse) =>
    fc.assert(fc.property(regular, (z) => C.log2Abs(C.sub(C[f](C[inverse](z)), z)) < -88)),
  );

  test("sqrt is the root in the right half-plane", () =>
    fc.assert(
      fc.property(point, (z) => {
        const root = C.sqrt(z);
        return F.compare(root.re, F.zero) >= 0 && C.log2Abs(C.sub(C.mul(root, root), z)) < -92;
      }),
    ));
});

describe("series", () => {
  const B = ball(30);
  const S = series(B, 6);
  const toBall = ({ num, den }: Ratio) => B.fromRatio(num, den);
  const curve = fc
    .tuple(between(0.2, 0.8), fc.array(between(-1, 1), { maxLength: 5 }))
    .map(([first, rest]) => [first, ...rest].map(toBall));
  const expectSame = (x, y) => {
    const difference = S.sub(x, y);
    expect(difference.every((c) => B.contains(c, B.zero))).toBe(true);
    expect(S.log2Abs(difference)).toBeLessThan(-50);
  };

  test.each(INVERSES)("%s is undone by %s", (f, inverse) =>
    fc.assert(fc.property(curve, (x) => expectSame(S[inverse](S[f](x)), x))),
  );

  test("powers and roots agree with products and logarithms", () =>
    fc.assert(
      fc.property(curve, between(-4, 4), (x, p) => {
        expectSame(S.pow(x, [toBall(p)]), S.exp(S.mul([toBall(p)], S.log(x))));
        expectSame(S.mul(S.sqrt(x), S.sqrt(x)), x);
        expectSame(S.pow(S.cbrt(x), S.from(3)), x);
      }),
    ));

  test("compose is exactly substitution into a polynomial", () => {
    const P = series(Q, 5);
    const coefficients = fc.array(
      between(-3, 3).map(({ num, den }) => Q.fromRatio(num, den)),
      { minLength: 1, maxLength: 5 },
    );
    fc.assert(
      fc.property(coefficients, coefficients, (taylor, x) => {
        const shift = P.sub(x, [x[0]]);
        const substituted = taylor.reduceRight((inner, c) => P.add([c], P.mul(inner, shift)), P.zero);
        return P.equals(P.compose(taylor, x), substituted);
      }),
    );
  });
});
