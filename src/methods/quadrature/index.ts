export { adaptiveGauss, type AdaptiveOptions } from "./adaptive.js";
export {
  gaussChebyshev,
  gaussHermite,
  gaussJacobi,
  gaussLaguerre,
  gaussLegendre,
  legendreErrorConstant,
  legendrePolynomial,
  type WeightOptions,
} from "./classical.js";
export { expSinh, sinhSinh, tanhSinh } from "./double-exponential.js";
export type { Integration } from "./integration.js";
export { romberg } from "./romberg.js";
export { applyRule, onInterval, type Rule } from "./rule.js";
export { compositeRule } from "./composite.js";
export { applyCubature, boxRule, type Cubature, productRule } from "./cubature.js";
export { equalWeightRule } from "./equal-weight.js";
export {
  correctedTrapezoid,
  gregory,
  newtonCotes,
  type NewtonCotesOptions,
  type NewtonCotesRule,
} from "./equispaced.js";
