import fc from "fast-check";
import { expect, test } from "vitest";
import { correctionWeights } from "../../../src/engine/sum/central-differences.js";
import { bernoulli } from "../../../src/field/bernoulli.js";
import { dotOf, measured } from "../../../src/field/bulk/bulk.js";
import { tabulate } from "../../../src/field/generic.js";
import { int } from "../../../src/field/ratio.js";
import { Arithmetic } from "../../../src/field/real/arithmetic.js";
import { log2Upper } from "../../../src/field/real/real.js";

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
