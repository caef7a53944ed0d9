import type { ElementaryField } from "../../field/types.js";
import { conjugation } from "../common/kinds.js";
import { kernels } from "./kernels.js";
import { modulus, norm, phase } from "./norm.js";
import { type Vector, workingZeros, type Writable } from "./vector.js";

/** The reflection I − weight·v·v*, which acts on the indices from ≤ i < to. */
export interface Reflector<T> {
  readonly v: Vector<T>;
  readonly weight: T;
  /** What is left, at `from`, of the vector that the reflector was made for. */
  readonly image: T;
  /** y ← H·y. */
  reflect(y: Writable<T>): void;
  /** row ← row·H. */
  reflectRow(row: Writable<T>): void;
  /** rows ← H·rows, in the columns first ≤ j < end. */
  reflectColumns(rows: readonly Writable<T>[], first: number, end: number): void;
}

/** The reflection that takes x, placed at `from`, to a multiple of its first axis; `undefined` if it is one already. */
export function reflector<T>(F: ElementaryField<T>, x: readonly T[], from: number): Reflector<T> | undefined {
  if (x.every((entry, i) => i === 0 || F.isZero(entry))) return undefined;
  const [K, conjugate] = [kernels(F), conjugation(F)];
  const to = from + x.length;
  const length = norm(F, x);
  // The image points away from x, so that their difference does not cancel.
  const image = F.neg(F.mul(phase(F, x[0]), length));
  const weight = F.add(F.one, F.div(modulus(F, x[0]), length));
  const [v, adjoint] = [workingZeros(F, to), workingZeros(F, to)];
  const lead = F.sub(x[0], image);
  x.forEach((entry, i) => {
    v[from + i] = i === 0 ? F.one : F.div(entry, lead);
    adjoint[from + i] = conjugate(v[from + i]);
  });
  const opposite = F.neg(weight);
  const apply = (y: Writable<T>, along: Vector<T>, against: Vector<T>): void =>
    K.subtractMultiple(y, F.mul(opposite, K.subtractProducts(F.zero, against, y, from, to)), along, from, to);
  return {
    v,
    weight,
    image,
    reflect: (y) => apply(y, v, adjoint),
    reflectRow: (row) => apply(row, adjoint, v),
    reflectColumns(rows, first, end) {
      const shares = workingZeros(F, end);
      for (let i = from; i < to; i++) K.subtractMultiple(shares, adjoint[i], rows[i], first, end);
      for (let i = from; i < to; i++) K.subtractMultiple(rows[i], F.mul(opposite, v[i]), shares, first, end);
    },
  };
}
