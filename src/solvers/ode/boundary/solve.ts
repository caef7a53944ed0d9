import { badArgument, BITS_PER_DIGIT, requireFunction, requireOptions } from "../../../base/index.js";
import type { ElementaryField } from "../../../field/types.js";
import { chebyshevNodes } from "../../../methods/approximate/nodes.js";
import { requireCall, requireRounded } from "../../../methods/common/requirements.js";
import { type Feature, log2Unseen, survey } from "../../../methods/common/survey.js";
import { converge } from "../../../methods/iterate/converge.js";
import type { Measure, Outcome, StoppingOptions } from "../../../methods/iterate/driver.js";
import { withHints } from "../../../methods/iterate/hints.js";
import type { Factorization } from "../../../methods/linear/lu.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import { asSlope, type RightSide } from "../problem.js";
import { defaultOdeDigits } from "../solve.js";
import type { Arc } from "./collocation.js";
import { type BoundaryProblem, type EndStates, ParametrizedScheme, type Trajectory } from "./parametrized.js";
import { determiningFactors, refined } from "./refine.js";

const [FIRST_DEGREE, DEGREE_RATIO, DEFAULT_STAGES] = [5, 1.35, 12];
/** This degree sees as much of the whole interval as a Gauss rule does. */
const SEEING_DEGREE = 12;
/** Stages are compared at this many points. */
const SAMPLES = 24;

/**
 * The solution of a boundary problem that a guess of its ends leads to, by the parametrised iteration. Each
 * stage raises the degree, and goes on sweeping from the stage before, until three stages agree. The error is
 * in the Euclidean norm of u at 24 points; `steps` counts stages, by default up to 12, or the degree 131.
 *
 * f must be smooth, and the interval short enough for the sweeps to contract; see `applicability`.
 */
export function solveBoundaryProblem<T>(
  F: ElementaryField<T>,
  problem: BoundaryProblem<T>,
  guess: EndStates<T>,
  options: StoppingOptions = {},
): Outcome<Trajectory<T>> & { readonly evaluations: number } {
  requireRounded(F, "solveBoundaryProblem");
  requireOptions(options);
  requireFunction("f", problem?.f);
  requireFunction("conditions", problem.conditions);
  let evaluations = 0;
  const f: RightSide<T> = (t, u) => {
    evaluations++;
    return problem.f(t, u);
  };
  let doubt = -Infinity;
  function* stages(): Generator<Trajectory<T> | undefined> {
    let curve: Arc<T> = { ...guess, series: [] };
    let factors: Factorization<T> | undefined;
    let features: Feature<T>[] | undefined;
    for (let degree = FIRST_DEGREE; ; degree = Math.round(degree * DEGREE_RATIO)) {
      const scheme = new ParametrizedScheme(F, { ...problem, f }, curve, { degree, check: options.check });
      const { start, series } = curve;
      const [a, b] = problem.interval;
      features ??= survey(F, (t) => asSlope(F, f)(t, start), a, b);
      const quick = factors && refined(F, scheme, problem, curve, { degree, factors });
      const next =
        quick?.curve ??
        scheme.determine(problem, curve, (ends) => scheme.iterated({ ...ends, series }, degree));
      // Beside an end the nodes lie as close as 1/degree² of the interval.
      const unseen = log2Unseen(features, F.log2Abs(F.sub(b, a)) - 2 * Math.log2(degree / SEEING_DEGREE));
      doubt = Math.max(quick?.log2Error ?? -Infinity, unseen);
      yield next && scheme.trajectory(next);
      if (!next) return;
      if (!quick) factors = determiningFactors(F, scheme, problem, next, degree);
      curve = next;
    }
  }
  const defaults = { digits: defaultOdeDigits(F), maxSteps: DEFAULT_STAGES };
  const outcome = converge(sampledMeasure(F, problem), withHints(stages(), { log2Doubt: () => doubt }), {
    ...defaults,
    ...options,
    confirmations: 2,
  });
  return { ...outcome, evaluations };
}

/** The distinct solutions that the guesses lead to, in their order. A guess that does not converge gives none. */
export function findBoundarySolutions<T>(
  F: ElementaryField<T>,
  problem: BoundaryProblem<T>,
  guesses: readonly EndStates<T>[],
  options: StoppingOptions = {},
): (Extract<Outcome<Trajectory<T>>, { reason: "converged" }> & { readonly evaluations: number })[] {
  requireCall(F, options);
  if (!Array.isArray(guesses)) badArgument("guesses", guesses, "an array of { start, end }");
  const found = guesses
    .map((guess) => solveBoundaryProblem(F, problem, guess, options))
    .filter((outcome) => outcome.reason === "converged");
  const M = sampledMeasure(F, problem);
  const areSame = (a: (typeof found)[0], b: (typeof found)[0]): boolean =>
    M.log2Abs(M.sub(a.value, b.value)) <= (Math.max(a.log10Error, b.log10Error) + 1) * BITS_PER_DIGIT;
  return found.filter((solution, k) => !found.slice(0, k).some((earlier) => areSame(solution, earlier)));
}

function sampledMeasure<T>(F: ElementaryField<T>, { interval }: BoundaryProblem<T>): Measure<Trajectory<T>> {
  const V = vectors(F);
  const points = chebyshevNodes(F, SAMPLES, { kind: 2, interval });
  return {
    digits: F.digits,
    sub: (u, v) => ({
      start: V.sub(u.start, v.start),
      end: V.sub(u.end, v.end),
      at: (t): Vector<T> => V.sub(u.at(t), v.at(t)),
    }),
    log2Abs: (u) => V.log2Abs(points.flatMap((t) => [...u.at(t)])),
  };
}
