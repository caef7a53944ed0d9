import type { UnaryName } from "../types.js";
import type { Arithmetic } from "./arithmetic.js";
import { acos, asin, atan, cos, sin, tan } from "./circular.js";
import { exp, expm1, log, log1p } from "./exponential.js";
import { acosh, asinh, atanh, cosh, sinh, tanh } from "./hyperbolic.js";
import type { Real } from "./real.js";
import { root, sqrt } from "./roots.js";

/** A function that encloses its true value at every point of its arguments. */
export type Enclosure = (R: Arithmetic, ...args: Real[]) => Real;

export const UNARY: Readonly<Record<UnaryName, Enclosure>> = {
  sqrt,
  cbrt: (R, x) => root(R, x, 3),
  ...{ exp, expm1, log, log1p },
  ...{ sin, cos, tan, asin, acos, atan },
  ...{ sinh, cosh, tanh, asinh, acosh, atanh },
};

/** One value for each elementary function of one argument. */
export function mapUnary<V>(make: (name: UnaryName) => V): Record<UnaryName, V> {
  const names = Object.keys(UNARY) as UnaryName[];
  return Object.fromEntries(names.map((name) => [name, make(name)])) as Record<UnaryName, V>;
}
