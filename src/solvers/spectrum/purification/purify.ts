import { badArgument, BITS_PER_DIGIT, fail, log2Sum, requireInteger } from "../../../base/index.js";
import type { ElementaryField, Field } from "../../../field/types.js";
import { requireCall, requireElement } from "../../../methods/common/requirements.js";
import { log2Noise, nearlyAllDigits } from "../../../methods/common/rounding.js";
import { drive, type Estimate, type Outcome, type StoppingOptions } from "../../../methods/iterate/driver.js";
import { mapped } from "../../../methods/iterate/sequence.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { gramSchmidt } from "../../../methods/linear/gram-schmidt.js";
import { type Matrix, type Operator, requireSquare } from "../../../methods/linear/matrix.js";
import { asOperator } from "../../../methods/linear/matrix-arithmetic.js";
import { normalized, withPositiveLead, withUnitLead } from "../../../methods/linear/norm.js";
import { randomVector } from "../../../methods/linear/random-vector.js";
import { inContainerOf, type Vector, vectors } from "../../../methods/linear/vector.js";
import { seededRandom } from "../../../methods/random/generators.js";
import { type KnownSpectrum, knownSpectrum, type Schedule, schedule, type ShiftOptions } from "./shifts.js";

/** Options of `purificationIterates`. */
export interface PurificationOptions<T> extends ShiftOptions<T> {
  /** Default: Gaussian entries. */
  readonly start?: Vector<T>;
  /** The length of the vectors, which an operator needs unless `start` is given. */
  readonly dimension?: number;
  /** Once the residual is below 10⁻⁵ of the largest eigenvalue, invert the weights after each so many steps. Default: never. */
  readonly refresh?: number;
}

/** Options of `purify` and `purifyEigenspace`. */
export interface PurifyOptions<T> extends PurificationOptions<T>, StoppingOptions {
  /** Stop at this root-mean-square residual ‖(H − ε)·x‖/√dimension of a unit vector, in place of `digits`. */
  readonly tolerance?: T;
}

/** An estimate of an eigenvector. */
export interface Purified<T> {
  /** Of length 1, or in a field without square roots with its largest entry 1. */
  readonly vector: Vector<T>;
  /** log₁₀ of ‖(H − ε)·x‖/‖x‖. It is not monotone, and rises again after it has reached rounding. */
  readonly log10Residual: number;
}

const REFRESH_BELOW_BITS = 5 * BITS_PER_DIGIT;

/**
 * Stabilised Richardson purification: the start, and then the vector after each factor H − εⱼ, at one product
 * with H each. `eigenvalues` must hold every eigenvalue of H; repeats are merged.
 *
 * Breakdown: yields `undefined` and ends if the vector vanishes or overflows.
 *
 * @see S. He, "Stabilizing the Richardson algorithm by controlling chaos", arXiv:cmp-lg/9606015.
 */
export function purificationIterates<T>(
  F: Field<T>,
  H: Matrix<T> | Operator<T>,
  eigenvalues: Vector<T>,
  target: number,
  options: PurificationOptions<T> = {},
): Generator<Purified<T> | undefined> {
  requireCall(F, options);
  const task = new Task(F, H, eigenvalues, target, options);
  return task.iterates(task.firstStart, task.newSchedule());
}

/**
 * The eigenvector for eigenvalues[target], given all eigenvalues of H, scaled as in `Purified` and with its largest
 * entry positive. The error is the residual over the gap to the next eigenvalue, which for a Hermitian H
 * bounds the angle to the eigenspace. By default it asks for nearly all the digits that this gap leaves.
 *
 * `steps` counts shifts, and `evaluations` products with H.
 */
export function purify<T>(
  F: Field<T>,
  H: Matrix<T> | Operator<T>,
  eigenvalues: Vector<T>,
  target: number,
  options: PurifyOptions<T> = {},
): Outcome<Vector<T>> & { readonly evaluations: number } {
  requireCall(F, options);
  const task = new Task(F, H, eigenvalues, target, options);
  return { ...task.run(task.firstStart, task.newSchedule()), evaluations: task.evaluations };
}

