import type { Field } from "../../../field/types.js";
import { conjugation, realSign } from "../../../methods/common/kinds.js";
import { safeScale } from "../../../methods/common/sizes.js";
import { gramSchmidt } from "../../../methods/linear/gram-schmidt.js";
import { roundedVector, type Vector, vectors } from "../../../methods/linear/vector.js";
import { isSoundPivot, type Secants } from "./secant.js";

export interface UpdateSettings<T> {
  readonly rule: "good" | "bad" | "projected";
  readonly memory: number;
  readonly relaxation: T;
  /** For the projected rule: restart when less than this share of a step is new. */
  readonly restartBelow?: T;
  /** For the projected rule: Powell's bound η on the pivot, as a share of ‖ŝ‖². */
  readonly pivotFloor?: T;
}

/**
 * A model built by rank-one updates H ← H + (s − Hy)·w* / (w*y), kept as their factors. Bad Broyden has
 * w = y, good Broyden w = H*s, and the projected rule w = H*ŝ, where ŝ is the part of s that is orthogonal
 * to the earlier steps. It restarts when `memory` updates are stored, and skips one whose pivot vanishes.
 *
 * @see J. Zhang, B. O'Donoghue and S. Boyd (2018), for the restart and Powell's regularisation.
 */
export function updatedSecants<T>(F: Field<T>, settings: UpdateSettings<T>): Secants<T> {
  const { rule, memory, relaxation, restartBelow, pivotFloor } = settings;
  const V = vectors(F);
  // H = relaxation·I + Σ columns[i]·rows[i]*.
  let columns: Vector<T>[] = [];
  let rows: Vector<T>[] = [];
  let steps = gramSchmidt(F);

  const times = (factor: T, left: Vector<T>[], right: Vector<T>[], x: Vector<T>): Vector<T> =>
    roundedVector(F, V.combine([factor, ...right.map((row) => V.inner(row, x))], [x, ...left]));
  const apply = (x: Vector<T>): Vector<T> => times(relaxation, columns, rows, x);
  const applyAdjoint = (x: Vector<T>): Vector<T> => times(conjugation(F)(relaxation), rows, columns, x);

  function restart(): void {
    [columns, rows, steps] = [[], [], gramSchmidt(F)];
  }

  /** ŝ, or s after a restart if too little of it is new. */
  function newPart(s: Vector<T>): Vector<T> {
    steps.append(s);
    const [fresh, whole] = [steps.squares[steps.q.length - 1], V.inner(s, s)];
    const least = restartBelow === undefined ? F.zero : F.mul(F.mul(restartBelow, restartBelow), whole);
    if (!isSoundPivot(F, fresh, F.log2Abs(whole)) || realSign(F, F.sub(fresh, least)) < 0) {
      restart();
      steps.append(s);
    }
    return steps.q[steps.q.length - 1];
  }

  return {
    apply,
    learn(step, change) {
      if (memory === 0 || V.isZero(step)) return;
      const scale = safeScale(F, V.log2Abs(step));
      const [s, y] = [step, change].map((x) => (scale === F.one ? x : V.scale(scale, x)));
      if (columns.length >= memory || steps.q.length >= memory) restart();
      const test = rule === "projected" ? newPart(s) : rule === "good" ? s : y;
      const p = pivotFloor === undefined ? apply(y) : powellBlend(F, s, apply(y), test, pivotFloor);
      const tested = rule === "bad" ? y : p;
      const pivot = V.inner(test, tested);
      if (!isSoundPivot(F, pivot, V.log2Abs(test) + V.log2Abs(tested))) return;
      const row = rule === "bad" ? y : applyAdjoint(test);
      columns.push(V.scale(F.div(F.one, pivot), V.sub(s, p)));
      rows.push(row);
    },
  };
}

/** θ·image + (1 − θ)·s, with θ as near to 1 as keeps its product with ŝ at least floor·‖ŝ‖² in size. */
export function powellBlend<T>(
  F: Field<T>,
  s: Vector<T>,
  image: Vector<T>,
  fresh: Vector<T>,
  floor: T,
): Vector<T> {
  const V = vectors(F);
  const q = F.div(V.inner(fresh, image), V.inner(fresh, fresh));
  if (realSign(F, F.sub(F.mul(q, q), F.mul(floor, floor))) >= 0) return image;
  const theta = F.div(F.sub(F.one, realSign(F, q) < 0 ? F.neg(floor) : floor), F.sub(F.one, q));
  return V.combine([theta, F.sub(F.one, theta)], [image, s]);
}
