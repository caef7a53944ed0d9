import { log2Sum, tabulate } from "../../base/index.js";
import { holdsDoubles, realPart, realSign } from "../../methods/common/kinds.js";
import { log2Sizes, stepOfSize } from "../../methods/common/sizes.js";
import { ifFiniteVector, type Vector, vectors } from "../../methods/linear/vector.js";
import { type Random, randomStream } from "../../methods/random/generators.js";
import type { Arrival, Course, Pass, PassSettings } from "./course.js";
import { HiddenRounding, inflowGauge, type NoiseInflow } from "./noise.js";
import { isForward, type OdePoint } from "./problem.js";
import type { Aim, Attempt, Departure, Scheme } from "./scheme.js";
import { singularityWatch } from "./singularity.js";

/** A step changes by at most 2^this from one attempt to the next. */
const MAX_CHANGE_BITS = 3;
/** The shortest step is 2^this roundings of t. */
const RESOLUTION_BITS = 3;
/** The first step is no shorter than 2^−this of the longest, or of 1 if that is less. */
const FIRST_STEP_BITS = 12;
/** A step may span this many steps of the guide, whose doubles resolve 2^−40 of the range. */
const [GUIDE_STEPS, GUIDE_RESOLUTION] = [4, 2 ** -40];
/** Terms that cancel excuse an error only up to 2^this times the largest component, or 1. */
const MAX_INFLOW_BITS = 10;
/** A component that is dying away may shrink by about 2^this in one step, which loses as many bits. */
const MAX_DECAY_BITS = 6;

/** log₂ of the sizes at which doubles are about to underflow and to overflow. */
const DOUBLE_RANGE = { least: -1070, most: 1000 };

/** One adaptive integration from the start through all stops, with local error control only. */
export function integratePass<T>(course: Course<T>, settings: PassSettings): Pass<T> {
  const walk = new Walk(course, settings);
  const arrivals: Arrival<T>[] = [];
  let failure: Pass<T>["failure"];
  for (const stop of course.stops) {
    while (!failure && !course.F.equals(walk.here.t, stop)) failure = walk.stepTowards(stop);
    if (!course.F.equals(walk.here.t, stop)) break;
    arrivals.push(walk.arrival());
  }
  if (arrivals.length === course.stops.length) failure = undefined;
  return { arrivals, failure, last: walk.here, mesh: walk.mesh, steps: walk.steps };
}

/** A step about to be tried. */
interface Trial<T> {
  readonly end: T;
  readonly step: T;
  readonly log2Step: number;
  /** The relative error allowed: less in a step that a stop cuts short, so that many stops cost no digits. */
  readonly tolerance: number;
  readonly isShortest: boolean;
  readonly inflow: NoiseInflow;
}

class Walk<T> {
  here: OdePoint<T>;
  steps = 0;
  readonly mesh: number[] = [0];
  private readonly course: Course<T>;
  private readonly settings: PassSettings;
  private readonly scheme: Scheme<T>;
  private readonly random: Random;
  private readonly gauge: ReturnType<typeof inflowGauge<T>>;
  private readonly hidden: HiddenRounding;
  private readonly watch: ReturnType<typeof singularityWatch>;
  private readonly span: T;
  private readonly log2Span: number;
  private slope: Vector<T>;
  private departure: Departure<T>;
  /** What rounding has kept out of y so far (Kahan's summation). */
  private carry: Vector<T>;
  private sizes: number[];
  private peaks: number[];

  private lastStep: Pick<Arrival<T>, "swing" | "inflow" | "localErrors">;
  private decays: number[];
  private aim: Aim;
  private mayGrow = true;
  private guideIndex = 0;

