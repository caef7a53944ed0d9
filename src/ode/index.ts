export type { ButcherTableau, RungeKuttaName } from "./butcher.js";
export type { CheckedPoint, OdeShortfall } from "./global-error.js";
export type { Jacobian } from "./linearization.js";
export type { Point, RightSide, Stepper } from "./problem.js";
export { rungeKutta } from "./runge-kutta.js";
export { type OdeOptions, type OdeSolution, solveOde } from "./solve.js";
