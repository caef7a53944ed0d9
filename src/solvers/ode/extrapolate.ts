import {
  badArgument,
  fail,
  integerPower,
  type Interruptible,
  requireChoice,
  requireFunction,
  requireInteger,
} from "../../base/index.js";
import type { Field } from "../../field/types.js";
import type { Ladder } from "../../methods/accelerate/ladder.js";
import {
  richardsonWeights,
  vectorRationalTableau,
  vectorRichardsonTableau,
  type VectorSample,
} from "../../methods/accelerate/richardson.js";
import { stepCounts, type StepSequence } from "../../methods/accelerate/steps.js";
import { deepest, type Row, type TableauOptions } from "../../methods/accelerate/tableau.js";
import { quotient } from "../../methods/common/checked.js";
import { requireCall } from "../../methods/common/requirements.js";
import { converge } from "../../methods/iterate/converge.js";
import type { Outcome, StoppingOptions } from "../../methods/iterate/driver.js";
import { mapped, take } from "../../methods/iterate/sequence.js";
import { ifFiniteVector, type Vector, vectors } from "../../methods/linear/vector.js";
import { advance, requireRun } from "./march.js";
import { requireStep, type Stepper } from "./problem.js";

/** `order` is that of the stepper, and `spacing` is 2 if it is symmetric. */
export interface OdeTableauOptions extends Ladder, TableauOptions {
  /** The steps of each run over the range: a named sequence, or rising counts. Default: `"bulirsch"`. */
  readonly counts?: StepSequence | readonly number[];
  /** Default: `"polynomial"`. `"rational"` takes only a `spacing`, and breaks down on a sample that is 0. */
  readonly variant?: "polynomial" | "rational";
}

/**
 * Passive extrapolation: each run covers the whole range on its own, and the tableau combines their ends.
 * row[q] is free of the first q powers of the step. A run that breaks down spoils the entries that span it.
 */
export function odeTableau<T>(
  F: Field<T>,
  stepper: Stepper<T>,
  t0: T,
  y0: Vector<T>,
  t1: T,
  options: OdeTableauOptions = {},
): Generator<Row<Vector<T>>> {
  requireCall(F, options);
  const { counts = "bulirsch", variant = "polynomial" } = options;
  requireRun(F, stepper, t0, y0, t1);
  requireChoice("variant", variant, ["polynomial", "rational"]);
  if (
    variant === "rational" &&
    (options.exponents || (options.order ?? options.spacing ?? 1) !== (options.spacing ?? 1))
  )
    fail("invalid", "rational extrapolation needs an order equal to the spacing, and no list of exponents");
  if (typeof counts === "string") take(stepCounts(counts), 1);
  else requireCounts(counts);
  const samples = mapped(
    typeof counts === "string" ? stepCounts(counts) : counts,
    (count): VectorSample<T> => [shareOf(F, count), advance(F, stepper, t0, y0, t1, count, options)],
  );
  return (variant === "rational" ? vectorRationalTableau : vectorRichardsonTableau)(F, samples, options);
}

/** By default no run takes more steps than this. */
const MAX_COUNT = 2 ** 14;

/**
 * y(t1) by adding rows to `odeTableau` until its diagonal has settled twice, by default to half the field's
 * digits in the Euclidean norm. It controls only the order, so the solution must be smooth and the range
 * short; `solveOde` chooses steps as well. `steps` counts rows. A result near 0 needs `places`.
 */
export function extrapolateOde<T>(
  F: Field<T>,
  stepper: Stepper<T>,
  t0: T,
  y0: Vector<T>,
  t1: T,
  options: OdeTableauOptions & StoppingOptions = {},
): Outcome<Vector<T>> {
  requireCall(F, options);
  const { counts = "bulirsch" } = options;
  const diagonal = mapped(odeTableau(F, stepper, t0, y0, t1, options), (row) => deepest(row));
  const rows =
    typeof counts === "string" ? take(stepCounts(counts), 60).filter((count) => count <= MAX_COUNT) : counts;
  // The first few runs can all sample a period of f at one phase.
  const minSteps = Math.min(6, rows.length);
  return converge(vectors(F), diagonal, { maxSteps: rows.length, minSteps, ...options, confirmations: 2 });
}

/** Options of `withRichardson`. */
export interface ActiveOptions extends Ladder {
  /** The substeps of each run over one step. Each run after the first removes one power. Default: [1, 2]. */
  readonly counts?: readonly number[];
}

/**
 * Active extrapolation: a stepper that combines several runs over each step, and goes on from the combination.
 * Some weights are negative, so it can lose positivity or stability that the given stepper has.
 */
export function withRichardson<T>(F: Field<T>, stepper: Stepper<T>, options: ActiveOptions = {}): Stepper<T> {
  requireCall(F, options);
  const { counts = [1, 2] } = options;
  requireFunction("the stepper", stepper);
  requireCounts(counts);
  const shares = counts.map((count) => shareOf(F, count));
  const weights =
    richardsonWeights(F, shares, options) ??
    fail("invalid", `${counts.length} counts need ${counts.length - 1} exponents`);
  return (t, y, h) => {
    requireStep(F, t, y, h);
    const runs = counts.map((count) => advance(F, stepper, t, y, F.add(t, h), count));
    return runs.every((run) => run !== undefined)
      ? ifFiniteVector(F, vectors(F).combine(weights, runs))
      : undefined;
  };
}

/** Options of `estimateGlobalError`. */
export interface GlobalErrorOptions extends Interruptible {
  /** The order p of the stepper. */
  readonly order: number;
  /** The steps of the coarse and of the fine run. */
  readonly counts: readonly [number, number];
}

/** The error of two runs of a fixed-step method, judged from their difference. */
export interface GlobalError<T> {
  /** The α for which exact − computed ≈ α·hᵖ. */
  readonly constant: Vector<T>;
  /** For each run, its result and the estimate of exact − value. */
  readonly runs: readonly { readonly value: Vector<T>; readonly error: Vector<T> }[];
}

/**
 * The global error of a stepper at t1, from two runs. The estimate is asymptotic: its ratio to the truth tends
 * to 1 with the step, and can be far off at long steps. `undefined` if a run breaks down, or t1 is t0.
 */
export function estimateGlobalError<T>(
  F: Field<T>,
  stepper: Stepper<T>,
  t0: T,
  y0: Vector<T>,
  t1: T,
  options: GlobalErrorOptions,
): GlobalError<T> | undefined {
  requireCall(F, options);
  requireInteger("order", options?.order, 1);
  const { order, counts } = options;
  requireCounts(counts);
  if (counts.length !== 2) badArgument("the number of counts", counts.length, "2");
  const V = vectors(F);
  const [coarse, fine] = counts.map((count) => advance(F, stepper, t0, y0, t1, count, options));
  const powers = counts.map((count) => integerPower(F, F.div(F.sub(t1, t0), F.from(count)), order));
  const inverse = quotient(F, F.one, F.sub(powers[0], powers[1]));
  if (!coarse || !fine || inverse === undefined) return undefined;
  const constant = V.scale(inverse, V.sub(fine, coarse));
  return {
    constant,
    runs: [coarse, fine].map((value, m) => ({ value, error: V.scale(powers[m], constant) })),
  };
}

function shareOf<T>(F: Field<T>, count: number): T {
  return F.fromRatio(1n, BigInt(count));
}

function requireCounts(counts: readonly number[]): void {
  if (!Array.isArray(counts) || counts.length === 0) badArgument("counts", counts, "a non-empty array");
  counts.forEach((count, i) => requireInteger(`counts[${i}]`, count, i ? counts[i - 1] + 1 : 1));
}
