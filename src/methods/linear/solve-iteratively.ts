import { log2Sum, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireCall } from "../common/requirements.js";
import { log2Noise } from "../common/rounding.js";
import { drive, type Estimate, type Outcome, type StoppingOptions } from "../iterate/driver.js";
import { type Random, seededRandom } from "../random/generators.js";
import { requireVector } from "./arguments.js";
import { linearIterates, type LinearIterationOptions } from "./iterative.js";
import type { Matrix, Operator } from "./matrix.js";
import { asOperator } from "./matrix-arithmetic.js";
import { randomVector } from "./random-vector.js";
import { inContainerOf, type Vector, vectors } from "./vector.js";

/** Options of `solveIteratively`. */
export interface SolveIterativelyOptions<T> extends LinearIterationOptions<T>, StoppingOptions {
  /** For the right-hand sides from which ‖A⁻¹‖ is estimated. */
  readonly random?: Random;
}

const DIVERGENCE_BITS = 100;
const PROBES = 2;
/** Two Gaussian probes both have less than 2⁻⁵ along a given direction about once in 1600 draws. */
const PROBE_MARGIN_BITS = 5;
const PROBE_PLACES = 3;

/**
 * Runs `linearIterates` until the error of x, in the Euclidean norm, meets the tolerance: by default
 * half the field's digits, since the condition number takes its share. A small residual proves nothing
 * alone, so ‖A⁻¹‖ is first estimated by rough solves with random right-hand sides. A singular system
 * fails those, and then converges only in an exact field, on a residual of 0.
 *
 * It has `"diverged"` once the residual has grown 10³⁰-fold. `evaluations` counts products with an operator.
 */
export function solveIteratively<T>(
  F: Field<T>,
  A: Matrix<T> | Operator<T>,
  b: Vector<T>,
  options: SolveIterativelyOptions<T> = {},
): Outcome<Vector<T>, "diverged"> & { readonly evaluations: number } {
  requireCall(F, options);
  requireVector(F, "b", b);
  const V = vectors(F);
  const n = b.length;
  let [evaluations, hasDiverged] = [0, false];
  const counted = typeof A === "function" ? (x: Vector<T>) => (evaluations++, A(x)) : A;
  const apply = asOperator(F, counted, n);
  const { digits = F.digits / 2, random = seededRandom(), check } = options;
  // The fractions of an exact field lengthen with every step.
  const sweeps = F.digits === Infinity ? n + 20 : 1000 + 10 * n + 20 * F.digits;
  const { maxSteps = options.method === "southwell" ? n * sweeps : sweeps } = options;

  function* estimates(
    rhs: Vector<T>,
    start: Vector<T> | undefined,
    log2Inverse: number,
    log2Norm: number,
  ): Generator<Estimate<Vector<T>> | undefined> {
    let least = Infinity;
    for (const x of linearIterates(F, counted, rhs, { ...options, start })) {
      if (!x) return yield undefined;
      const residual = V.log2Abs(V.sub(rhs, apply(x)));
      const noise = log2Noise(F, log2Sum(V.log2Abs(rhs), log2Norm + V.log2Abs(x))) - 3;
      least = Math.min(least, Math.max(residual, noise));
      hasDiverged = residual > least + DIVERGENCE_BITS;
      if (hasDiverged) return;
      yield Number.isNaN(residual)
        ? undefined
        : { value: x, log2Error: log2Inverse + residual, log2Floor: log2Inverse + noise };
    }
  }

  const probes = tabulate(digits === Infinity && F.digits === Infinity ? 0 : PROBES, () =>
    inContainerOf(b, randomVector(F, n, random)),
  );
  const log2Norm = Math.max(...probes.map((z) => V.log2Abs(apply(z)) - V.log2Abs(z)));
  const rough = probes.map((z) =>
    drive(
      V,
      estimates(z, undefined, 0, log2Norm),
      { places: PROBE_PLACES, check },
      { digits: Infinity, maxSteps },
    ),
  );
  const failed = rough.find((outcome) => outcome.reason !== "converged");
  const probeDiverged = hasDiverged;
  const sizes = rough.map((outcome) =>
    outcome.reason === "converged" ? V.log2Abs(outcome.value) : Infinity,
  );
  const isBounded = probes.length > 0 && !failed;
  const log2Inverse = isBounded ? Math.max(...sizes) + PROBE_MARGIN_BITS : -log2Norm;
  const start = V.isZero(b) && options.start?.length === n ? undefined : options.start;
  const candidates = estimates(b, start, Number.isFinite(log2Inverse) ? log2Inverse : 0, log2Norm);
  const outcome = drive(V, candidates, options, { digits, maxSteps });
  if (outcome.reason === "converged" && !failed) return { ...outcome, evaluations };
  const best = outcome.reason === "converged" ? outcome.value : outcome.best;
  const shortfall = outcome.reason === "converged" ? failed?.reason : outcome.reason;
  const reason = hasDiverged || probeDiverged ? "diverged" : (shortfall ?? "stalled");
  return {
    reason,
    best,
    log10Error: isBounded ? outcome.log10Error : Infinity,
    steps: outcome.steps,
    evaluations,
  };
}
