import { badArgument, requireFunction } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireCall } from "../../methods/common/requirements.js";
import { ifFiniteVector, inContainerOf, type Vector, vectors } from "../../methods/linear/vector.js";
import {
  type ButcherTableau,
  type NystromName,
  type NystromTableau,
  readNystromTableau,
  readTableau,
  type RungeKuttaName,
} from "./butcher.js";
import type { ImplicitOptions } from "./implicit.js";
import { asSlope, requireStep, type RightSide, type Stepper } from "./problem.js";
import { plusCombination, stageSolver } from "./stages.js";

/**
 * One step of a Runge–Kutta method for y′ = f(t, y), explicit or implicit. It needs only field operations.
 *
 * Breakdown: the step is `undefined` where f has no finite value, or an implicit equation is not solved.
 */
export function rungeKutta<T>(
  F: Field<T>,
  f: RightSide<T>,
  method: RungeKuttaName | ButcherTableau<T> = "classical",
  options: ImplicitOptions<T> = {},
): Stepper<T> {
  requireCall(F, options);
  const V = vectors(F);
  const slopeAt = asSlope(F, f);
  const { a, b, c } = readTableau(F, method);
  const stages = stageSolver(F, [a], options);
  return (t, y, h) => {
    requireStep(F, t, y, h);
    const increments = stages((i, known) => {
      const slope = slopeAt(F.add(t, F.mul(c[i], h)), plusCombination(F, y, a[i], known));
      return slope && V.scale(h, slope);
    }, y);
    return increments && ifFiniteVector(F, plusCombination(F, y, b, increments));
  };
}

/**
 * One step of a Runge–Kutta–Nyström method for y″ = f(t, y, y′). A state is y followed by y′.
 *
 * Breakdown: as for `rungeKutta`.
 */
export function nystrom<T>(
  F: Field<T>,
  f: (t: T, y: Vector<T>, velocity: Vector<T>) => Vector<T>,
  method: NystromName | NystromTableau<T> = "classical",
  options: ImplicitOptions<T> = {},
): Stepper<T> {
  requireCall(F, options);
  requireFunction("f", f);
  const V = vectors(F);
  const { position, velocity } = readNystromTableau(F, method);
  const stages = stageSolver(F, [position.a, velocity.a], options);
  return (t, state, h) => {
    requireStep(F, t, state, h);
    if (state.length % 2) badArgument("the length of a state", state.length, "even: y, then y′");
    const [y, v] = [state.slice(0, state.length / 2), state.slice(state.length / 2)];
    const moved = (share: T, weights: readonly T[], known: readonly Vector<T>[]): Vector<T> =>
      V.addScaled(y, h, plusCombination(F, V.scale(share, v), weights, known));
    const increments = stages((i, known) => {
      const speed = plusCombination(F, v, velocity.a[i], known);
      const force = asSlope(F, (time, place) => f(time, place, speed));
      const slope = force(F.add(t, F.mul(velocity.c[i], h)), moved(velocity.c[i], position.a[i], known));
      return slope && V.scale(h, slope);
    }, v);
    if (!increments) return undefined;
    const next = [...moved(F.one, position.b, increments), ...plusCombination(F, v, velocity.b, increments)];
    return ifFiniteVector(F, inContainerOf(state, next));
  };
}
