export type { ClosureName } from "./closures.js";
export type { LiquidEquation, LiquidStructure } from "./equation.js";
export { type Liquid, ornsteinZernike } from "./ornstein-zernike.js";
export type { HardSpheres, LennardJones, Plasma, Potential } from "./potentials.js";
export { type LiquidOptions, type LiquidResult, solveLiquid } from "./solve.js";
