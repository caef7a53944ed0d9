import { badArgument, type Interruptible, requireInteger } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { smaller } from "../../../methods/common/ordered.js";
import { requireRange } from "../../../methods/common/requirements.js";
import { toleranceOf } from "../../../methods/common/tolerance.js";
import type { Vector } from "../../../methods/linear/vector.js";

/** The Anderson layer of `admm`: its model, and the two tests that a proposal must pass. */
export interface AdmmAcceleration<T> {
  /** M: updates of the Anderson model before it restarts. Default: 10. */
  readonly memory?: number;
  /** η, Powell's bound. Default: 1/100. */
  readonly pivotFloor?: T;
  /** η_w: restart when less than this share of a step is new. Default: 1/20. */
  readonly restartBelow?: T;
  /** η_L: after j acceptances, L may rise by η_L·L₀/(j + 1)^(1 + σ), with L₀ the first sweep's sure fall. Default: 1/100. */
  readonly riseAllowance?: T;
  /** σ, an integer. Default: 1. */
  readonly riseDecay?: number;
  /** η_s: the square of a proposed step may be η_s·L₀/(β·√(j + 1)). Default: 100. */
  readonly stepAllowance?: T;
}

/** The start, and the schedules of both levels of `admm`. */
export interface AdmmOptions<T> extends Interruptible {
  /** Where to begin. Default: zeros. */
  readonly start?: { readonly x?: Vector<T>; readonly shared?: Vector<T>; readonly multipliers?: Vector<T> };
  /** A point counts as stationary at a residual of 10^−places. Default: 0.6 of the field's digits; 9 in an exact field. */
  readonly places?: number;
  /** @deprecated Use `places`. This is the same bound, as an element of the field. */
  readonly tolerance?: T;
  /** The first β. Default: 1. */
  readonly penalty?: T;
  /** γ: the factor of β when the slack has not shrunk enough. Default: 2. */
  readonly penaltyGrowth?: T;
  /** ω: the factor by which the slack should shrink in an outer step. Default: 3/4. */
  readonly slackDecay?: T;
  /** A problem that needs a larger β counts as infeasible. Default: 10⁸. */
  readonly maxPenalty?: T;
  /** λ is clipped to ± this. It should exceed the true multipliers. Default: 10⁶. */
  readonly multiplierBound?: T;
  /** The inner tolerance of the first outer step. Default: 1/100. */
  readonly innerTolerance?: T;
  /** ϑ, at most ω: its factor at each outer step. Default: 1/2, or ω if that is less. */
  readonly innerDecay?: T;
  /** The first b, for `inequalities`. Default: 1/10. */
  readonly barrier?: T;
  /** Its factor at each outer step; 1 keeps the barrier as part of the problem. Default: 1/2. */
  readonly barrierDecay?: T;
  /** Whether, and how, to accelerate the sweeps by safeguarded Anderson steps. Default: false. */
  readonly accelerate?: boolean | AdmmAcceleration<T>;
}

export type Settings<T> = Required<Omit<AdmmOptions<T>, "start" | "check" | "accelerate" | "places">> & {
  readonly acceleration: Required<AdmmAcceleration<T>> | undefined;
};

export function settingsOf<T>(F: OrderedField<T>, options: AdmmOptions<T>): Settings<T> {
  const read = reader(F, { ...options, tolerance: toleranceOf(F, options, "places") });
  const slackDecay = read("slackDecay", "3/4", "in (0, 1)");
  const places = F.digits === Infinity ? 9 : Math.floor(0.6 * F.digits);
  const settings = {
    tolerance: read("tolerance", `1e-${places}`, "positive"),
    penalty: read("penalty", "1", "positive"),
    penaltyGrowth: read("penaltyGrowth", "2", "above 1"),
    slackDecay,
    maxPenalty: read("maxPenalty", "1e8", "positive"),
    multiplierBound: read("multiplierBound", "1e6", "at least 0"),
    innerTolerance: read("innerTolerance", "1/100", "at least 0"),
    innerDecay:
      options.innerDecay === undefined
        ? smaller(F, slackDecay, F.from("1/2"))
        : read("innerDecay", "", "positive"),
    barrier: read("barrier", "1/10", "positive"),
    barrierDecay: read("barrierDecay", "1/2", "positive"),
    acceleration: accelerationOf(F, options.accelerate ?? false),
  };
  for (const [name, limit, what] of [
    ["innerDecay", slackDecay, "slackDecay"],
    ["penalty", settings.maxPenalty, "maxPenalty"],
    ["barrierDecay", F.one, "1"],
  ] as const)
    if (F.compare(settings[name], limit) > 0) badArgument(name, F.format(settings[name]), `at most ${what}`);
  return settings;
}

function accelerationOf<T>(
  F: OrderedField<T>,
  given: boolean | AdmmAcceleration<T>,
): Settings<T>["acceleration"] {
  if (given === false) return undefined;
  const options = given === true ? {} : given;
  if (typeof options !== "object") badArgument("accelerate", given, "true, false or an object");
  const read = reader(F, options);
  const { memory = 10, riseDecay = 1 } = options;
  requireInteger("memory", memory, 1);
  requireInteger("riseDecay", riseDecay, 1, 100);
  return {
    memory,
    riseDecay,
    pivotFloor: read("pivotFloor", "1/100", "in [0, 1)"),
    restartBelow: read("restartBelow", "1/20", "in [0, 1)"),
    riseAllowance: read("riseAllowance", "1/100", "at least 0"),
    stepAllowance: read("stepAllowance", "100", "at least 0"),
  };
}

/** Reads a numeric option, with its default and its range. */
function reader<T, O extends object>(
  F: OrderedField<T>,
  options: O,
): (name: keyof O & string, fallback: string, range: Parameters<typeof requireRange>[3]) => T {
  return (name, fallback, range) => {
    const value = (options[name] as T | undefined) ?? F.from(fallback);
    requireRange(F, name, value, range);
    return value;
  };
}
