export type { Completion } from "./completed/completion.js";
export { type CompletedField, type CompletedOptions, completedRichardson } from "./completed/richardson.js";
export type { FieldLevel, GridSolution } from "./completed/types.js";
export { effectiveOrders, meanAbsoluteError } from "./diagnostics.js";
export type { DifferenceProblem } from "./equations/assembly.js";
export type { AxisCondition, SideCondition } from "./equations/axis.js";
export { ellipticEigenvalue, type ModeOptions, solveElliptic } from "./equations/elliptic.js";
export {
  type HyperbolicOptions,
  type InitialField,
  type March,
  marchHyperbolic,
  type MarchOptions,
  marchParabolic,
  type ParabolicOptions,
} from "./equations/evolution.js";
export {
  type Datum,
  type DifferentialOperator,
  laplacian,
  type LaplacianOptions,
  type PointFunction,
} from "./equations/operator.js";
export { type DifferenceSystem, discretize } from "./equations/system.js";
export { evenAxis, sampleGrid } from "./sampling.js";
export { type LevelGrid, type SparseGrid, sparseGrid, type SparseGridOptions } from "./sparse/combination.js";
export {
  type AdvectionErrorModel,
  combinationCost,
  errorTransfer,
  predictCombinationError,
} from "./sparse/predictors.js";
export type { Axes } from "./tensor.js";
