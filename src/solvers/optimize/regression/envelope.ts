import { sumOf } from "../../../base/index.js";
import type { RealField } from "../../../field/types.js";
import { quotient } from "../../../methods/common/checked.js";
import { isBelow, smallestOf } from "../../../methods/common/ordered.js";
import { log2Rounding } from "../../../methods/common/rounding.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { leastSquares } from "../../../methods/linear/least-squares.js";
import { type Matrix, transpose } from "../../../methods/linear/matrix.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import type { Curvatures } from "../curvatures.js";
import { type FunctionSamples, requireCurvatures, requireFunctionSamples } from "./convex.js";

/** A function's value and gradient at one point. */
export interface Tangent<T> {
  readonly value: T;
  readonly gradient: Vector<T>;
}

/**
 * A function with curvature between mu and L through the samples of a convex fit, evaluated at x: it is
 * mu·‖x‖²/2 plus the convex envelope of one quadratic for each sample.
 * Breakdown: `undefined` if rounding keeps the envelope's weights from settling.
 */
export function interpolateConvex<T>(
  F: RealField<T>,
  fit: FunctionSamples<T>,
  curvatures: Curvatures<T>,
  x: Vector<T>,
): Tangent<T> | undefined {
  requireCurvatures(F, curvatures);
  requireFunctionSamples(F, fit, 1);
  requireVector(F, "x", x, fit.points[0].length);
  const [V, half, { mu, L }] = [vectors(F), F.fromRatio(1n, 2n), curvatures];
  const a = F.sub(L, mu);
  // With x as the origin, each quadratic is a·(‖y − center‖²/2 + height), and the term in mu vanishes.
  const quadratics = fit.points.map((point, i) => {
    const offset = V.sub(point, x);
    const slope = V.addScaled(fit.gradients[i], F.neg(mu), offset).map((entry) => F.div(entry, a));
    const level = F.div(F.sub(fit.values[i], F.mul(F.mul(half, mu), V.dot(offset, offset))), a);
    return { center: V.sub(offset, slope), height: F.sub(level, F.mul(half, V.dot(slope, slope))) };
  });
  const [centers, heights] = [quadratics.map(({ center }) => center), quadratics.map(({ height }) => height)];
  const weights = envelopeWeights(F, centers, heights);
  if (!weights) return undefined;
  const center = V.combine(weights, centers);
  const value = F.mul(a, F.add(F.mul(half, V.dot(center, center)), V.dot(weights, heights)));
  return { value, gradient: V.scale(F.neg(a), center) };
}

/**
 * The point of the simplex that minimises ‖Σ w·center‖²/2 + Σ w·height, by active sets. The weights in use
 * stay at their joint optimum while another is raised, until it is optimal too or one of them reaches 0.
 */
function envelopeWeights<T>(F: RealField<T>, centers: Matrix<T>, heights: readonly T[]): T[] | undefined {
  const V = vectors(F);
  const size = Math.max(V.log2Abs(heights), ...centers.map((center) => 2 * V.log2Abs(center)));
  const noise = log2Rounding(F, size) + 3;
  let weights = heights.map((_, i) => (i === 0 ? F.one : F.zero));
  let entering: number | undefined;
  for (let pivots = 0; pivots < 100 + 20 * heights.length; pivots++) {
    const center = V.combine(weights, centers);
    const slopes = heights.map((height, i) => F.add(height, V.dot(centers[i], center)));
    const j: number = entering ?? slopes.indexOf(smallestOf(F, slopes));
    const active = [...weights.keys()].filter((i) => i !== j && !F.isZero(weights[i]));
    const direction = active.length > 0 ? exchange(F, centers, active, j) : weights.map(() => F.zero);
    const slope = V.dot(direction, slopes);
    if (!isBelow(F, slope, F.zero) || F.log2Abs(slope) <= noise) {
      if (entering === undefined) return weights;
      entering = undefined;
      continue;
    }
    const move = V.combine(direction, centers);
    let [step, leaving]: [T | undefined, number | undefined] = [
      quotient(F, F.neg(slope), V.dot(move, move)),
      undefined,
    ];
    for (const i of active.filter((k) => isBelow(F, direction[k], F.zero))) {
      const room = F.div(weights[i], F.neg(direction[i]));
      if (step === undefined || isBelow(F, room, step)) [step, leaving] = [room, i];
    }
    if (step === undefined) return undefined;
    weights = Array.from(V.addScaled(weights, step, direction), (weight, i) =>
      i === leaving || isBelow(F, weight, F.zero) ? F.zero : weight,
    );
    entering = leaving === undefined ? undefined : j;
  }
  return undefined;
}

/** The change of weights that raises the j-th by 1 and takes it from the active ones, moving the centre least. */
function exchange<T>(
  F: RealField<T>,
  centers: Matrix<T>,
  [base, ...others]: readonly number[],
  j: number,
): T[] {
  const edge = (i: number): Vector<T> => vectors(F).sub(centers[i], centers[base]);
  const shares = others.length > 0 ? leastSquares(F, transpose(others.map(edge)), edge(j)) : [];
  const direction = centers.map(() => F.zero);
  others.forEach((i, k) => (direction[i] = F.neg(shares[k])));
  [direction[base], direction[j]] = [F.sub(sumOf(F, shares), F.one), F.one];
  return direction;
}
