export { collisionEfficiency, type Contact } from "./bed/collisions.js";
export { type BedEquations, bedEquations } from "./bed/equations.js";
export { bedSteadyState } from "./bed/steady.js";
export { type BedTransient, bedTransient } from "./bed/transient.js";
export type {
  BedGas,
  BedLiquid,
  BedStart,
  BedState,
  BedWall,
  Collisions,
  FluidizedBed,
  HeldPhase,
  PerCell,
  Population,
  PopulationMoments,
  PopulationSummary,
} from "./bed/types.js";
export {
  type Column,
  type ColumnDesign,
  differencePoints,
  type ExtractorStreams,
  type NetStream,
  refluxedColumn,
  type Stream,
} from "./stages/balances.js";
export {
  chordStages,
  countStages,
  type StageCountOptions,
  stageDensity,
  stageInvariants,
} from "./stages/count.js";
export type { StageCurve, DifferencePoint, Line, StageSection } from "./stages/section.js";
export { type Stage, type Stepping, type SteppingOptions, stepStages } from "./stages/stepping.js";
