export type { Functional, FunctionalTerm, Point } from "./functional.js";
export { stencil } from "./lagrange.js";
export * from "./recurrence/index.js";
export { type Formula, undeterminedWeights, type WeightsOptions } from "./weights.js";
