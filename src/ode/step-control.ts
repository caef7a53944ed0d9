import { vectorRichardsonTableau, type VectorSample } from "../accelerate/richardson.js";
import type { Field } from "../field/types.js";
import { sequence } from "../iterate/sequence.js";
import { type Vector, vectors } from "../linear/vector.js";
import type { Departure } from "./base-methods.js";
import type { RowPlan } from "./counts.js";
import { log2Sizes } from "./problem.js";

/** The step to try, and the row of the tableau in which it should converge. */
export interface Aim {
  readonly log2Step: number;
  readonly row: number;
}

/** One extrapolated step, as far as its tableau got. */
export interface Attempt<T> {
  /** The last diagonal entry. */
  readonly change: Vector<T>;
  /** For each component, log₂ of its distance from the diagonal entry before. */
  readonly errors: readonly number[];
  /** For each row, log₂ of the largest ratio of error to tolerance. */
  readonly excesses: readonly number[];
  readonly log2Amplification: number;
  readonly isAccepted: boolean;
}

/** For each component, log₂ of the error allowed in a change whose rounding is magnified by so much. */
export type Tolerance<T> = (change: Vector<T>, log2Amplification: number) => readonly number[];

export interface StepControl<T> {
  /** Adds rows until the diagonal settles, or plainly will not. `undefined` if the base method breaks down. */
  attempt(departure: Departure<T>, step: T, row: number, tolerance: Tolerance<T>): Attempt<T> | undefined;
  afterSuccess(attempt: Attempt<T>, log2Step: number, mayGrow: boolean): Aim;
  afterFailure(attempt: Attempt<T> | undefined, tried: Aim): Aim;
}

/** Two samples can agree by chance, so no step ends before this row. */
export const FIRST_ROW = 2;
/** A step changes by at most 2^this from one attempt to the next. */
const MAX_CHANGE_BITS = 3;
/** The next step aims this many bits below the tolerance, and then this many bits shorter. */
const [SAFETY_BITS, SHORTENING_BITS] = [1, 0.07];

/**
 * Step and order control for extrapolation: each row proposes the step at which it would just meet the
 * tolerance, and the order moves towards the row with the least work for each unit of time. The error is
 * the change along the diagonal, which unlike the last correction of a row stays honest across a jump.
 *
 * @see P. Deuflhard, Numer. Math. 41 (1983), 399–422.
 */
export function stepControl<T>(
  F: Field<T>,
  spacing: number,
  plan: (row: number) => RowPlan,
  lastRow: number,
): StepControl<T> {
  const V = vectors(F);
  const shares: T[] = [];
  const shareOf = (row: number): T => (shares[row] ??= F.fromRatio(1n, BigInt(plan(row).count)));
  const rescaling = (excess: number, row: number): number =>
    -(excess + SAFETY_BITS) / (spacing * row + 1) - SHORTENING_BITS;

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

  return {
    attempt(departure, step, aimedRow, tolerance) {
      const limit = aimedRow + 2 + (aimedRow >> 3);
      const samples = sequence((row): VectorSample<T> => [
        shareOf(row),
        departure.change(step, plan(row).count),
      ]);
      const excesses = [Infinity];
      let previous: Vector<T> | undefined;
      for (const entries of vectorRichardsonTableau(F, samples, { spacing })) {
        const row = entries.length - 1;
        const change = entries[row];
        if (change === undefined) return undefined;
        if (previous) {
          const { log2Amplification } = plan(row);
          const errors = log2Sizes(F, V.sub(change, previous));
          excesses.push(largestExcess(errors, tolerance(change, log2Amplification)));
          const isAccepted = row >= FIRST_ROW && excesses[row] <= 0;
          const isJudged = row > FIRST_ROW && 2 * row >= aimedRow;
          if (isAccepted || row >= limit || (isJudged && !(forecast(excesses, limit) <= 0)))
            return { change, errors, excesses, log2Amplification, isAccepted };
        }
        previous = change;
      }
      return undefined;
    },

    afterSuccess({ excesses }, log2Step, mayGrow) {
      const row = excesses.length - 1;
      const proposal = (j: number): number => rescaling(excesses[j], j);
      const log2Cost = (j: number): number => Math.log2(plan(j).work) - proposal(j);
      // Single rows are erratic, so high orders look two rows back.
      const lag = row > 4 ? 2 : 1;
      const saving = (log2Cost(row - lag) - log2Cost(row)) / lag;
      let [next, change] = [row, proposal(row)];
      if (saving < -0.05 && row > FIRST_ROW) [next, change] = [row - 1, Math.min(proposal(row - 1), change)];
      else if (saving > 0.01 && mayGrow && row < lastRow)
        [next, change] = [row + 1, change + Math.log2(plan(row + 1).work / plan(row).work)];
      const bounded = Math.max(-MAX_CHANGE_BITS, Math.min(change, mayGrow ? MAX_CHANGE_BITS : 0));
      return { log2Step: log2Step + bounded, row: Math.min(next, lastRow) };
    },

    afterFailure(attempt, { log2Step, row }) {
      const reached = attempt ? Math.max(row, attempt.excesses.length - 1) : row;
      const change = attempt ? rescaling(forecast(attempt.excesses, reached), reached) : -2;
      const bounded = change > -MAX_CHANGE_BITS ? Math.min(change, -0.5) : -MAX_CHANGE_BITS;
      return { log2Step: log2Step + bounded, row };
    },
  };
}

/** An error of 0 counts as far below any tolerance, but finite, so that rows can still be compared. */
function largestExcess(errors: readonly number[], allowed: readonly number[]): number {
  return errors.reduce(
    (most, error, i) => (error === -Infinity ? most : Math.max(most, error - allowed[i])),
    -64,
  );
}
