export { converge, type ConvergeOptions } from "./converge.js";
export type { Measure, Outcome, Shortfall, StoppingOptions } from "./driver.js";
export { partialSums, sequence, take } from "./sequence.js";
