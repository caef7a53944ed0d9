import fc from "fast-check";
import { expect, test } from "vitest";
import { tabulate } from "../../../src/base/generic.js";
import { PolynomialFit } from "../../../src/engine/tails/polynomial-fit.js";
import { Arithmetic } from "../../../src/number/arithmetic.js";
import { gathered } from "../../../src/number/bulk/bulk.js";
import { int, ratio } from "../../../src/number/ratio.js";
import { log2Upper } from "../../../src/number/real.js";
import { holdsZero } from "../../../src/number/sign.js";

const [R, exact] = [new Arithmetic(600), new Arithmetic(64, undefined, 10 ** 6)];
const coefficients = fc.array(fc.integer({ min: -99, max: 99 }), { minLength: 2, maxLength: 45 });

test("the fit gives back a polynomial in 1/x, and drifts by what one more power adds", () =>
  fc.assert(
    fc.property(coefficients, fc.integer({ min: 1, max: 50 }), (c, start) => {
      const at = (x) =>
        c.reduceRight((inner, next) => exact.add(int(next), exact.div(inner, int(x))), exact.zero);
      const values = tabulate(c.length, (i) => at(start + i));
      const fit = new PolynomialFit(R, gathered(values, R.bits), start);
      const close = (x, y) => expect(log2Upper(R.sub(x, y))).toBeLessThan(-200);
      expect(holdsZero(R.sub(fit.limit(), int(c[0])))).toBe(true);
      close(fit.limit(), int(c[0]));
      close(fit.forecast(10n ** 15n), at(10n ** 15n));
      const stray = exact.add(at(start + c.length), ratio(1, 7));
      const moved = new PolynomialFit(R, gathered([...values.slice(1), stray], R.bits), start + 1);
      close(fit.drift(stray), R.sub(moved.limit(), fit.limit()));
    }),
    { numRuns: 30 },
  ));
