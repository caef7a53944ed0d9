export { install } from "./install.js";
export { fromMathjs, type MathjsNumber, type MathjsTypes, toMathjs } from "./values.js";
export { type MathjsVerb, verbs, type WithMathjs } from "./verbs.js";
