import { badArgument, fail, isList, requireFunction, sumOf } from "../../base/index.js";
import type { OrderedField } from "../../field/types.js";
import { valueAt } from "../../methods/common/callbacks.js";
import { isBelow } from "../../methods/common/ordered.js";
import {
  requireCall,
  requireOrdered,
  requireOrderedCall,
  requireRange,
} from "../../methods/common/requirements.js";
import { areLevel } from "../../methods/common/rounding.js";
import { toleranceOf } from "../../methods/common/tolerance.js";
import type { Iterates } from "../../methods/iterate/sequence.js";
import { requireVector } from "../../methods/linear/arguments.js";
import { rank } from "../../methods/linear/least-squares.js";
import { type Matrix, requireMatrix } from "../../methods/linear/matrix.js";
import { type Vector, vectors } from "../../methods/linear/vector.js";
import { asIterate } from "./steps.js";

/** Options of `simplexSearchIterates`. */
export interface SimplexOptions<T> {
  /** End once no edge is longer than 10^−places. */
  readonly places?: number;
  /** @deprecated Use `places`. This is the same bound, as an element of the field. */
  readonly edge?: T;
  /** End once a step changes f at the centroid by no more than this. It costs a call of f each step. */
  readonly change?: T;
  /** End once the standard deviation of the values at the vertices is no more than this. */
  readonly deviation?: T;
  /** Called after each step with the vertices, the lowest first, and their values: `undefined` outside f's domain. */
  readonly onSimplex?: (vertices: Matrix<T>, values: readonly (T | undefined)[]) => void;
}

/** Options of `nelderMeadIterates`. */
export interface NelderMeadOptions<T> extends SimplexOptions<T> {
  /** The α > 1 by which a very good reflection is stretched. Default: 2. */
  readonly expansion?: T;
  /** The β in (0, 1) by which a poor one is drawn in. Default: 1/2. */
  readonly contraction?: T;
}

interface Vertex<T> {
  readonly x: Vector<T>;
  readonly value: T | undefined;
}

/** The vertex that replaces the worst, or `undefined` to shrink. `at(t)` is c + t·(c − worst), c the centroid of the rest. */
type Move<T> = (sorted: readonly Vertex<T>[], at: (t: T) => Vertex<T>) => Vertex<T> | undefined;

/**
 * The simplex search, from a point or from n + 1 vertices in n dimensions: it reflects the worst vertex if that beats the
 * second worst, and otherwise halves the simplex towards the best. Yields the centroids; it needs no
 * derivatives, and is exact in an exact field. It ends where the values are level to rounding.
 */
export function simplexSearchIterates<T>(
  F: OrderedField<T>,
  f: (x: Vector<T>) => T,
  start: Vector<T> | Matrix<T>,
  options: SimplexOptions<T> = {},
): Iterates<Vector<T>> {
  requireCall(F, options);
  return centroids(F, f, start, options, (sorted, at) => {
    const reflected = at(F.one);
    return beats(F, reflected, sorted[sorted.length - 2]) ? reflected : undefined;
  });
}

/** Like `simplexSearchIterates`, with the moves of Nelder and Mead. The simplex can collapse short of a minimum. */
export function nelderMeadIterates<T>(
  F: OrderedField<T>,
  f: (x: Vector<T>) => T,
  start: Vector<T> | Matrix<T>,
  options: NelderMeadOptions<T> = {},
): Iterates<Vector<T>> {
  requireOrderedCall(F, options);
  const { expansion = F.from(2), contraction = F.fromRatio(1n, 2n) } = options;
  requireRange(F, "expansion", expansion, "above 1");
  requireRange(F, "contraction", contraction, "in (0, 1)");
  return centroids(F, f, start, options, (sorted, at) => {
    const [best, [secondWorst, worst], reflected] = [sorted[0], sorted.slice(-2), at(F.one)];
    if (beats(F, reflected, best)) {
      const expanded = at(expansion);
      return beats(F, expanded, best) ? expanded : reflected;
    }
    if (beats(F, reflected, secondWorst)) return reflected;
    const contracted = at(beats(F, worst, reflected) ? F.neg(contraction) : contraction);
    return beats(F, contracted, worst) && beats(F, contracted, reflected) ? contracted : undefined;
  });
}

function beats<T>(F: OrderedField<T>, { value }: Vertex<T>, other: Vertex<T>): boolean {
  return value !== undefined && (other.value === undefined || isBelow(F, value, other.value));
}

/** A point, and that point with each entry in turn longer by a twentieth, or by 1/4000 if it is 0. */
function simplexAround<T>(F: OrderedField<T>, x: Vector<T>): Matrix<T> {
  requireVector(F, "start", x);
  const moved = (entry: T): T =>
    F.isZero(entry) ? F.fromRatio(1n, 4000n) : F.mul(entry, F.fromRatio(21n, 20n));
  return [x, ...Array.from(x, (_, i) => x.map((entry, j) => (i === j ? moved(entry) : entry)))];
}

