import { fail, tabulate } from "../../base/index.js";
import { hasSampledPart } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { ratio } from "../../number/ratio.js";
import { errorTerm, log2Upper } from "../../number/real.js";
import { isNegative } from "../../number/sign.js";
import { integerAbove } from "../core/analysis.js";
import { type Computation, type Context, hasCallback, type Lambda } from "../core/context.js";
import { Sampler } from "../core/sampler.js";
import { firstOf } from "../core/strategy.js";
import { limitOnLadder, type Sequence } from "../tails/extrapolate.js";
import { outrunsReciprocal } from "../tails/far-samples.js";
import type { Rungs } from "../tails/ladder.js";
import { lastTurn, SAMPLED_REACH } from "../tails/turns.js";
import { sumAlternating } from "./alternating.js";
import { sumRange } from "./range.js";
import { fadesOut, runningSums, sizeOfTerms, type Summed, type Terms, termsOf } from "./tail.js";
import { addTerms } from "./term-by-term.js";
import { sumWindowed } from "./windowed.js";

const START = 8n;
const RUN = 48;

/** What runs of terms near n = 2^j look like. */
function survey({ at, start }: Terms, R: Arithmetic, j: number): { size: number; changes: number } {
  const run = tabulate(RUN, (i) => at(R, start + (1n << BigInt(j)) + BigInt(i), -Infinity));
  const changes = run.slice(1).filter((term, i) => isNegative(term) !== isNegative(run[i])).length;
  return { size: Math.max(...run.map(log2Upper)), changes };
}

/** Adds runs of doubling length until two in a row from 2^turn on are negligible. */
function untilNegligible(sampler: Sampler, terms: Terms, R: Arithmetic, turn: number): Summed | undefined {
  let [value, size, quiet] = [R.zero, terms.size, 0];
  for (let length = 16n, n = terms.start; length <= 65_536n; n += length, length *= 2n) {
    const run = addTerms(sampler, R, n, n + length - 1n, size);
    const largest = Math.max(
      ...[0n, length / 2n, length - 1n].map((i) => log2Upper(terms.at(R, n + i, size - 2 * R.bits))),
      log2Upper(run.value),
    );
    [value, size] = [R.add(value, run.value), run.size];
    quiet = n >= 2 ** turn && largest + Math.log2(Number(length)) < size - R.bits ? quiet + 1 : 0;
    if (quiet === 2)
      return {
        value: R.widen(value, errorTerm(size - R.bits)),
        method: "direct summation",
        strength: "estimated",
      };
  }
  return undefined;
}

/** Ladders that a term falling roughly like n^−fall may follow: a logarithm makes it seem to fall more slowly. */
function candidateLadders({ K }: Context, fall: number): Rungs[] {
  const halves = Math.ceil(2 * fall - 0.1);
  const rung = (twice: number, logs: number): Rungs =>
    twice > 2 ? [{ exponent: K.number(ratio(2 - twice, 2)), logs }] : [];
  const even = halves + (halves % 2);
  const odd = halves + 1 - (halves % 2);
  const ladders = [
    rung(even, 1),
    [...rung(even, 0), ...rung(odd, 0)],
    rung(odd, 1),
    rung(even, 2),
    rung(even, 3),
  ];
  return ladders.filter((ladder) => ladder.length > 0);
}

/**
 * A series with a sampled part that fits no model of its own: each kind of series is tried on the samples,
 * and has to pass its own check. The terms must be seen to fall.
 */
export function sumFromSamples(context: Context, formula: Lambda, first: bigint): Computation | undefined {
  if (!hasSampledPart(formula.body)) return undefined;
  const turn = lastTurn(context, formula.body, "integers");
  if (turn > SAMPLED_REACH) return undefined;
  const { K } = context;
  const sampler = new Sampler(context, formula);
  const at = termsOf(sampler);
  const isCallback = hasCallback(formula.body);
  const start = [first, START, integerAbove(turn)].reduce((some, other) => (some > other ? some : other));
  function find(terms: Terms, R: Arithmetic): Summed | undefined {
    const [near, middle] = [5, 7].map((j) => survey(terms, K.coarse, j));
    const steadily = (sum: Summed | undefined): Summed | undefined =>
      sum && (!isCallback || outrunsReciprocal(sampler, R, terms.size)) ? sum : undefined;
    if (!(middle.size > near.size - 24)) return steadily(untilNegligible(sampler, terms, R, turn));
    const [far, furthest] = [10, 13].map((j) => survey(terms, K.coarse, j));
    const fall = (far.size - furthest.size) / 3;
    if (!(fall > 12) && !(middle.size - far.size > 0.2 && fall > 0.06)) return undefined;
    if (!(fall < 12)) return steadily(untilNegligible(sampler, terms, R, turn));
    if (furthest.changes > 0 && !fadesOut(terms, R, isCallback)) return undefined;
    const attempts: (() => Summed | undefined)[] = [];
    if (furthest.changes === RUN - 1) attempts.push(() => sumAlternating(terms, R));
    if (furthest.changes > 0)
      attempts.push(...[0.9, 0.2, 0.05].map((lowest) => () => sumWindowed(K, terms, R, lowest)));
    for (const ladder of furthest.changes === 0 ? candidateLadders(context, fall) : []) {
      attempts.push(() => {
        const sequence = (S: Arithmetic, log2Tolerance: number): Sequence =>
          runningSums(terms, S, log2Tolerance);
        const result = limitOnLadder(K, R, {
          ...terms,
          sequence,
          ladder,
          radius: Number(start),
          earliest: Number(start),
        });
        return result && { value: result.limit, method: result.method, strength: "estimated" };
      });
    }
    if (fall > 1.5 && fadesOut(terms, R, isCallback))
      attempts.push(() => sumWindowed(K, terms, R, 0.5, [{ exponent: K.int(-1), logs: 0 }]));
    return furthest.changes > 0 ? firstOf(attempts) : steadily(firstOf(attempts));
  }
  return (R) => {
    const head = sumRange(context, formula, R, first, start - 1n);
    const sum = find({ at, start, size: sizeOfTerms(R, at, start, head.size), isRandomAccess: false }, R);
    if (!sum)
      fail("unsupported", "part of the term can only be sampled, and the samples fit no convergent model");
    context.ledger.record(sum.method, sum.strength);
    context.ledger.trustSamples(formula.body, "beyond");
    return R.add(head.value, sum.value);
  };
}
