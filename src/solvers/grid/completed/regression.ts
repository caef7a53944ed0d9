import { fail, type Interruptible } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { larger } from "../../../methods/common/ordered.js";
import { gramSchmidt } from "../../../methods/linear/gram-schmidt.js";
import { type Vector, vectors, workingCopy } from "../../../methods/linear/vector.js";
import type { WeightedSum } from "../weighted-sum.js";
import { nearestNeighbours } from "./neighbours.js";

type Point<T> = readonly T[];

/** The number of monomials up to this total degree. */
export function monomialCount(dimension: number, degree: number): number {
  return dimension === 0 ? 1 : (monomialCount(dimension - 1, degree) * (degree + dimension)) / dimension;
}

/**
 * The least-squares polynomial through the points nearest to a target, as a function from the target to
 * the weights that give the polynomial's value there.
 */
export function localRegression<T>(
  F: OrderedField<T>,
  points: readonly Point<T>[],
  degree: number,
  neighbours: number,
  { check }: Interruptible,
): (target: Point<T>) => WeightedSum<T> {
  const V = vectors(F);
  // Doubles only choose the neighbours.
  const roughly = (point: Point<T>): number[] =>
    point.map((x, axis) => F.toNumber(F.sub(x, points[0][axis])));
  const search = nearestNeighbours(points.map(roughly), neighbours);

  return (target) => {
    check?.();
    const indices = search(roughly(target));
    const offsets = target.map((x, axis) =>
      scaledToOne(
        F,
        indices.map((i) => F.sub(points[i][axis], x)),
      ),
    );
    // Rounded coordinates make dependent columns look independent by far more than one rounding.
    const basis = gramSchmidt(F, { rankDigits: F.digits / 2 });
    const units = indices.map(() => F.one);
    const ones = workingCopy(F, units);
    const [, ...others] = monomialColumns(F, ones, offsets, degree);
    for (const column of others) basis.append(column);
    // Only the constant is nonzero at the target, so the weights are what is left of its column.
    if (!basis.append(ones))
      fail(
        "invalid",
        `the ${neighbours} nodes nearest to (${target.map((x) => F.format(x, 6)).join(", ")}) do not fix a ` +
          `polynomial of degree ${degree}; ask for more neighbours or a lower degree, or rescale a stretched axis`,
      );
    const last = others.length;
    return { indices, weights: Array.from(V.scale(F.div(F.one, basis.squares[last]), basis.q[last])) };
  };
}

function scaledToOne<T>(F: OrderedField<T>, offsets: T[]): T[] {
  const largest = offsets.map(F.abs).reduce((x, y) => larger(F, x, y));
  return F.isZero(largest) ? offsets : offsets.map((x) => F.div(x, largest));
}

/** `column` times each monomial of the coordinates up to this total degree, the constant first. */
function monomialColumns<T>(
  F: OrderedField<T>,
  column: Vector<T>,
  axes: readonly T[][],
  degree: number,
): Vector<T>[] {
  if (degree === 0 || axes.length === 0) return [column];
  const raised = column.map((entry, i) => F.mul(entry, axes[0][i]));
  return [
    ...monomialColumns(F, column, axes.slice(1), degree),
    ...monomialColumns(F, raised, axes, degree - 1),
  ];
}