function centroids<T>(
  F: OrderedField<T>,
  f: (x: Vector<T>) => T,
  given: Vector<T> | Matrix<T>,
  options: SimplexOptions<T>,
  move: Move<T>,
): Iterates<Vector<T>> {
  requireOrdered(F);
  requireFunction("f", f);
  const start =
    isList(given) && !isList(given[0]) ? simplexAround(F, given as Vector<T>) : (given as Matrix<T>);
  requireMatrix(F, "vertices", start);
  const [V, n, half] = [vectors(F), start[0].length, F.fromRatio(1n, 2n)];
  if (start.length !== n + 1) badArgument("the number of vertices", start.length, `${n + 1}`);
  const edges = start.slice(1).map((x) => V.sub(x, start[0]));
  if (rank(F, edges) < n)
    fail("invalid", "the vertices lie in one hyperplane, which the search could never leave");
  const shouldEnd = endingRule(F, f, options);
  const vertex = (x: Vector<T>): Vertex<T> => {
    const kept = asIterate(F, x);
    return { x: kept ?? x, value: kept && valueAt(F, f, kept) };
  };
  const sorted = (all: Vertex<T>[]): Vertex<T>[] =>
    all.sort((p, q) => Number(beats(F, q, p)) - Number(beats(F, p, q)));
  const centroid = (some: readonly Vertex<T>[]): Vector<T> =>
    some
      .map(({ x }) => x)
      .reduce((sum, x) => V.add(sum, x))
      .map((sum) => F.div(sum, F.from(some.length)));

  return (function* () {
    let simplex = sorted(start.map(vertex));
    for (let wasLevel = false; ;) {
      const [best, worst, rest] = [simplex[0], simplex[n], simplex.slice(0, n)];
      const pivot = centroid(rest);
      const replacement = move(simplex, (t) => vertex(V.addScaled(pivot, t, V.sub(pivot, worst.x))));
      const shrunk = (): Vertex<T>[] =>
        simplex.slice(1).map(({ x }) => vertex(V.scale(half, V.add(best.x, x))));
      simplex = sorted(replacement ? [...rest, replacement] : [best, ...shrunk()]);
      const values = simplex.map(({ value }) => value);
      options.onSimplex?.(
        simplex.map(({ x }) => x),
        values,
      );
      const center = values[0] === undefined ? undefined : asIterate(F, centroid(simplex));
      yield center;
      if (!center || shouldEnd(simplex, center)) return;
      // One level simplex may just straddle the minimum evenly.
      const isLevel = !values.includes(undefined) && areLevel(F, values as T[]);
      const isPoint = Array.from(best.x).every((_, i) =>
        areLevel(
          F,
          simplex.map(({ x }) => x[i]),
        ),
      );
      if ((isLevel && wasLevel) || isPoint) return;
      wasLevel = isLevel;
    }
  })();
}

/** The caller's three rules. Lengths and deviations are compared as squares, which need no root. */
function endingRule<T>(
  F: OrderedField<T>,
  f: (x: Vector<T>) => T,
  { places, edge: tolerance, change, deviation }: SimplexOptions<T>,
): (simplex: readonly Vertex<T>[], center: Vector<T>) => boolean {
  const edge = toleranceOf(F, { places, tolerance }, "places");
  for (const [name, tolerance] of Object.entries({ edge, change, deviation }))
    if (tolerance !== undefined) requireRange(F, name, tolerance, "positive");
  const V = vectors(F);
  const isWithin = (square: T, tolerance: T): boolean => !isBelow(F, F.mul(tolerance, tolerance), square);
  const isShort = (x: Vector<T>, tolerance: T): boolean => isWithin(V.dot(x, x), tolerance);
  let previous: T | undefined;
  return (simplex, center) => {
    if (
      edge !== undefined &&
      simplex.every((p, i) => simplex.slice(0, i).every((q) => isShort(V.sub(p.x, q.x), edge)))
    )
      return true;
    if (change !== undefined) {
      const before = previous;
      previous = valueAt(F, f, center);
      if (before !== undefined && previous !== undefined && isShort([F.sub(previous, before)], change))
        return true;
    }
    const values = simplex.flatMap(({ value }) => (value === undefined ? [] : [value]));
    if (deviation === undefined || values.length < simplex.length) return false;
    const count = F.from(values.length);
    const mean = F.div(sumOf(F, values), count);
    const gaps = values.map((value) => F.sub(value, mean));
    return isWithin(F.div(V.dot(gaps, gaps), count), deviation);
  };
}
