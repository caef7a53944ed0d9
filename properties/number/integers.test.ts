import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { nearestDouble } from "../../src/field/conversion.js";
import { rational as Q } from "../../src/field/index.js";
import * as D from "../../src/number/dyadic.js";
import { absolute, bitBound, gcd, integerRoot, nearSquareRoot } from "../../src/number/integer.js";
import { floorRatio, type Ratio, simplestBetween } from "../../src/number/ratio.js";
import { anySize, between } from "./numbers.js";

/** Random bits, and the runs of ones and zeros that upset roundings. */
const natural = (most: number) =>
  fc.noBias(fc.bigInt(1n, BigInt(most))).chain((bits) =>
    fc.oneof(
      fc.noBias(fc.bigInt(1n, 1n << bits)),
      fc.bigInt(-1n, 1n).map((step) => (1n << bits) + step),
    ),
  );
const signed = (most: number) =>
  fc.tuple(natural(most), fc.constantFrom(1n, -1n)).map(([n, sign]) => n * sign);
const bitLength = (n: bigint) => absolute(n).toString(2).length;
const fraction = ({ num, den }: Ratio) => Q.fromRatio(num, den);

test("bitBound is the bit length or one more", () =>
  fc.assert(
    fc.property(fc.oneof(signed(1100), signed(40_000)), (n) => [0, 1].includes(bitBound(n) - bitLength(n))),
  ));

test("gcd agrees with Euclid's algorithm", () =>
  fc.assert(
    fc.property(signed(1500), signed(1500), natural(700), (x, y, common) => {
      let [a, b] = [absolute(x * common), absolute(y * common)];
      while (b) [a, b] = [b, a % b];
      return gcd(x * common, y * common) === a;
    }),
  ));

test("integerRoot is the floor, at perfect powers and just below them too", () =>
  fc.assert(
    fc.property(natural(300), fc.integer({ min: 2, max: 40 }), (root, degree) => {
      const [power, next] = [root, root + 1n].map((n) => n ** BigInt(degree));
      expect([power - 1n, power, next - 1n].map((n) => integerRoot(n, degree))).toEqual([
        root - 1n,
        root,
        root,
      ]);
    }),
  ));

test("nearSquareRoot is within 2", () =>
  fc.assert(
    fc.property(natural(5000), fc.nat(4), (n, spare) => {
      const root = nearSquareRoot(n, bitLength(n) + spare);
      return (root < 2n || (root - 2n) ** 2n <= n) && n <= (root + 2n) ** 2n;
    }),
  ));

test("simplestBetween finds the first denominator that fits", () =>
  fc.assert(
    fc.property(between(-5, 5), between(0.001, 0.5), (low, width) => {
      const high = Q.toRatio(Q.add(fraction(low), fraction(width)));
      const found = simplestBetween(low, high);
      let den = 1n;
      while (floorRatio({ num: high.num * den, den: high.den }) * low.den < low.num * den) den++;
      expect(found.den).toBe(den);
      expect(fraction(low).lte(fraction(found)) && fraction(found).lte(fraction(high))).toBe(true);
    }),
  ));

const dyadic = fc.tuple(signed(1300), fc.integer({ min: -1500, max: 1500 })).map(([m, e]) => D.dyadic(m, e));

test.each([
  ["add", D.add],
  ["mul", D.multiply],
  ["div", D.divide],
] as const)("dyadic %s brackets the exact result within a last place", (name, op) =>
  fc.assert(
    fc.property(dyadic, dyadic, fc.constantFrom(8, 64, 200, 1100), (x, y, bits) => {
      const truth = Q[name](fraction(D.toRatio(x)), fraction(D.toRatio(y)));
      // Only bigfloat works below 64 bits, and it always rounds to nearest.
      for (const direction of bits < 64 ? ([0] as const) : ([-1, 0, 1] as const)) {
        const value = op(x, y, bits, direction);
        const error = Q.sub(fraction(D.toRatio(value)), truth);
        expect(direction * Q.compare(error, Q.zero)).toBeGreaterThanOrEqual(0);
        const place = value.lead === 0 ? Q.zero : fraction(D.toRatio(D.dyadic(1n, value.size - bits)));
        expect(Q.compare(Q.abs(error), place)).toBeLessThanOrEqual(0);
      }
    }),
  ),
);

test("nearestDouble rounds as the parser of doubles does, among the subnormals too", () => {
  const tens = fc.oneof(fc.integer({ min: 326, max: 330 }), fc.integer({ min: 0, max: 345 }));
  fc.assert(
    fc.property(fc.noBias(fc.bigInt(1n, 10n ** 20n)), tens, (num, n) => {
      expect(nearestDouble(num, 10n ** BigInt(n))).toBe(Number(`${num}e-${n}`));
    }),
  );
});

test("printed digits are those of decimal.js", () =>
  fc.assert(
    fc.property(anySize(40), fc.integer({ min: 1, max: 40 }), (x, digits) => {
      const Oracle = Decimal.clone({ precision: digits, rounding: Decimal.ROUND_HALF_UP });
      expect(Oracle.div(`${x.num}`, `${x.den}`).eq(Q.format(fraction(x), digits))).toBe(true);
    }),
  ));
