// Finds the inputs at which a gauge changes or dips, by running the program in floats along lines.
import { NO_ENCLOSURE, tabulate, unless } from "../../../base/index.js";
import type { Random } from "../../../methods/random/generators.js";
import { ordinalOf } from "../formats.js";
import { doubleNear, floatMachine } from "../program/floats.js";
import { Meter, requireTimeToSearch } from "../program/meter.js";
import { Runner } from "../program/run.js";
import type { Float } from "../rounding.js";
import type { Subject } from "../subject.js";
import type { Inputs } from "../truth.js";
import { log2Floats, type Box, drawsFrom, floatOn, moved, offsetOf, type FloatRange } from "./box.js";
import { type Gauges, gaugesOf } from "./gauges.js";

/** A place on a line. */
export interface AimedPoint {
  readonly point: Inputs;
  readonly axis: number;
}

type Reading = Gauges["states"][number];
/** A gauge along a line, as a function of the ordinal. */
type Profile = (ordinal: bigint) => number;

/** Where black boxes tend to change their method. */
const LANDMARKS = [0, 1, -1, 0.5, -0.5, 2, -2];
/** A dip that ends above this has lost too few bits to matter. */
const SHALLOW = 2 ** -3;

/** The last ordinal at which the profile is as it is at `low`, of some pair of neighbours where it changes. */
function bisect(profile: Profile, low: bigint, high: bigint): bigint {
  const state = profile(low);
  while (high - low > 1n) {
    const middle = (low + high) >> 1n;
    if (Object.is(profile(middle) + 0, state + 0)) low = middle;
    else high = middle;
  }
  return low;
}

/** Narrows a bracket around a minimum, by halving its longer part. */
function descend(profile: Profile, low: bigint, best: bigint, high: bigint): bigint {
  for (let least = profile(best); high - low > 2n && least > 0;) {
    const isRight = high - best > best - low;
    const probe = isRight ? (best + high + 1n) >> 1n : (low + best) >> 1n;
    const value = profile(probe);
    if (value < least)
      [low, best, high, least] = isRight ? [best, probe, high, value] : [low, probe, best, value];
    else if (isRight) high = probe;
    else low = probe;
  }
  return best;
}

/** The first, the last, and then the others in a random order. */
function shuffled<T>(items: readonly T[], random: Random): T[] {
  const keyed = items.map((item, i) => ({ item, key: i === 0 || i === items.length - 1 ? -1 : random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** Runs the program in floats, which costs little beside a true value. */
export class Scout {
  private runs: number;
  private readonly work: number;
  private readonly runner: Runner<Float>;
  private readonly gauges: Gauges;
  private readonly box: Box;
  private readonly random: Random;

  /** It stops after so many runs, or so many instructions in all. */
  constructor(
    { request: { context }, program }: Subject,
    box: Box,
    random: Random,
    runs: number,
    work: number,
  ) {
    this.runs = runs;
    this.work = work;
    this.runner = new Runner(program, floatMachine(context), new Meter(context.K.coarse.budget));
    this.gauges = gaugesOf(context, program);
    this.box = box;
    this.random = random;
  }

  get isSpent(): boolean {
    return this.runs <= 0 || this.runner.meter.work >= this.work;
  }

  /** The targets on the line through a point, which is first run at `stations` places. The gauges take turns. */
  *targets(base: Inputs, axis: number, stations: number): Generator<AimedPoint, undefined> {
    const side = this.box[axis];
    const at = (ordinal: bigint): Inputs => base.with(axis, floatOn(side, ordinal));
    const { states, depths } = this.gauges;
    const ordinals = this.stationsOn(side, base[axis], stations);
    const readings = ordinals.map((ordinal) => this.read(at(ordinal), [...states, ...depths]));
    const profile =
      (gauge: Reading): Profile =>
      (ordinal) =>
        this.read(at(ordinal), [gauge])[0];
    const last = ordinals.length - 1;

    const changes = states.map((gauge, g) => {
      const places = tabulate(last, (i) => i).filter(
        (i) => !Object.is(readings[i][g] + 0, readings[i + 1][g] + 0),
      );
      return shuffled(places, this.random).map(
        (i) => () => bisect(profile(gauge), ordinals[i], ordinals[i + 1]),
      );
    });
    const dips = depths.map((gauge, d) => {
      const depth = (i: number): number => readings[i]?.[states.length + d] ?? Infinity;
      const places = tabulate(last + 1, (i) => i).filter(
        (i) => depth(i) < depth(i - 1) && depth(i) <= depth(i + 1) && depth(i) < 0.999,
      );
      return places
        .sort((i, j) => depth(i) - depth(j))
        .map((i) => () => {
          const found = descend(
            profile(gauge),
            ordinals[Math.max(0, i - 1)],
            ordinals[i],
            ordinals[Math.min(last, i + 1)],
          );
          return profile(gauge)(found) < SHALLOW ? found : undefined;
        });
    });
    const landmarks = LANDMARKS.filter((x) => side.from <= x && x <= side.to).map(
      (x) => () => ordinalOf(side.format, x),
    );

    const found: bigint[] = [];
    let queues: (() => bigint | undefined)[][] = [...changes, ...dips, landmarks];
    for (let turn = 0; (queues = queues.filter((queue) => turn < queue.length)).length > 0; turn++) {
      for (const queue of queues) {
        const ordinal = queue[turn]();
        if (this.isSpent) return;
        if (ordinal === undefined || found.some((other) => other - ordinal <= 2n && ordinal - other <= 2n))
          continue;
        found.push(ordinal);
        yield { point: at(ordinal), axis };
      }
    }
  }

  private stationsOn(side: FloatRange, through: number, count: number): bigint[] {
    const draws = drawsFrom(side);
    const drawn = tabulate(count, (i) => draws[i % draws.length](this.random));
    const zero = side.from < 0 && side.to > 0 ? [0] : [];
    const floats = Float64Array.from(new Set([side.from, side.to, through, ...zero, ...drawn])).sort();
    return Array.from(floats, (x) => ordinalOf(side.format, x));
  }

  private read(point: Inputs, gauges: readonly Reading[]): number[] {
    const { runner } = this;
    if (this.isSpent) return gauges.map(() => NaN);
    this.runs--;
    requireTimeToSearch(runner.meter.budget);
    runner.registers.fill(undefined);
    // What was reached before a fault still counts.
    unless([...NO_ENCLOSURE, "invalid"], () => runner.run(point));
    const registers = (register: number): number => doubleNear(runner.registers[register] ?? NaN);
    return gauges.map((gauge) => gauge(registers));
  }
}

/** Bits between the distances at which a target is tried. */
const RUNG_BITS = 4;

/** A target, its neighbours, and inputs ever further off: an error may peak at any distance from its cause. */
export function* pointsAround(box: Box, { point, axis }: AimedPoint, random: Random): Generator<Inputs> {
  for (const floats of [0n, 1n, -1n, 2n]) yield moved(box, point, axis, floats);
  const reach = Math.min(box[axis].format.precision, log2Floats(box[axis]));
  for (let bits = 1 + RUNG_BITS * random(); bits < reach; bits += RUNG_BITS) {
    yield moved(box, point, axis, offsetOf(random, bits));
    yield moved(box, point, axis, -offsetOf(random, bits));
  }
}
