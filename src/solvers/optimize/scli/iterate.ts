import { requireFunction, requireInteger, tabulate } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { requireCall, requireRange } from "../../../methods/common/requirements.js";
import type { Iterates } from "../../../methods/iterate/sequence.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { imageOf } from "../../../methods/linear/callbacks.js";
import { type Matrix, requireHermitian, requireMatrix } from "../../../methods/linear/matrix.js";
import { applyMatrix } from "../../../methods/linear/matrix-arithmetic.js";
import { inContainerOf, type Vector, vectors, type Writable } from "../../../methods/linear/vector.js";
import { type Random, seededRandom } from "../../../methods/random/generators.js";
import { type Gradient, iterates } from "../steps.js";
import { requireScheme, type ScliScheme } from "./design.js";
import { requireMatrices, type ScliMatrices } from "./matrices.js";

/** Options of `scliDescentIterates` and `scliIterates`. */
export interface ScliOptions<T> {
  /** The p − 1 starting vectors before x0, oldest first. Default: copies of x0. */
  readonly earlier?: Matrix<T>;
}

function history<T>(F: OrderedField<T>, x0: Vector<T>, order: number, earlier?: Matrix<T>): Vector<T>[] {
  if (earlier === undefined) return tabulate(order - 1, () => x0);
  requireMatrix(F, "earlier", earlier, { rows: order - 1, columns: x0.length });
  return earlier.map((x) => inContainerOf(x0, x));
}

/**
 * Runs a scheme on any smooth f, with one gradient a step: gradient descent, the heavy ball, Nesterov's
 * method or one of your design. Its rate holds on quadratics; elsewhere only near the minimiser, and from
 * afar the heavy ball can cycle.
 */
export function scliDescentIterates<T>(
  F: OrderedField<T>,
  gradient: Gradient<T>,
  x0: Vector<T>,
  scheme: ScliScheme<T>,
  options: ScliOptions<T> = {},
): Iterates<Vector<T>> {
  requireCall(F, options);
  const { earlier } = options;
  requireFunction("gradient", gradient);
  requireVector(F, "x0", x0);
  requireScheme(F, scheme);
  const [V, weights] = [vectors(F), [...scheme.b, ...scheme.a]];
  const points = history(F, x0, scheme.a.length, earlier);
  const slopes: Vector<T>[] = [];
  return iterates(F, x0, (x) => {
    points.push(x);
    for (let j = slopes.length; j < points.length; j++) {
      const slope =
        points[j] === points[j - 1] ? slopes[j - 1] : imageOf(F, "the gradient", gradient, points[j]);
      if (!slope) return undefined;
      slopes.push(slope);
    }
    const next = V.combine(weights, [...points, ...slopes]);
    points.shift();
    slopes.shift();
    return next;
  });
}

/**
 * Runs the matrices of an iteration on the quadratic xᵀAx/2 + bᵀx. A function in their place is asked for
 * those of step k = 1, 2, …, which gives the stochastic methods; they must all have one order.
 */
export function scliIterates<T>(
  F: OrderedField<T>,
  matrices: ScliMatrices<T> | ((k: number) => ScliMatrices<T>),
  b: Vector<T>,
  x0: Vector<T>,
  options: ScliOptions<T> = {},
): Iterates<Vector<T>> {
  requireCall(F, options);
  const { earlier } = options;
  requireVector(F, "x0", x0);
  requireVector(F, "b", b, x0.length);
  const first = typeof matrices === "function" ? matrices(1) : matrices;
  requireMatrices(F, first, x0.length);
  const [V, order] = [vectors(F), first.C.length];
  const points = history(F, x0, order, earlier);
  return iterates(F, x0, (x, k) => {
    const current = typeof matrices === "function" && k > 1 ? matrices(k) : first;
    if (current !== first) requireMatrices(F, current, x0.length);
    requireInteger(`the order of step ${k}`, current.C.length, order, order);
    points.push(x);
    const terms = current.C.map((block, j) => applyMatrix(F, block, points[j]));
    points.shift();
    return [...terms, applyMatrix(F, current.N, b)].reduce((sum, term) => V.add(sum, term));
  });
}

/** Options of `randomCoordinateDescentIterates`. */
export interface RandomCoordinateOptions {
  /** Updates from one iterate to the next. Default: until every coordinate has had one, so that a rest means a minimum. */
  readonly updates?: number;
  readonly random?: Random;
}

/**
 * Minimises xᵀAx/2 + bᵀx exactly along axes that are picked at random, in n operations each. On the dual
 * of a ridge regression this is stochastic dual coordinate ascent.
 */
export function randomCoordinateDescentIterates<T>(
  F: OrderedField<T>,
  A: Matrix<T>,
  b: Vector<T>,
  x0: Vector<T>,
  options: RandomCoordinateOptions = {},
): Iterates<Vector<T>> {
  requireCall(F, options);
  const { updates, random = seededRandom() } = options;
  requireHermitian(F, "A", A);
  const [V, n] = [vectors(F), A.length];
  A.forEach((row, i) => requireRange(F, `A[${i}][${i}]`, row[i], "positive"));
  requireVector(F, "b", b, n);
  requireVector(F, "x0", x0, n);
  requireFunction("random", random);
  if (updates !== undefined) requireInteger("updates", updates, 1);
  // A fair source misses a coordinate for this long with a chance below e⁻⁴⁰.
  const most = updates ?? n * (Math.log(n) + 40);
  return iterates(F, x0, (start) => {
    const x = start.slice() as Writable<T>;
    const waiting = new Set(A.keys());
    for (let k = 0; k < most && (updates !== undefined || waiting.size > 0); k++) {
      const i = Math.floor(n * random());
      x[i] = F.sub(x[i], F.div(F.add(V.dot(A[i], x), b[i]), A[i][i]));
      waiting.delete(i);
    }
    return updates === undefined && waiting.size > 0 ? undefined : x;
  });
}
