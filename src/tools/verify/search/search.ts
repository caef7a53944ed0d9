// Looks for the worst input of a box: a fair spread, then the places where something happens, then uphill.
import { catching, NO_ENCLOSURE, tabulate, unless } from "../../../base/index.js";
import { type Random, seededRandom } from "../../../methods/random/generators.js";
import { log2Upper } from "../../../number/real.js";
import { stepsOf } from "../program/code.js";
import { isNative } from "../program/floats.js";
import type { Subject } from "../subject.js";
import type { InputTrial } from "../trial.js";
import type { Inputs } from "../truth.js";
import { pointsAround, Scout } from "./aim.js";
import { varyingAxes, type Box, countOf, everyPoint, randomPoints, spreadOver } from "./box.js";
import { Climber, Summits } from "./climb.js";
import type { Tally } from "./tally.js";

export interface SearchPlan {
  readonly box: Box;
  /** The inputs of the spread. The later stages take up to about three times as many. */
  readonly samples?: number;
  readonly seed: number;
  /** Inputs to try first. */
  readonly examples?: readonly Inputs[];
  /** Whether to seek the largest absolute error too. */
  readonly seeksAbsolute?: boolean;
}

export const DEFAULT_SAMPLES = 1000;
/** By default, a box of no more inputs is tried in full: a few seconds' work, and all of float16. */
const EXHAUSTIBLE = 2 ** 18;
/** The instructions of a run for which that holds. */
const SHORT_RUN = 25;
/** The inputs for a stage after the spread. With fewer a search would be one in name only, and more gain little. */
const [LEAST_EFFORT, MOST_EFFORT] = [300, 10_000];
/** An input that takes more instructions than this counts as several, so that long loops get fewer. */
const INSTRUCTIONS_PER_INPUT = 400;
/** About how many runs in floats cost as much as one true value: with the functions of `Math` alone, and with others. */
const [RUNS_PER_INPUT, SLOW_RUNS_PER_INPUT] = [20, 3];
/** The draws allowed for each input, since a precondition may refuse most. */
const DRAWS_PER_INPUT = 50;
/** Past this, an input may be tried twice. */
const MOST_REMEMBERED = 2 ** 21;
/** With several variables, the points through which a scout follows every axis. */
const BUNDLES = 8;
/** The share of a scout's runs that survey its lines; the rest close in on what they show. */
const SURVEY_SHARE = 1 / 6;
const MOST_STATIONS = 2 ** 14;

export class WorstCaseSearch {
  readonly isExhaustive: boolean;
  private readonly subject: Subject;
  private readonly plan: SearchPlan;
  private readonly tally: Tally;
  private readonly random: Random;
  private readonly seen = new Set<number | string>();
  private readonly inUlps = new Summits((sample) => sample.score);
  private readonly inAbsolute: Summits | undefined;

  constructor(subject: Subject, plan: SearchPlan, tally: Tally) {
    const { truth } = subject;
    this.subject = subject;
    this.plan = plan;
    this.tally = tally;
    this.random = seededRandom(plan.seed % 2 ** 32);
    this.inAbsolute = plan.seeksAbsolute
      ? new Summits(({ error }) => (error ? log2Upper(error) : Infinity))
      : undefined;
    this.isExhaustive =
      countOf(plan.box) <= (plan.samples ?? (truth.hasBinder ? DEFAULT_SAMPLES : this.exhaustible()));
  }

  /** The most inputs to try in full, judged by the length of a run at the far corner. */
  private exhaustible(): number {
    const { truth } = this.subject;
    if (countOf(this.plan.box) > EXHAUSTIBLE) return EXHAUSTIBLE;
    unless([...NO_ENCLOSURE, "diverges"], () => truth.looks(this.plan.box.map(({ to }) => to)).next());
    return Math.max(DEFAULT_SAMPLES, EXHAUSTIBLE * Math.min(1, SHORT_RUN / truth.meter.work));
  }

  /** The input with the largest absolute error, if that was sought. */
  get worstAbsolute(): InputTrial | undefined {
    return this.inAbsolute?.best[0]?.sample;
  }

  run(): void {
    const { plan, tally, subject } = this;
    if (this.isExhaustive) {
      for (const point of everyPoint(plan.box)) {
        this.take(point, true);
        if (tally.isOutOfTime) break;
      }
      return;
    }
    const samples = plan.samples ?? DEFAULT_SAMPLES;
    this.spread(samples);
    if (tally.measured === 0 && tally.missed > 0) return;
    const effort = subject.truth.isCostly
      ? samples / 4
      : Math.min(MOST_EFFORT, Math.max(samples, LEAST_EFFORT));
    const isOneLine = varyingAxes(plan.box).length === 1;
    const timeout = catching(["timeout"], () => {
      this.aim(isOneLine ? 2 * effort : effort);
      this.climb(this.inUlps, effort / 2);
      if (!isOneLine) this.aim(effort / 2);
      this.climb(this.inUlps, effort / 2);
      if (this.inAbsolute) this.climb(this.inAbsolute, effort / 4);
    });
    if (timeout) tally.isOutOfTime = true;
  }