/**
 * An orthogonal basis of the target's eigenspace, for a Hermitian H, by purifying `multiplicity` random vectors with
 * one order of shifts. It is `"exhausted"`, with the basis as `best`, if the eigenspace has fewer dimensions.
 */
export function purifyEigenspace<T>(
  F: Field<T>,
  H: Matrix<T> | Operator<T>,
  eigenvalues: Vector<T>,
  target: number,
  multiplicity: number,
  options: PurifyOptions<T> = {},
): Outcome<Vector<T>[]> & { readonly evaluations: number } {
  requireCall(F, options);
  const task = new Task(F, H, eigenvalues, target, options);
  requireInteger("multiplicity", multiplicity, 1, task.firstStart.length);
  const [V, span] = [vectors(F), gramSchmidt(F)];
  const replay = options.refresh === undefined ? replayed(task.newSchedule()) : () => task.newSchedule();
  const basis: Vector<T>[] = [];
  let [steps, log10Error] = [0, -Infinity];
  const tally = (): Omit<Outcome<never>, "reason"> & { readonly evaluations: number } => ({
    steps,
    log10Error,
    evaluations: task.evaluations,
  });
  while (basis.length < multiplicity) {
    // With the known vectors taken out first, the last orthogonalisation is too slight to magnify an error.
    const start = span.project(basis.length === 0 ? task.firstStart : task.randomStart()).remainder;
    const outcome = task.run(start, replay());
    steps += outcome.steps;
    const isAnnihilated = outcome.reason === "breakdown" && F.digits === Infinity && basis.length > 0;
    if (outcome.reason !== "converged")
      return { reason: isAnnihilated ? "exhausted" : outcome.reason, best: basis, ...tally() };
    const { remainder, coefficients } = span.project(outcome.value);
    const fresh = V.log2Abs(remainder) > V.log2Abs(outcome.value) - 1 ? task.finished(remainder) : undefined;
    if (!fresh) return { reason: "exhausted", best: basis, ...tally() };
    const inherited = 2 ** V.log2Abs([F.zero, ...coefficients]) * Math.sqrt(basis.length);
    const error = Math.max(log10Error, outcome.log10Error);
    log10Error =
      error + Math.log10(1 + inherited) + (V.log2Abs(outcome.value) - V.log2Abs(remainder)) / BITS_PER_DIGIT;
    span.append(fresh);
    basis.push(fresh);
  }
  return { reason: "converged", value: basis, ...tally() };
}

/** Schedules that all give the shifts of `source`, which is consulted once for each. */
function replayed(source: Schedule): () => Schedule {
  const shifts: (number | undefined)[] = [];
  return () => {
    let used = 0;
    return { next: () => (shifts[used++] ??= source.next()), refresh: source.refresh };
  };
}

class Task<T> {
  evaluations = 0;
  readonly firstStart: Vector<T>;
  private readonly F: Field<T>;
  private readonly apply: Operator<T>;
  private readonly eigenvalues: Vector<T>;
  private readonly wanted: T;
  private readonly spectrum: KnownSpectrum;
  private readonly options: PurifyOptions<T> & Required<Pick<ShiftOptions<T>, "random">>;

  constructor(
    F: Field<T>,
    H: Matrix<T> | Operator<T>,
    eigenvalues: Vector<T>,
    target: number,
    options: PurifyOptions<T>,
  ) {
    const { start, refresh, tolerance, random = seededRandom() } = options;
    this.spectrum = knownSpectrum(F, eigenvalues, target);
    if (typeof H !== "function") requireSquare(F, "the matrix", H);
    const { dimension = typeof H === "function" ? start?.length : H.length } = options;
    if (dimension === undefined) fail("invalid", "an operator needs the option `dimension` or `start`");
    requireInteger("dimension", dimension, 1);
    if (start !== undefined) requireVector(F, "start", start, dimension);
    if (start !== undefined && vectors(F).isZero(start)) badArgument("start", 0, "other than 0");
    if (refresh !== undefined) requireInteger("refresh", refresh, 1);
    if (tolerance !== undefined) requireElement(F, "tolerance", tolerance);
    [this.F, this.eigenvalues, this.wanted, this.options] = [
      F,
      eigenvalues,
      eigenvalues[target],
      { ...options, random },
    ];
    this.apply = asOperator(F, H, dimension);
    this.firstStart = start ?? inContainerOf(eigenvalues, randomVector(F, dimension, random));
  }

