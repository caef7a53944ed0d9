import { badArgument, integerPower, requireInteger } from "../../base/index.js";
import type { ElementaryField, Field, OrderedField } from "../../field/types.js";
import { checkedFunction } from "../common/callbacks.js";
import { quotient, roundedMul } from "../common/checked.js";
import { requireCall, requireElement, requireField, withRoots } from "../common/requirements.js";
import type { Iterates } from "../iterate/sequence.js";
import { requireVector } from "../linear/arguments.js";
import { coincide, orbit } from "./orbit.js";

function onePoint<T>(F: Field<T>, start: T, step: (z: T) => T | undefined): Iterates<T> {
  requireElement(F, "start", start);
  return orbit(F, start, step, (z) => z);
}

/** z ← z − factor·f(z). Linear, with the ratio 1 − factor·f′ at the root. */
export function chordIterates<T>(F: Field<T>, f: (z: T) => T, factor: T, start: T): Iterates<T> {
  requireField(F);
  const [at, times] = [checkedFunction(F, "f", f), roundedMul(F)];
  requireElement(F, "factor", factor);
  return onePoint(F, start, (z) => F.sub(z, times(factor, at(z))));
}

/**
 * Collatz's bound ratio·|step|/(1 − ratio) on the error of an iterate that `step` led to. The map must
 * shrink distances by `ratio` < 1 on a set that holds the step and everything within the bound.
 */
export function contractionBound<T>(F: OrderedField<T>, ratio: T, step: T): T {
  requireField(F);
  requireElement(F, "ratio", ratio);
  requireElement(F, "step", step);
  if (F.compare(ratio, F.zero) < 0 || F.compare(ratio, F.one) >= 0)
    badArgument("ratio", F.format(ratio), "at least 0 and below 1");
  return F.div(F.mul(ratio, F.abs(step)), F.sub(F.one, ratio));
}

/** Options of `newtonIterates`. */
export interface NewtonOptions<T> {
  /** f″, which adds Chebyshev's correction −f²f″/(2f′³) and makes the order 3. */
  readonly secondDerivative?: (z: T) => T;
  /** That of the root, which restores the order. Without it, an m-fold root's error shrinks by 1 − 1/m a step. */
  readonly multiplicity?: number;
}

/** Newton's z ← z − f/f′, of order 2. Breakdown: f′ = 0 where f is not. */
export function newtonIterates<T>(
  F: Field<T>,
  f: (z: T) => T,
  derivative: (z: T) => T,
  start: T,
  options: NewtonOptions<T> = {},
): Iterates<T> {
  requireCall(F, options);
  const { secondDerivative, multiplicity: m = 1 } = options;
  const [at, slopeAt] = [checkedFunction(F, "f", f), checkedFunction(F, "derivative", derivative)];
  const bendAt =
    secondDerivative === undefined ? undefined : checkedFunction(F, "secondDerivative", secondDerivative);
  requireInteger("multiplicity", m, 1);
  const times = roundedMul(F);
  return onePoint(F, start, (z) => {
    const value = at(z);
    if (F.isZero(value)) return z;
    const slope = slopeAt(z);
    const step = quotient(F, F.mul(F.from(m), value), slope);
    if (step === undefined || !bendAt) return step === undefined ? step : F.sub(z, step);
    // The same correction applied to f^(1/m), whose root is simple.
    const stretch = F.div(F.add(F.from(3 - m), F.div(F.mul(step, bendAt(z)), slope)), F.from(2));
    return F.sub(z, times(step, stretch));
  });
}

/**
 * Newton's iteration for a^(1/n), with an integer n ≠ 0. For n > 0 and a > 0 any positive start will do.
 * For n < 0 it divides by no iterate, so n = −1 gives a reciprocal from products; then a·start^|n| must
 * lie between 0 and |n| + 1, and a larger start changes sign.
 */
