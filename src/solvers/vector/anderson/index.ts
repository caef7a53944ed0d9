export {
  adjustedAndersonIterates,
  type AdjustedOptions,
  type AdjustedState,
  /** @deprecated Use `adjustedAndersonIterates`. */
  adjustedAndersonIterates as adjustedAnderson,
} from "./adjusted.js";
export {
  andersonIterates,
  /** @deprecated Use `andersonIterates`. */
  andersonIterates as anderson,
} from "./anderson.js";
export {
  constrainedAndersonIterates,
  constrainedExtrapolation,
  type ConstrainedExtrapolation,
  type ConstrainedOptions,
  /** @deprecated Use `constrainedAndersonIterates`. */
  constrainedAndersonIterates as constrainedAnderson,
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
