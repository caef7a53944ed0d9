export type { Functional, FunctionalTerm, Coordinates } from "./functional.js";
export { stencil } from "./lagrange.js";
export * from "./recurrence/index.js";
export { smooth, type SmoothOptions } from "./smooth.js";
export { antidifference, sumByParts } from "./summation.js";
export {
  difference,
  type DifferenceOperator,
  differenceTable,
  dividedDifferences,
  type Tabulated,
} from "./table.js";
export { type Formula, undeterminedWeights, type WeightsOptions } from "./weights.js";
