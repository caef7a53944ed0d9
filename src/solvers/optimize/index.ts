export { adaProx, type AdaProxOptions } from "./adaprox/adaprox.js";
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
  coordinateDescent,
  type CoordinateDescentOptions,
  forwardGradient,
  gradientDescent,
  type GradientDescentOptions,
} from "./descent.js";
export { goldenSection, type GoldenSectionOptions } from "./golden-section.js";
export { parabolicSearch } from "./line-minimum.js";
export { minimize, type MinimizeOptions, type Minimum, type MinimumShortfall } from "./minimize/minimize.js";
export type { Derivatives } from "./minimize/stages.js";
export { penalized, type PenaltyOptions } from "./penalty.js";
export { type BoxBound, type ProximalMap, type ProximalMaps, proximalMaps } from "./proximal.js";
export { randomSearch, type RandomSearchOptions } from "./random-search.js";
export { type BoostOptions, cvxRegBoost, opRegBoost, type OpRegBoostOptions } from "./regression/boost.js";
export { convexRegression, fitConvex, type FunctionSamples } from "./regression/convex.js";
export { interpolateConvex, type Tangent } from "./regression/envelope.js";
export {
  fitOperator,
  interpolateOperator,
  type OperatorInterpolationOptions,
  operatorRegression,
  type OperatorSamples,
} from "./regression/operator.js";
export type { RegressionOptions, SplittingOptions } from "./regression/splitting.js";
export { scliBound, type ScliDesign, scliScheme, type ScliScheme } from "./scli/design.js";
export {
  randomCoordinateDescent,
  type RandomCoordinateOptions,
  scliDescent,
  scliIterates,
  type ScliOptions,
} from "./scli/iterate.js";
export { scliCompanion, scliMatrices, type ScliMatrices, type ScliMethod } from "./scli/matrices.js";
export { rootRadiusBound, scliAnalysis, type ScliAnalysis, scliRate } from "./scli/rate.js";
export { settle } from "./settle.js";
export { nelderMead, type NelderMeadOptions, type SimplexOptions, simplexSearch } from "./simplex.js";
export type { Gradient } from "./steps.js";
