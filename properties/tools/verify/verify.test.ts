import fc from "fast-check";
import { expect, test } from "vitest";
import { verify } from "../../../src/index.js";

const double = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((x) => x !== 0);

test("IEEE 754 operations are correctly rounded, through overflow and the subnormals", () =>
  fc.assert(
    fc.property(double, double, fc.constantFrom("x + y", "x*y", "x/y", "sqrt(abs(x))"), (x, y, text) => {
      const { computed, nearest, ulps } = verify(text, { at: { x, y } });
      expect(computed).toBe(nearest);
      expect(Number(ulps)).toBeLessThanOrEqual(0.5);
    }),
  ));
