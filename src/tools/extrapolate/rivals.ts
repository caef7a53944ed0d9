import { log2Sum } from "../../base/index.js";
import type { Evidence, Study, TableEstimate } from "./types.js";

/** A rival whose error is at most this many bits larger must be agreed with. */
const RIVAL_BITS = 4;
/** One within this many bits is a witness: a second opinion, whose distance is a sample of the error. */
const WITNESS_BITS = 7;
/** The least of hundreds of cautious errors tends to be a lucky one, by up to this many bits. */
const LOG2_SELECTION = 1.5;
/** On fewer rows than this, all hypotheses rest on the same few changes. */
const LEAST_ROWS = 5;

/** The first of the estimates, which are in order of error, with the error that the others leave it. */
export function reconciled(s: Study, [best, ...rivals]: readonly TableEstimate[]): TableEstimate {
  const gap = (rival: TableEstimate): number => s.F.log2Abs(s.F.sub(rival.value, best.value));
  const within = (bits: number): TableEstimate[] =>
    rivals.filter(({ log2Error }) => log2Error < best.log2Error + bits);
  const disputed = disputedError(best, within(RIVAL_BITS), gap);
  if (!best.evidence) return { ...best, log2Error: Math.max(best.log2Error, disputed) };
  // Two hypotheses may come to the very same formula.
  const witnesses = within(WITNESS_BITS).filter((rival) => gap(rival) > best.log2Error - 40);
  const runnerUp = witnesses.find(({ method }) => method !== best.method);
  const lead = runnerUp ? (runnerUp.log2Error - best.log2Error) / WITNESS_BITS : 1;
  const likely = likelyError(best.evidence, meanGap(witnesses, gap), lead);
  const log2WaryError = best.log2Error + LOG2_SELECTION;
  // A hypothesis that misses the rows keeps its cautious error, unless there are witnesses and rows to measure it by.
  const unchecked =
    best.evidence.isImperfect && (witnesses.length === 0 || s.length < LEAST_ROWS)
      ? log2WaryError
      : -Infinity;
  return { ...best, log2Error: Math.max(likely, best.evidence.floor, disputed, unchecked), log2WaryError };
}

/** log₂ of the witnesses' mean distance, each weighted by the inverse of its error, so that no one of them decides. */
function meanGap(witnesses: readonly TableEstimate[], gap: (rival: TableEstimate) => number): number {
  if (witnesses.length === 0) return -Infinity;
  const weights = witnesses.map(({ log2Error }) => -log2Error);
  return witnesses.map((witness, i) => gap(witness) + weights[i]).reduce(log2Sum) - weights.reduce(log2Sum);
}

/**
 * The winner's error, as the sum of what its noise, its tests, its next levels and its witnesses point to. `lead`
 * runs from 0, where another hypothesis does as well, to 1, where none is near enough to check it. The figures were
 * fitted on `tuning.js` and `classical.js` in `bench/tables`, for a low median error with one limit in 300 uncovered.
 */
function likelyError(evidence: Evidence, log2Gap: number, lead: number): number {
  const { tested, noise, amplification, unseen, onward, gain } = evidence;
  const { isDeepest, isImperfect, isFlexible, isPowerLike } = evidence;
  const shortOf = (convincing: number): number => Math.max(0, 1 - gain / convincing);
  const upTo = (most: number, bits: number): number => Math.min(most, Math.max(0, bits));
  const carried = noise + (isDeepest ? 0.85 : 0.15);
  // The tests measure earlier levels, which lag the further behind the faster the levels converge.
  const truncated = tested + 0.95 - Math.log2(upTo(64, gain)) + 1.5 * lead;
  // Hypotheses that are cut short, or false, err to the same side; amplified noise sends each its own way.
  const sharedBias =
    0.165 * upTo(10, tested - noise) +
    1.9 * shortOf(31) * Number(isImperfect) -
    0.145 * upTo(16, amplification);
  const doubt = shortOf(18) * (1.7 * Number(isFlexible) + 1.45 * Number(isPowerLike));
  return [carried, truncated, unseen, onward, log2Gap + 0.2 + sharedBias].reduce(log2Sum) + doubt;
}

/**
 * Where the best estimate and a close rival exclude each other, one is wrong, and the error must hold both.
 * A rival is outvoted if, ahead of it, a method of another kind bears out the best.
 */
function disputedError(
  best: TableEstimate,
  rivals: readonly TableEstimate[],
  gap: (rival: TableEstimate) => number,
): number {
  let log2Error = -Infinity;
  for (const rival of rivals) {
    if (gap(rival) > log2Sum(best.log2Error - 1, rival.log2Error))
      log2Error = Math.max(log2Error, log2Sum(gap(rival), rival.log2Error));
    else if (gap(rival) < best.log2Error - 2 && rival.family !== best.family) break;
  }
  return log2Error;
}
