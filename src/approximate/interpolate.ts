import { readVector } from "../differences/arguments.js";
import { lagrangeBasis } from "../differences/lagrange.js";
import { withoutOverflow } from "../field/checked.js";
import { dot } from "../field/generic.js";
import type { Field } from "../field/types.js";
import type { Vector } from "../linear/vector.js";

/**
 * The polynomial of least degree through (nodes[j], values[j]), as a function, in Lagrange's form.
 * It costs O(n²) once and O(n) for each value. Errors in the values grow by Σ|ℓⱼ(x)|, which is about
 * log n on Chebyshev nodes and up to 2ⁿ on evenly spaced ones.
 */
export function interpolate<T>(F: Field<T>, nodes: Vector<T>, values: Vector<T>): (x: T) => T {
  const basis = lagrangeBasis(F, nodes);
  const ordinates = readVector(F, "values", values, nodes.length);
  return (x) => withoutOverflow(F, "the interpolant", dot(F, basis(x), ordinates));
}
