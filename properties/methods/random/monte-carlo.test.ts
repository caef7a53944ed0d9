import fc from "fast-check";
import { test } from "vitest";
import { rational as Q } from "tendsto/field";
import { take } from "tendsto/iterate";
import { congruential, monteCarlo, seededRandom } from "tendsto/random";
import { dot } from "../../../src/base/generic.js";
import { expectSame, forAll, fraction, list } from "../../exact.js";

const counts = fc.integer({ min: 1, max: 3 });

test(
  "antithetic pairs integrate a linear function exactly, on any box and strata",
  forAll(
    list(list(fraction, 2), 2),
    list(fraction, 2),
    list(counts, 2),
    fc.nat(),
    (box, slopes, strata, seed) => {
      const options = {
        samples: 4 * strata[0] * strata[1],
        strata,
        antithetic: true,
        random: seededRandom(seed),
      };
      const { estimate, variance } = monteCarlo(Q, (x) => dot(Q, slopes, x), box, options);
      const centre = box.map(([low, high]) => Q.div(Q.add(low, high), Q.from(2)));
      const volume = box.map(([low, high]) => Q.sub(high, low)).reduce((a, b) => Q.mul(a, b));
      expectSame([estimate, variance], [Q.mul(volume, dot(Q, slopes, centre)), Q.zero]);
    },
  ),
);

test(
  "strata integrate exactly a function that is constant on each",
  forAll(list(fraction, 6), fc.nat(), (heights, seed) => {
    const cell = (x, parts) => Q.toNumber(Q.floor(Q.mul(x, Q.from(parts))));
    const f = ([x, y]) => heights[3 * cell(x, 2) + cell(y, 3)];
    const box = [0, 1].map(() => [Q.zero, Q.one]);
    const { estimate } = monteCarlo(Q, f, box, { samples: 6, strata: [2, 3], random: seededRandom(seed) });
    expectSame(
      Q.mul(estimate, Q.from(6)),
      heights.reduce((a, b) => Q.add(a, b)),
    );
  }),
);

test(
  "a multiplicative generator gives seed·aⁿ",
  forAll(fc.bigInt({ min: 1n, max: 2n ** 31n - 2n }), fc.integer({ min: 1, max: 50 }), (seed, n) => {
    const expected = (seed * 16807n ** BigInt(n)) % (2n ** 31n - 1n);
    expectSame(Q.from(take(congruential(seed), n).at(-1)), Q.from(expected));
  }),
);
