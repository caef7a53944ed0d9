export * from "./anderson/index.js";
export { cycle, type CycleOptions, type CycleState } from "./cycling.js";
export type { ExtrapolationOptions, ExtrapolatorName } from "./extrapolators.js";
