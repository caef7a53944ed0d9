export type { Projection } from "./conditions.js";
export { type FredholmEquation, fredholmIterates, type FredholmOptions, solveFredholm } from "./fredholm.js";
export {
  type Approximation,
  type ResidualEquation,
  type ResidualOptions,
  weightedResiduals,
} from "./residuals.js";
export type { DomainRule, Points } from "./sites.js";
export type { TrialFunction } from "./trial.js";
