import { BITS_PER_DIGIT, fail, NO_ENCLOSURE, requireFunction, unless } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { stepOfSize } from "../../methods/common/sizes.js";
import { lu } from "../../methods/linear/lu.js";
import { type Matrix, transpose } from "../../methods/linear/matrix.js";
import { type Vector, vectors } from "../../methods/linear/vector.js";
import { differenceJacobian } from "../../methods/roots/jacobian.js";
import { solveSystem } from "../../methods/roots/solve-system.js";

/** Finds an x near `guess` with residual(x) = 0, or gives `undefined`. The residual throws outside its domain. */
export type EquationSolver<T> = (
  residual: (x: Vector<T>) => Vector<T>,
  guess: Vector<T>,
) => Vector<T> | undefined;

/** How an implicit method solves its equations. */
export interface ImplicitOptions<T> {
  /** Solves the implicit equations. Default: Newton's method; in an exact field they must be linear. */
  readonly solve?: EquationSolver<T>;
}

/** Newton's last correction is this part of the digits, which leaves an error at the level of rounding. */
const NEWTON_SHARE = 0.7;

/** The caller's solver or the default, as one that takes a residual which may have no value. */
export function equationSolver<T>(
  F: Field<T>,
  { solve }: ImplicitOptions<T>,
): (residual: (x: Vector<T>) => Vector<T> | undefined, guess: Vector<T>) => Vector<T> | undefined {
  if (solve !== undefined) requireFunction("solve", solve);

  const chosen =
    solve ?? ((residual, guess) => (F.digits === Infinity ? solveAffine : solveByNewton)(F, residual, guess));
  return (residual, guess) =>
    unless(NO_ENCLOSURE, () => chosen((x) => residual(x) ?? fail("undefined", "f has no value here"), guess));
}

function solveByNewton<T>(
  F: Field<T>,
  residual: (x: Vector<T>) => Vector<T>,
  guess: Vector<T>,
): Vector<T> | undefined {
  const size = vectors(F).log2Abs(guess);
  const digits = NEWTON_SHARE * F.digits;
  // The equations hold terms as large as the guess, so a far smaller root is known only to their rounding.
  const options = { digits, places: digits - size / BITS_PER_DIGIT, maxSteps: 100 };
  const first = solveSystem(F, residual, guess, options);
  if (first.reason === "converged") return first.value;
  // An entry that is 0 but for rounding gives differences no scale of its own.
  const typical = guess.map(() => stepOfSize(F, size));
  const jacobian = (x: Vector<T>): Matrix<T> => differenceJacobian(F, residual, x, { typical });
  const second = solveSystem(F, residual, guess, { ...options, jacobian });
  return second.reason === "converged" ? second.value : undefined;
}

function solveAffine<T>(
  F: Field<T>,
  residual: (x: Vector<T>) => Vector<T>,
  guess: Vector<T>,
): Vector<T> | undefined {
  const V = vectors(F);
  const base = residual(guess);
  const columns = Array.from(guess, (_, j) =>
    V.sub(residual(guess.map((x, i) => (i === j ? F.add(x, F.one) : x))), base),
  );
  const correction = lu(F, transpose(columns))?.solve(base);
  if (!correction) return undefined;
  const solution = V.sub(guess, correction);
  if (V.isZero(residual(solution))) return solution;
  return fail("invalid", `in ${F.name} an implicit equation must be linear; pass solve, or use bigfloat`);
}
