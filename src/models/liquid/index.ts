export type { ClosureName } from "./closures.js";
export {
  type Liquid,
  type LiquidEquation,
  type LiquidStructure,
  ornsteinZernike,
} from "./ornstein-zernike.js";
export type { HardSpheres, LennardJones, Plasma, Potential } from "./potentials.js";
