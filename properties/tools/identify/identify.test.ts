import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, identify } from "../../../src/index.js";

// A search in vain is slow, so these take a share of the usual runs.
const share = (part) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * part) });

test("random digits are not identified", () => {
  const digits = fc.noBias(fc.array(fc.nat(9), { minLength: 7, maxLength: 10 }));
  const outcomes = fc.sample(digits, share(0.25)).map((tail) => identify(`2.${tail.join("")}`).status);
  expect(outcomes.filter((status) => status !== "none").length).toBeLessThanOrEqual(outcomes.length / 1000);
});

const CONSTANTS = [
  "1",
  "pi",
  "1/pi",
  "pi^2",
  "pi^4",
  "log(2)",
  "log(2)^2",
  "log(3)",
  "zeta(3)",
  "zeta(3)^2",
  "zeta(5)",
  "catalan",
  "euler",
  "pi*log(2)",
  "pi^2*zeta(3)",
];
const fraction = fc.tuple(
  fc.integer({ min: -20, max: 20 }).filter(Boolean),
  fc.constantFrom(1, 2, 3, 4, 6, 8, 12),
);
const parts = (list, maxLength) =>
  fc.uniqueArray(fc.tuple(fc.constantFrom(...list), fraction), {
    minLength: 1,
    maxLength,
    selector: ([c]) => c,
  });
const sums = parts(CONSTANTS, 3).map((terms) => terms.map(([c, [p, q]]) => `(${p}/${q})*${c}`).join(" + "));
const products = parts(["2", "3", "5", "7", "pi", "e"], 3).map((factors) =>
  factors.map(([c, [p, q]]) => `${c}^(${p % 7 || 1}/${q})`).join("*"),
);

test.each([
  ["sums", sums],
  ["products", products],
])("planted %s are found from 40 digits, and hold to 80", (_, formulas) =>
  fc.assert(
    fc.property(formulas, (planted) => {
      const { formula } = identify(evaluate(planted, { digits: 40 }).value, { digits: 40 });
      const { value } = evaluate(`(${formula})/(${planted}) - 1`, { digits: 80 });
      expect(Math.abs(Number(value))).toBeLessThan(1e-80);
    }),
    share(0.2),
  ),
);
