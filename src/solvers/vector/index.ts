export * from "./anderson/index.js";
export { type ApproximantOptions, type VectorApproximant, vectorApproximant } from "./approximant.js";
export { rreBound, type RreBoundOptions } from "./bounds.js";
export {
  cycleIterates,
  type CycleOptions,
  type CycleState,
  /** @deprecated Use `cycleIterates`. */
  cycleIterates as cycle,
} from "./cycling.js";
export {
  dominantEigenvectorIterates,
  /** @deprecated Use `dominantEigenvectorIterates`. */
  dominantEigenvectorIterates as dominantEigenvector,
} from "./dominant.js";
export type { ExtrapolationOptions, ExtrapolatorName } from "./extrapolators.js";
export { fixedPoint, type FixedPointOptions, type FixedPointResult } from "./fixed-point.js";
export type { FixedPointShortfall } from "./fixed-point-judge.js";
export type { FixedPointMethod, MethodChoice } from "./fixed-point-methods.js";
export type { IterateFunctional, Iterate } from "./iterates.js";
export { kaczmarzSweep } from "./iterations/kaczmarz.js";
export {
  inverseEquationIterates,
  powerEquationIterates,
  type PowerEquationOptions,
  steinIterates,
} from "./iterations/matrix-equations.js";
export {
  type MatrixKernel,
  type MatrixKernelOptions,
  matrixKernelTransform,
} from "./kernels/known-matrices.js";
export {
  type VectorKernel,
  type VectorKernelOptions,
  vectorKernelTransform,
} from "./kernels/known-vectors.js";
export { differenceKernel, powerKernel } from "./kernels/presets.js";
export { type Blocks, borderedLeftInverse, pseudoSchurComplement } from "./kernels/schur.js";
export type { KernelOptions } from "./kernels/steps.js";
export type {
  ExtrapolatorOptions,
  JOptions,
  PolynomialMethodOptions,
  TopologicalOptions,
} from "./options.js";
export type { PolynomialEstimate, PolynomialMethod } from "./polynomial.js";
export { quotientDifferenceShanks } from "./quotient-difference.js";
export {
  accelerateVectors,
  extrapolateVectors,
  polynomialExtrapolation,
  type SequenceOptions,
  topologicalEpsilon,
} from "./sequences.js";
export type { TopologicalStep } from "./topological.js";
