export {
  type Applicability,
  applicability,
  sampledOscillation,
  type SlopeBounds,
} from "./boundary/applicability.js";
export {
  type BoundaryProblem,
  collocationRule,
  type EndStates,
  type CollocationOptions,
  parametrizedApproximations,
  parametrizedIterates,
  type ParametrizedOptions,
  type Trajectory,
} from "./boundary/parametrized.js";
export { findBoundarySolutions, solveBoundaryProblem } from "./boundary/solve.js";
export type { ButcherTableau, NystromName, NystromTableau, RungeKuttaName } from "./butcher.js";
export {
  type ActiveOptions,
  estimateGlobalError,
  extrapolateOde,
  type GlobalError,
  type GlobalErrorOptions,
  odeTableau,
  type OdeTableauOptions,
  withRichardson,
} from "./extrapolate.js";
export type { EquationSolver, ImplicitOptions } from "./implicit.js";
export type { Jacobian } from "./linearization.js";
export { advance, march } from "./march.js";
export { multistep, type MultistepOptions, type MultistepPoint } from "./multistep.js";
export {
  characteristicRoots,
  frequencyResponse,
  type MultistepFormula,
  multistepFormula,
  type MultistepMethod,
  type MultistepShape,
} from "./multistep-formula.js";
export type { OdePoint, RightSide, Stepper } from "./problem.js";
export { nystrom, rungeKutta } from "./runge-kutta.js";
export { type OdeOptions, type OdeSolution, solveOde } from "./solve.js";
export { splitting, type SplittingFactor, type SplittingName, type SplittingTerm } from "./splitting.js";
export {
  type EndCondition,
  quasilinearizationIterates,
  solveTwoPoint,
  type TwoPointOptions,
  type TwoPointProblem,
  /** @deprecated Use `quasilinearizationIterates`. */
  quasilinearizationIterates as quasilinearization,
} from "./two-point.js";
export type { CheckedPoint, OdeShortfall } from "./verdict.js";
