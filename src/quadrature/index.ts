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
