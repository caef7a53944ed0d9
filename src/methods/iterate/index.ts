export type { Interruptible } from "../../base/index.js";
export { converge, type ConvergeOptions } from "./converge.js";
export type { Measure, Outcome, Shortfall, StoppingOptions } from "./driver.js";
export { type Iterates, partialSums, sequence, take } from "./sequence.js";
