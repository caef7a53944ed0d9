import fc from "fast-check";
import { expect, test } from "vitest";
import { dot } from "../../../src/base/generic.js";
import { bigfloat } from "../../../src/field/index.js";
import { pslq } from "../../../src/methods/relation/index.js";

const F = bigfloat(50);
// Logarithms of primes have no relation, so the planted one is the only one.
const logs = [2, 3, 5, 7, 11].map((p) => F.log(F.from(p)));

test("a planted relation is found, and the norm bound never passes it", () =>
  fc.assert(
    fc.property(fc.array(fc.bigInt(-9999n, 9999n), { minLength: 1, maxLength: 5 }), (planted) => {
      const basis = logs.slice(0, planted.length);
      const outcome = pslq(F, [dot(F, planted.map(F.from), basis), ...basis]);
      expect(outcome).toMatchObject({ reason: "found", relation: [1n, ...planted.map((a) => -a)] });
      expect(10 ** outcome.log10Norm).toBeLessThanOrEqual(Math.hypot(1, ...planted.map(Number)) * (1 + 1e-9));
    }),
  ));
