import { badArgument, BITS_PER_DIGIT, tabulate } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { roundedProduct } from "../../../methods/common/checked.js";
import { isBelow, larger, smaller } from "../../../methods/common/ordered.js";
import { requireOrderedCall } from "../../../methods/common/requirements.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { roundedVector, type Vector, vectors } from "../../../methods/linear/vector.js";
import { proximalMaps } from "../proximal.js";
import { blocksOf } from "./blocks.js";
import { innerSteps } from "./inner.js";
import type { SplitProblem } from "./problem.js";
import { type AdmmOptions, settingsOf } from "./settings.js";
import { admmPass, type Level, type PrimalDual, type Sweep } from "./sweep.js";

/** The variables after a sweep. */
export interface AdmmState<T> {
  readonly x: Vector<T>;
  /** x̄. */
  readonly shared: Vector<T>;
  /** z, which makes A·x + B·x̄ + z = 0 easy to meet, and which the outer steps drive to 0. */
  readonly slack: Vector<T>;
  /** y, the multipliers of that constraint. They tend to −λ. */
  readonly dual: Vector<T>;
  /** λ, the multipliers of z = 0. */
  readonly multipliers: Vector<T>;
  /** β. */
  readonly penalty: T;
  /** The augmented Lagrangian. It tends to the objective. */
  readonly lagrangian: T;
  /** log₁₀ of the largest of ‖A·x + B·x̄‖, ‖z‖, the two dual residuals, the inner tolerance and a barrier that is to vanish. */
  readonly log10Residual: number;
  /** Outer steps that have been completed. */
  readonly outerSteps: number;
  /** Sweeps so far, those of refused extrapolations included. */
  readonly evaluations: number;
  /** Whether the sweep began at an extrapolated point. */
  readonly extrapolated: boolean;
}

/** `infeasible`: the slack stopped shrinking at `maxPenalty`. `breakdown`: a step or a value was not finite. */
export type AdmmFailure = "infeasible" | "breakdown";

/** The inner tolerance stops falling at this share of the final one. */
const TOLERANCE_FLOOR = "1/16";

/**
 * ELLADA-style two-level ADMM, as the state after each sweep. The inner sweeps solve the problem with a
 * penalised slack, and so converge although f is not convex; outer steps update λ and β. It ends only at a
 * failure, which it returns. The update of λ, the second dual residual, the barrier variant, the formulas of
 * the Anderson layer and all default values are reconstructed, not the paper's.
 *
 * @see W. Tang and P. Daoutidis, Optimization and Engineering 23 (2022), 259–301, whose proofs fix the rest.
 */
export function admmIterates<T>(
  F: OrderedField<T>,
  problem: SplitProblem<T>,
  options: AdmmOptions<T> = {},
): Generator<AdmmState<T>, AdmmFailure> {
  requireOrderedCall(F, options);
  const [V, blocks, settings] = [vectors(F), blocksOf(F, problem), settingsOf(F, options)];
  function initial(name: "x" | "shared" | "multipliers", length: number): T[] {
    const given = options.start?.[name] ?? tabulate(length, () => F.zero);
    requireVector(F, `start.${name}`, given, length);
    return Array.from(given);
  }
  const clip = proximalMaps(F).box(F.neg(settings.multiplierBound), settings.multiplierBound);
  const { sizes, hasBarrier } = blocks;
  let point: PrimalDual<T> = {
    x: initial("x", sizes.x),
    shared: initial("shared", sizes.shared),
    slack: tabulate(sizes.constraints, () => F.zero),
  };
  let level: Level<T> = {
    multipliers: clip(initial("multipliers", sizes.constraints), F.one),
    penalty: settings.penalty,
    barrier: hasBarrier ? settings.barrier : F.zero,
    tolerance: settings.innerTolerance,
  };
  if (hasBarrier && blocks.f(point.x, level.barrier) === undefined)
    badArgument(
      "start.x",
      Array.from(point.x, (entry) => F.format(entry, 6)).join(", "),
      "strictly inside the inequalities",
    );
  const floor = F.mul(settings.tolerance, F.from(TOLERANCE_FLOOR));
  const isBarrierKept = F.equals(settings.barrierDecay, F.one);
  let evaluations = 0;

  function sweepFrom(from: PrimalDual<T>): Sweep<T> | undefined {
    options.check?.();
    // The first x need not lie in its set, so it is never held.
    return admmPass(F, blocks, level, from, evaluations++ > 0);
  }

  function stateAfter(done: Sweep<T>, outerSteps: number, extrapolated: boolean): AdmmState<T> {
    const { x, shared, slack, dual, lagrangian, log2Dual, log2DualNoise, log2Primal } = done;
    const { multipliers, penalty, barrier, tolerance } = level;
    const pending = [tolerance, isBarrierKept ? F.zero : barrier].map((value) => F.log2Abs(value));
    const log10Residual = done.isHeld
      ? Infinity
      : Math.max(log2Dual, log2DualNoise, log2Primal, V.log2Abs(slack), ...pending) / BITS_PER_DIGIT;
    return {
      x,
      shared,
      slack,
      dual,
      multipliers,
      penalty,
      lagrangian,
      log10Residual,
      outerSteps,
      evaluations,
      extrapolated,
    };
  }

  function isSolved({ log2Dual, log2DualNoise, log2Gap }: Sweep<T>): boolean {
    const allowed = Math.max(F.log2Abs(level.tolerance), log2DualNoise);
    return log2Dual <= allowed && log2Gap + F.log2Abs(level.penalty) <= allowed;
  }

  return (function* (): Generator<AdmmState<T>, AdmmFailure> {
    let lastSlack = Infinity;
    for (let outerSteps = 0; ; outerSteps++) {
      let solved: Sweep<T> | undefined;
      for (const step of innerSteps(F, sweepFrom, point, level.penalty, settings.acceleration)) {
        yield stateAfter(step.sweep, outerSteps, step.extrapolated);
        if (isSolved(step.sweep)) solved = step.sweep;
        if (solved) break;
      }
      if (!solved) return "breakdown";
      const { multipliers, penalty, barrier, tolerance } = level;
      const slack = V.log2Abs(solved.slack);
      const isLagging = slack > Math.max(lastSlack + F.log2Abs(settings.slackDecay), F.log2Abs(floor));
      if (isLagging && !isBelow(F, penalty, settings.maxPenalty)) return "infeasible";
      const lowered = (value: T, factor: T): T =>
        larger(F, roundedProduct(F, value, factor), smaller(F, value, floor));
      level = {
        multipliers: roundedVector(F, clip(V.addScaled(multipliers, penalty, solved.slack), F.one)),
        penalty: isLagging
          ? smaller(F, F.mul(penalty, settings.penaltyGrowth), settings.maxPenalty)
          : penalty,
        barrier: lowered(barrier, settings.barrierDecay),
        tolerance: lowered(tolerance, settings.innerDecay),
      };
      [point, lastSlack] = [solved, slack];
    }
  })();
}
