export { type Mode, recurrenceModes } from "./modes.js";
export { isLyapunovStable, isSchurStable, solveLyapunov } from "./stability.js";
export { stateSequence, transitionMatrix } from "./state.js";
export {
  casoratian,
  type RecurrenceOptions,
  recurrenceTerms,
  type SequenceTerm,
  variationOfConstants,
} from "./terms.js";
export {
  inverseZTransform,
  sampledLaplace,
  type SampledLaplaceOptions,
  type ZTransform,
  zTransform,
} from "./z-transform.js";
