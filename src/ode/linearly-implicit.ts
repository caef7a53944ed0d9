import { unless } from "../field/error.js";
import type { Field } from "../field/types.js";
import { type Factorization, lu } from "../linear/lu.js";
import { type Matrix, requireMatrix, scaleMatrix, shiftDiagonal } from "../linear/matrix.js";
import { type Vector, vectors } from "../linear/vector.js";
import { differenceJacobian } from "../roots/jacobian.js";
import { type BaseMethod, slopeNear, substepTime } from "./base-methods.js";
import { finiteVector, type Slope } from "./problem.js";

/** The matrix ∂f[i]/∂y[j] at (t, y), as rows. */
export type Jacobian<T> = (t: T, y: Vector<T>) => Matrix<T>;

export function linearlyImplicitEuler<T>(F: Field<T>, f: Slope<T>, jacobian?: Jacobian<T>): BaseMethod<T> {
  const V = vectors(F);
  return {
    first: Math.ceil(F.digits / 2.5),
    stride: 1,
    spacing: 1,
    overhead: 2,
    depart({ t, y }, initial) {
      const J =
        jacobian?.(t, y) ??
        differenceJacobian(F, (x) => f(t, x) ?? initial, y, { value: initial, typical: y });
      requireMatrix(F, "the Jacobian", J, { rows: y.length, columns: y.length });
      const slopeAt = slopeNear(F, f, y);
      const factorized = (h: T): Factorization<T> | undefined => {
        const matrix = shiftDiagonal(F, scaleMatrix(F, F.neg(h), J), F.one);
        return matrix.every((row) => finiteVector(F, row))
          ? unless(["unsupported"], () => lu(F, matrix))
          : undefined;
      };
      let whole: { step: T; factors: Factorization<T> | undefined } | undefined;
      return {
        damped(step, disturbance) {
          if (whole?.step !== step) whole = { step, factors: factorized(step) };
          return (finiteVector(F, disturbance) && whole.factors?.solve(disturbance)) ?? disturbance;
        },
        change(step, count) {
          const h = F.div(step, F.from(count));
          const [factors, timeAt] = [factorized(h), substepTime(F, t, step, count)];
          const substep = (slope: Vector<T> | undefined): Vector<T> | undefined => {
            const explicit = finiteVector(F, slope && V.scale(h, slope));
            return explicit && factors?.solve(explicit);
          };
          let change = y.map(() => F.zero);
          for (let done = 1, last = substep(initial); last; done++) {
            change = V.add(change, last);
            const next = substep(slopeAt(timeAt(done), change));
            if (next && done === count) return V.add(change, next);
            last = next;
          }
          return undefined;
        },
      };
    },
  };
}
