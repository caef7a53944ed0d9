import { fail, log2Sum, requireFunction, tabulate } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { requireRounded } from "../../../methods/common/requirements.js";
import { log2Noise } from "../../../methods/common/rounding.js";
import { powerOfTwo } from "../../../methods/common/sizes.js";
import { requireEntries } from "../../../methods/linear/arguments.js";
import { checkedMap } from "../../../methods/linear/callbacks.js";
import { cholesky } from "../../../methods/linear/cholesky.js";
import { leastSquares } from "../../../methods/linear/least-squares.js";
import { identity, log2Size, type Matrix, requireMatrix, transpose } from "../../../methods/linear/matrix.js";
import {
  addMatrices,
  applyMatrix,
  multiplyMatrices,
  scaleMatrix,
  shiftDiagonal,
} from "../../../methods/linear/matrix-arithmetic.js";
import { solveLinear } from "../../../methods/linear/solve.js";
import { ifFiniteVector, roundedVector, type Vector, vectors } from "../../../methods/linear/vector.js";
import { differenceJacobian } from "../../../methods/roots/jacobian.js";
import type { Constraints, SplitProblem, StepContext } from "./problem.js";

const MAX_NEWTON_STEPS = 200;
const MAX_HALVINGS = 60;
const MAX_PROJECTIONS = 40;
/** Bits by which the noise of a value is taken to exceed one rounding. */
const NOISE_BITS = 2;

/**
 * The x-step for a smooth f: Newton's method on the surface ψ = 0, inside the barrier, from the previous x.
 * Each step is halved until the objective does not rise. It gives `undefined` unless it reaches the tolerance.
 */
export function newtonStep<T>(
  F: OrderedField<T>,
  problem: SplitProblem<T>,
  withBarrier: (x: Vector<T>, barrier: T) => T | undefined,
): (target: Vector<T>, step: T, context: StepContext<T>) => Vector<T> | undefined {
  const { A = identity(F, problem.B.length), inequalities, equalities } = problem;
  if (problem.gradient === undefined)
    fail("invalid", "the problem needs xStep, or gradient for the built-in one");
  requireRounded(F, "the built-in x-step");
  const V = vectors(F);
  const gradient = checkedMap(F, "gradient", problem.gradient);
  const phi = inequalities && checked(F, "inequalities", inequalities);
  const psi = equalities && checked(F, "equalities", equalities);
  const gram = multiplyMatrices(F, transpose(A), A);
  const log2Blur = (x: Vector<T>): number => log2Noise(F, V.log2Abs(x)) + NOISE_BITS;

  /** A nearby point with ψ = 0, by Gauss–Newton steps. */
  function projected(start: Vector<T>): Vector<T> | undefined {
    if (!psi) return start;
    for (let [x, count] = [start, 0]; count < MAX_PROJECTIONS; count++) {
      const values = psi.values(x);
      if (!values) break;
      const J = psi.jacobian(x);
      if (V.log2Abs(values) <= log2Size(F, J) + Math.max(log2Blur(x), log2Blur(start))) return x;
      x = roundedVector(F, V.sub(x, leastSquares(F, J, values)));
    }
    return undefined;
  }

  /** Newton's direction at x, and log₂ of the gradient that it answers to. */
  function direction(
    x: Vector<T>,
    pull: Vector<T>,
    rho: T,
    barrier: T,
  ): { move: Vector<T>; size: number } | undefined {
    const [slope, values] = [gradient(x), phi?.values(x)];
    if (!slope || (phi && !values)) return undefined;
    const pressures = values?.map((value) => F.div(barrier, F.neg(value))) ?? [];
    const walls = phi?.jacobian(x) ?? [];
    const total = V.combine([F.one, rho, ...pressures], [slope, pull, ...walls]);
    const normals = psi?.jacobian(x) ?? [];
    const forces = psi ? leastSquares(F, transpose(normals), V.scale(F.neg(F.one), total)) : [];
    // Only the smooth part is differenced: the barrier changes too fast near a wall.
    const smoothSlope = (at: Vector<T>): Vector<T> =>
      V.combine(
        [F.one, ...pressures, ...forces],
        [gradient(at) ?? slope, ...(phi?.jacobian(at) ?? []), ...(psi?.jacobian(at) ?? [])],
      );
    const bend = differenceJacobian(F, smoothSlope, x);
    const symmetric = scaleMatrix(F, F.from("1/2"), addMatrices(F, bend, transpose(bend)));
    const smooth = addMatrices(F, symmetric, gram, rho);
    const hessian = madeDefinite(F, smooth, normals);
    if (!hessian) return undefined;
    // Each wall is an equation of its own, which stays well conditioned as the barrier vanishes.
    const borders = [...walls, ...normals];
    const give = (i: number): T => (values && i < walls.length ? F.div(values[i], pressures[i]) : F.zero);
    const system = [
      ...hessian.map((row, i) => [...row, ...borders.map((border) => border[i])]),
      ...borders.map((border, i) => [...border, ...borders.map((_, j) => (i === j ? give(i) : F.zero))]),
    ];
    const rhs = [...total.map((entry) => F.neg(entry)), ...borders.map(() => F.zero)];
    const move = (solveLinear(F, system, rhs) ?? leastSquares(F, system, rhs)).slice(0, x.length);
    // Beside a wall the step is short however far there is to go, so the change of pressure counts too.
    const isSettled = walls.every((wall, i) => {
      const shift = F.log2Abs(V.dot(wall, move));
      return shift <= Math.max(F.log2Abs(values?.[i] as T) - 2, V.log2Abs(wall) + log2Blur(x) - 8);
    });
    const isNoise = V.log2Abs(move) <= log2Blur(x);
    return {
      move,
      size: !isSettled ? Infinity : isNoise ? -Infinity : log2Size(F, hessian) + V.log2Abs(move),
    };
  }

  return (target, step, { previous, barrier, tolerance }) => {
    const rho = F.div(F.one, step);
    const gapAt = (x: Vector<T>): Vector<T> => V.sub(applyMatrix(F, A, x), target);
    function assessed(point: Vector<T> | undefined): { x: Vector<T>; value: T; noise: number } | undefined {
      const cost = point && withBarrier(point, barrier);
      if (!point || cost === undefined) return undefined;
      const gap = gapAt(point);
      const penalty = F.div(F.mul(rho, V.dot(gap, gap)), F.from(2));
      const drift = F.log2Abs(rho) + V.log2Abs(gap) + log2Sum(V.log2Abs(target), V.log2Abs(gap));
      const noise = log2Noise(F, log2Sum(F.log2Abs(cost), drift)) + NOISE_BITS;
      return { x: point, value: F.add(cost, penalty), noise };
    }

    let current = assessed(projected(previous));
    for (let count = 0; current && count < MAX_NEWTON_STEPS; count++) {
      const { x, value, noise } = current;
      const newton = direction(x, V.combine(gapAt(x), A), rho, barrier);
      if (!newton) break;
      // Near the minimum the objective is too flat to judge a step, and Newton's model is to be trusted.
      const isShort = V.log2Abs(newton.move) <= (log2Blur(x) + V.log2Abs(x)) / 2;
      current = undefined;
      for (let halvings = 0; !current && halvings < MAX_HALVINGS; halvings++) {
        const trial = assessed(
          projected(roundedVector(F, V.addScaled(x, powerOfTwo(F, -halvings), newton.move))),
        );
        const rise = trial ? F.sub(trial.value, value) : F.one;
        if (trial && (isShort || F.compare(rise, F.zero) <= 0 || F.log2Abs(rise) <= noise)) current = trial;
      }
      if (newton.size <= F.log2Abs(tolerance)) return current?.x ?? x;
    }
    return undefined;
  };
}