  randomStart(): Vector<T> {
    return inContainerOf(this.firstStart, randomVector(this.F, this.firstStart.length, this.options.random));
  }

  newSchedule(): Schedule {
    return schedule(this.F, this.eigenvalues, this.spectrum, this.options);
  }

  finished(x: Vector<T>): Vector<T> | undefined {
    const scaled = this.scaled(x);
    return scaled && "sqrt" in this.F ? withPositiveLead(this.F as ElementaryField<T>, scaled) : scaled;
  }

  *iterates(start: Vector<T>, shifts: Schedule): Generator<Purified<T> | undefined> {
    const { F, options } = this;
    const V = vectors(F);
    let sinceRefresh = 0;
    for (let vector = this.scaled(start); vector;) {
      const image = inContainerOf(vector, this.apply(vector));
      this.evaluations++;
      const residual = V.log2Abs(V.addScaled(image, F.neg(this.wanted), vector)) - V.log2Abs(vector);
      if (!(residual < Infinity)) break;
      yield { vector, log10Residual: residual / BITS_PER_DIGIT };
      if (residual < this.spectrum.log2Radius - REFRESH_BELOW_BITS && ++sinceRefresh === options.refresh) {
        shifts.refresh();
        sinceRefresh = 0;
      }
      const shift = shifts.next();
      if (shift === undefined) return;
      vector = this.scaled(V.addScaled(image, F.neg(this.eigenvalues[shift]), vector));
    }
    yield undefined;
  }

  run(start: Vector<T>, shifts: Schedule): Outcome<Vector<T>> {
    const { F, options } = this;
    const V = vectors(F);
    const { log2Radius, others } = this.spectrum;
    const log2Gap = others.length > 0 ? this.spectrum.log2Gap : Math.max(log2Radius, -1000);
    const estimates = mapped(this.iterates(start, shifts), (step): Estimate<Vector<T>> | undefined => {
      if (!step) return undefined;
      // The rounding of H·x can hide a residual of its own size.
      const residual = log2Sum(step.log10Residual * BITS_PER_DIGIT, log2Noise(F, log2Radius));
      return {
        value: step.vector,
        log2Error: V.log2Abs(step.vector) + residual - log2Gap,
        log2Floor: -Infinity,
      };
    });
    const log2Goal =
      options.tolerance === undefined
        ? Math.max(log2Radius, log2Gap) - nearlyAllDigits(F) * BITS_PER_DIGIT
        : F.log2Abs(options.tolerance) + Math.log2(start.length) / 2;
    const digits = Math.max((log2Gap - log2Goal) / BITS_PER_DIGIT, 1);
    const passes = F.digits === Infinity ? 1 : 20 + F.digits;
    const { maxSteps = passes * (others.length + 10) } = options;
    requireInteger("maxSteps", maxSteps, 1);
    // The start is an estimate too, but took no step.
    const outcome = drive(V, estimates, { ...options, maxSteps: maxSteps + 1 }, { digits, maxSteps });
    const steps = Math.max(outcome.steps - 1, 0);
    if (outcome.reason !== "converged") return { ...outcome, steps };
    return { ...outcome, value: this.finished(outcome.value) ?? outcome.value, steps };
  }

  private scaled(x: Vector<T>): Vector<T> | undefined {
    const { F } = this;
    if (!("sqrt" in F)) return withUnitLead(F, x);
    return Number.isFinite(vectors<T>(F).log2Abs(x)) ? normalized(F as ElementaryField<T>, x) : undefined;
  }
}
