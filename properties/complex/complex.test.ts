import fc from "fast-check";
import { expect, test } from "vitest";
import { zones } from "../../src/algebra/complex/zones.js";
import { NO_ENCLOSURE, unless } from "../../src/base/index.js";
import { FUNCTIONS, RECORDS, VOCABULARY } from "../../src/functions/table.js";
import { evaluate } from "../../src/index.js";
import { Arithmetic } from "../../src/number/arithmetic.js";
import { ComplexArithmetic, log2Least, log2Most, zone } from "../../src/number/complex/arithmetic.js";
import { ratio } from "../../src/number/ratio.js";
import { expectComplex, expectEqual, partsOf, Wide } from "../../test/complex/grading.js";

const { numRuns } = fc.readConfigureGlobal();
const few = { numRuns: Math.ceil(numRuns / 8) };
const options = { digits: 15, complex: true };

const tenths = fc.integer({ min: -45, max: 45 });
const offAxes = fc.tuple(tenths, tenths).map(([x, y]) => [x + 1 / 2, y + 1 / 2].map((part) => part / 10));
const textOf = ([x, y]) => `(${x} + (${y})*i)`;
const zoneOf = ([x, y]) => zone(ratio(Math.round(20 * x), 20), ratio(Math.round(20 * y), 20));

const withEnclosure = RECORDS.filter(
  ({ parameters, complex }) => parameters && (complex?.formula || complex?.enclose),
);
const signatures = withEnclosure.flatMap(({ name }) =>
  [...new Set(VOCABULARY.meaningOf(name).arity)].map((n) => [name, n]),
);
const pointsFor = (count) => fc.array(offAxes, { minLength: count, maxLength: count });

test.each(signatures)(
  "%s of %i takes conjugates to conjugates, and its parts agree with its enclosure",
  (name, count) =>
    fc.assert(
      fc.property(pointsFor(count), (points) => {
        const at = (sign) => evaluate(`${name}(${points.map(([x, y]) => textOf([x, sign * y]))})`, options);
        const [above, below] = [at(1), at(-1)];
        const [re, im] = partsOf(above).map((part) => new Wide(part));
        const mirrored = ["im", "arg"].includes(name) ? [re.neg(), im] : [re, im.neg()];
        expectComplex(below, mirrored, above.error);
        const C = new ComplexArithmetic(new Arithmetic(200));
        const value = zones(FUNCTIONS, C).call(name, ...points.map(zoneOf));
        expectComplex(above, [C.R.format(value.re, 45), C.R.format(value.im, 45)]);
      }),
      few,
    ),
);

test.each(signatures)("%s of %i over a wide zone holds its value at each point", (name, count) => {
  const share = fc.integer({ min: -70, max: 70 }).map((n) => ratio(n, 100));
  const onAxis = offAxes.map(([x]) => [x, 0]);
  const centres = fc.array(fc.oneof(offAxes, onAxis), { minLength: count, maxLength: count });
  const radii = fc.constantFrom(-40, -12, -5, -3, -1, 0, 2);
  let judged = 0;
  const property = fc.property(
    centres,
    fc.nat(count - 1),
    radii,
    share,
    share,
    (points, index, radius, s, t) => {
      const C = new ComplexArithmetic(new Arithmetic(96));
      const args = points.map(zoneOf);
      const at = (z) => unless(NO_ENCLOSURE, () => zones(FUNCTIONS, C).call(name, ...args.with(index, z)));
      const wide = at(C.widen(args[index], radius));
      const inside = wide && at(C.add(args[index], zone(C.R.scale(s, radius), C.R.scale(t, radius))));
      if (!inside) return;
      judged++;
      expect(log2Least(C.sub({ ...wide, least: undefined }, inside))).toBe(-Infinity);
      expect(log2Least(wide)).toBeLessThanOrEqual(log2Most(inside));
    },
  );
  fc.assert(property, { numRuns: Math.ceil(numRuns / 2) });
  expect(judged).toBeGreaterThan(0);
});

