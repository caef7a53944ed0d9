// No solver may say `converged` at an answer more than ten times as far out as it claims.
// The long run of the manual: RUNS=500 npx vitest run properties/honesty --testTimeout 0
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { drawing, log10Distance } from "./claims.js";
import { FAMILIES, KINDS } from "./families.js";

const numRuns = Number(process.env.RUNS ?? 6);
const tally = { calls: 0, converged: 0, beyondClaim: 0 };
afterAll(() => process.env.RUNS && console.log(tally));

describe.each(Object.entries(FAMILIES))("%s", (_, family) => {
  let successes = 0;

  test.each(KINDS)("claims no more than it has on %s problems", (kind) => {
    const isHonest = (seed) => {
      const choices = drawing(seed);
      const [outcome, truth] = family(kind)(choices);
      tally.calls++;
      if (outcome.reason !== "converged") return true;
      const excess = log10Distance(choices.F, outcome.value, truth) - outcome.log10Error;
      [successes, tally.converged, tally.beyondClaim] = [
        successes + 1,
        tally.converged + 1,
        tally.beyondClaim + (excess > 0),
      ];
      return !(excess > 1);
    };
    fc.assert(fc.property(fc.noShrink(fc.noBias(fc.nat())), isHonest), { numRuns });
  });

  test("and is not honest by refusing", () => expect(successes).toBeGreaterThan(numRuns));
});
