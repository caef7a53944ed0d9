import { BITS_PER_DIGIT, log2Sum } from "../../../base/index.js";
import { log2Rounding, nearlyAllDigits } from "../../../methods/common/rounding.js";
import { drive, type StoppingOptions } from "../../../methods/iterate/driver.js";
import { mapped } from "../../../methods/iterate/sequence.js";
import { vectors } from "../../../methods/linear/vector.js";
import { search, type Standing } from "./search.js";
import { type Derivatives, hasWarmUp, type Problem, stages } from "./stages.js";
import { CannotFollow } from "./stand-in.js";

export interface Descent<T> {
  readonly reason: "converged" | "stalled" | "budget" | NonNullable<Standing<T>["verdict"]>;
  readonly x: readonly T[];
  /** f at the last point of the search. */
  readonly value: T;
  readonly log2Error: number;
  readonly steps: number;
}

/** Values alone tell points apart only at half the digits, and the confirmation needs a margin above that. */
function defaultDigits<T>({ region }: Problem<T>, derivatives: Derivatives): number {
  return derivatives === "none" ? Math.max(region.F.digits / 2 - 2.5, 1) : nearlyAllDigits(region.F);
}

/** Drives the stages of one source of derivatives. Throws `CannotFollow` if f does not allow that source. */
export function run<T>(problem: Problem<T>, derivatives: Derivatives, options: StoppingOptions): Descent<T> {
  const { region } = problem;
  const { F, log2Abs } = region;
  const { digits = defaultDigits(problem, derivatives), places = Infinity } = options;
  const isZero = (radius: number, size: number): boolean =>
    size <= radius && radius + 1 <= region.log2Unit - digits * BITS_PER_DIGIT;
  const suffices = (radius: number, size: number): boolean =>
    isZero(radius, size) || radius + 1 <= Math.max(size - digits * BITS_PER_DIGIT, -places * BITS_PER_DIGIT);

  function* reports(): Generator<Standing<T>> {
    let [x, confirms] = [region.start, !hasWarmUp(F, derivatives)];
    const settings = { digits: F.digits + 3, checksGradient: derivatives === "gradient", suffices };
    for (const stage of stages(problem, derivatives)) {
      const { objective } = stage;
      const origin = objective.at(objective.region.start);
      if (!origin) throw new CannotFollow();
      const from = objective.at(objective.region.clamp(x.map((entry) => stage.raise(entry)))) ?? origin;
      for (const progress of search(stage, origin, from, { ...settings, confirms })) {
        if (!confirms && progress.verdict) break;
        // A wider field holds points that the caller's does not.
        const isBeyond = !(log2Abs(progress.x) < Infinity);
        yield isBeyond ? { ...progress, x, verdict: "diverged" } : progress;
        if (isBeyond || progress.verdict === "diverged") return;
        if (isZero(progress.log2Radius, log2Abs(progress.x))) return;
        // More digits can confirm a flat minimum of one variable only.
        if (progress.verdict === "degenerate" && x.length > 1) return;
        x = progress.x;
      }
      confirms = true;
    }
  }

  // The driver keeps the best point; the reason for a shortfall is that of the last.
  const seen: Standing<T>[] = [];
  const estimates = mapped(reports(), (progress) => {
    seen[0] = progress;
    return {
      value: progress.x,
      log2Error: progress.log2Radius,
      log2Floor: log2Rounding(F, log2Abs(progress.x)),
    };
  });
  const outcome = drive(vectors(F), estimates, options, { digits, maxSteps: 1000 + 20 * F.digits });
  const [last] = seen;
  const known = { value: last.value, steps: outcome.steps };
  const log2Error = outcome.log10Error * BITS_PER_DIGIT;
  const size = log2Abs(last.x);
  if (isZero(last.log2Radius, size)) {
    const x = region.clamp(last.x.map(() => F.zero));
    return { reason: "converged", x, log2Error: log2Sum(last.log2Radius, size), ...known };
  }
  if (outcome.reason === "converged") return { reason: "converged", x: last.x, log2Error, ...known };
  if (last.verdict && (last.verdict !== "degenerate" || log2Error === Infinity))
    return { reason: last.verdict, x: last.x, log2Error: Infinity, ...known };
  const reason = outcome.reason === "budget" ? "budget" : "stalled";
  return { reason, x: Array.from(outcome.best ?? last.x), log2Error, ...known };
}
