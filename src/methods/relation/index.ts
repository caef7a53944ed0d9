export { pslq, type PslqOptions, type PslqOutcome } from "./pslq.js";
