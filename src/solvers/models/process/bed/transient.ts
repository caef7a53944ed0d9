import type { OrderedField } from "../../../../field/types.js";
import { requireCall, requireRange } from "../../../../methods/common/requirements.js";
import type { Outcome } from "../../../../methods/iterate/driver.js";
import { type OdeOptions, type OdeSolution, solveOde } from "../../../ode/solve.js";
import type { OdeShortfall } from "../../../ode/verdict.js";
import { bedEquations } from "./equations.js";
import type { BedStart, BedState, FluidizedBed } from "./types.js";

/** An `OdeSolution` whose states are those of a bed. */
export type BedTransient<T> = Outcome<BedState<T>, OdeShortfall> &
  Pick<OdeSolution<T>, "t" | "evaluations"> & {
    /** The state at each of `times` that was reached. */
    readonly points: readonly { readonly t: T; readonly state: BedState<T>; readonly log10Error: number }[];
  };

/** The state after `duration` seconds, by `solveOde`. Collisions are fast, so `stiff` is on by default. */
export function bedTransient<T>(
  F: OrderedField<T>,
  bed: FluidizedBed<T>,
  start: BedStart<T>,
  duration: T,
  options: OdeOptions<T> = {},
): BedTransient<T> {
  requireCall(F, options);
  const { pack, unpack, rate } = bedEquations(F, bed);
  requireRange(F, "duration", duration, "at least 0");
  const solution = solveOde(F, rate, F.zero, pack(start), duration, {
    ...options,
    stiff: options.stiff ?? true,
  });
  const points = solution.points.map(({ t, y, log10Error }) => ({ t, state: unpack(y), log10Error }));
  return solution.reason === "converged"
    ? { ...solution, points, value: unpack(solution.value) }
    : { ...solution, points, best: unpack(solution.best) };
}
