export { anderson } from "./anderson.js";
export { andersonMixer, type Mixer, type MixingMethod, type MixingOptions } from "./mixer.js";
