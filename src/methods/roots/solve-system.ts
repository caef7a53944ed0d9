import { BITS_PER_DIGIT, requireFunction, unless } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireCall } from "../common/requirements.js";
import type { Outcome } from "../iterate/driver.js";
import { requireVector } from "../linear/arguments.js";
import { checkedVector, type VectorMap } from "../linear/callbacks.js";
import type { Matrix } from "../linear/matrix.js";
import { type Vector, vectors, zerosLike } from "../linear/vector.js";
import { attracts, radiusClearOfRounding } from "./inspect-system.js";
import { differenceJacobian } from "./jacobian.js";
import { factorized } from "./newton-kantorovich.js";
import { goalOf, type RootOptions } from "./stopping.js";

/** Options of `solveSystem`. */
export interface SystemOptions<T> extends RootOptions {
  /** The matrix ∂fᵢ/∂xⱼ, as rows. Default: forward differences. */
  readonly jacobian?: (x: Vector<T>) => Matrix<T>;
}

/** x ↦ J⁻¹·f(x) for one Jacobian J; `undefined` where f or the solution is not finite. */
type Corrector<T> = (residual: Vector<T> | undefined) => Vector<T> | undefined;

interface Point<T> {
  readonly x: Vector<T>;
  readonly residual: Vector<T>;
}

const [MAX_HALVINGS, MAX_EXCESS_BITS] = [30, 300];
/** The iteration runs this many bits past the goal, to leave room for the check. */
const SPARE_BITS = 3;
/** An entry gets digits of its own down to this many times the goal's digits below the whole vector. */
const ENTRY_RANGE = 4;
/** A solution that took more steps than this may be nearly singular, and so a prey to rounding. */
const QUICK_STEPS = 12;

/**
 * A solution of the square system f(x) = 0 near `start`, by Newton's method. Each step is halved
 * until it shrinks the next correction (Deuflhard's test, which ignores how the equations are
 * scaled) and stays where f has a value. Errors are in the Euclidean norm.
 *
 * The answer is accepted if corrections lead back to it from four points as far off as the goal
 * allows, or if they shrank at a steady rate all the way, as at a singular root with a given Jacobian. Otherwise it has
 * `"stalled"`, as it does at a minimum of |f| that is no root. A singular Jacobian is a `"breakdown"`.
 */
