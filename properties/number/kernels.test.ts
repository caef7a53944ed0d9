import fc from "fast-check";
import { expect, test } from "vitest";
import { Arithmetic } from "../../src/number/arithmetic.js";
import { atan, cos, sin } from "../../src/number/circular.js";
import { exp, log, log1p } from "../../src/number/exponential.js";
import { sumByLinearRatios, sumByRatios } from "../../src/number/hypergeometric.js";
import { ratio } from "../../src/number/ratio.js";
import { accuracy, log2Radius } from "../../src/number/real.js";
import { Accumulator, toScaled } from "../../src/number/scaled.js";
import { overlap } from "./numbers.js";

// Either side of each precision and size at which the kernels change their method.
const bits = fc.constantFrom(64, 200, 860, 900, 1100, 2500);
const small = fc
  .tuple(
    fc.integer({ min: -999, max: 999 }).filter(Boolean),
    fc.constantFrom(0, 3, 6, 9, 20, 31, 40, 70, 300),
  )
  .map(([num, twos]) => ratio(num, (1009n << BigInt(twos)) + 1n));

test.each([
  ["exp undoes log1p", (R, x) => R.sub(exp(R, log1p(R, x)), R.one)],
  ["log undoes exp", (R, x) => log(R, exp(R, x))],
  ["sin/cos undoes atan", (R, x) => R.div(sin(R, atan(R, x)), cos(R, atan(R, x)))],
])("%s, on fractions and on balls", (_, identity) =>
  fc.assert(
    fc.property(bits, small, fc.boolean(), (precision, x, isBall) => {
      const R = new Arithmetic(precision);
      const value = identity(R, isBall ? R.ball(x) : x);
      expect(overlap(value, x)).toBe(true);
      expect(log2Radius(value)).toBeLessThan(10 - precision);
    }),
  ),
);

test("stepping through linear ratios agrees with binary splitting", () =>
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 900 }),
      fc.nat(10 ** 6),
      fc.integer({ min: 1000, max: 5000 }),
      (rise, start, slope) => {
        const [R, S] = [new Arithmetic(100), new Arithmetic(200)];
        const { sum, next } = sumByRatios(S, 1500, (j) => ratio(rise * (j + 1), start + slope * (j + 1)));
        const stepped = sumByLinearRatios(R, rise, start, slope);
        expect(overlap(stepped, S.widen(sum, S.scale(next, 4)))).toBe(true);
        expect(accuracy(stepped)).toBeGreaterThan(90);
      },
    ),
    { numRuns: 30 },
  ));

test("an accumulator encloses the exact sum, at any places and as it drops them", () =>
  fc.assert(
    fc.property(
      fc.array(fc.tuple(small, small, fc.integer({ min: -90, max: 90 }))),
      fc.integer({ min: -60, max: 120 }),
      (terms, places) => {
        const [R, exact] = [new Arithmetic(80), new Arithmetic(64, undefined, 10 ** 5)];
        const sum = new Accumulator(places);
        let total = exact.zero;
        for (const [i, [x, y, twos]] of terms.entries()) {
          const scaled = exact.scale(x, twos);
          if (i === 3) sum.coarsen(places - 50);
          if (i % 2)
            sum.addEach([toScaled(scaled, sum.places), toScaled(y, sum.places) + 8n], 3 - sum.places);
          else sum.add(R.ball(scaled));
          total = exact.add(total, i % 2 ? exact.add(scaled, y) : scaled);
        }
        expect(overlap(sum.value(), total)).toBe(true);
      },
    ),
  ));