export function nthRootIterates<T>(F: Field<T>, a: T, n: number, start: T): Iterates<T> {
  requireField(F);
  requireElement(F, "a", a);
  if (!Number.isSafeInteger(n) || n === 0) badArgument("n", n, "a nonzero integer");
  const [degree, times] = [Math.abs(n), roundedMul(F)];
  return onePoint(F, start, (z) => {
    const pull =
      n > 0 ? quotient(F, a, integerPower(F, z, n - 1)) : F.neg(times(a, integerPower(F, z, degree + 1)));
    return pull === undefined ? pull : F.div(F.add(F.mul(F.from(Math.abs(n - 1)), z), pull), F.from(degree));
  });
}

/**
 * Steffensen's iteration for a fixed point of `map`: Aitken's Δ² on every two steps. Of order 2 where
 * the map's slope is not 1, even if the fixed point repels, and exact in one step on an affine map.
 */
export function steffensenIterates<T>(F: Field<T>, map: (z: T) => T, start: T): Iterates<T> {
  requireField(F);
  const [at, times] = [checkedFunction(F, "map", map), roundedMul(F)];
  return onePoint(F, start, (z) => {
    const once = at(z);
    const step = F.sub(once, z);
    const share = quotient(F, step, F.sub(F.sub(at(once), once), step));
    return share !== undefined ? F.sub(z, times(step, share)) : coincide(F, z, once) ? z : undefined;
  });
}

/** Iterates on the last few samples. `move` gives the step from the newest, which comes last. */
function withMemory<T>(
  F: Field<T>,
  f: (z: T) => T,
  starts: readonly T[],
  count: number,
  move: (z: readonly T[], y: readonly T[]) => T | undefined,
): Iterates<T> {
  const at = checkedFunction(F, "f", f);
  requireVector(F, "starts", starts, count);
  type State = { readonly z: readonly T[]; readonly y: readonly T[] };
  function step(state: State): State | undefined {
    const { z } = state;
    const y = z.map((point, i) => (i < state.y.length ? state.y[i] : at(point)));
    const [newest, isRoot] = [z[count - 1], F.isZero(y[count - 1])];
    if (isRoot || (state.y.length > 0 && coincide(F, newest, z[count - 2]))) return { z, y };
    const change = move(z, y);
    return change === undefined ? undefined : { z: [...z.slice(1), F.sub(newest, change)], y: y.slice(1) };
  }
  return orbit<State, T>(F, { z: starts, y: [] }, step, ({ z }) => z[count - 1]);
}

/** The secant method from two starts, of order 1.62. It keeps no bracket. */
export function secantIterates<T>(F: Field<T>, f: (z: T) => T, starts: readonly T[]): Iterates<T> {
  requireField(F);
  return withMemory(F, f, starts, 2, (z, y) =>
    quotient(F, F.mul(y[1], F.sub(z[1], z[0])), F.sub(y[1], y[0])),
  );
}

/**
 * Muller's method from three starts: the nearer zero of the parabola through the last three samples.
 * Of order 1.84. In a complex field it reaches complex roots from real starts; in a real one, a
 * parabola without zeros is a breakdown.
 */
export function mullerIterates<T>(F: ElementaryField<T>, f: (z: T) => T, starts: readonly T[]): Iterates<T> {
  withRoots(F, "Muller's method");
  return withMemory(F, f, starts, 3, (z, y) => {
    const [earlier, later] = [0, 1].map((i) => F.div(F.sub(y[i + 1], y[i]), F.sub(z[i + 1], z[i])));
    const bend = F.div(F.sub(later, earlier), F.sub(z[2], z[0]));
    const slope = F.add(later, F.mul(bend, F.sub(z[2], z[1])));
    const root = F.sqrt(F.sub(F.mul(slope, slope), F.mul(F.from(4), F.mul(bend, y[2]))));
    const [plus, minus] = [F.add(slope, root), F.sub(slope, root)];
    return quotient(F, F.add(y[2], y[2]), F.log2Abs(plus) >= F.log2Abs(minus) ? plus : minus);
  });
}
