import type { Field } from "../../field/types.js";
import { vectorRichardsonTableau, type VectorSample } from "../../methods/accelerate/richardson.js";
import { log2Sizes } from "../../methods/common/sizes.js";
import { sequence } from "../../methods/iterate/sequence.js";
import { inContainerOf, type Vector, vectors } from "../../methods/linear/vector.js";
import type { BaseMethod, Substeps } from "./base-methods.js";
import { affordableRows } from "./counts.js";
import {
  type Attempt,
  largestExcess,
  type Precision,
  rescalingFor,
  type Scheme,
  type Tolerance,
} from "./scheme.js";

/** Two samples can agree by chance, so no step ends before this row. */
const FIRST_ROW = 2;
/** A witness counts once it has settled to this many bits on a value other than 0. */
const SETTLED_BITS = 6;

/**
 * Extrapolation of a base method, with control of step and order; the level is the row of the tableau.
 * Each row proposes the step at which it would just meet the tolerance, and the order moves towards the
 * row with the least work for each unit of time. The error is the change along the diagonal, which
 * unlike the last correction of a row stays honest across a jump.
 *
 * @see P. Deuflhard, Numer. Math. 41 (1983), 399–422.
 */
export function extrapolationScheme<T>(F: Field<T>, base: BaseMethod<T>, precision: Precision): Scheme<T> {
  const V = vectors(F);
  const { spacing } = base;
  const plan = affordableRows(base, Math.max(precision.amplification, base.leastAmplification));
  // Below this row the order only rises: a stiff problem can trap the comparison of costs at short steps.
  const usualRow = FIRST_ROW + Math.ceil(-precision.tolerance / base.bitsPerRow);
  const goldenShare = F.fromRatio(987n, 1597n);
  const shares: T[] = [];
  const shareOf = (row: number): T => (shares[row] ??= F.fromRatio(1n, BigInt(plan(row).count)));

  /** The excess in a later row, if each row gains as the latest did and by its finer substep besides. */
  function forecast(excesses: readonly number[], later: number): number {
    const row = excesses.length - 1;
    const span = Math.min(2, row - 1);
    const gain = (excesses[row - span] - excesses[row]) / span;
    let excess = excesses[row];
    for (let next = row + 1; next <= later; next++)
      excess -= gain + spacing * Math.log2(plan(next).count / plan(row).count);
    return excess;
  }

  function afterSuccess(excesses: readonly number[], mayGrow: boolean): ReturnType<Attempt<T>["advice"]> {
    const row = excesses.length - 1;
    const proposal = (j: number): number => rescalingFor(excesses[j], spacing * j + 1);
    const log2Cost = (j: number): number => Math.log2(plan(j).work) - proposal(j);
    // Single rows are erratic, so high orders look two rows back.
    const lag = row > 4 ? 2 : 1;
    const saving = (log2Cost(row - lag) - log2Cost(row)) / lag;
    if (row > usualRow && (saving < -0.05 || row > 3 * usualRow))
      return { level: row - 1, rescaling: Math.min(proposal(row - 1), proposal(row)) };
    if (mayGrow && (row < usualRow || saving > 0.01))
      return { level: row + 1, rescaling: proposal(row) + Math.log2(plan(row + 1).work / plan(row).work) };
    return { level: row, rescaling: proposal(row) };
  }

  function afterFailure(excesses: readonly number[], aimed: number): ReturnType<Attempt<T>["advice"]> {
    const row = Math.max(aimed, excesses.length - 1);
    return { level: aimed, rescaling: rescalingFor(forecast(excesses, row), spacing * row + 1) };
  }

  /** Adds rows until the diagonal settles, or plainly will not. */
  function attempt(
    y: Vector<T>,
    from: Substeps<T>,
    step: T,
    aimed: number,
    tolerance: Tolerance<T>,
  ): (Attempt<T> & { readonly row: number }) | undefined {
    const limit = Math.max(aimed, usualRow) + 2 + (aimed >> 3);
    const samples = sequence((row): VectorSample<T> => [shareOf(row), from.change(step, plan(row).count)]);
    const excesses = [Infinity];
    let previous: Vector<T> | undefined;
    for (const entries of vectorRichardsonTableau(F, samples, { spacing })) {
      const row = entries.length - 1;
      const diagonal = entries[row];
      if (diagonal === undefined) break;
      if (previous) {
        const { count, log2Amplification } = plan(row);
        const change = inContainerOf(y, diagonal.slice(0, y.length));
        const moves = log2Sizes(F, V.sub(diagonal, previous));
        const witnessed = log2Sizes(F, diagonal.slice(y.length)).map((size, i) =>
          size > moves[y.length + i] + SETTLED_BITS ? size - Math.log2(count) : -Infinity,
        );
        const errors = moves.slice(0, y.length).map((move, i) => Math.max(move, witnessed[i] ?? -Infinity));
        excesses.push(largestExcess(errors, tolerance(change, log2Amplification)));
        const isAccepted = row >= FIRST_ROW && excesses[row] <= 0;
        const isJudged = row > FIRST_ROW && 2 * row >= aimed;
        if (isAccepted || row >= limit || (isJudged && !(forecast(excesses, limit) <= 0))) {
          const advice: Attempt<T>["advice"] = (mayGrow) =>
            isAccepted ? afterSuccess(excesses, mayGrow) : afterFailure(excesses, aimed);
          return { change, errors, log2Amplification, isAccepted, advice, row };
        }
      }
      previous = diagonal;
    }
    return undefined;
  }

  /**
   * Two jumps can cancel in every row, if each lies beside a node that all rows share. With few rows that is
   * likely enough, so a step that ends early is confirmed on a part of it, which has other nodes.
   */
  function confirmedAttempt(
    y: Vector<T>,
    from: Substeps<T>,
    step: T,
    aimed: number,
    tolerance: Tolerance<T>,
  ): Attempt<T> | undefined {
    const whole = attempt(y, from, step, aimed, tolerance);
    if (!whole?.isAccepted || whole.row > FIRST_ROW + 1) return whole;
    const allowed = tolerance(whole.change, whole.log2Amplification);
    const part = attempt(y, from, F.mul(goldenShare, step), aimed, () => allowed);
    if (!part || part.isAccepted) return part && whole;
    return {
      ...part,
      change: whole.change,
      errors: part.errors.map((error, i) => Math.max(error, whole.errors[i])),
    };
  }

  return {
    firstLevel: usualRow,
    depart(point, slope) {
      const from = base.depart(point, slope);
      return {
        ...from.neighbourhood,
        attempt: (step, level, tolerance) => confirmedAttempt(point.y, from, step, level, tolerance),
      };
    },
  };
}