  /** The inputs tried, with each counted by its length. */
  private get spent(): number {
    const { truth, meter } = this.subject;
    return Math.max(
      this.tally.tried,
      (truth.meter.work + meter.work / RUNS_PER_INPUT) / INSTRUCTIONS_PER_INPUT,
    );
  }

  /** Gives a test of whether a stage that starts now may go on. */
  private allow(inputs: number): () => boolean {
    const end = this.spent + inputs;
    let draws = DRAWS_PER_INPUT * inputs;
    return () => draws-- > 0 && this.spent < end && !this.tally.isOutOfTime;
  }

  private take(point: Inputs, isFair: boolean, place?: object): InputTrial | undefined {
    if (!this.isExhaustive) {
      const key = point.length === 1 ? point[0] : point.join();
      if (this.seen.has(key)) return undefined;
      if (this.seen.size < MOST_REMEMBERED) this.seen.add(key);
    }
    const sample = this.tally.take(point, isFair);
    if (sample) this.inUlps.offer(sample, place);
    if (sample) this.inAbsolute?.offer(sample, place);
    return sample;
  }

  private spread(samples: number): void {
    const { plan, tally } = this;
    for (const point of plan.examples ?? []) this.take(point, true);
    // Samples that were asked for are taken, however long each is.
    const mayGoOn =
      plan.samples === undefined && this.subject.truth.mayRunLong ? this.allow(samples) : undefined;
    const points = spreadOver(plan.box, this.random);
    for (let draws = DRAWS_PER_INPUT * samples; draws > 0 && tally.tried < samples; draws--) {
      if (tally.isOutOfTime || (mayGoOn && !mayGoOn())) return;
      this.take(points.next().value, true);
    }
  }

  /** A scout that costs about as much as so many inputs, and the places at which it can afford to survey a line. */
  private scoutFor(inputs: number, lines: number): { scout: Scout; stations: number } {
    const { subject, tally } = this;
    const isSlow = stepsOf(subject.program).some(
      (step) => !step.isConstant && !step.routine && !isNative(step),
    );
    const runs = inputs * (subject.truth.isCostly ? 1 : isSlow ? SLOW_RUNS_PER_INPUT : RUNS_PER_INPUT);
    const work = runs * INSTRUCTIONS_PER_INPUT;
    const affordable = Math.min(
      runs,
      (work * tally.tried) / Math.max(subject.meter.work, subject.claim ? subject.truth.meter.work : 0),
    );
    const stations = Math.min(MOST_STATIONS, Math.ceil((SURVEY_SHARE * affordable) / lines));
    return { scout: new Scout(subject, this.plan.box, this.random, runs, work), stations };
  }

  /** Tries the targets on lines along each axis: in turn through the worst inputs and through random ones. */
  private aim(inputs: number): void {
    const { box } = this.plan;
    const axes = varyingAxes(box);
    const bundles = axes.length === 1 ? 1 : BUNDLES;
    const { scout, stations } = this.scoutFor(inputs, bundles * axes.length);
    const [mayGoOn, points] = [this.allow(inputs), randomPoints(box, this.random)];
    const leaders = this.inUlps.best.map(({ point }) => point);
    let lines = tabulate(bundles, (i) => (i % 2 === 0 && leaders.shift()) || points.next().value).flatMap(
      (base) => axes.map((axis) => scout.targets(base, axis, stations)),
    );
    // The lines take turns, so that none uses up the effort.
    while (lines.length > 0 && mayGoOn()) {
      lines = lines.filter((line) => {
        const target = mayGoOn() && line.next().value;
        if (!target) return false;
        for (const point of pointsAround(box, target, this.random))
          if (mayGoOn()) this.take(point, false, target);
        return true;
      });
    }
  }

  /** Climbs from the best inputs, and drops the lowest climber after each round. */
  private climb(summits: Summits, inputs: number): void {
    const climbers = summits.best.map((start) => new Climber(this.plan.box, start, this.random));
    const rounds = climbers.length;
    for (; climbers.length > 0 && climbers[0].best.height < Infinity; climbers.pop()) {
      const mayGoOn = this.allow(inputs / rounds);
      for (let turn = 0; mayGoOn(); turn++) {
        const climber = climbers[turn % climbers.length];
        climber.step((point) => {
          const sample = this.take(point, false, climber);
          return sample && summits.heightOf(sample);
        });
      }
      climbers.sort((a, b) => b.best.height - a.best.height || 0);
    }
  }
}
