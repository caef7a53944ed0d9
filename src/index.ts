export { evaluate } from "./engine/evaluate.js";
export { type Coefficient, expand, type ExpandOptions, type ExpandResult } from "./engine/expand.js";
export type { Options, Progress, Result, Status } from "./engine/result.js";
export {
  type Bound,
  type Callback,
  integral,
  limit,
  type LimitOptions,
  product,
  sum,
  type Term,
} from "./engine/verbs.js";
export { toFunction } from "./expression/to-function.js";
export * from "./field/index.js";