  constructor(course: Course<T>, settings: PassSettings) {
    const { F, f, start, stops, bits } = course;
    this.course = course;
    this.settings = settings;
    this.random = randomStream(settings.seed);
    this.scheme = course.schemeFor(settings);
    this.hidden = new HiddenRounding(start.y.length);
    this.gauge = inflowGauge(F, f, bits, this.random, this.hidden);
    this.span = F.sub(stops[stops.length - 1], start.t);
    this.log2Span = F.log2Abs(this.span);
    this.watch = singularityWatch(bits, this.log2Span);
    this.here = start;
    this.slope = course.initialSlope;
    this.departure = this.scheme.depart(start, this.slope);
    this.carry = start.y.map(() => F.zero);
    this.sizes = this.peaks = log2Sizes(F, start.y);
    this.decays = this.sizes.map(() => -Infinity);
    this.lastStep = { swing: this.decays, inflow: this.decays, localErrors: this.decays };
    const longest = this.log2Span + settings.longestShare;
    // The time in which the quickest component changes by its own size. A clock among them starts at 0.
    const timeScale = log2Sizes(F, this.slope).reduce(
      (least, slope, i) => (slope > -Infinity ? Math.min(least, this.sizes[i] - slope) : least),
      longest,
    );
    const first = Math.max(timeScale, Math.min(longest, 0) - FIRST_STEP_BITS);
    this.aim = { log2Step: first + settings.longestShare, level: this.scheme.firstLevel };
  }

  arrival(): Arrival<T> {
    return { ...this.here, negligible: this.negligible(), ...this.lastStep };
  }

  /** Tries one step, and moves on if it is good. */
  stepTowards(stop: T): Pass<T>["failure"] {
    if (this.steps >= this.course.maxSteps) return "budget";
    this.steps++;

    const trial = this.trial(stop);
    const negligible = this.negligible();
    const attempt = this.departure.attempt(trial.step, this.aim.level, (change, amplification) =>
      this.allowedErrors(trial, negligible, change, amplification),
    );
    const isTaken = attempt && (attempt.isAccepted || (trial.isShortest && this.isTame(trial)));
    if (isTaken && this.take(trial, attempt)) {
      const [{ F }, { sizes, peaks }] = [this.course, this];
      const slope = log2Sizes(F, this.slope);
      return this.watch({ step: trial.log2Step, time: F.log2Abs(trial.end), state: sizes, slope, peaks });
    }
    if (trial.isShortest) return this.isAtOverflow() ? "blow-up" : "vanishing-step";
    if (attempt) this.lookForRounding(trial, attempt, negligible);
    const rescaling = attempt && !isTaken ? attempt.advice(false).rescaling : -2;
    const bounded = rescaling > -MAX_CHANGE_BITS ? Math.min(rescaling, -0.5) : -MAX_CHANGE_BITS;
    this.aim = { ...this.aim, log2Step: trial.log2Step + bounded };
    this.mayGrow = false;
    return undefined;
  }

  private lookForRounding(trial: Trial<T>, attempt: Attempt<T>, negligible: number[]): void {
    const [{ F, bits }, { change, errors, log2Amplification }] = [this.course, attempt];
    const allowed = this.allowedErrors(trial, negligible, change, log2Amplification);
    const log2Slope = vectors(F).log2Abs(this.slope);
    errors.forEach((error, i) => {
      const size = error - log2Amplification - trial.log2Step + bits;
      if (error > allowed[i]) this.hidden.note(i, trial.log2Step, size, log2Slope);
    });
  }

  private isAtOverflow(): boolean {
    const { F } = this.course;
    return holdsDoubles(F) && vectors(F).log2Abs(this.here.y) > DOUBLE_RANGE.most;
  }

  private trial(stop: T): Trial<T> {
    const [{ F }, { t }] = [this.course, this.here];
    const remaining = F.sub(stop, t);
    const [distance, shortest] = [F.log2Abs(remaining), this.shortestStep()];
    const wanted = Math.max(Math.min(this.aim.log2Step, this.longestStep()), shortest);
    // Two equal steps to a stop, rather than a full one and a sliver.
    const share = Math.min(wanted - distance, -1);
    const end = wanted >= distance - 0.05 ? stop : F.add(t, F.mul(remaining, stepOfSize(F, share)));
    const step = F.sub(end, t);
    const log2Step = F.log2Abs(step);
    return {
      end,
      step,
      log2Step,
      tolerance: this.settings.tolerance + Math.min(0, log2Step - wanted),
      isShortest: Math.min(wanted, distance) <= shortest,
      inflow: this.gauge(this.here, this.slope, this.departure, step),
    };
  }

