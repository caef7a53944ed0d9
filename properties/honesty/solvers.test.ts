// No solver may say `converged` at an answer more than ten times as far out as it claims.
// The long run of the manual: SEED=7 RUNS=100 npx vitest run properties/honesty --testTimeout 0
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { DECIMAL, drawing, log10Distance } from "./claims.js";
import { FAMILIES, KINDS } from "./families.js";

const runs = Number(process.env.RUNS ?? 2);
/** For each call, log₁₀ of its true error over the claimed one; `undefined` if it did not converge. */
const excesses = [];

function excessOf(problem, choices) {
  const [{ reason, value, log10Error }, truth] = problem(choices);
  if (reason !== "converged") return undefined;
  const distance = log10Distance(choices.F, value, truth);
  return distance === -Infinity ? distance : distance - log10Error;
}

afterAll(() => {
  const claims = excesses.filter((excess) => excess !== undefined);
  const beyond = (limit) => claims.filter((excess) => excess > limit).length;
  if (process.env.RUNS)
    console.log({
      calls: excesses.length,
      converged: claims.length,
      beyondClaim: beyond(0),
      beyondTenfold: beyond(1),
    });
});

describe.each(FAMILIES)("%s", (_, family, share) => {
  test("claims no more than it has on badly scaled, flat, aliased and noisy problems, and not by refusing", () => {
    const numRuns = Math.ceil(runs * share);
    const seeds = fc.sample(fc.noBias(fc.nat()), numRuns);
    const found = KINDS.flatMap((kind) =>
      seeds.map((seed) => ({ kind, seed, excess: excessOf(family(kind), drawing(seed)) })),
    );
    excesses.push(...found.map(({ excess }) => excess));
    expect(found.filter(({ excess }) => excess > 1)).toEqual([]);
    expect(found.filter(({ excess }) => excess !== undefined).length).toBeGreaterThanOrEqual(numRuns);
  });

  test("converges in decimal", () => {
    const tries = ["noisy", "aliased", "scaled"].flatMap((kind) =>
      [1, 2].map(
        (seed) => () => excessOf(family(kind), { ...drawing(seed, DECIMAL), options: { digits: 4 } }),
      ),
    );
    expect(tries.reduce((excess, attempt) => excess ?? attempt(), undefined)).toBeLessThan(1);
  });
});
