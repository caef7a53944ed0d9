import { fail } from "../field/error.js";
import type { Field } from "../field/types.js";
import { requireElement, requireShape, type Vector, vectors } from "../linear/vector.js";
import { type ButcherTableau, readTableau, type RungeKuttaName } from "./butcher.js";
import { asSlope, finiteVector, type RightSide, type Stepper } from "./problem.js";

/** One step of a Runge–Kutta method for y′ = f(t, y). */
export function rungeKutta<T>(
  F: Field<T>,
  f: RightSide<T>,
  method: RungeKuttaName | ButcherTableau<T> = "classical",
): Stepper<T> {
  const slope = asSlope(F, f);
  const { a, b, c } = readTableau(F, method);
  if (a.some((row, i) => row.length > i)) fail("unsupported", "the tableau must be explicit");
  const V = vectors(F);
  return (t, y, h) => {
    requireElement(F, "t", t);
    requireShape("y", y);
    requireElement(F, "h", h);
    const stages: Vector<T>[] = [];
    const advanced = (weights: readonly T[]): Vector<T> =>
      weights.reduce<Vector<T>>(
        (sum, w, j) => (F.isZero(w) ? sum : V.addScaled(sum, F.mul(h, w), stages[j])),
        y,
      );
    for (const [i, row] of a.entries()) {
      const stage = slope(F.add(t, F.mul(c[i], h)), advanced(row));
      if (stage === undefined) return undefined;
      stages.push(stage);
    }
    return finiteVector(F, advanced(b));
  };
}
