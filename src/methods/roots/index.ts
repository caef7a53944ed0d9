export { bisection, regulaFalsi } from "./bracketing.js";
export { findRoot } from "./find-root.js";
export {
  chordIterates,
  contractionBound,
  mullerIterates,
  newtonIterates,
  type NewtonOptions,
  nthRootIterates,
  secantIterates,
  steffensenIterates,
} from "./iterations.js";
export { differenceJacobian, type JacobianOptions } from "./jacobian.js";
export { type KantorovichOptions, newtonKantorovich } from "./newton-kantorovich.js";
export {
  bairstowIterates,
  graeffeIterates,
  hornerDigits,
  quotientDifference,
} from "./polynomial-iterations.js";
export { type PolynomialRoot, type PolynomialRootOptions, polynomialRoots } from "./polynomial-roots.js";
export { solveSystem, type SystemOptions } from "./solve-system.js";
export type { RootOptions } from "./stopping.js";
