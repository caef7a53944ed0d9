import type { Field } from "../../field/types.js";
import { realPart, realSign } from "../../methods/common/kinds.js";
import { powerOfTwo, safeScale } from "../../methods/common/sizes.js";
import type { PartialMap } from "../../methods/linear/callbacks.js";
import { roundedVector, type Vector, vectors } from "../../methods/linear/vector.js";
import { andersonMixer } from "./anderson/mixer.js";
import {
  hasRunAway,
  isClose,
  type MapCall,
  type MapCaller,
  PROGRESS,
  type Rounding,
  sampler,
} from "./fixed-point-samples.js";
import { rescaling } from "./fixed-point-scaling.js";

/** Why plain iteration cannot go on: its residual grew without bound, or it left the domain of the map. */
export type Collapse = "diverged" | "breakdown";

export interface SafeguardSettings {
  readonly memory: number;
  readonly rounding: Rounding;
  /** Whether a fixed point that repels will do from the start, and not only once plain iteration has failed. */
  readonly isBold?: boolean;
}

/** Accelerated steps between two reviews of their progress. */
const ROUND = 16;
/** Rounds without progress after which the acceleration starts afresh. */
const IDLE_ROUNDS = 2;
/** Plain steps without progress after which the map is taken for no contraction. */
const IDLE_ORBIT = 96;
/** Fresh starts without progress to try once plain iteration has collapsed. */
const LAST_TRIES = 12;

/** Enough for every mode of a small problem. */
export function defaultMemory(dimension: number): number {
  return dimension <= 30 ? dimension : 10;
}

/**
 * Anderson acceleration that cannot lose to plain iteration. Beside it runs the plain orbit of the start,
 * which takes steps after each round that has not halved the least residual so far. So either the residual
 * falls geometrically, or the orbit goes on, and on a contraction in any norm that converges.
 *
 * Yields once for each call of the map. It ends only when the orbit has collapsed and fresh starts fail.
 */
export function* safeguarded<T>(
  F: Field<T>,
  sample: MapCaller<T>,
  start: MapCall<T>,
  settings: SafeguardSettings,
): Generator<void, Collapse> {
  const orbit = new Orbit(sample, start);
  let [best, least, failures] = [start, start.size, 0];
  const tried: MapCaller<T> = (x) => {
    const trial = sample(x);
    if (trial) least = Math.min(least, trial.size);
    if (trial && trial.size < best.size) best = trial;
    return trial;
  };
  for (let [from, restarts] = [start, 0]; ; restarts++) {
    // So near its end, a run that got nowhere has more to lose from refused steps than from another fixed point.
    const isNear = restarts > 0 && isClose(best, settings.rounding);
    const isBold = settings.isBold || isNear || orbit.collapse !== undefined || orbit.idle >= IDLE_ORBIT;
    // Where plain steps fail, ever shorter ones may not.
    const relaxation = powerOfTwo(F, isBold ? -3 * (Math.floor(failures / 2) % (LAST_TRIES / 2)) : 0);
    const view = restarts % 2 ? inOwnUnits(F, tried, from, settings.rounding) : undefined;
    const run = guardedSteps(F, view?.sample ?? tried, view?.start ?? from, {
      ...settings,
      relaxation,
      isBold,
    });
    const recordAtStart = best.size;
    least = from.size;
    for (let idleRounds = 0; idleRounds < IDLE_ROUNDS;) {
      const [record, leastBefore] = [best.size, least];
      for (let step = 0; step < ROUND && !run.next().done; step++) yield;
      idleRounds = least < leastBefore - PROGRESS ? 0 : idleRounds + 1;
      const gain = record - best.size;
      if (gain >= 1) continue;
      // So near a fixed point the orbit loses nothing by joining, and can polish what acceleration cannot.
      if (isClose(best, settings.rounding) && best.size < orbit.least.size - 10) orbit.moveTo(best);
      const isOutpaced = orbit.rate > 0 && gain > 2 * ROUND * orbit.rate;
      yield* orbit.advance(isOutpaced ? ROUND / 4 : ROUND);
      if (orbit.least.size < best.size) best = orbit.least;
      if (!orbit.collapse && orbit.latest.size < least - 1) break;
    }
    failures = best.size < recordAtStart - 1 ? 0 : failures + Number(isBold);
    if (orbit.collapse && failures >= LAST_TRIES) return orbit.collapse;
    const isOrbitLost = orbit.collapse !== undefined || (orbit.idle >= IDLE_ORBIT && failures % 3 === 0);
    from = isOrbitLost ? best : orbit.latest;
  }
}

/** The problem with each unknown measured against itself: the Euclidean norm may be far from the one that contracts. */
function inOwnUnits<T>(
  F: Field<T>,
  sample: MapCaller<T>,
  from: MapCall<T>,
  rounding: Rounding,
): { sample: MapCaller<T>; start: MapCall<T> } | undefined {
  const units = rescaling(F, from.x);
  if (!units) return undefined;
  const seen = (map: PartialMap<T>): MapCaller<T> => sampler(F, units.carry(map), rounding);
  const start = seen(() => from.image)(units.shrink(from.x));
  return start && { sample: seen((x) => sample(x)?.image), start };
}

