import { requireChoice, requireFunction, requireInteger, tabulate } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { realSign } from "../../../methods/common/kinds.js";
import { requireCall } from "../../../methods/common/requirements.js";
import { safeScale } from "../../../methods/common/sizes.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { checkedJacobian, checkedMap, type VectorMap } from "../../../methods/linear/callbacks.js";
import { inverse } from "../../../methods/linear/lu.js";
import { log2Size, type Matrix, requireMatrix, transpose } from "../../../methods/linear/matrix.js";
import {
  addMatrices,
  applyMatrix,
  multiplyMatrices,
  scaleMatrix,
} from "../../../methods/linear/matrix-arithmetic.js";
import { ifFiniteVector, roundedVector, type Vector, vectors } from "../../../methods/linear/vector.js";
import { gaussian, type Random, seededRandom } from "../../../methods/random/generators.js";
import { adjustedCorrection, type OuterProduct, withoutOuterProduct } from "./rank-one.js";

/** How `adjustedAndersonIterates` starts and corrects its model of the Jacobian. */
export interface AdjustedOptions<T> {
  /**
   * Where each update corrects the model: along the longest column of its error (`"greedy"`, the default),
   * the longest column of a random sketch of the error (`"sketched"`), or a Gaussian vector (`"random"`).
   */
  readonly direction?: "greedy" | "sketched" | "random";
  /** B₀, the first model of the Jacobian. Default: the Jacobian at x₀. */
  readonly initialModel?: Matrix<T>;
  /** The rows of the sketch. Default: 2·log₂ of the dimension, and at least 2. */
  readonly sketchRows?: number;
  readonly random?: Random;
}

/** An iterate, and the model that will take the step from it. */
export interface AdjustedState<T> {
  readonly value: Vector<T>;
  /** B, the model of the Jacobian. */
  readonly model: Matrix<T>;
  /** B⁻¹; `undefined` while B is singular. */
  readonly inverse: Matrix<T> | undefined;
  /** The column, from 0, that the latest update was made along, unless its direction was random. */
  readonly column?: number;
}

type Held<T> = Omit<AdjustedState<T>, "value">;

/** An update of the inverse whose denominator has cancelled this many bits gives way to a factorisation. */
const CANCELLED_BITS = 10;

/**
 * Adjusted Anderson acceleration for f(x) = 0, with no restart: x ← x − B⁻¹f(x), then one `rankOneUpdate` of
 * B towards the Jacobian at the old x. A step costs O(n²) on average. Near a root it is superquadratic over
 * n + 1 steps, and an affine problem is solved at xₙ₊₁. Convergence is local. Where B turns singular, x is
 * held while B takes further updates. The state at x₀ comes first.
 *
 * Breakdown: yields `undefined` and ends where f or the Jacobian is not finite, or B stays singular.
 *
 * @see H. Ye, D. Lin, X. Chang and Z. Zhang, arXiv:2403.16734, Algorithm 1 and Remark 4.1.
 */
export function adjustedAndersonIterates<T>(
  F: Field<T>,
  f: VectorMap<T>,
  jacobian: (x: Vector<T>) => Matrix<T>,
  x0: Vector<T>,
  options: AdjustedOptions<T> = {},
): Generator<AdjustedState<T> | undefined> {
  requireCall(F, options);
  requireVector(F, "x0", x0);
  const [V, n] = [vectors(F), x0.length];
  const [map, jacobianAt] = [checkedMap(F, "f", f), checkedJacobian(F, jacobian)];
  const { initialModel } = options;
  if (initialModel !== undefined) requireMatrix(F, "initialModel", initialModel, { rows: n, columns: n });
  const choose = directionChooser(F, n, options);
  let updates = 0;

  function updated(old: Held<T>, J: Matrix<T>): Held<T> {
    const R = addMatrices(F, old.model, J, F.neg(F.one));
    const { s, column } = choose(R);
    const correction = adjustedCorrection(F, old.model, R, s);
    if (!correction) return { ...old, column };
    const model = withoutOuterProduct(F, old.model, correction);
    // A factorisation every n updates keeps the cost at O(n²), and rounding from building up.
    const isDue = ++updates % n === 0 && F.digits < Infinity;
    const cheap = old.inverse && !isDue ? updatedInverse(F, old.inverse, correction) : undefined;
    return { model, inverse: cheap ?? inverse(F, model), column };
  }

  return (function* (): Generator<AdjustedState<T> | undefined> {
    const first = initialModel ?? jacobianAt(x0);
    let state: Held<T> | undefined = first && { model: first, inverse: inverse(F, first) };
    for (let value: Vector<T> | undefined = x0; value && state;) {
      yield { value, ...state };
      const residual = map(value);
      const J = value === x0 && !initialModel ? first : residual && jacobianAt(value);
      if (!residual || !J) break;
      for (let held = 0; held < n && !state.inverse; held++) state = updated(state, J);
      if (!state.inverse && !V.isZero(residual)) break;
      const step: Vector<T> = state.inverse ? applyMatrix(F, state.inverse, residual) : residual;
      value = ifFiniteVector(F, roundedVector(F, V.sub(value, step)));
      state = updated(state, J);
    }
    yield undefined;
  })();
}

/** Sherman and Morrison's formula. The paper prints its denominator with the wrong sign. */
function updatedInverse<T>(F: Field<T>, C: Matrix<T>, outer: OuterProduct<T>): Matrix<T> | undefined {
  const V = vectors(F);
  const row = V.combine(outer.row, C);
  const denominator = F.sub(V.dot(row, outer.column), F.one);
  if (F.log2Abs(denominator) < -CANCELLED_BITS) return undefined;
  const column = V.scale(F.div(F.one, denominator), applyMatrix(F, C, outer.column));
  return withoutOuterProduct(F, C, { column, row });
}

function directionChooser<T>(
  F: Field<T>,
  n: number,
  options: AdjustedOptions<T>,
): (R: Matrix<T>) => { s: Vector<T>; column?: number } {
  const { direction = "greedy", random = seededRandom() } = options;
  const { sketchRows = Math.max(2, Math.ceil(2 * Math.log2(n))) } = options;
  requireChoice("direction", direction, ["greedy", "sketched", "random"]);
  requireInteger("sketchRows", sketchRows, 1);
  requireFunction("random", random);
  const V = vectors(F);
  const draw = (): T[] => tabulate(n, () => F.from(gaussian(random)));
  return (R) => {
    if (direction === "random") return { s: draw() };
    const seen = direction === "greedy" ? R : multiplyMatrices(F, tabulate(sketchRows, draw), R);
    const squares = transpose(scaleMatrix(F, safeScale(F, log2Size(F, seen)), seen)).map((c) =>
      V.inner(c, c),
    );
    const column = squares.reduce(
      (at, square, j) => (realSign(F, F.sub(square, squares[at])) > 0 ? j : at),
      0,
    );
    return { s: tabulate(n, (j) => (j === column ? F.one : F.zero)), column };
  };
}
