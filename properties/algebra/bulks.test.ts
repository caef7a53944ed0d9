import fc from "fast-check";
import { expect, test } from "vitest";
import { bulks, isBulk } from "../../src/algebra/bulks.js";
import { reals } from "../../src/algebra/reals.js";
import { tabulate } from "../../src/base/generic.js";
import { FUNCTIONS, parse } from "../../src/functions/table.js";
import { compile } from "../../src/language/compile.js";
import { Arithmetic } from "../../src/number/arithmetic.js";
import { runningProducts } from "../../src/number/bulk/arithmetic.js";
import {
  bulk,
  dotOf,
  entryOf,
  EVEN,
  integersFrom,
  measured,
  MIRRORED,
  NO_PATTERN,
  totalOf,
} from "../../src/number/bulk/bulk.js";
import { int } from "../../src/number/ratio.js";
import { log2Lower } from "../../src/number/real.js";
import { attempt, modestTrees, within } from "../language/modest.js";
import { JUDGE, overlap } from "../number/numbers.js";

const runs = { numRuns: 5 * fc.readConfigureGlobal().numRuns };

/** Points as a Bulk, with their true values. Where there is an error, each lies at one edge of it or the other. */
function blurred(truths, places, errorBits, signs, pattern) {
  const slip = errorBits === undefined ? 0n : 1n << BigInt(errorBits);
  const values = truths.map((value, i) => value + (signs[i % signs.length] ? slip : -slip));
  const error = errorBits === undefined ? -Infinity : errorBits - places;
  const { size } = measured(values, places, error);
  return {
    points: bulk(values, places, size, error, pattern),
    truths: truths.map((num) => ({ num, den: 1n << BigInt(places) })),
  };
}

const fraction = fc.noBias(fc.bigInt(-(1n << 90n), 1n << 90n));

/** Runs of points in centre ± reach, in each pattern. */
function realRuns(centres, reaches) {
  const shape = fc.constantFrom(NO_PATTERN, MIRRORED, EVEN);
  const offsets = fc.array(fraction, { minLength: 4, maxLength: 6 });
  const signs = fc.array(fc.boolean(), { minLength: 1, maxLength: 5 });
  const errorBits = fc.constantFrom(undefined, undefined, 0, 40);
  return fc
    .tuple(centres, reaches, shape, offsets, errorBits, signs)
    .map(([centre, reach, pattern, some, error, sides]) => {
      const scaled = some.map((offset) => (offset * BigInt(Math.round(reach * 2 ** 30))) >> 20n);
      const middle = BigInt(Math.round(centre * 2 ** 30)) << 70n;
      const opposite = scaled.map((offset) => -offset).reverse();
      const around =
        pattern === EVEN
          ? tabulate(20, (i) => (scaled[0] / 20n) * BigInt(i))
          : [...scaled, ...(some.length % 2 ? [0n] : []), ...opposite];
      return blurred(
        around.map((offset) => middle + offset),
        100,
        error,
        sides,
        pattern,
      );
    });
}

const integerRuns = (least, most) =>
  fc.tuple(fc.integer({ min: least, max: most }), fc.integer({ min: 8, max: 24 })).map(([first, count]) => ({
    points: integersFrom(BigInt(first), count),
    truths: tabulate(count, (i) => int(first + i)),
  }));

function inBulk(R, tree, points) {
  const values = attempt(() => compile(bulks(FUNCTIONS, R, reals(FUNCTIONS, R)), tree)(points));
  return values && isBulk(values) ? values : undefined;
}

function expectToHold(values, tree, truths, bits) {
  const f = compile(reals(FUNCTIONS, new Arithmetic(2 * bits + 300)), tree);
  truths.forEach((x, i) => {
    const truth = f(x);
    expect(overlap(entryOf(values, i), truth)).toBe(true);
    expect(log2Lower(truth)).toBeLessThanOrEqual(values.size + 1e-9);
  });
}

test("where a tree has values in bulk, each point has one, inside the bound", () => {
  const functions = [
    "exp",
    "log",
    "sin",
    "cos",
    "atan",
    "sqrt",
    "abs",
    "sign",
    "tanh",
    "asinh",
    "acos",
    "cbrt",
    "min",
  ];
  const trees = modestTrees({ functions: [...functions, "factorial", "binomial", "harmonic"] });
  const points = fc.oneof(
    integerRuns(-3, 30),
    realRuns(fc.constantFrom(-2, 0.3, 1, 7), fc.constantFrom(0.01, 0.25, 2)),
  );
  fc.assert(
    fc.property(trees, points, fc.constantFrom(64, 96, 200), (tree, { points, truths }, bits) => {
      const values = inBulk(within(bits), tree, points);
      fc.pre(values !== undefined && Math.abs(values.size) < 3000);
      expectToHold(values, tree, truths, bits);
    }),
    runs,
  );
});

const anywhere = realRuns(
  fc.constantFrom(-700, -3, 0, 0.001, 1, 1.6, 40, 9000),
  fc.constantFrom(1e-6, 0.5, 3, 60),
);
const positive = realRuns(fc.constantFrom(0.01, 1, 2, 1e6), fc.constantFrom(1e-7, 0.009));

test.each([
  ["exp(x)", anywhere],
  ["sin(x)", anywhere],
  ["cos(x/3)", anywhere],
  ["atan(x)", anywhere],
  ["log(x)", positive],
  ["sqrt(x)", positive],
  ["1/x^3", positive],
  ["x^(-5/2)", positive],
  ["x^pi", positive],
  ["digamma(x)", realRuns(fc.constantFrom(400, 1e7), fc.constantFrom(1, 100))],
  ["x^(-4/3)", integerRuns(1, 9)],
  ["x^sqrt(2)", integerRuns(1, 9)],
  ["harmonic(2x)", integerRuns(0, 500)],
  ["(-3/2)^x/x!", integerRuns(0, 900)],
  ["binomial(2x, x)/4^x", integerRuns(0, 400)],
])("%s holds its true values, and loses few bits", (text, points) => {
  const tree = parse(text, { oneMore: true });
  // Either side of each precision at which a table is kept.
  const precisions = fc.constantFrom(64, 208, 320, 336, 576, 600, 1024);
  fc.assert(
    fc.property(points, precisions, ({ points, truths }, bits) => {
      const values = inBulk(new Arithmetic(bits), tree, points);
      expectToHold(values, tree, truths, bits);
      if (points.error === -Infinity) expect(values.error).toBeLessThan(Math.max(values.size, 0) - bits + 40);
    }),
    { numRuns: runs.numRuns / 10 },
  );
});

test("totals, dot products and running products hold the exact ones", () => {
  const nearOne = realRuns(fc.constant(1), fc.constantFrom(0.001, 0.5));
  fc.assert(
    fc.property(nearOne, ({ points, truths }) => {
      const products = runningProducts(points, 80);
      let [total, squares, product] = [JUDGE.zero, JUDGE.zero, JUDGE.one];
      truths.forEach((x, i) => {
        [total, squares, product] = [
          JUDGE.add(total, x),
          JUDGE.add(squares, JUDGE.square(x)),
          JUDGE.mul(product, x),
        ];
        expect(overlap(entryOf(products, i + 1), product)).toBe(true);
      });
      expect(overlap(totalOf(points), total)).toBe(true);
      expect(overlap(dotOf(points, points), squares)).toBe(true);
    }),
  );
});
