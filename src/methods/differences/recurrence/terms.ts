import { badArgument, requireFunction, requireInteger, tabulate } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { quotient } from "../../common/checked.js";
import { requireCall, requireElement, requireField } from "../../common/requirements.js";
import { requireVector } from "../../linear/arguments.js";
import { determinant, lu } from "../../linear/lu.js";
import type { Matrix } from "../../linear/matrix.js";
import { type Vector, vectors } from "../../linear/vector.js";
import type { Polynomial } from "../../polynomial/arithmetic.js";

/** A sequence, by its term of index k. */
export type SequenceTerm<T> = (k: number) => T;

/** Options of `recurrenceTerms` and `stateSequence`. */
export interface RecurrenceOptions<T> {
  /** The right-hand side at k. Default: 0. */
  readonly forcing?: SequenceTerm<T>;
}

function termOf<T>(F: Field<T>, name: string, sequence: SequenceTerm<T>, k: number): T {
  const value = sequence(k);
  requireElement(F, `${name}(${k})`, value);
  return value;
}

/**
 * y[0], y[1], … of Σ c[j]·y[k+j] = forcing(k), from as many first terms as the order. The c[j] are
 * constant, or a function of k. It ends where the leading one is 0 or a term overflows. Rounding
 * errors grow like the fastest solution, so a slower one needs spare digits.
 */
export function recurrenceTerms<T>(
  F: Field<T>,
  coefficients: Polynomial<T> | SequenceTerm<Polynomial<T>>,
  initial: readonly T[],
  options: RecurrenceOptions<T> = {},
): Generator<T> {
  requireCall(F, options);
  const { forcing } = options;
  requireVector(F, "initial", initial);
  if (forcing !== undefined) requireFunction("forcing", forcing);
  const order = initial.length;
  const V = vectors(F);
  function at(k: number): Polynomial<T> {
    const c = typeof coefficients === "function" ? coefficients(k) : coefficients;
    if (k === 0 || c !== coefficients) requireVector(F, "the coefficients", c, order + 1);
    return c;
  }
  const first = at(0);
  function* terms(): Generator<T> {
    yield* initial;
    for (let [k, last] = [0, [...initial]]; ; k++) {
      const c = k ? at(k) : first;
      const pushed = forcing ? termOf(F, "forcing", forcing, k) : F.zero;
      const next = quotient(F, F.sub(pushed, V.dot(c.slice(0, order), last)), c[order]);
      if (next === undefined) return;
      last = [...last.slice(1), next];
      yield next;
    }
  }
  return terms();
}

function casoratiMatrix<T>(F: Field<T>, solutions: readonly SequenceTerm<T>[], k: number): Matrix<T> {
  if (!Array.isArray(solutions) || solutions.length === 0)
    badArgument("solutions", solutions, "an array of functions");
  solutions.forEach((solution, j) => requireFunction(`solutions[${j}]`, solution));
  return tabulate(solutions.length, (i) => solutions.map((u, j) => termOf(F, `solutions[${j}]`, u, k + i)));
}

/** The determinant of solutions[j](k + i). Solutions of one recurrence are independent if it is not 0. */
export function casoratian<T>(F: Field<T>, solutions: readonly SequenceTerm<T>[], k = 0): T {
  requireField(F);
  requireInteger("k", k, Number.MIN_SAFE_INTEGER);
  return determinant(F, casoratiMatrix(F, solutions, k));
}

/**
 * The solution of y[k+r] + … = forcing(k) whose first r terms are 0, from r independent solutions of
 * the same recurrence without forcing. It ends where their Casoratian is 0.
 */
export function variationOfConstants<T>(
  F: Field<T>,
  solutions: readonly SequenceTerm<T>[],
  forcing: SequenceTerm<T>,
): Generator<T> {
  requireField(F);
  requireFunction("forcing", forcing);
  const order = casoratiMatrix(F, solutions, 0).length;
  const V = vectors(F);
  function* terms(): Generator<T> {
    yield F.zero;
    let constants: Vector<T> = tabulate(order, () => F.zero);
    for (let k = 0; ; k++) {
      const matrix = casoratiMatrix(F, solutions, k + 1);
      const push = tabulate(order, (i) => (i === order - 1 ? termOf(F, "forcing", forcing, k) : F.zero));
      const change = lu(F, matrix)?.solve(push);
      if (!change) return;
      constants = V.add(constants, change);
      yield V.dot(matrix[0], constants);
    }
  }
  return terms();
}
