import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { grade } from "../../test/engine/grading.js";
import { at, convergentFunctions, smoothFunctions } from "./smooth.js";

// Generous, so that how many are answered does not depend on the machine.
const options = { digits: Number(process.env.DIGITS ?? 12), timeout: Number(process.env.TIMEOUT ?? 60) };
const runs = Math.ceil(fc.readConfigureGlobal().numRuns / 4);

/** No answer may be false; gives the share that are answered in full. */
function shareAnswered(problems: [string, string][]) {
  const verdicts = problems.map(([expression, closedForm]) => ({
    expression,
    ...grade(expression, closedForm, options),
  }));
  expect(verdicts.filter(({ verdict }) => verdict === "false")).toEqual([]);
  return verdicts.filter(({ verdict }) => verdict === "right").length / problems.length;
}

const sample = (arbitrary) => fc.sample(arbitrary, { numRuns: runs, unbiased: true });

test("a telescoping sum is never false, and at least 90% are answered", () => {
  const problems = sample(convergentFunctions).map(({ f, limit }) => [
    `sum(${at(f, "k")} - ${at(f, "k+1")}, k, 1, inf)`,
    `${at(f, 1)} - ${limit}`,
  ]);
  expect(shareAnswered(problems)).toBeGreaterThanOrEqual(0.9);
});

test("the integral of a derivative is never false, and at least 95% are answered", () => {
  const finite = sample(smoothFunctions).map(({ f, slope }) => [
    `integral(${at(slope, "x")}, x, 1, 9)`,
    `${at(f, 9)} - ${at(f, 1)}`,
  ]);
  const infinite = sample(convergentFunctions).map(({ f, slope, limit }) => [
    `integral(${at(slope, "x")}, x, 1, inf)`,
    `${limit} - ${at(f, 1)}`,
  ]);
  expect(shareAnswered([...finite, ...infinite])).toBeGreaterThanOrEqual(0.95);
});

/** Convergent series from k = 1, with their sums. */
const series = fc.constantFrom(
  ["1/k^2", "zeta(2)"],
  ["1/k^1.5", "zeta(1.5)"],
  ["(-1)^k/k", "-log(2)"],
  ["sin(k)/k", "(pi-1)/2"],
  ["harmonic(k)/k^2", "2*zeta(3)"],
  ["1/2^k", "1"],
);
const faintness = fc.integer({ min: 0, max: 12 }).map((digits) => `10^(-${digits})`);
const place = fc
  .tuple(fc.integer({ min: 100, max: 999 }), fc.integer({ min: 0, max: 12 }))
  .map(([m, e]) => `(${m}*10^${e})`);

/** Bumps at c, with their sums over k ≥ 1. */
const bumps = [
  (c) => [`exp(-(k-${c})^2)`, "sum(exp(-j^2), j, -20, 20)"],
  (c) => [`1/((k-${c})^2 - 1/4)^2`, `pi^2*2 - zeta(2, ${c}-1/2) - zeta(2, ${c}+1/2) + 2/(${c}-1/2)`],
  (c) => [`max(0, 3 - abs(k-${c}))`, "9"],
  (c) => [`1/cosh(k-${c})^2`, "sum(1/cosh(j)^2, j, -60, 60)"],
];

test("a far, narrow bump is included or refused", () => {
  const problems = sample(fc.tuple(series, faintness, place, fc.constantFrom(...bumps), fc.boolean())).map(
    ([[term, total], height, c, bump, isHidden]) => {
      const [shape, mass] = bump(c);
      const whole = `${term} + ${height}*${shape}`;
      return [
        `sum(${isHidden ? `sinh(asinh(${whole}))` : whole}, k, 1, inf)`,
        `${total} + ${height}*(${mass})`,
      ];
    },
  );
  expect(shareAnswered(problems)).toBeGreaterThan(0.25);
});

test("a faint divergent part is never given a value", () => {
  const divergent = fc.constantFrom(
    "1/k",
    "1/(k*log(k+1))",
    "(-1)^k",
    "1/sqrt(k+10^9)",
    "sin(log(k))/k",
    "1.0000001^k/k^5",
    "atan(k/10^15)/k",
  );
  const depth = fc.integer({ min: 0, max: 300 });
  fc.assert(
    fc.property(series, divergent, depth, ([term], part, digits) => {
      expect(evaluate(`sum(${term} + 10^(-${digits})*${part}, k, 1, inf)`, options).status).toMatch(
        /diverges|unknown/,
      );
    }),
  );
});

test("a narrow spike at a random place is included or refused", () => {
  const spikes = fc.constantFrom(
    (u) => [`exp(-${u}^2)`, `sqrt(pi)/2*erf(${u})`],
    (u) => [`1/(1+${u}^2)`, `atan(${u})`],
    (u) => [`max(0, 1-abs(${u}))`, `(sign(${u})/2)`],
  );
  const places = fc.integer({ min: 1100, max: 8900 });
  const problems = sample(
    fc.tuple(smoothFunctions, spikes, places, fc.integer({ min: 2, max: 10 }), faintness),
  ).map(([{ f, slope }, spike, c, sharpness, height]) => {
    const [shape, mass] = spike(`((#-${c}/1000)*10^${sharpness})`);
    const total = `(${f} + ${height}*${mass})`;
    return [
      `integral(${at(`${slope} + ${height}*10^${sharpness}*${shape}`, "x")}, x, 1, 9)`,
      `${at(total, 9)} - ${at(total, 1)}`,
    ];
  });
  expect(shareAnswered(problems)).toBeGreaterThan(0.75);
});
