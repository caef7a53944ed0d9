import { expect, test } from "vitest";
import { sumOf, tabulate } from "../../../src/base/generic.js";
import { ball, bigfloat, complex, float64, rational as Q } from "../../../src/field/index.js";
import { fourierTransform, sineTransform } from "../../../src/methods/linear/index.js";
import { expectError } from "../../methods.js";
import { log10Apart } from "./matrices.js";

const CASES = [
  ...[1, 2, 3, 7, 8, 12, 31, 100].map((n) => [float64, n]),
  [bigfloat(40), 4],
  [bigfloat(40), 7],
].map(([F, n]) => ({ F, n }));
const angle = (F, num, den) => F.div(F.mul(F.pi(), F.from(num % (2 * den))), F.from(den));

test.each(CASES)("both transforms of length $n match their sums in $F.name", ({ F, n }) => {
  const C = complex(F);
  const x = tabulate(n, (k) => F.from(((k * k + 3) % 11) - 4));
  const z = x.map((re, k) => C.of(re, F.from(k % 3)));
  const sines = tabulate(n, (j) =>
    sumOf(
      F,
      x.map((entry, k) => F.mul(entry, F.sin(angle(F, (j + 1) * (k + 1), n + 1)))),
    ),
  );
  const waves = tabulate(n, (j) =>
    sumOf(
      C,
      z.map((entry, k) => C.mul(entry, C.exp(C.of(F.zero, angle(F, -2 * j * k, n))))),
    ),
  );
  const allowed = 1 + Math.log10(n) - F.digits;
  expect(log10Apart(F, [sineTransform(F, x)], [sines])).toBeLessThan(allowed);
  expect(log10Apart(C, [fourierTransform(F, z)], [waves])).toBeLessThan(allowed);
  expect(log10Apart(C, [fourierTransform(F, waves, { inverse: true })], [z])).toBeLessThan(allowed);
});

test("a long transform of awkward length picks out one sine", () => {
  const n = 10006;
  const spectrum = sineTransform(
    float64,
    Float64Array.from({ length: n }, (_, k) => Math.sin((5 * Math.PI * (k + 1)) / (n + 1))),
  );
  expect(spectrum).toBeInstanceOf(Float64Array);
  expect(log10Apart(float64, [spectrum], [spectrum.map((_, j) => (j === 4 ? (n + 1) / 2 : 0))])).toBeLessThan(
    -10,
  );
});

test("balls enclose the transform, and fractions are refused", () => {
  const B = ball(20);
  expect(B.contains(fourierTransform(B, [1, 2, 3].map(B.from))[1].re, B.from(-1.5))).toBe(true);
  expectError(() => sineTransform(Q, [Q.one]), "invalid", /real field/);
  expectError(() => sineTransform(B, [1]), "invalid", /element of ball/);
});
