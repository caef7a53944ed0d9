import { badArgument, dot, fail } from "../../base/index.js";
import type { Field, OrderedField } from "../../field/types.js";
import { withoutOverflow } from "../common/checked.js";
import { requireElement, requireField, requireOrdered } from "../common/requirements.js";
import { readNodes, readVector } from "../differences/arguments.js";
import { lagrangeBasis } from "../differences/lagrange.js";
import { dividedDifferences } from "../differences/table.js";
import type { Vector } from "../linear/vector.js";
import { addPolynomials, multiplyPolynomials } from "../polynomial/arithmetic.js";

/**
 * The polynomial of least degree through (nodes[j], values[j]), as a function, in Lagrange's form.
 * It costs O(n²) once and O(n) for each value. Errors in the values grow by Σ|ℓⱼ(x)|, which is about
 * log n on Chebyshev nodes and up to 2ⁿ on evenly spaced ones.
 */
export function interpolate<T>(F: Field<T>, nodes: Vector<T>, values: Vector<T>): (x: T) => T {
  requireField(F);
  const basis = lagrangeBasis(F, nodes);
  const ordinates = readVector(F, "values", values, nodes.length);
  return (x) => withoutOverflow(F, "the interpolant", dot(F, basis(x), ordinates));
}

/**
 * The n coefficients of the same polynomial, constant first, by Newton's divided differences. At a high
 * degree they are far more sensitive to rounding than the values of `interpolate`.
 */
export function interpolatingPolynomial<T>(F: Field<T>, nodes: Vector<T>, values: Vector<T>): T[] {
  requireField(F);
  return dividedDifferences(F, nodes, values)
    .reduceRight<T[]>(
      (tail, [leading], k) =>
        addPolynomials(F, multiplyPolynomials(F, tail, [F.neg(nodes[k]), F.one]), [leading]),
      [],
    )
    .map((c) => withoutOverflow(F, "a coefficient", c));
}

/**
 * The factor Π(x − nodes[j])/n! of the remainder on n nodes: f(x) exceeds its interpolant by this times
 * f⁽ⁿ⁾(ξ), at some ξ in the least interval that holds x and the nodes.
 */
export function interpolationRemainder<T>(F: Field<T>, nodes: Vector<T>, x: T): T {
  requireField(F);
  requireElement(F, "x", x);
  const factor = readNodes(F, "nodes", nodes).reduce(
    (product, node, j) => F.div(F.mul(product, F.sub(x, node)), F.from(j + 1)),
    F.one,
  );
  return withoutOverflow(F, "the remainder", factor);
}

/** x as a polynomial in y through the same points. A table that is not strictly monotone has no inverse. */
export function inverseInterpolate<T>(F: OrderedField<T>, nodes: Vector<T>, values: Vector<T>): (y: T) => T {
  requireOrdered(F);
  const x = readNodes(F, "nodes", nodes);
  const y = readVector(F, "values", values, x.length);
  const order = x.map((_, j) => j).sort((i, j) => F.compare(x[i], x[j]));
  const slopes = order.slice(1).map((j, k) => Math.sign(F.compare(y[j], y[order[k]])));
  const turn = slopes.findIndex((slope) => slope === 0 || slope !== slopes[0]);
  if (turn >= 0)
    fail(
      "invalid",
      `values must be strictly monotone, but are not at the node ${F.format(x[order[turn]], 15)}`,
    );
  return interpolate(F, y, x);
}

/** Values on a grid, nested one level for each axis: values[i][j] belongs to (axes[0][i], axes[1][j]). */
export type GridValues<T> = Vector<T> | readonly GridValues<T>[];

/** The polynomial in several variables through values on a rectangular grid, one axis after another. */
export function interpolateGrid<T>(
  F: Field<T>,
  axes: readonly Vector<T>[],
  values: GridValues<T>,
): (point: Vector<T>) => T {
  requireField(F);
  if (!Array.isArray(axes) || axes.length === 0) badArgument("axes", axes, "a non-empty array of node lists");
  const bases = axes.map((nodes, axis) => lagrangeBasis(F, readNodes(F, `axes[${axis}]`, nodes)));
  const reader = (slab: GridValues<T>, axis: number, name: string): ((weights: T[][]) => T) => {
    const count = axes[axis].length;
    if (axis === axes.length - 1) {
      const line = readVector(F, name, slab as Vector<T>, count);
      return (weights) => dot(F, weights[axis], line);
    }
    if (!Array.isArray(slab) || slab.length !== count)
      badArgument(name, slab, `an array of ${count} entries`);
    const parts = slab.map((part, i) => reader(part, axis + 1, `${name}[${i}]`));
    return (weights) => {
      const line = parts.map((part) => part(weights));
      return dot(F, weights[axis], line);
    };
  };
  const combine = reader(values, 0, "values");
  return (point) => {
    const weights = readVector(F, "point", point, bases.length).map((x, axis) => bases[axis](x));
    return withoutOverflow(F, "the interpolant", combine(weights));
  };
}
