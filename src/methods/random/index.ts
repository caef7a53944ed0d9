export { congruential, type CongruentialOptions, congruentialRandom } from "./congruential.js";
export type { Domain, Importance } from "./domains.js";
export { gaussian, type Random, randomStream, seededRandom } from "./generators.js";
export { monteCarlo, type MonteCarloEstimate, type MonteCarloOptions } from "./monte-carlo.js";
