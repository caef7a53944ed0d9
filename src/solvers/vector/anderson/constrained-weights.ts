import { fail, sumOf, tabulate } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { realPart, realSign } from "../../../methods/common/kinds.js";
import { safeScale } from "../../../methods/common/sizes.js";
import { gramSchmidt } from "../../../methods/linear/gram-schmidt.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";

/** The columns of R in an orthogonal basis: few entries, and no squared condition number as in R*R. */
interface Columns<T> {
  readonly coordinates: readonly Vector<T>[];
  readonly inner: (x: Vector<T>, y: Vector<T>) => T;
}

/** Wolfe's method takes a few steps for each column. */
const STEPS_PER_COLUMN = 100;

/**
 * The real weights c that minimise ‖Σ c[i]·residuals[i]‖ under Σc = 1 and ‖c‖₁ ≤ bound, for a bound of at
 * least 1. Exact in an exact field. Dependent residuals give one of the minimisers.
 */
export function constrainedWeights<T>(F: Field<T>, residuals: readonly Vector<T>[], bound: T): Vector<T> {
  const columns = reduced(F, residuals);
  const count = residuals.length;
  const units = tabulate(count, (i) => tabulate(count, (j) => (i === j ? F.one : F.zero))).reverse();
  const free = vectors(F).combine(affineMinimizer(F, columns, units), units);
  const magnitudes = free.map((c) => (realSign(F, c) < 0 ? F.neg(c) : c));
  const size = sumOf(F, magnitudes);
  return realSign(F, F.sub(size, bound)) <= 0 ? free : nearestInPolytope(F, columns, units[0], bound);
}

function reduced<T>(F: Field<T>, residuals: readonly Vector<T>[]): Columns<T> {
  const V = vectors(F);
  const scale = safeScale(F, Math.max(...residuals.map(V.log2Abs)));
  const basis = gramSchmidt(F, { innerProduct: (x, y) => realPart(F, V.inner(x, y)) });
  for (const residual of residuals) basis.append(V.scale(scale, residual));
  return {
    coordinates: basis.r.map((column) => tabulate(residuals.length, (i) => column[i] ?? F.zero)),
    inner: (x, y) =>
      V.dot(
        x,
        y.map((entry, i) => F.mul(entry, basis.squares[i])),
      ),
  };
}

/** The shares, of sum 1, of the combination of `points` that has the least ‖Rc‖. */
function affineMinimizer<T>(F: Field<T>, { coordinates, inner }: Columns<T>, points: Vector<T>[]): T[] {
  const V = vectors(F);
  const basis = gramSchmidt(F, { innerProduct: inner });
  for (const point of points.slice(1)) basis.append(V.combine(V.sub(points[0], point), coordinates));
  const shares = basis.fit(V.combine(points[0], coordinates));
  return [F.sub(F.one, sumOf(F, shares)), ...shares];
}

/**
 * The feasible weights are the convex hull of (bound + 1)/2·eᵢ − (bound − 1)/2·eⱼ, so this is Wolfe's
 * active-set method for the nearest point of a polytope, which needs no regular R*R.
 */
function nearestInPolytope<T>(F: Field<T>, columns: Columns<T>, start: Vector<T>, bound: T): Vector<T> {
  const { coordinates, inner } = columns;
  const V = vectors(F);
  const isBelow = (x: T, y: T): boolean => realSign(F, F.sub(x, y)) < 0;
  const excess = F.div(F.sub(bound, F.one), F.from(2));
  let corral: Corral<T> = { points: [start], shares: [F.one] };
  let [weights, residual] = [start, V.combine(start, coordinates)];
  for (let step = 0; step < STEPS_PER_COLUMN * start.length; step++) {
    const slopes = coordinates.map((column) => inner(column, residual));
    const least = slopes.reduce((at, slope, i) => (isBelow(slope, slopes[at]) ? i : at), 0);
    const most = slopes.reduce((at, slope, i) => (isBelow(slopes[at], slope) ? i : at), 0);
    const vertex = slopes.map((_, i) => (i === least ? F.add(F.one, excess) : F.zero));
    vertex[most] = F.sub(vertex[most], excess);
    const square = inner(residual, residual);
    if (!isBelow(V.dot(vertex, slopes), square)) return weights;
    corral = settled(F, columns, { points: [...corral.points, vertex], shares: [...corral.shares, F.zero] });
    const trial = V.combine(corral.shares, corral.points);
    residual = V.combine(trial, coordinates);
    // Only rounding can keep a step from gaining.
    if (!isBelow(inner(residual, residual), square)) return weights;
    weights = trial;
  }
  return fail("unsupported", "the constrained weights did not settle; lower the order");
}

/** Vertices, and the non-negative shares that make up the current weights from them. */
interface Corral<T> {
  readonly points: Vector<T>[];
  readonly shares: T[];
}

/** Moves towards the affine minimiser, and drops each vertex whose share reaches 0 on the way. */
function settled<T>(F: Field<T>, columns: Columns<T>, { points, shares }: Corral<T>): Corral<T> {
  const target = affineMinimizer(F, columns, points);
  let blocking: { index: number; reach: T } | undefined;
  for (const [index, share] of shares.entries()) {
    if (realSign(F, target[index]) > 0) continue;
    const reach = realSign(F, share) <= 0 ? F.zero : F.div(share, F.sub(share, target[index]));
    if (!blocking || realSign(F, F.sub(reach, blocking.reach)) < 0) blocking = { index, reach };
  }
  if (!blocking) return { points, shares: target };
  const { index, reach } = blocking;
  const moved = shares.map((share, i) => F.add(share, F.mul(reach, F.sub(target[i], share))));
  return settled(F, columns, { points: points.toSpliced(index, 1), shares: moved.toSpliced(index, 1) });
}
