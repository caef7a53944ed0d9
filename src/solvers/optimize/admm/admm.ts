import { BITS_PER_DIGIT, requireInteger } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { requireCall } from "../../../methods/common/requirements.js";
import { drive, type Estimate, type Outcome } from "../../../methods/iterate/driver.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import type { SplitProblem } from "./problem.js";
import { type AdmmOptions, settingsOf } from "./settings.js";
import { type AdmmFailure, admmIterates, type AdmmState } from "./two-level.js";

/** Growth of the variables, in bits, that shows an objective with no lower bound. */
const RUNAWAY_BITS = 100;

/**
 * Runs `admmIterates` until its residual is within `places`, for at most `maxSteps` sweeps (default 100,000).
 * So `"converged"` says that the point is stationary, and claims no digits: `log10Error` is Infinity, since a
 * flat objective leaves x far less sure than the residual. Where f is not convex the point need not be a
 * minimum. `best` is merely the latest state.
 */
export function admm<T>(
  F: OrderedField<T>,
  problem: SplitProblem<T>,
  options: AdmmOptions<T> & { readonly maxSteps?: number } = {},
): Outcome<AdmmState<T>, "infeasible" | "diverged"> {
  requireCall(F, options);
  const sweeps = admmIterates(F, problem, options);
  const { maxSteps = F.digits === Infinity ? 1000 : 100_000 } = options;
  requireInteger("maxSteps", maxSteps, 1);
  const V = vectors(F);
  let latest: AdmmState<T> | undefined;
  let failure: AdmmFailure | "diverged" | undefined;

  function* residuals(): Generator<Estimate<Vector<T>>> {
    for (let limit: number | undefined; !failure;) {
      const { done, value } = sweeps.next();
      if (done) return void (failure = value);
      latest = value;
      limit ??= Math.max(0, V.log2Abs(value.x)) + RUNAWAY_BITS;
      if (V.log2Abs(value.x) > limit) failure = "diverged";
      yield { value: value.x, log2Error: value.log10Residual * BITS_PER_DIGIT, log2Floor: -Infinity };
    }
  }
  const places = -F.log2Abs(settingsOf(F, options).tolerance) / BITS_PER_DIGIT;
  const { reason, steps } = drive(V, residuals(), { places }, { digits: Infinity, maxSteps });
  if (reason === "converged" && latest) return { reason, value: latest, steps, log10Error: Infinity };
  return { reason: failure ?? "budget", best: latest, steps, log10Error: Infinity };
}