  /** Next to t = 0 floats have no resolution of their own, so one is imposed until 0 is passed. */
  private shortestStep(): number {
    const [{ F, bits }, { t }] = [this.course, this.here];
    const isPastZero = !isForward(F, t, F.zero, this.span);
    return Math.max(F.log2Abs(t), isPastZero ? -Infinity : this.log2Span - bits) - bits + RESOLUTION_BITS;
  }

  private longestStep(): number {
    const { guide, longestShare } = this.settings;
    const covered = this.mesh[this.mesh.length - 1];
    while (guide[this.guideIndex + 1] <= covered) this.guideIndex++;
    const ahead = Math.max((guide[this.guideIndex + GUIDE_STEPS] ?? Infinity) - covered, GUIDE_RESOLUTION);
    const bySpan = this.log2Span + Math.min(longestShare, Math.log2(ahead));
    return Math.min(bySpan, this.course.longestStep, this.featureLimit(), this.growthLimit(this.departure));
  }

  /** Steps close in on each feature ahead that could show in y, and cross it no longer than lets them see it. */
  private featureLimit(): number {
    const [{ F, features }, { t }] = [this.course, this.here];
    const least = this.sizes.reduce((a, b) => Math.min(a, b)) + this.settings.tolerance;
    return features
      .filter(({ at, log2Area }) => log2Area > least && isForward(F, t, at, this.span))
      .reduce(
        (most, { at, log2Width }) => Math.min(most, Math.max(F.log2Abs(F.sub(at, t)) - 0.1, log2Width - 1)),
        Infinity,
      );
  }

  /** A long implicit step would damp a mode that grows, and so hide the errors that it feeds on. */
  private growthLimit({ log2Growth }: Departure<T>): number {
    return Math.log2(Math.max(4, -this.settings.tolerance / 12)) - log2Growth;
  }

  /** A component has died out once it is lost in the digits of both its own peak and the largest component. */
  private negligible(): number[] {
    const largest = this.sizes.reduce((a, b) => Math.max(a, b));
    const { relative } = this.course.goal;
    // One that has yet to leave 0 starts as a power of the step, which can be beyond any order.
    return this.peaks.map((peak) => relative + (peak === -Infinity ? largest : Math.min(peak, largest)));
  }

  private allowedErrors(
    trial: Trial<T>,
    negligible: number[],
    change: Vector<T>,
    amplification: number,
  ): number[] {
    const { F, goal } = this.course;
    return tabulate(change.length, (i) => {
      const size = F.log2Abs(F.add(this.here.y[i], change[i]));
      const scale = Math.max(size, negligible[i], goal.absolute - goal.relative);
      return Math.max(trial.tolerance + scale, this.rounding(trial, change, amplification, i) + 1);
    });
  }

  private rounding({ inflow }: Trial<T>, change: Vector<T>, amplification: number, i: number): number {
    const { F, bits } = this.course;
    const relative = log2Sum(F.log2Abs(change[i]), inflow.total[i]) - bits;
    const mayUnderflow = holdsDoubles(F) && this.peaks[i] > -Infinity;
    return amplification + Math.max(relative, mayUnderflow ? DOUBLE_RANGE.least : -Infinity);
  }

  /** Whether f is so moderate here that a step too short to divide can only be crossing a jump or a kink. */
  private isTame({ log2Step }: Trial<T>): boolean {
    const { F, bits } = this.course;
    const peak = this.peaks.reduce((a, b) => Math.max(a, b));
    return vectors(F).log2Abs(this.slope) + log2Step <= peak - 0.625 * bits;
  }

