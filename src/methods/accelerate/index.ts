export { aitken, iteratedAitken } from "./aitken.js";
export { type AlternatingOptions, cohenVillegasZagier } from "./alternating.js";
export { logChanges, nevilleResiduals } from "./diagnostics.js";
export type { AbscissaOptions } from "./difference.js";
export { directSum, type TailBound } from "./direct.js";
export { type EpsilonOptions, type EpsilonRow, epsilonTableau, wynnEpsilon } from "./epsilon.js";
export { eulerMaclaurin, type EulerMaclaurinOptions, eulerMaclaurinTerms } from "./euler-maclaurin.js";
export type { Exponent, Ladder } from "./ladder.js";
export { levinStep } from "./levin.js";
export { levin, type LevinOptions, type RemainderOptions, wenigerDelta } from "./levin-sequence.js";
export { nevilleCoefficient, nevilleValue } from "./neville.js";
export { neville, type NevilleOptions } from "./neville-sequence.js";
export { observedOrders } from "./observed-order.js";
export { type RhoOptions, wynnRho } from "./rho.js";
export {
  interpolationTableau,
  rationalExtrapolation,
  type RationalOptions,
  rationalTableau,
  richardson,
  type RichardsonOptions,
  richardsonTableau,
  richardsonWeights,
  type Sample,
  vectorRationalTableau,
  vectorRichardsonTableau,
  type VectorSample,
} from "./richardson.js";
export { geometricSteps, roundingAmplification, stepCounts, type StepSequence } from "./steps.js";
export type { Row, TableauOptions, Values } from "./tableau.js";
export { brezinskiTheta } from "./theta.js";
export {
  type ExponentialField,
  gaussianWindow,
  windowedMeans,
  windowLength,
  type WindowOptions,
} from "./window.js";
