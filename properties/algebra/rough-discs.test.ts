import fc from "fast-check";
import { expect, test } from "vitest";
import { inField } from "../../src/algebra/field.js";
import { reals } from "../../src/algebra/reals.js";
import { roughDisc, roughDiscs } from "../../src/algebra/rough-discs.js";
import { bigfloat, complex } from "../../src/field/index.js";
import { FUNCTIONS, parse } from "../../src/functions/table.js";
import { compile } from "../../src/language/compile.js";
import { estimate, exactly } from "../../src/number/real.js";
import { modestTrees, within } from "../language/modest.js";

const runs = { numRuns: 5 * fc.readConfigureGlobal().numRuns };
const C = complex(bigfloat(40));
const centres = fc.integer({ min: -64, max: 160 }).map((n) => n / 16);
const over = (tree, centre, radius) =>
  compile(roughDiscs(FUNCTIONS, reals(FUNCTIONS, within(64))), tree)(roughDisc(centre, radius));

function expectRimInside(tree, centre, radius, step) {
  const disc = over(tree, centre, radius);
  fc.pre(disc.radius < 1e100);
  const turn = C.exp(C.mul(C.i, C.mul(C.pi(), C.fromRatio(BigInt(step), 16n))));
  const value = compile(inField(FUNCTIONS, C), tree)(C.add(C.from(centre), C.mul(turn, C.from(radius))));
  expect(C.log2Abs(value)).toBeGreaterThanOrEqual(disc.least > 1e-30 ? Math.log2(disc.least) : -Infinity);
  // A double is read as its shortest decimal, which the padding of the disc outweighs.
  expect(C.log2Abs(C.sub(value, C.from(disc.centre)))).toBeLessThanOrEqual(
    Math.max(Math.log2(disc.radius), -100),
  );
}

test("a rough disc holds the function on its rim", () => {
  const trees = modestTrees({
    functions: ["exp", "log1p", "sqrt", "sin", "cos", "tan", "atan", "cosh"],
    constants: ["pi", "e"],
  });
  const radii = fc.constantFrom(2 ** -30, 1 / 16, 0.25, 1, 3);
  fc.assert(fc.property(trees, centres, radii, fc.nat(16), expectRimInside), runs);
});

test.each([
  "log(x)",
  "sqrt(x)",
  "1/x",
  "1/(1 + x^3)",
  "1/(exp(x) - 1)",
  "x^(-3/2)",
  "atan(x)",
  "atan(x/8)",
  "sin(x)",
  "cos(x)",
  "exp(x)",
])("that of %s does so almost up to its singularities", (text) => {
  const tree = parse(text, { oneMore: true });
  const shares = fc.constantFrom(0.3, 0.7, 0.98);
  fc.assert(
    fc.property(centres.map(Math.abs), shares, fc.nat(16), (centre, share, step) =>
      expectRimInside(tree, centre, share * centre, step),
    ),
  );
});

test("where a rough disc is known, every real point in it has a value there", () => {
  fc.assert(
    fc.property(
      modestTrees(),
      centres,
      fc.constantFrom(0.125, 1),
      fc.integer({ min: -4, max: 4 }),
      (tree, centre, radius, step) => {
        const disc = over(tree, centre, radius);
        fc.pre(disc.radius < 1e100);
        const value = estimate(
          compile(reals(FUNCTIONS, within(200)), tree)(exactly(centre + (radius * step) / 4)),
        );
        expect(Math.abs(value - disc.centre)).toBeLessThanOrEqual(disc.radius + 1e-40);
      },
    ),
    runs,
  );
});
