import { badArgument, NO_ENCLOSURE, requireInteger, unless } from "../../../base/index.js";
import type { RealField } from "../../../field/types.js";
import { requireCall } from "../../../methods/common/requirements.js";
import type { Outcome, StoppingOptions } from "../../../methods/iterate/driver.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import type { Vector } from "../../../methods/linear/vector.js";
import { fixedPoint, type FixedPointOptions } from "../../vector/fixed-point.js";
import type { FixedPointShortfall } from "../../vector/fixed-point-judge.js";
import type { LiquidEquation, LiquidStructure } from "./equation.js";
import { equationsTowards, type Liquid } from "./ornstein-zernike.js";

/** Options of `solveLiquid`. */
export interface LiquidOptions<T> extends Pick<StoppingOptions, "digits" | "places" | "maxSteps" | "check"> {
  /** The `unknown` of a nearby state on the same grid, to try first. Default: 0. */
  readonly start?: Vector<T>;
}

/**
 * What `solveLiquid` found. `log10Error` is of the Euclidean error of Γ = r·(h − c), as a solution on this grid,
 * and `evaluations` counts calls of the map. `best` is a solution to fewer digits than were asked for, if there
 * is one. `"unreachable"`: none with S(k) > 0 was found, as where the fluid would separate into two phases.
 */
export type LiquidResult<T> = Outcome<LiquidStructure<T>, FixedPointShortfall | "unreachable"> & {
  readonly evaluations: number;
};

/** A state on the way only has to lead to the next. */
const ROUGH = { digits: 5, probe: false };
const STEPS_PER_STATE = 150;
const LEAST_STRIDE = 2 ** -10;
const MAX_STEPS = 10_000;

/**
 * The structure of a liquid, by `fixedPoint` on its Ornstein–Zernike equation. That equation also has roots
 * with a negative structure factor, which are never returned. Where the direct attempt fails or finds one,
 * the state is approached in stages from a thin gas.
 *
 * `digits` and `log10Error` concern the equation on its grid: they include neither the error of the grid nor
 * that of the closure.
 */
export function solveLiquid<T>(
  F: RealField<T>,
  liquid: Liquid<T>,
  options: LiquidOptions<T> = {},
): LiquidResult<T> {
  requireCall(F, options);
  const { digits, places, maxSteps = MAX_STEPS, start, check } = options;
  const equationAt = equationsTowards(F, liquid);
  const goal = equationAt(F.one);
  if (start !== undefined) requireVector(F, "start", start, goal.start.length);
  if (digits !== undefined && !(typeof digits === "number" && digits > 0))
    badArgument("digits", digits, "positive");
  requireInteger("maxSteps", maxSteps, 1);
  const counts = { steps: 0, evaluations: 0 };

  function attempt(
    equation: LiquidEquation<T>,
    from: Vector<T>,
    settings: FixedPointOptions<T>,
    limit: number,
  ): Attempt<T> {
    const left = Math.min(limit, maxSteps - counts.steps);
    if (left < 1) return { reason: "budget", log10Error: Infinity };
    const result = fixedPoint(F, equation.map, from, { ...settings, maxSteps: left, check });
    counts.steps += Math.max(result.steps, 1);
    counts.evaluations += result.evaluations;
    const unknown = result.reason === "converged" ? result.value : result.best;
    return { ...result, structure: unknown && physicalStructure(F, equation, unknown) };
  }

  function roughly(equation: LiquidEquation<T>, from: Vector<T>): LiquidStructure<T> | undefined {
    const { reason, structure } = attempt(
      equation,
      from,
      { ...ROUGH, digits: Math.min(ROUGH.digits, F.digits / 2) },
      STEPS_PER_STATE,
    );
    return reason === "converged" ? structure : undefined;
  }

  function byStages(): LiquidStructure<T> | undefined {
    let [reached, unknown] = [0, goal.start];
    for (let stride = 1 / 2; stride >= LEAST_STRIDE && counts.steps < maxSteps;) {
      const t = Math.min(reached + stride, 1);
      const found = roughly(equationAt(F.from(t)), unknown);
      if (found && t === 1) return found;
      if (found) [reached, unknown] = [t, found.unknown];
      else stride = (t - reached) / 2;
    }
    return undefined;
  }

  const rough = roughly(goal, start ?? goal.start) ?? byStages();
  if (!rough) {
    const reason = counts.steps < maxSteps ? "unreachable" : "budget";
    return { reason, best: undefined, log10Error: Infinity, ...counts };
  }
  const { reason, structure, log10Error } = attempt(goal, rough.unknown, { digits, places }, Infinity);
  if (!structure)
    return {
      reason: reason === "converged" ? "unreachable" : reason,
      best: rough,
      log10Error: Infinity,
      ...counts,
    };
  return reason === "converged"
    ? { reason, value: structure, log10Error, ...counts }
    : { reason, best: structure, log10Error, ...counts };
}

interface Attempt<T> {
  readonly reason: FixedPointShortfall | "converged";
  readonly log10Error: number;
  /** Left out where the point that was reached is not physical. */
  readonly structure?: LiquidStructure<T>;
}

function physicalStructure<T>(
  F: RealField<T>,
  equation: LiquidEquation<T>,
  unknown: Vector<T>,
): LiquidStructure<T> | undefined {
  const structure = unless(NO_ENCLOSURE, () => equation.structure(unknown));
  return structure && Array.from(structure.structureFactor).every((S) => F.compare(S, F.zero) > 0)
    ? structure
    : undefined;
}
