export { evaluate } from "./engine/evaluate.js";
export { type Coefficient, expand, type ExpandOptions, type ExpandResult } from "./tools/expand.js";
export { extrapolate } from "./tools/extrapolate/extrapolate.js";
export type {
  ExtrapolateOptions,
  ExtrapolateResult,
  FittedValue,
  TableCell,
  TableInput,
  TableMethod,
} from "./tools/extrapolate/types.js";
export { identify, type IdentifyOptions, type IdentifyResult } from "./tools/identify/identify.js";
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
export type { Culprit } from "./tools/verify/culprit.js";
export type {
  ErrorBound,
  FloatType,
  SweepSummary,
  TruthCallback,
  VerifyInput,
  VerifyOptions,
  VerifyResult,
  VerifySample,
} from "./tools/verify/types.js";
export { verify } from "./tools/verify/verify.js";
export { toLatex } from "./tools/to-latex.js";
export { runScript, type ScriptResult } from "./tools/script.js";
export { ScriptWorkspace as Workspace } from "./tools/workspace.js";
export {
  type FormulaArguments,
  type FormulaFunction,
  type FormulaOptions,
  type FormulaValue,
  toFunction,
  type Variables,
} from "./tools/to-function.js";
export * from "./field/index.js";
