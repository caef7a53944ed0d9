export type { SpectralDensity } from "./density.js";
export type { Covariance, MixturePart } from "./mixture/covariances.js";
export {
  type MixAndMix,
  mixAndMix,
  type MixingEstimateOptions,
  type MixingTableOptions,
} from "./mixture/mix-and-mix.js";
export { type SpectralProjectionOptions, spectralProjection } from "./purification/projection.js";
export {
  purificationIterates,
  type PurificationOptions,
  type Purified,
  purify,
  purifyEigenspace,
  type PurifyOptions,
} from "./purification/purify.js";
export { purificationFactors, purificationShifts, type ShiftOptions } from "./purification/shifts.js";
export type { ContourOptions, Path } from "./spectrode/contour.js";
export { type PopulationPart, type Spectrode, spectrode } from "./spectrode/spectrode.js";
export type { DensityEstimate, DensityTable, TablePoint } from "./table.js";
