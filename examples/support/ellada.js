// Problems in x = (u, v) with the constraint u = v = x̄, for the ELLADA-style ADMM. The paper's own are not available.
import { float64 } from "tendsto/field";

export const consensus = (F, size, copies = 2) =>
  Array.from({ length: size * copies }, (_, i) =>
    Array.from({ length: size }, (_, j) => F.from(i % size === j ? -1 : 0)),
  );

/** f = ½‖x − centres‖², one copy of x̄ for each centre. */
export function quadratic(F, centres = [1, 3].map((c) => F.from(c))) {
  const halfSquare = (d) => F.div(F.mul(d, d), F.from(2));
  return {
    B: consensus(F, 1, centres.length),
    f: (x) => x.map((entry, i) => halfSquare(F.sub(entry, centres[i]))).reduce((a, b) => F.add(a, b)),
    xStep: (target, step) =>
      target.map((t, i) => F.div(F.add(t, F.mul(step, centres[i])), F.add(F.one, step))),
  };
}

/** x, x̄, z and L after the first two sweeps of that problem. */
export const SWEEPS = ["1/3 1 | 2/3 | 2/9 -2/9 | 190/81", "19/27 41/27 | 10/9 | 28/81 -28/81 | 8602/6561"];

export const describeSweep = (F, { x, shared, slack, lagrangian }) =>
  [x, shared, slack, [lagrangian]].map((part) => part.map((entry) => F.format(entry)).join(" ")).join(" | ");

/** Whether each sweep lowered L by β‖BΔx̄‖² + (β/2)‖Δz‖², with B of `copies` rows for each shared variable. */
export function fallsEnough(F, states, copies = 2) {
  const square = (x, y) =>
    x.map((entry, i) => F.sub(entry, y[i])).reduce((sum, d) => F.add(sum, F.mul(d, d)), F.zero);
  return states.slice(1).every((state, k) => {
    const old = states[k];
    const moves = F.add(
      F.mul(F.from(copies), square(state.shared, old.shared)),
      F.div(square(state.slack, old.slack), F.from(2)),
    );
    return F.compare(F.sub(old.lagrangian, state.lagrangian), F.mul(state.penalty, moves)) >= 0;
  });
}

const circleObjective = {
  B: consensus(float64, 2),
  f: ([, u2, v1, v2]) => -4 * u2 + ((v1 - 3) ** 2 + v2 ** 2) / 2,
};

/** u on the unit circle, which is not convex. */
export const circle = {
  ...circleObjective,
  xStep([u1, u2, v1, v2], step) {
    const length = Math.hypot(u1, u2 + 4 * step);
    return [u1 / length, (u2 + 4 * step) / length, (v1 + 3 * step) / (1 + step), v2 / (1 + step)];
  },
};

/** The same, for the built-in x-step. */
export const smoothCircle = {
  ...circleObjective,
  gradient: ([, , v1, v2]) => [0, -4, v1 - 3, v2],
  equalities: {
    values: ([u1, u2]) => [u1 ** 2 + u2 ** 2 - 1],
    jacobian: ([u1, u2]) => [[2 * u1, 2 * u2, 0, 0]],
  },
};

export const CIRCLE = {
  options: { start: { x: [1, 0, 0, 0], shared: [1, 0] }, multiplierBound: 10 },
  shared: [0.6, 0.8],
  multipliers: [2.4, -0.8, -2.4, 0.8],
};

/** The quadratic problem with v ≤ 3/2. With the barrier kept at 1, x̄ is 1; as it vanishes, 3/2. */
export const walled = {
  B: consensus(float64, 1),
  f: quadratic(float64).f,
  gradient: ([u, v]) => [u - 1, v - 3],
  inequalities: { values: ([, v]) => [v - 1.5], jacobian: () => [[0, 1]] },
};

export const KEPT_BARRIER = { barrier: 1, barrierDecay: 1, multiplierBound: 10 };
