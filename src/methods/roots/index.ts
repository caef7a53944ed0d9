export {
  bisectionIterates,
  regulaFalsiIterates,
  /** @deprecated Use `bisectionIterates`. */
  bisectionIterates as bisection,
  /** @deprecated Use `regulaFalsiIterates`. */
  regulaFalsiIterates as regulaFalsi,
} from "./bracketing.js";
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
export {
  type KantorovichOptions,
  newtonKantorovichIterates,
  /** @deprecated Use `newtonKantorovichIterates`. */
  newtonKantorovichIterates as newtonKantorovich,
} from "./newton-kantorovich.js";
export {
  bairstowIterates,
  graeffeIterates,
  hornerDigits,
  quotientDifferenceIterates,
  /** @deprecated Use `quotientDifferenceIterates`. */
  quotientDifferenceIterates as quotientDifference,
} from "./polynomial-iterations.js";
export { type PolynomialRoot, type PolynomialRootOptions, polynomialRoots } from "./polynomial-roots.js";
export { solveSystem, type SystemOptions } from "./solve-system.js";
export type { RootOptions } from "./stopping.js";