/** Plain iteration, a few steps at a time. */
class Orbit<T> {
  latest: MapCall<T>;
  least: MapCall<T>;
  /** Bits of residual gained by a step, lately. */
  rate = 0;
  /** Steps since the residual was least. */
  idle = 0;
  collapse: Collapse | undefined;
  readonly #sample: MapCaller<T>;
  readonly #start: MapCall<T>;

  constructor(sample: MapCaller<T>, start: MapCall<T>) {
    [this.#sample, this.#start, this.latest, this.least] = [sample, start, start, start];
  }

  moveTo(point: MapCall<T>): void {
    [this.latest, this.least, this.idle] = [point, point, 0];
  }

  *advance(steps: number): Generator<void> {
    const before = this.latest.size;
    for (let step = 0; step < steps && !this.collapse; step++) {
      const next = this.#sample(this.latest.image);
      this.idle++;
      if (!next || hasRunAway(next, this.#start)) this.collapse = next ? "diverged" : "breakdown";
      else if (next.size < this.least.size) this.moveTo(next);
      else this.latest = next;
      yield;
    }
    this.rate = (before - this.latest.size) / steps;
  }
}

/** log₂ of the first limit on a correction, and of the least factor by which it changes. */
const REACH_STEP = 2;
/** A trial is refused if its residual is this many bits above each of the latest few. */
const SETBACK = 1;
const RECENT = 5;

/**
 * Anderson steps whose correction to the plain step is limited to a multiple of the residual. The limit
 * grows while it holds back good steps. A trial that is undefined or much worse gives way to the plain step.
 * Unless bold, so does one that turns against the plain step: it aims at a fixed point that repels.
 */
function* guardedSteps<T>(
  F: Field<T>,
  sample: MapCaller<T>,
  start: MapCall<T>,
  { memory, rounding, relaxation, isBold }: SafeguardSettings & { readonly relaxation: T },
): Generator<void, void> {
  const V = vectors(F);
  const mixer = andersonMixer(F, { memory, relaxation });
  let reach = REACH_STEP;
  let recent: MapCall<T>[] = [];
  let driftStart: MapCall<T> | undefined;
  for (let current: MapCall<T> | undefined = start; current;) {
    const { x, image, residual }: MapCall<T> = current;
    const previous = recent.at(-1);
    recent = [...recent, current].slice(-RECENT);
    const plain: Vector<T> = isBold ? roundedVector(F, V.addScaled(x, relaxation, residual)) : image;
    const proposal = mixer.next(x, image);
    const isUsable = proposal && previous && (isBold || !isOpposed(F, V.sub(proposal, x), residual));
    let correction = isUsable ? V.sub(proposal, plain) : undefined;
    // A step too short to change the residual teaches the model only noise. The drift from there is
    // extended instead, the way the residual points, as far as changes the residual by a quarter at most.
    const blur = rounding(current.scale) + 2;
    const changeSince = (old: MapCall<T>): number => V.log2Abs(V.sub(residual, old.residual));
    if (driftStart && current.size < driftStart.size - 1) driftStart = undefined;
    if (!driftStart && previous && changeSince(previous) <= blur) driftStart = previous;
    const spare = driftStart ? current.size - Math.max(changeSince(driftStart), blur) : 0;
    const drift = driftStart && spare > 3 && spare < Infinity ? V.sub(x, driftStart.x) : undefined;
    if (drift && !V.isZero(drift)) {
      const factor = powerOfTwo(F, Math.floor(spare) - 2);
      correction = V.scale(isOpposed(F, drift, residual) ? F.neg(factor) : factor, drift);
    }
    if (correction) {
      const length = V.log2Abs(correction) - V.log2Abs(residual);
      const share = powerOfTwo(F, length > reach ? Math.floor(reach - length) : 0);
      const trial = sample(roundedVector(F, V.addScaled(plain, share, correction)));
      yield;
      if (trial && trial.size <= Math.max(...recent.map(({ size }) => size)) + SETBACK) {
        if (length > reach) reach += Math.max(REACH_STEP, reach / 2);
        current = trial;
        continue;
      }
      [reach, driftStart] = [Math.max(0, Math.min(reach, length) - REACH_STEP), undefined];
    }
    current = sample(plain);
    yield;
  }
}

/** Whether the real part of the inner product is negative. */
export function isOpposed<T>(F: Field<T>, x: Vector<T>, y: Vector<T>): boolean {
  const V = vectors(F);
  const scale = safeScale(F, V.log2Abs(y));
  return realSign(F, realPart(F, V.inner(x, scale === F.one ? y : V.scale(scale, y)))) < 0;
}
