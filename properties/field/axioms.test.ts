import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Field } from "../../src/field/index.js";
import * as fields from "../../src/field/index.js";
import { printRatio, type Ratio } from "../../src/number/ratio.js";
import { anySize, between } from "../number/numbers.js";

const { ball, bigfloat, complex, decimal, fixed, float64, rational: Q, series } = fields;

const of = <T>(F: Field<T>, { num, den }: Ratio) => F.fromRatio(num, den);
/** Away from 0 and of moderate size, so that one absolute bound serves every field. */
const unit = fc.oneof(between(1, 4), between(-4, -1));
const scalars = <T>(F: Field<T>) => unit.map((x) => of(F, x));

/** Each law holds to 10^(4 − digits) on parts of size 1 to 4, and so exactly where digits is Infinity. */
function testAxioms<T>(F: Field<T>, element: fc.Arbitrary<T>) {
  const law = (name: string, sides: (x: T, y: T, z: T) => [T, T]) =>
    test(name, () =>
      fc.assert(
        fc.property(element, element, element, (x, y, z) => {
          expect(F.log2Abs(F.sub(...sides(x, y, z)))).toBeLessThanOrEqual((4 - F.digits) * Math.log2(10));
        }),
      ),
    );
  describe(F.name, () => {
    law("+ commutes", (x, y) => [F.add(x, y), F.add(y, x)]);
    law("× commutes", (x, y) => [F.mul(x, y), F.mul(y, x)]);
    law("+ associates", (x, y, z) => [F.add(F.add(x, y), z), F.add(x, F.add(y, z))]);
    law("× associates", (x, y, z) => [F.mul(F.mul(x, y), z), F.mul(x, F.mul(y, z))]);
    law("× distributes", (x, y, z) => [F.mul(x, F.add(y, z)), F.add(F.mul(x, y), F.mul(x, z))]);
    law("0 and 1 are neutral", (x) => [F.add(F.mul(x, F.one), F.zero), x]);
    law("− undoes +", (x, y) => [F.add(F.add(x, y), F.neg(y)), x]);
    law("÷ undoes ×", (x, y) => [F.div(F.mul(x, y), y), x]);
    test("1 is not 0", () => expect([F.isZero(F.one), F.equals(F.one, F.zero)]).toEqual([false, false]));
  });
}

const rounded = [float64, decimal(30), fixed(30), bigfloat(8), bigfloat(30), bigfloat(400)];
for (const F of [Q, ...rounded, ball(30)] as Field<unknown>[]) testAxioms(F, scalars(F));
for (const F of [Q, float64, bigfloat(30), ball(30)] as Field<unknown>[]) {
  const C = complex(F);
  testAxioms(
    C,
    fc.tuple(scalars(F), scalars(F)).map(([re, im]) => C.of(re, im)),
  );
  testAxioms(series(F, 3), fc.array(scalars(F), { minLength: 1, maxLength: 3 }));
}

describe.each([Q, ...rounded] as fields.OrderedField<unknown>[])("$name", (F) => {
  const exact = (x: unknown) => of(Q, F.toRatio(x));
  const check = (holds: (x: Ratio, y: Ratio) => void) => () =>
    fc.assert(fc.property(anySize(25), anySize(25), holds));

  test(
    "text and fractions give a value back unchanged",
    check((r) => {
      const x = of(F, r);
      expect(F.equals(F.from(F.format(x)), x)).toBe(true);
      expect(F.equals(of(F, F.toRatio(x)), x)).toBe(true);
    }),
  );

  test(
    "reading and each operation are right to a unit of the last place",
    check((r, s) => {
      const expectNear = (value: unknown, truth: fields.Rational) => {
        const log2Unit = F.name.startsWith("fixed") ? 0 : Math.max(Q.log2Abs(truth), -1e3) + Math.log2(10);
        expect(Q.log2Abs(Q.sub(exact(value), truth))).toBeLessThanOrEqual(
          log2Unit - F.digits * Math.log2(10),
        );
      };
      const [x, y] = [of(F, r), F.from(printRatio(s))];
      expectNear(x, of(Q, r));
      expectNear(y, of(Q, s));
      for (const op of ["add", "sub", "mul", "div"] as const) {
        if (op !== "div" || !F.isZero(y)) expectNear(F[op](x, y), Q[op](exact(x), exact(y)));
      }
    }),
  );

  test(
    "order, abs and floor agree with the exact values",
    check((r, s) => {
      const [x, y] = [of(F, r), of(F, s)];
      expect(Math.sign(F.compare(x, y))).toBe(Math.sign(Q.compare(exact(x), exact(y))));
      expect(Q.equals(exact(F.abs(x)), Q.abs(exact(x)))).toBe(true);
      expect(Q.equals(exact(F.floor(x)), Q.floor(exact(x)))).toBe(true);
    }),
  );
});

test("a ball holds the exact result of a chain of operations, and so does its text", () => {
  const B = ball(20);
  const step = fc.tuple(
    fc.constantFrom("add", "sub", "mul", "div"),
    anySize(10).filter((x) => x.num !== 0n),
  );
  fc.assert(
    fc.property(fc.array(step), (steps) => {
      const run = <T>(F: Field<T>) => steps.reduce((x, [op, y]) => F[op](x, of(F, y)), F.one);
      const [value, truth] = [run(B), run(Q)];
      const [low, high] = B.bounds(value).map((end) => of(Q, B.toRatio(end)));
      expect(Q.compare(low, truth) <= 0 && Q.compare(truth, high) <= 0).toBe(true);
      const [mid, radius] = B.format(value, 12).split(" ± ").map(Q.from);
      expect(Q.compare(Q.abs(Q.sub(mid, truth)), radius)).toBeLessThanOrEqual(0);
    }),
  );
});
