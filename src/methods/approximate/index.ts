export { lagrangeBasis } from "../differences/lagrange.js";
export {
  type ChebyshevSeries,
  chebyshevSeries,
  economize,
  type EconomizeOptions,
  toChebyshev,
} from "./chebyshev.js";
export { chebyshevFit, type ChebyshevFitOptions, chebyshevInterpolant } from "./chebyshev-fit.js";
export type { ErrorSearchOptions } from "./error-search.js";
export { harmonicAnalysis, type HarmonicOptions, type TrigonometricSeries } from "./harmonic.js";
export {
  type GridValues,
  interpolate,
  interpolateGrid,
  interpolatingPolynomial,
  interpolationRemainder,
  inverseInterpolate,
} from "./interpolate.js";
export type { Interval, IntervalOptions } from "./interval.js";
export { type FitOptions, fitPolynomial, gramPolynomial } from "./least-squares.js";
export { interpolateTable, type TableMove, type TableOptions, type TablePath } from "./lozenge.js";
export { minimax, type MinimaxOptions, type MinimaxPolynomial } from "./minimax.js";
export type { Integrand } from "./moments.js";
export { chebyshevNodes, type NodeOptions } from "./nodes.js";
export { type ChebyshevRatio, maehly, pade, type PadeApproximant } from "./pade.js";
export { leastSquaresPolynomial, type LeastSquaresPolynomialOptions } from "./projection.js";
export {
  type Exponential,
  prony,
  type PronyFit,
  type PronyOptions,
  pronyWaves,
  type Sinusoid,
} from "./prony.js";
export { type ReversionOptions, revertSeries } from "./reversion.js";
export { type ContinuedFraction, thiele } from "./thiele.js";