/** H, shifted if need be until it is positive definite along the surface with these normals. */
function madeDefinite<T>(F: OrderedField<T>, H: Matrix<T>, normals: Matrix<T>): Matrix<T> | undefined {
  const size = Math.round(Math.max(log2Size(F, H), -60));
  if (!(size < Infinity)) return undefined;
  const weight = powerOfTwo(F, size + 10 - 2 * Math.round(Math.max(log2Size(F, normals), -60)));
  const stiffened = normals.length
    ? addMatrices(F, H, multiplyMatrices(F, transpose(normals), normals), weight)
    : H;
  const shifts = [F.zero, ...tabulate(12, (k) => powerOfTwo(F, size - 20 + 2 * k))];
  const shift = shifts.find((amount) => cholesky(F, shiftDiagonal(F, stiffened, amount)) !== undefined);
  return shift === undefined ? undefined : shiftDiagonal(F, H, shift);
}

function checked<T>(
  F: OrderedField<T>,
  name: string,
  { values, jacobian }: Constraints<T>,
): { values(x: Vector<T>): Vector<T> | undefined; jacobian(x: Vector<T>): Matrix<T> } {
  requireFunction(`${name}.values`, values);
  requireFunction(`${name}.jacobian`, jacobian);
  let rows: number | undefined;
  return {
    values(x) {
      const result = values(x);
      requireEntries(F, `the result of ${name}.values`, result, rows);
      rows = result.length;
      return ifFiniteVector(F, Array.from(result));
    },
    jacobian(x) {
      const J = jacobian?.(x) as Matrix<T>;
      requireMatrix(F, `the result of ${name}.jacobian`, J, { rows, columns: x.length });
      return J;
    },
  };
}
