import type { Enclosure } from "../number/arithmetic.js";
import { acos, asin, atan, cos, sin, tan } from "../number/circular.js";
import { exp, expm1, log, log1p } from "../number/exponential.js";
import { acosh, asinh, atanh, cosh, sinh, tanh } from "../number/hyperbolic.js";
import { root, sqrt } from "../number/roots.js";
import type { UnaryName } from "./types.js";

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
