import fc from "fast-check";
import { expect, test } from "vitest";
import { tabulate } from "../../../src/base/generic.js";
import { correctionWeights } from "../../../src/engine/sum/central-differences.js";
import { Arithmetic } from "../../../src/number/arithmetic.js";
import { bernoulli } from "../../../src/number/bernoulli.js";
import { dotOf, measured } from "../../../src/number/bulk/bulk.js";
import { int } from "../../../src/number/ratio.js";
import { log2Upper } from "../../../src/number/real.js";

test("the weights give kᵖ at 0 its correction ζ(−p), up to twice their reach", () =>
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 20 }), fc.nat(39), (reach, n) => {
      const R = new Arithmetic(500);
      const p = 1 + (n % (2 * reach));
      const samples = measured(
        tabulate(2 * reach + 1, (i) => BigInt(i - reach) ** BigInt(p)),
        0,
        -Infinity,
      );
      const zeta = R.div(bernoulli(p + 1), int(-p - 1));
      expect(log2Upper(R.sub(dotOf(correctionWeights(R, reach), samples), zeta))).toBeLessThan(-300);
    }),
  ));
