import { log2Sum } from "../../base/index.js";
import type { Evidence, Study, TableEstimate } from "./types.js";

/** A rival whose error is at most this many bits larger must be agreed with. */
const RIVAL_BITS = 4;
/** One within this many bits is a second opinion: the error is at least the second figure times its distance. */
const [WITNESS_BITS, LOG2_WITNESS_SAFETY] = [7, 1.25];
/** The least of hundreds of cautious errors tends to be a lucky one, by up to this many bits. */
const LOG2_SELECTION = 1.5;

/** The first of the estimates, which are in order of error, with the error that the others leave it. */
export function reconciled(s: Study, [best, ...rivals]: readonly TableEstimate[]): TableEstimate {
  const gap = (rival: TableEstimate): number => s.F.log2Abs(s.F.sub(rival.value, best.value));
  const within = (bits: number): TableEstimate[] =>
    rivals.filter(({ log2Error }) => log2Error < best.log2Error + bits);
  const disputed = disputedError(best, within(RIVAL_BITS), gap);
  if (!best.evidence) return { ...best, log2Error: Math.max(best.log2Error, disputed) };
  // Two hypotheses may come to the very same formula.
  const others = within(WITNESS_BITS).filter((rival) => gap(rival) > best.log2Error - 40);
  const witnesses = [
    others.find(({ method }) => method !== best.method),
    others.find(({ family }) => family !== best.family),
  ];
  const distances = witnesses.map((witness) => (witness ? gap(witness) + LOG2_WITNESS_SAFETY : -Infinity));
  const lead = witnesses[0] ? (witnesses[0].log2Error - best.log2Error) / WITNESS_BITS : 1;
  const likely = Math.min(likelyError(best.evidence, best.family, lead), best.log2Error + LOG2_SELECTION);
  return { ...best, log2Error: Math.max(likely, best.evidence.floor, disputed, ...distances) };
}

/**
 * The winner's error without the allowances that its evidence makes needless. `lead` runs from 0, where another
 * hypothesis does as well, to 1, where none is near enough to check it. The figures were fitted on the families of
 * `bench/tables/tuning.js`, for the least median error that leaves one limit in 300 uncovered.
 */
function likelyError(evidence: Evidence, family: TableEstimate["family"], lead: number): number {
  const { tested, noise, gain, isImperfect, isFlexible, isPowerLike } = evidence;
  // The tests measure earlier levels, which lag the further behind the faster the levels converge.
  const lag = 2.5 + Math.min(3.5, 0.4 * Math.max(0, gain - 17));
  // Two shaken copies bound the noise of a linear method, but only sample that of a rational one.
  const carried = noise + (family === "epsilon" || family === "rho" ? 0.9 : 0.5);
  const shortOf = (convincing: number): number => Math.max(0, 1 - gain / convincing);
  const doubt =
    shortOf(18) * (3.5 * Number(isFlexible) + 1.3 * Number(isPowerLike)) +
    shortOf(31) * 10 * Number(isImperfect);
  return log2Sum(carried, tested - lag + 3.6 * lead) + doubt;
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