  /** Moves to the end of the step, unless f has no value there. */
  private take(trial: Trial<T>, attempt: Attempt<T>): boolean {
    const { F, f, start } = this.course;
    const V = vectors(F);
    const change = this.settings.isDisturbed ? this.disturbed(trial, attempt) : attempt.change;
    const total = V.add(change, this.carry);
    const y = ifFiniteVector(F, V.add(this.here.y, total));
    const slope = y && f(trial.end, y);
    if (!y || !slope) return false;
    const departure = this.scheme.depart({ t: trial.end, y }, slope);
    if (!trial.isShortest && trial.log2Step > this.growthLimit(departure) + 1) return false;
    this.carry = V.sub(total, V.sub(y, this.here.y));
    [this.here, this.slope, this.departure] = [{ t: trial.end, y }, slope, departure];
    this.mesh.push(2 ** (F.log2Abs(F.sub(trial.end, start.t)) - this.log2Span));
    const before = this.sizes;
    this.sizes = log2Sizes(F, y);
    this.peaks = this.peaks.map((peak, i) => Math.max(peak, this.sizes[i]));
    const shortfall = this.settings.tolerance - trial.tolerance;
    const mostInflow = this.peaks.reduce((a, b) => Math.max(a, b), 0) + MAX_INFLOW_BITS;
    this.lastStep = {
      swing: log2Sizes(F, change).map((size) => size + shortfall),
      inflow: trial.inflow.fromState.map((size) => Math.min(size + shortfall, mostInflow)),
      localErrors: attempt.errors.map((error, i) =>
        log2Sum(error, this.rounding(trial, change, attempt.log2Amplification, i)),
      ),
    };
    const { rescaling, level } = attempt.advice(this.mayGrow);
    const bounded = Math.max(-MAX_CHANGE_BITS, Math.min(rescaling, this.mayGrow ? MAX_CHANGE_BITS : 0));
    const next = { log2Step: trial.log2Step + bounded, level };
    const limit = trial.log2Step + this.decayAllowance(before);
    if (shortfall < 1.5 || next.log2Step > this.aim.log2Step) this.aim = next;
    this.aim = { ...this.aim, log2Step: Math.min(this.aim.log2Step, limit) };
    this.mayGrow = true;
    this.hidden.moveOn();
    return true;
  }

  /** log₂ of how much longer the next step may be. A fall in one step alone may be a zero being crossed. */
  private decayAllowance(before: readonly number[]): number {
    const [earlier, negligible, { goal }] = [this.decays, this.negligible(), this.course];
    const isAlive = (size: number, i: number): boolean => size > Math.max(negligible[i], goal.absolute);
    this.decays = this.sizes.map((size, i) => (isAlive(size, i) ? before[i] - size : 0));
    const steepest = this.decays.reduce(
      (most, decay, i) => Math.max(most, Math.min(decay, 4 * earlier[i])),
      0,
    );
    return Math.max(Math.log2(MAX_DECAY_BITS / steepest), -1);
  }

  /**
   * The change, put wrong by more than an undisturbed pass can be. Each component is pushed away from 0, so
   * that the pushes add up as a steady error would, and by a random amount, so that they reach every mode.
   */
  private disturbed(
    trial: Trial<T>,
    { change, errors, log2Amplification, isAccepted }: Attempt<T>,
  ): Vector<T> {
    const { F, start } = this.course;
    const pushes = change.map((entry, i) => {
      if (F.isZero(entry) && errors[i] === -Infinity && F.equals(this.here.y[i], start.y[i])) return entry;
      const value = F.add(this.here.y[i], entry);
      // The tolerance of the other pass is tighter, but its rounding and its shortest step are the same.
      const roundingError = this.rounding(trial, change, log2Amplification, i);
      const shared = Math.max(isAccepted ? -Infinity : errors[i], roundingError);
      const byTolerance = trial.tolerance + F.log2Abs(value) - 2;
      const size = Math.max(byTolerance, errors[i] - 2, shared + this.settings.noiseMargin);
      const push = stepOfSize(F, size + 3 * this.random() - 2);
      return realSign(F, realPart(F, value)) < 0 ? F.neg(push) : push;
    });
    // A push along a stiff mode would only shorten the next step.
    return vectors(F).add(change, this.departure.damped(trial.step, pushes));
  }
}