/** A point on each cut, at the distance d from its end, and the direction of the side that it belongs to. */
const CUTS = [
  ...["sqrt(Z)", "log(Z)", "cbrt(Z)", "Z^(1/3 + i)", "loggamma(Z)", "acosh(Z)", "zeta(3/2, Z)"].map((f) => [
    f,
    "-D",
    "i",
  ]),
  ...["log1p(Z)", "asin(Z)", "acos(Z)", "atanh(Z)"].map((f) => [f, "-1 - D", "i"]),
  ...["asin(Z)", "acos(Z)", "atanh(Z)", "polylog(2, Z)", "polylog(1/2, Z)", "lerchphi(Z, 2, 1/3)"].map(
    (f) => [f, "1 + D", "-i"],
  ),
  ...["atan(Z)", "asinh(Z)"].flatMap((f) => [
    [f, "(1 + D)*i", "1"],
    [f, "-(1 + D)*i", "-1"],
  ]),
];

test.each(CUTS)("%s at %s is continuous from the side %s, and not from the other", (f, point, side) =>
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 60 }), (n) => {
      const at = (sign) =>
        f.replace("Z", `(${point.replace("D", `${2 * n + 1}/20`)} + (${sign})*(${side})/10^40)`);
      expectEqual(at(0), at(1), 15);
      const jump = evaluate(`abs((${at(-1)})/(${at(0)}) - 1)`, options);
      expect(Number(jump.value)).toBeGreaterThan(1e-6);
    }),
    few,
  ),
);

/** How often a polygon goes round a point. */
function winding(corners, [x, y]) {
  const angles = corners.map(([u, v]) => Math.atan2(v - y, u - x));
  const turn = (a, j) => ((angles[(j + 1) % angles.length] - a + 3 * Math.PI) % (2 * Math.PI)) - Math.PI;
  return Math.round(angles.map(turn).reduce((sum, part) => sum + part) / (2 * Math.PI));
}

test("Cauchy's formula holds on polygons", () => {
  const polygons = fc.uniqueArray(offAxes, { minLength: 3, maxLength: 5, selector: String });
  // Its parts keep the pole off every line through two corners.
  const poles = fc
    .tuple(tenths, tenths)
    .map(([x, y]) => [x / 20 + 0.00713, y / 20 + 0.000371].map((t) => +t.toFixed(6)));
  const entire = fc.constantFrom(
    "exp(Z)",
    "sin(Z)*Z^2",
    "erf(Z/2)",
    "1/gamma(Z + 6)",
    "cosh(i*Z + 1)",
    "sqrt(Z + 5)",
  );
  fc.assert(
    fc.property(polygons, poles, entire, (corners, pole, f) => {
      const path = [...corners, corners[0]].map(textOf);
      const problem = `1 + integral(${f.replaceAll("Z", "z")}/(z - ${textOf(pole)}), z, ${path})`;
      const truth = `1 + (${2 * winding(corners, pole)})*pi*i*${f.replaceAll("Z", textOf(pole))}`;
      expect(expectEqual(problem, truth, 15).status).toBe("proven");
    }),
    { numRuns: Math.ceil(numRuns / 3) },
  );
});

test("a segment across a cut adds the jump of the antiderivative", () => {
  const height = fc.integer({ min: 1, max: 30 }).map((n) => n / 10);
  const pairs = fc.constantFrom(
    ["sqrt(Z)", "2/3*Z^(3/2)"],
    ["log(Z)", "Z*log(Z) - Z"],
    ["Z^i", "Z^(1 + i)/(1 + i)"],
  );
  fc.assert(
    fc.property(height, height, height, tenths, pairs, (x, up, down, slope, [f, F]) => {
      const [from, to] = [up, -down].map((y) => `(-${x} + (${y})*(${slope}/10 + i))`);
      const at = (z) => `(${F.replaceAll("Z", z)})`;
      const truth = `${at(`(-${x})`)} - ${at(from)} + ${at(to)} - ${at(`(-${x} - i/10^60)`)}`;
      expect(expectEqual(`integral(${f.replace("Z", "z")}, z, ${from}, ${to})`, truth, 15).status).toBe(
        "proven",
      );
    }),
    few,
  );
});
