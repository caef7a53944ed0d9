// N. Bastianello, A. Simonetto and E. Dall'Anese, "OpReg-Boost", arXiv:2105.13271.
import { badArgument, tabulate } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { isBelow } from "../../../methods/common/ordered.js";
import { requireRange } from "../../../methods/common/requirements.js";
import { withObservedErrors } from "../../../methods/iterate/converge.js";
import { drive, type Outcome, type StoppingOptions } from "../../../methods/iterate/driver.js";
import { type Iterates, mapped } from "../../../methods/iterate/sequence.js";
import type { Matrix } from "../../../methods/linear/matrix.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import { joinRows, splitRows } from "../rows.js";
import { asIterate } from "../steps.js";

/** Options of `convexRegressionIterates` and `operatorRegressionIterates`. */
export interface SplittingOptions<T> {
  /** The penalty ρ > 0. It changes the speed, not the fit; far from 1 it is very slow. Default: 1. */
  readonly penalty?: T;
  /** κ in (0, 2]: 1 is Douglas–Rachford splitting, and 2 Peaceman–Rachford. Default: 1. */
  readonly relaxation?: T;
}

/** Options of `fitConvex` and `fitOperator`. */
export interface RegressionOptions<T> extends SplittingOptions<T>, StoppingOptions {}

/** The nearest rows to `observed` such that each pair of them lies in a convex set of its own. */
export interface PairProblem<T> {
  readonly observed: Matrix<T>;
  /** The projection on the set of the pair i < j; `undefined` if it breaks down. */
  project(i: number, j: number, first: Vector<T>, second: Vector<T>): readonly Vector<T>[] | undefined;
}

interface Pass<T> {
  /** The rows of the fit, end to end. */
  readonly fit: Vector<T>;
  /** Each pair's own copies of its two rows. These move less at every pass, while the fit can rest and go on. */
  readonly copies: Vector<T>;
}

function passes<T>(
  F: OrderedField<T>,
  { observed, project }: PairProblem<T>,
  { penalty = F.one, relaxation = F.one }: SplittingOptions<T>,
): Iterates<Pass<T>> {
  requireRange(F, "penalty", penalty, "positive");
  requireRange(F, "relaxation", relaxation, "positive");
  if (isBelow(F, F.from(2), relaxation)) badArgument("relaxation", F.format(relaxation), "at most 2");
  const [V, others] = [vectors(F), F.from(observed.length - 1)];
  // Entries 2e and 2e + 1 are the rows of pair e.
  const owners = observed.flatMap((_, j) => tabulate(j, (i) => [i, j]).flat());
  const pull = observed.length === 2 ? F.one : F.div(penalty, F.add(others, penalty));

  return (function* () {
    for (let copies = owners.map((i) => observed[i]); ;) {
      const projected: Vector<T>[] = [];
      for (let k = 0; k < owners.length; k += 2) {
        const [first, second] = [k, k + 1].map((m) =>
          V.addScaled(copies[m], pull, V.sub(observed[owners[m]], copies[m])),
        );
        const pair = project(owners[k], owners[k + 1], first, second);
        if (!pair) return yield undefined;
        projected.push(...pair);
      }
      // A single pair is solved by its projection.
      const reflected =
        owners.length === 2 ? projected : projected.map((t, k) => V.sub(V.add(t, t), copies[k]));
      const sums = observed.map((row) => V.scale(F.zero, row));
      reflected.forEach((row, k) => (sums[owners[k]] = V.add(sums[owners[k]], row)));
      const means = sums.map((sum) => sum.map((entry) => F.div(entry, others)));
      const moved = copies.map((z, k) => V.addScaled(z, relaxation, V.sub(means[owners[k]], projected[k])));
      const all = asIterate(F, joinRows(F, moved));
      if (!all) return yield undefined;
      copies = [...splitRows(all, observed[0].length)];
      yield { fit: joinRows(F, means), copies: all };
    }
  })();
}

/** The fit after each pass of the splitting, its rows end to end. */
export function splittingIterates<T>(
  F: OrderedField<T>,
  problem: PairProblem<T>,
  options: SplittingOptions<T>,
): Iterates<Vector<T>> {
  return mapped(passes(F, problem, options), (pass) => pass?.fit);
}

/** Runs the splitting to a tolerance, which is judged against the larger of the fit and the data. */
export function solveBySplitting<T, Fit>(
  F: OrderedField<T>,
  problem: PairProblem<T>,
  options: RegressionOptions<T>,
  toFit: (rows: Matrix<T>) => Fit,
): Outcome<Fit> {
  const [V, all] = [vectors(F), passes(F, problem, options)];
  const { observed } = problem;
  const size = V.log2Abs(joinRows(F, observed));
  const bothParts = {
    digits: F.digits,
    sub: (p: Pass<T>, q: Pass<T>) => ({ fit: V.sub(p.fit, q.fit), copies: V.sub(p.copies, q.copies) }),
    log2Abs: ({ fit, copies }: Pass<T>) => Math.max(V.log2Abs(fit), V.log2Abs(copies)),
  };
  // With a penalty far from 1, a pass that hardly moves can be that much further from the fit.
  const stiffness = observed.length > 2 ? Math.abs(F.log2Abs(options.penalty ?? F.one)) : 0;
  const estimates = mapped(
    withObservedErrors(bothParts, all),
    (estimate) =>
      estimate && {
        value: estimate.value.fit,
        log2Error: Math.max(estimate.log2Error, estimate.log2Least ?? -Infinity) + stiffness,
        log2Floor: estimate.log2Floor + stiffness,
      },
  );
  const measure = { ...V, log2Abs: (fit: Vector<T>) => Math.max(V.log2Abs(fit), size) };
  const outcome = drive(measure, estimates, options, { digits: (2 * F.digits) / 3, maxSteps: 20_000 });
  const read = (fit: Vector<T>): Fit => toFit(splitRows(fit, observed[0].length));
  return outcome.reason === "converged"
    ? { ...outcome, value: read(outcome.value) }
    : { ...outcome, best: outcome.best && read(outcome.best) };
}
