import { fail, NO_ENCLOSURE, unless } from "../field/error.js";
import type { Field } from "../field/types.js";
import { lu } from "../linear/lu.js";
import { transpose } from "../linear/matrix.js";
import { type Vector, vectors } from "../linear/vector.js";
import { solveSystem } from "../roots/solve-system.js";
import { requireFunction } from "./problem.js";

/** Finds an x near `guess` with residual(x) = 0, or gives `undefined`. The residual throws outside its domain. */
export type EquationSolver<T> = (
  residual: (x: Vector<T>) => Vector<T>,
  guess: Vector<T>,
) => Vector<T> | undefined;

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
  const byNewton: EquationSolver<T> = (residual, guess) => {
    const outcome = solveSystem(F, residual, guess, { digits: NEWTON_SHARE * F.digits, maxSteps: 100 });
    return outcome.reason === "converged" ? outcome.value : undefined;
  };
  const chosen =
    solve ?? (F.digits === Infinity ? (residual, guess) => solveAffine(F, residual, guess) : byNewton);
  return (residual, guess) =>
    unless(NO_ENCLOSURE, () => chosen((x) => residual(x) ?? fail("undefined", "f has no value here"), guess));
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