export function solveSystem<T>(
  F: Field<T>,
  f: VectorMap<T>,
  start: Vector<T>,
  options: SystemOptions<T> = {},
): Outcome<Vector<T>> & { readonly evaluations: number } {
  requireCall(F, options);
  const goal = goalOf(F, options);
  const { jacobian, maxSteps = 100 + Math.ceil(2 * F.digits * BITS_PER_DIGIT), check } = options;
  requireFunction("f", f);
  if (jacobian !== undefined) requireFunction("jacobian", jacobian);
  requireVector(F, "start", start);
  const V = vectors(F);
  let [steps, evaluations, typical] = [0, 0, start];

  function counted(x: Vector<T>): Vector<T> {
    check?.();
    evaluations++;
    // f may work in place, or fill the same buffer each time.
    return checkedVector(F, "f", f(x.slice()), start.length).slice();
  }

  function residualAt(x: Vector<T>): Vector<T> | undefined {
    const residual = unless(["undefined", "complex"], () => counted(x));
    return residual && V.log2Abs(residual) < Infinity ? residual : undefined;
  }

  function correctorAt({ x, residual }: Point<T>): Corrector<T> | undefined {
    const found = unless(["undefined", "complex"], () => ({
      J: jacobian ? jacobian(x.slice()) : differenceJacobian(F, counted, x, { value: residual, typical }),
    }));
    const factors = found && factorized(F, found.J, x.length, { check });
    return factors ? (value) => value && factors.solve(value) : undefined;
  }

  /** A step that is small as a whole is tried once, and counts if it helps the entries that are small too. */
  function damped(
    x: Vector<T>,
    step: Vector<T>,
    correct: Corrector<T>,
    isSmall: boolean,
  ): Point<T> | undefined {
    const least = leastEntry(x);
    const sizes = Array.from(x, (entry, i) => Math.max(F.log2Abs(entry), F.log2Abs(step[i]), least));
    const entryWise = (d: Vector<T>): number =>
      sizes.reduce((most, size, i) => Math.max(most, F.log2Abs(d[i]) - size), -Infinity);
    const measures = isSmall && x.length > 1 ? [V.log2Abs, entryWise] : [V.log2Abs];
    // From a poor start a step can dwarf x, and is first brought down to its size.
    const excess =
      steps > 0 || V.isZero(x) ? 0 : Math.min(Math.max(V.log2Abs(step) - V.log2Abs(x), 0), MAX_EXCESS_BITS);
    for (let halvings = 0; halvings < (isSmall ? 1 : MAX_HALVINGS + excess); halvings++) {
      const next = halvings ? V.addScaled(x, F.fromRatio(-1n, 1n << BigInt(halvings)), step) : V.sub(x, step);
      const residual = residualAt(next);
      const following = correct(residual);
      const gain = Math.log2(1 - 2 ** (-halvings - 2));
      if (residual && following && measures.some((size) => size(following) <= size(step) + gain))
        return { x: next, residual };
    }
    return undefined;
  }

  /** log₂ of the size below which an entry is not followed further towards 0. */
  function leastEntry(x: Vector<T>): number {
    return V.log2Abs(x) + ENTRY_RANGE * goal.relative;
  }

  const finish = (
    reason: "converged" | "budget" | "stalled" | "breakdown",
    x: Vector<T>,
    error: number,
  ): Outcome<Vector<T>> & { readonly evaluations: number } => {
    const counts = { log10Error: error / BITS_PER_DIGIT, steps, evaluations };
    return reason === "converged" ? { reason, value: x, ...counts } : { reason, best: x, ...counts };
  };

  function judge(
    x: Vector<T>,
    correct: Corrector<T>,
    sizes: readonly number[],
  ): Outcome<Vector<T>> & { readonly evaluations: number } {
    const [norm, spread] = [V.log2Abs(x), Math.log2(x.length) / 2];
    const [radius, allowed] = [goal.resolvable(norm), goal.allowed(norm)];
    const correctionAt = (near: Vector<T>): Vector<T> | undefined => correct(residualAt(near));
    const within = (log2Radius: number): boolean => attracts(F, x, correctionAt, () => log2Radius - spread);
    const entryWise = (i: number): number => goal.resolvable(F.isZero(x[i]) ? norm : F.log2Abs(x[i])) - 1;
    const claiming = (log2Radius: number): Outcome<Vector<T>> & { readonly evaluations: number } => {
      const error = radiusClearOfRounding(F, x, correctionAt, log2Radius, steps > QUICK_STEPS);
      return finish(error <= allowed ? "converged" : "stalled", x, error);
    };
    if (within(radius) || (x.length > 1 && attracts(F, x, correctionAt, entryWise))) return claiming(radius);
    // Differences cannot follow a Jacobian that becomes singular.
    const tail = jacobian ? geometricTail(sizes) : Infinity;
    if (tail <= allowed) return claiming(Math.max(tail, radius));
    const nearZero = goal.allowed(V.log2Abs(start));
    if (norm < nearZero - SPARE_BITS && within(nearZero))
      return finish("converged", zerosLike(F, x), nearZero);
    const stride = Math.max(3, (norm - radius) / 24);
    for (let wider = radius + stride; wider < norm; wider += stride)
      if (within(wider) && within(wider + 1)) return claiming(wider);
    return finish("stalled", x, Infinity);
  }

  let point: Point<T> = { x: start, residual: counted(start) };
  requireVector(F, "f(start)", point.residual);
  const sizes: number[] = [];
  let hasTriedZero = false;
  for (; ; steps++) {
    const { x, residual } = point;
    const norm = V.log2Abs(x);
    if (norm === -Infinity && V.isZero(residual)) return finish("converged", x, -Infinity);
    // No relative tolerance is ever met on the way to 0.
    if (!hasTriedZero && norm < V.log2Abs(start) + goal.relative / 4 && sizes[sizes.length - 1] > norm - 4) {
      hasTriedZero = true;
      const [zero, atZero] = [zerosLike(F, x), residualAt(zerosLike(F, x))];
      if (atZero && V.isZero(atZero)) return finish("converged", zero, -Infinity);
    }
    const correct = correctorAt(point);
    const step = correct?.(residual);
    if (!correct || !step) return finish("breakdown", x, Infinity);
    if (steps >= maxSteps) return finish("budget", x, Infinity);
    sizes.push(V.log2Abs(step));
    const isSmall = V.log2Abs(step) <= goal.resolvable(norm) - SPARE_BITS;
    const least = leastEntry(x);
    const isSettled = (d: T, i: number): boolean =>
      F.log2Abs(d) <= goal.resolvable(Math.max(F.log2Abs(x[i]), least)) - SPARE_BITS;
    const isDone = isSmall && Array.from(step).every(isSettled);
    const next = isDone ? undefined : damped(x, step, correct, isSmall);
    if (next) {
      point = next;
      continue;
    }
    const outcome = isDone ? judge(V.sub(x, step), correct, sizes) : judge(x, correct, []);
    if (outcome.reason === "converged" || jacobian || typical !== start) return outcome;
    // Differences on the scale of the start may be too coarse for a far smaller solution.
    typical = x.slice();
  }
}

/** log₂ of twice the sum of all further steps, if the last few shrank at one rate; else Infinity. */
function geometricTail(sizes: readonly number[]): number {
  const last = sizes.slice(-6);
  const rates = last.slice(1).map((size, i) => size - last[i]);
  const [fastest, slowest] = [Math.min(...rates), Math.max(...rates)];
  if (rates.length < 5 || !(slowest < 0 && fastest >= 1.1 * slowest)) return Infinity;
  return last[5] + slowest + 1 - Math.log2(1 - 2 ** slowest);
}
