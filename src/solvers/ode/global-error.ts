import type { Course, Pass } from "./course.js";
import { integratePass } from "./pass.js";
import { judge, type Verdict } from "./verdict.js";

const MAX_ROUNDS = 6;
/** No goal is taken so lightly that steps lose all contact with the solution. */
const LOOSEST_TOLERANCE = -20;
/** The answer's tolerance is between 2^5 and 2^10 times tighter than a probe's, as the spare digits allow. */
const [LEAST_GAP, FULL_GAP] = [5, 10];
/** A probe is disturbed by 2^this times the bound on its rounding, and gives up that many bits as a last resort. */
const [NOISE_MARGIN_BITS, LAST_RESORT_BITS] = [3, 2];
/** The longest steps of the answer and of two probes are irrational parts of the range, so no period fits all. */
const LONGEST_SHARES = [0.4 / Math.PI, 0.5 / Math.E, Math.SQRT2 / 9].map(Math.log2);

/**
 * Each round takes two passes on different meshes: a probe, whose steps are disturbed by about their
 * tolerance, and the answer, which is more accurate in every step. Their distance is about the error of the
 * probe, and so an upper estimate for the answer. If it is too large, it also tells how many bits are missing.
 */
export function refineUntilAgreed<T>(course: Course<T>): Verdict<T> & { readonly steps: number } {
  const { bits, goal } = course;
  // With less, the substep counts of a high order would grow too fast to pay for.
  const leastAmplification = Math.max(4, bits / 40);
  const usualFloor = leastAmplification + 3 - bits;
  const tightest = usualFloor - LAST_RESORT_BITS;
  const forGrowth = Math.min(0.55 * (bits + goal.relative), 14 - goal.relative / 12);
  let tolerance = Math.max(Math.min(goal.relative - forGrowth, LOOSEST_TOLERANCE), usualFloor);
  let [steps, guide] = [0, [] as readonly number[]];
  let earlier: Verdict<T> | undefined;
  for (let round = 1; ; round++) {
    const spareBits = round < MAX_ROUNDS ? tolerance - tightest : 0;
    const gap = Math.min(Math.max((bits + tolerance) / 3, LEAST_GAP), FULL_GAP);
    const pass = (probe: 0 | 1 | 2): Pass<T> => {
      const result = integratePass(course, {
        tolerance: probe ? tolerance : tolerance - gap,
        amplification: Math.max(bits + tolerance - gap, leastAmplification),
        longestShare: LONGEST_SHARES[probe],
        isDisturbed: probe > 0,
        noiseMargin: NOISE_MARGIN_BITS + Math.min(tolerance - usualFloor, 0),
        seed: 3 * round + probe,
        guide,
      });
      [steps, guide] = [steps + result.steps, result.mesh];
      return result;
    };
    const isFinal = ({ missingBits }: Verdict<T>): boolean => missingBits <= 0 || spareBits <= 0;
    const [probe, answer] = [pass(1), pass(0)];
    let verdict = judge(course, answer, [probe], spareBits);
    // Disturbances can cancel by chance. Across a narrow gap that is too likely to go unchecked.
    if (isFinal(verdict) && gap < FULL_GAP && !answer.failure && !probe.failure)
      verdict = judge(course, answer, [probe, pass(2)], spareBits);
    // A tighter tolerance must never leave the caller with less.
    const hasFailed = verdict.shortfall === "budget" || (verdict.shortfall === "stalled" && isFinal(verdict));
    if (hasFailed && earlier && earlier.last.log10Error < verdict.last.log10Error)
      return { ...earlier, shortfall: earlier.shortfall && verdict.shortfall, steps };
    if (isFinal(verdict)) return { ...verdict, steps };
    // A distance as large as the solution says nothing of how much is missing, so later rounds stride out.
    const stride = round < MAX_ROUNDS - 1 ? 2 ** (round - 1) * (verdict.missingBits + 5) : Infinity;
    [tolerance, earlier] = [Math.max(tolerance - stride, tightest), verdict];
  }
}
