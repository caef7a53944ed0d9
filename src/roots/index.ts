export { findRoot } from "./find-root.js";
export { differenceJacobian, type JacobianOptions, type VectorFunction } from "./jacobian.js";
export { type PolynomialRoot, type PolynomialRootOptions, polynomialRoots } from "./polynomial-roots.js";
export { solveSystem, type SystemOptions } from "./solve-system.js";
export type { RootOptions, RootOutcome } from "./stopping.js";
