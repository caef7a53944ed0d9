export {
  adaProxIterates,
  type AdaProxOptions,
  /** @deprecated Use `adaProxIterates`. */
  adaProxIterates as adaProx,
} from "./adaprox/adaprox.js";
export {
  constrainedFactorization,
  type FactorizationRun,
  type FactorizationOptions,
  type Factors,
  type Observation,
} from "./adaprox/factorization.js";
export { metricProx, type MetricProxOptions } from "./adaprox/metric-prox.js";
export type { MomentOptions, MomentScheme } from "./adaprox/moments.js";
export * from "./admm/index.js";
export type { Curvatures } from "./curvatures.js";
export {
  coordinateDescentIterates,
  type CoordinateDescentOptions,
  forwardGradient,
  gradientDescentIterates,
  type GradientDescentOptions,
  /** @deprecated Use `gradientDescentIterates`. */
  gradientDescentIterates as gradientDescent,
  /** @deprecated Use `coordinateDescentIterates`. */
  coordinateDescentIterates as coordinateDescent,
} from "./descent.js";
export {
  goldenSectionIterates,
  type GoldenSectionOptions,
  /** @deprecated Use `goldenSectionIterates`. */
  goldenSectionIterates as goldenSection,
} from "./golden-section.js";
export {
  parabolicSearchIterates,
  /** @deprecated Use `parabolicSearchIterates`. */
  parabolicSearchIterates as parabolicSearch,
} from "./line-minimum.js";
export { minimize, type MinimizeOptions, type Minimum, type MinimumShortfall } from "./minimize/minimize.js";
export type { Derivatives } from "./minimize/stages.js";
export { penalized, type PenaltyOptions } from "./penalty.js";
export { type BoxBound, type ProximalMap, type ProximalMaps, proximalMaps } from "./proximal.js";
export {
  randomSearchIterates,
  type RandomSearchOptions,
  /** @deprecated Use `randomSearchIterates`. */
  randomSearchIterates as randomSearch,
} from "./random-search.js";
export {
  type BoostOptions,
  cvxRegBoostIterates,
  opRegBoostIterates,
  type OpRegBoostOptions,
  /** @deprecated Use `opRegBoostIterates`. */
  opRegBoostIterates as opRegBoost,
  /** @deprecated Use `cvxRegBoostIterates`. */
  cvxRegBoostIterates as cvxRegBoost,
} from "./regression/boost.js";
export {
  convexRegressionIterates,
  fitConvex,
  type FunctionSamples,
  /** @deprecated Use `convexRegressionIterates`. */
  convexRegressionIterates as convexRegression,
} from "./regression/convex.js";
export { interpolateConvex, type Tangent } from "./regression/envelope.js";
export {
  fitOperator,
  interpolateOperator,
  type OperatorInterpolationOptions,
  operatorRegressionIterates,
  type OperatorSamples,
  /** @deprecated Use `operatorRegressionIterates`. */
  operatorRegressionIterates as operatorRegression,
} from "./regression/operator.js";
export type { RegressionOptions, SplittingOptions } from "./regression/splitting.js";
export { scliBound, type ScliDesign, scliScheme, type ScliScheme } from "./scli/design.js";
export {
  randomCoordinateDescentIterates,
  type RandomCoordinateOptions,
  scliDescentIterates,
  scliIterates,
  type ScliOptions,
  /** @deprecated Use `randomCoordinateDescentIterates`. */
  randomCoordinateDescentIterates as randomCoordinateDescent,
  /** @deprecated Use `scliDescentIterates`. */
  scliDescentIterates as scliDescent,
} from "./scli/iterate.js";
export { scliCompanion, scliMatrices, type ScliMatrices, type ScliMethod } from "./scli/matrices.js";
export { rootRadiusBound, scliAnalysis, type ScliAnalysis, scliRate } from "./scli/rate.js";
export { settle } from "./settle.js";
export {
  nelderMeadIterates,
  type NelderMeadOptions,
  type SimplexOptions,
  simplexSearchIterates,
  /** @deprecated Use `nelderMeadIterates`. */
  nelderMeadIterates as nelderMead,
  /** @deprecated Use `simplexSearchIterates`. */
  simplexSearchIterates as simplexSearch,
} from "./simplex.js";
export type { Gradient } from "./steps.js";
