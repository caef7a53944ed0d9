export { admm } from "./admm.js";
export type { Constraints, SplitProblem, StepContext } from "./problem.js";
export type { AdmmAcceleration, AdmmOptions } from "./settings.js";
export {
  type AdmmFailure,
  type AdmmState,
  admmIterates,
  /** @deprecated Use `admmIterates`. */
  admmIterates as admmSweeps,
} from "./two-level.js";
