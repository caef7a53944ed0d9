import fc from "fast-check";
import { expect, test } from "vitest";
import { UNLIMITED } from "../../../src/base/budget.js";
import { createContext } from "../../../src/engine/create-context.js";
import { parse } from "../../../src/functions/table.js";
import { Arithmetic } from "../../../src/number/arithmetic.js";
import { enclosing } from "../../../src/number/bulk/bulk.js";
import { int } from "../../../src/number/ratio.js";
import { accuracy } from "../../../src/number/real.js";
import { hurwitz } from "../../../src/special/hurwitz.js";
import { PowerTails } from "../../../src/special/power-tails.js";
import { overlap } from "../../number/numbers.js";

/** The ball itself, before any digits are dropped from it. */
function enclosure(text, bits) {
  const context = createContext(UNLIMITED, 30);
  return { value: context.computation(parse(text))(new Arithmetic(bits)), ledger: context.ledger };
}

function expectProven(text, closedForm, bits) {
  const { value, ledger } = enclosure(text, bits);
  expect(ledger.isEstimated).toBe(false);
  expect(overlap(value, enclosure(closedForm, bits + 300).value)).toBe(true);
  expect(accuracy(value)).toBeGreaterThan(bits - 40);
}

const bits = fc.constantFrom(64, 190, 500, 1300);
/** Sevenths, so that no pole is an integer. */
const shift = fc
  .integer({ min: -40, max: 80 })
  .filter((n) => n % 7 !== 0)
  .map((n) => `(${n}/7)`);
const first = fc.constantFrom(-3, 0, 1, 2, 77, 1001, 10 ** 12);
const order = fc.integer({ min: 2, max: 9 });

test("a sum of partial fractions is one of zeta and digamma values", () =>
  fc.assert(
    fc.property(shift, shift, order, first, bits, (a, b, n, from, precision) =>
      expectProven(
        `sum(1/(k + ${a}) - 1/(k + ${b} + 1/2) + 3/(k + ${a})^${n}, k, ${from}, inf)`,
        `digamma(${from} + ${b} + 1/2) - digamma(${from} + ${a}) + 3*zeta(${n}, ${from} + ${a})`,
        precision,
      ),
    ),
  ));

test("so is an alternating one", () =>
  fc.assert(
    fc.property(shift, order, first, bits, (a, n, from, precision) => {
      const [even, odd] = [`(${from} + ${a})/2`, `(${from} + 1 + ${a})/2`];
      expectProven(
        `sum((-1)^(k + 1)*(1/(k + ${a}) + 1/(k + ${a})^${n}), k, ${from}, inf)`,
        `(-1)^(${from} + 1)*((digamma(${odd}) - digamma(${even}))/2 + (zeta(${n}, ${even}) - zeta(${n}, ${odd}))/2^${n})`,
        precision,
      );
    }),
  ));

test("a real power of k shifts the orders of the zeta values", () => {
  const exponent = fc.constantFrom("(1/2)", "(-7/3)", "(-pi)", "(1 - 10^-6)");
  fc.assert(
    fc.property(
      exponent,
      shift,
      order,
      fc.constantFrom(1, 2, 77, 10 ** 12),
      bits,
      (p, a, n, from, precision) =>
        expectProven(
          `sum(k^${p}*(k + ${a})/k^${n + 1}, k, ${from}, inf)`,
          `zeta(${n} - ${p}, ${from}) + ${a}*zeta(${n + 1} - ${p}, ${from})`,
          precision,
        ),
    ),
  );
});

test("the binomial series sums to its power", () =>
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 60 }),
      fc.integer({ min: -3, max: 18 }).filter(Boolean),
      bits,
      (a, x, precision) =>
        expectProven(
          `sum(gamma(k + ${a}/7)*(${x}/20)^k/k!, k, 0, inf)`,
          `gamma(${a}/7)/(1 - ${x}/20)^(${a}/7)`,
          precision,
        ),
    ),
  ));

test("a product of linear factors is a quotient of gamma values", () =>
  fc.assert(
    fc.property(shift, shift, fc.constantFrom(-3, 1, 77, 1001), bits, (a, b, from, precision) =>
      expectProven(
        `product((k + ${a} + 1/2)*(k + ${b} - 1/2)/((k + ${a})*(k + ${b})), k, ${from}, inf)`,
        `gamma(${from} + ${a})*gamma(${from} + ${b})/(gamma(${from} + ${a} + 1/2)*gamma(${from} + ${b} - 1/2))`,
        precision,
      ),
    ),
  ));

test("a power tail holds Hurwitz's zeta, even where its series cannot reach the tolerance", () => {
  const R = new Arithmetic(700);
  fc.assert(
    fc.property(
      fc.constantFrom(1n, 5n, 64n, 1000n),
      fc.integer({ min: 2, max: 60 }),
      fc.nat(400),
      (start, j, wanted) => {
        const tails = new PowerTails(start, 448);
        const { value, error } = tails.at(j, -wanted, UNLIMITED);
        const truth = R.mul(hurwitz(R, int(j), int(start)), int(start ** BigInt(j)));
        expect(overlap(enclosing(value, tails.places, error), truth)).toBe(true);
        if (start >= j && start >= wanted / 4) expect(error).toBeLessThanOrEqual(-wanted);
      },
    ),
  );
});
