export { evaluate } from "./engine/evaluate.js";
export { type Coefficient, expand, type ExpandOptions, type ExpandResult } from "./engine/expand.js";
export { extrapolate } from "./engine/extrapolate/extrapolate.js";
export type {
  ExtrapolateOptions,
  ExtrapolateResult,
  TableCell,
  TableInput,
  TableMethod,
} from "./engine/extrapolate/types.js";
export { identify, type IdentifyOptions, type IdentifyResult } from "./engine/identify/identify.js";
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
export type { Culprit } from "./engine/verify/culprit.js";
export type { VerifyInput, VerifyOptions, VerifyResult } from "./engine/verify/types.js";
export { verify } from "./engine/verify/verify.js";
export { toFunction } from "./expression/to-function.js";
export * from "./field/index.js";
