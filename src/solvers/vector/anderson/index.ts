export { adjustedAnderson, type AdjustedOptions, type AdjustedState } from "./adjusted.js";
export { anderson } from "./anderson.js";
export {
  constrainedAnderson,
  constrainedExtrapolation,
  type ConstrainedExtrapolation,
  type ConstrainedOptions,
} from "./constrained.js";
export type { OptimalRate, OptimalRateOptions } from "./constrained-optimum.js";
export {
  type CertificateOptions,
  constrainedRates,
  type ConstrainedRates,
  type RateKnot,
} from "./constrained-rates.js";
export { andersonMixer, type Mixer, type MixingMethod, type MixingOptions } from "./mixer.js";
export { rankOneUpdate } from "./rank-one.js";
