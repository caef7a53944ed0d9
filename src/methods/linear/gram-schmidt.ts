import { badArgument, BITS_PER_DIGIT } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { checkedFunction } from "../common/callbacks.js";
import { conjugation, realPart } from "../common/kinds.js";
import { requireCall } from "../common/requirements.js";
import { log2Noise } from "../common/rounding.js";
import { requireKind } from "./arguments.js";
import { kernels } from "./kernels.js";
import { inContainerOf, type Vector, vectors, workingCopy, type Writable, zerosLike } from "./vector.js";

/** When a column counts as dependent on the others. */
export interface RankOptions {
  /**
   * A column counts as dependent once all but 10^−rankDigits of its length lies in the span of the others.
   * Default: what rounding explains, and so nothing in an exact field or on balls.
   */
  readonly rankDigits?: number;
}

/** Options of `gramSchmidt`. */
export interface GramSchmidtOptions<T> extends RankOptions {
  /** An inner product, conjugate-linear in x. Default: Σ conj(x[i])·y[i]. */
  readonly innerProduct?: (x: Vector<T>, y: Vector<T>) => T;
}

/** A factorisation Q·R that grows by columns and takes no square roots: column j is Σ r[j][i]·q[i] over i ≤ j. */
export interface GramSchmidt<T> {
  /** Orthogonal, not normalised; 0 for a dependent column. */
  readonly q: readonly Vector<T>[];
  /** The columns of the unit upper triangle R, each cut after its diagonal. */
  readonly r: readonly (readonly T[])[];
  /** The squared lengths of `q`. */
  readonly squares: readonly T[];
  /** Adds a column, and says whether it is independent of the earlier ones. It is added either way. */
  append(column: Vector<T>): boolean;
  /** x = Σ coefficients[i]·q[i] + remainder, with the remainder orthogonal to every column. */
  project(x: Vector<T>): { coefficients: T[]; remainder: Vector<T> };
  /** The y with R·y = c, in the leading block of R that has the size of c. */
  solveUpper(c: readonly T[]): T[];
  /** The y with R*·y = c, likewise. */
  solveAdjoint(c: readonly T[]): T[];
  /** Weights of the combination of the columns that is nearest to x; a dependent column gets 0. */
  fit(x: Vector<T>): T[];
}

/** Growth of rounding errors that the default rank decision allows for, in bits. */
const RANK_MARGIN = 1;

/** log₂ of the length below which what is left of a column of length 2^log2Length counts as 0. */
export function rankThreshold<T>(F: Field<T>, { rankDigits }: RankOptions): (log2Length: number) => number {
  if (rankDigits === undefined) return (log2Length) => log2Noise(F, log2Length) + RANK_MARGIN;
  if (typeof rankDigits !== "number" || !(rankDigits > 0)) badArgument("rankDigits", rankDigits, "positive");
  return (log2Length) => log2Length - rankDigits * BITS_PER_DIGIT;
}

/**
 * An empty modified Gram–Schmidt factorisation. A projection that cancels is repeated, which keeps Q
 * orthogonal to working precision. In doubles the squared lengths must not overflow or underflow.
 */
export function gramSchmidt<T>(F: Field<T>, options: GramSchmidtOptions<T> = {}): GramSchmidt<T> {
  requireCall(F, options);
  const [V, K, conjugate] = [vectors(F), kernels(F), conjugation(F)];
  const { innerProduct } = options;
  const inner = innerProduct === undefined ? V.inner : checkedFunction(F, "innerProduct", innerProduct);
  const threshold = rankThreshold(F, options);
  const q: Vector<T>[] = [];
  const r: T[][] = [];
  const squares: T[] = [];
  const squareOf = (x: Vector<T>): T => realPart(F, inner(x, x));

  function reduce(x: Vector<T>): {
    coefficients: T[];
    remainder: Writable<T>;
    square: T;
    log2Length: number;
  } {
    requireKind(F, "the column", x, q[0]?.length);
    const remainder = x instanceof Float64Array ? workingCopy(F, x) : (x.slice() as Writable<T>);
    const coefficients = q.map(() => F.zero);
    const log2Length = F.log2Abs(squareOf(x)) / 2;
    for (let pass = 1; ; pass++) {
      q.forEach((direction, i) => {
        if (F.isZero(squares[i])) return;
        const share = F.div(inner(direction, remainder), squares[i]);
        K.subtractMultiple(remainder, share, direction, 0, x.length);
        coefficients[i] = F.add(coefficients[i], share);
      });
      const square = squareOf(remainder);
      const hasCancelled = F.log2Abs(square) / 2 < log2Length - 1;
      if (pass === 2 || !hasCancelled || log2Noise(F, 0) === -Infinity)
        return { coefficients, remainder, square, log2Length };
    }
  }

  function solveUpper(c: readonly T[]): T[] {
    requireBlock(c);
    const y = [...c];
    for (let j = y.length - 1; j > 0; j--) K.subtractMultiple(y, y[j], r[j], 0, j);
    return y;
  }

  function requireBlock(c: readonly T[]): void {
    if (!(c?.length <= r.length))
      badArgument("the length of c", c?.length, `at most ${r.length}, the number of columns`);
  }

  return {
    q,
    r,
    squares,
    append(column) {
      const { coefficients, remainder, square, log2Length } = reduce(column);
      const isIndependent = F.log2Abs(square) / 2 > threshold(log2Length);
      q.push(isIndependent ? remainder : zerosLike(F, column));
      r.push([...coefficients, F.one]);
      squares.push(isIndependent ? square : F.zero);
      return isIndependent;
    },
    project(x) {
      const { coefficients, remainder } = reduce(x);
      return { coefficients, remainder: inContainerOf(x, remainder) };
    },
    solveUpper,
    solveAdjoint(c) {
      requireBlock(c);
      const y = c.map((entry) => conjugate(entry));
      for (let j = 1; j < y.length; j++) y[j] = K.subtractProducts(y[j], r[j], y, 0, j);
      return y.map((entry) => conjugate(entry));
    },
    fit: (x) => solveUpper(reduce(x).coefficients),
  };
}
