import { tabulate } from "../../base/index.js";
import type { ComplexField, Field, OrderedField } from "../../field/types.js";
import { realPart } from "../../methods/common/kinds.js";
import { roundedVector, type Vector, vectors, zerosLike } from "../../methods/linear/vector.js";
import type { Random } from "../../methods/random/generators.js";
import { hiddenRounding, shortReach, type Transect } from "../../methods/roots/hidden-rounding.js";
import { defaultMemory, safeguarded } from "./fixed-point-safeguard.js";
import {
  type MapCall,
  type MapCaller,
  powersOfTwo,
  type Rounding,
  RunState,
  sampler,
} from "./fixed-point-samples.js";

export interface ProbeSettings<T> {
  readonly sample: MapCaller<T>;
  readonly rounding: Rounding;
  readonly random: Random;
  /** A point of the map's domain, such as the start: the way towards it leads inside. */
  readonly inside: Vector<T>;
  /** log₂ of an error that is small enough. */
  readonly goal: number;
  /** Calls without progress after which a probe is given up. */
  readonly patience: number;
  /** Whether the calls allowed have run out. */
  readonly isSpent: () => boolean;
}

/** The estimate is 2² times the larger response, which a random push can understate. */
const SAFETY = 2;
/** A probe is solved until 2⁻⁷ of one entry's push is left, so that it sees a slow mode of that share. */
const RESOLUTION = 7;
/** The response counts as proportional while it bends by less than 2⁻³ of one entry's push, at most. */
const STRAIGHTNESS = 3;
/** A push that is 2⁸ times too large for an entry is tried again at 2⁵ times the noise. */
const [OVERDONE, NEAR_MARGIN] = [8, 5];
/** The noise of the map is measured over steps of 2¹² roundings. */
const NOISE_SPAN = 12;
/** Entries whose doubts differ by more than this many bits are of unlike sizes. */
const UNLIKE = 4;

interface Push<T> {
  /** log₂ of the size of each entry. */
  readonly doubts: readonly number[];
  /** log₂ of the map's noise as a share of those sizes. */
  readonly noise: number;
  /** Whether an entry that stands clear of its own noise is magnified with the rest, and so pushed very far. */
  readonly isOverdone: boolean;
  /** Entries of about the size 1. */
  readonly direction: Vector<T>;
}

/**
 * log₂ of the distance from a sample to the fixed point. A small residual r says nothing of it, since the
 * distance is ‖(I − g′)⁻¹r‖, and a slow mode can hide below the rest of r or below rounding. So the map is
 * pushed by −r plus a random vector as large as r and its noise, magnified to stand clear of that noise, and
 * the distance that the fixed point moves is measured. One push leads away from the fixed point, on the
 * sample's side of any kink there; the other leads back, and at random across.
 *
 * Infinity if the pushed map has no fixed point nearby; `undefined` if the pushes lead out of its domain.
 */
export function probedError<T>(F: Field<T>, at: MapCall<T>, given: ProbeSettings<T>): number | undefined {
  const { rounding, random, inside, goal } = given;
  const [V, power] = [vectors(F), powersOfTwo(F)];
  let hasLeftDomain = false;
  const sample: MapCaller<T> = (x) => {
    const result = given.sample(x);
    hasLeftDomain ||= !result;
    return result;
  };
  const settings = { ...given, sample };

  const magnitude = (): T => F.div(F.from(1024 + Math.floor(1024 * random())), F.from(1024));
  const signed = (): T => (random() < 0.5 ? magnitude() : F.neg(magnitude()));
  const i = "conjugate" in F ? ((F as unknown as ComplexField<unknown>).i as T) : undefined;
  const anyWay = (): T => (i ? F.add(signed(), F.mul(i, signed())) : signed());
  const signOf = (x: T): T =>
    F.div(x, "abs" in F ? (F as OrderedField<T>).abs(x) : power(Math.floor(F.log2Abs(x))));
  const inward = V.sub(inside, at.x).map((entry) => (F.isZero(entry) ? F.one : signOf(entry)));
  const away = at.residual.map((r, j) => (F.isZero(r) ? inward[j] : F.neg(signOf(r))));

  function errorUnder(doubts: readonly number[], noise: number, isBlocked: boolean): number {
    hasLeftDomain = false;
    const lengthened = (signs: Vector<T>): Vector<T> => signs.map((sign) => F.mul(sign, magnitude()));
    const direction = lengthened(isBlocked ? inward : away);
    const isOverdone = doubts.some(
      (doubt, j) => noises[j] - doubt < noise - OVERDONE && doubt <= F.log2Abs(at.residual[j]) + 1,
    );
    const first = response(F, at, { doubts, noise, isOverdone, direction }, settings);
    if (first === Infinity) return first;
    const other = isBlocked ? lengthened(inward) : V.sub(across(F, direction, at.x.map(anyWay)), direction);
    return (
      SAFETY + Math.max(first, response(F, at, { doubts, noise, isOverdone, direction: other }, settings))
    );
  }

  const noises = measuredNoise(F, at, away, settings);
  const doubts = noises.map((noise, j) => 1 + Math.max(noise, F.log2Abs(at.residual[j])));
  const [meanDoubt, meanNoise] = [doubts, noises].map((sizes) => log2Mean(sizes, rounding(goal)));
  const uniform = tabulate(doubts.length, () => meanDoubt);
  const even = errorUnder(uniform, meanNoise - meanDoubt, false);
  const least = doubts.reduce((a, b) => (b > -Infinity ? Math.min(a, b) : a), meanDoubt);
  const isBlocked = hasLeftDomain;
  if (even <= goal || (!isBlocked && least > meanDoubt - UNLIKE)) return even;

  // Unknowns of unlike sizes, or on the edge of the domain, are each pushed by their own doubt.
  const ownDoubts = doubts.map((doubt) => Math.max(doubt, least));
  const ownNoise = noises.reduce((most, noise, j) => Math.max(most, noise - ownDoubts[j]), -Infinity);
  const error = Math.min(even, errorUnder(ownDoubts, ownNoise, isBlocked));
  return error === Infinity && isBlocked && hasLeftDomain ? undefined : error;
}

/** The part of y at right angles to x, made as long as x; 0 if there is none. i·x counts, since g may not be analytic. */
function across<T>(F: Field<T>, x: Vector<T>, y: Vector<T>): Vector<T> {
  const V = vectors(F);
  const part = V.addScaled(y, F.neg(F.div(realPart(F, V.inner(x, y)), V.inner(x, x))), x);
  const shortfall = V.log2Abs(x) - V.log2Abs(part);
  return shortfall > 12 ? zerosLike(F, x) : V.scale(F.from(2 ** shortfall), part);
}

/** log₂ of the root mean square of values given by their logarithms; `fallback` if all are 0. */
function log2Mean(sizes: readonly number[], fallback: number): number {
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  if (largest === -Infinity) return fallback;
  return largest + Math.log2(sizes.reduce((sum, size) => sum + 4 ** (size - largest), 0) / sizes.length) / 2;
}

/** log₂ of the noise in each entry of the map: its rounding, or what a second difference shows if more. */
function measuredNoise<T>(
  F: Field<T>,
  at: MapCall<T>,
  away: Vector<T>,
  settings: ProbeSettings<T>,
): number[] {
  const { sample, rounding } = settings;
  const [V, power] = [vectors(F), powersOfTwo(F)];
  const roundings = Array.from(at.x, (entry) => rounding(F.log2Abs(entry)));
  const span = Math.min(NOISE_SPAN, -rounding(0) / 4);
  const step = away.map((entry, j) =>
    roundings[j] === -Infinity ? F.zero : F.mul(entry, power(Math.round(roundings[j] + span))),
  );
  // Away from the fixed point, which may be a kink; uneven, or the roundings would repeat.
  const [a, b, c] = ["1", "1.618034", "2.236068"].map(
    (multiple) => sample(roundedVector(F, V.addScaled(at.x, F.from(multiple), step)))?.image,
  );
  if (!a || !b || !c) return roundings;
  const bend = V.sub(V.sub(c, b), V.sub(b, a));
  const noises = roundings.map((floor, j) => Math.max(floor, F.log2Abs(bend[j]) - 1));
  // Terms that cancel inside the map can leave it smooth for far longer than those steps.
  const way = away.map((sign, j) =>
    F.mul(sign, F.isZero(at.x[j]) ? F.zero : power(Math.round(F.log2Abs(at.x[j]) - at.scale))),
  );
  const section: Transect<T> = (t) =>
    (F.isZero(t) ? at : sample(roundedVector(F, V.addScaled(at.x, t, way))))?.residual;
  const log2Least = noises.reduce((most, noise) => Math.max(most, noise)) + 1;
  const log2Reach = shortReach(at.scale, log2Least);
  const hidden = hiddenRounding(F, section, { log2Reach, log2Finest: rounding(at.scale) + 1, log2Least });
  return noises.map((noise) => Math.max(noise, hidden));
}

/** log₂ of how far the fixed point moves under one push, with the magnification taken out again. */
function response<T>(F: Field<T>, at: MapCall<T>, push: Push<T>, settings: ProbeSettings<T>): number {
  const { sample, rounding, patience, isSpent } = settings;
  const [V, power, n] = [vectors(F), powersOfTwo(F), at.x.length];
  const noise = push.noise + Math.log2(n) / 2;
  const headroom = Math.min(16, Math.max(10, -rounding(0) / 3));
  const magnification = Math.max(0, Math.round(noise + headroom));

  // The unknown is the move, with each entry in units of its push.
  const exponents = push.doubts.map((doubt) => Math.round(doubt + magnification));
  const units = exponents.map(power);
  const constant = push.direction.map((entry, j) => {
    const fraction = F.from(Math.round(1000 * 2 ** (push.doubts[j] + magnification - exponents[j])) / 1000);
    return F.sub(F.mul(entry, fraction), F.div(F.mul(at.residual[j], power(magnification)), units[j]));
  });
  const moveOf = (d: Vector<T>): Vector<T> => d.map((entry, j) => F.mul(entry, units[j]));
  const pushedMap = (d: Vector<T>): Vector<T> | undefined => {
    const residual = sample(roundedVector(F, V.add(at.x, moveOf(d))))?.residual;
    const change = residual && V.sub(residual, at.residual).map((entry, j) => F.div(entry, units[j]));
    return change && V.add(V.add(d, constant), change);
  };
  const none: Rounding = () => -Infinity;
  const pushed = sampler(F, pushedMap, none);
  const start = {
    x: zerosLike(F, at.x),
    image: constant,
    residual: constant,
    size: V.log2Abs(constant),
    scale: -Infinity,
  };
  const progress = new RunState(F, start, none);
  const steps = safeguarded(F, (d) => progress.note(pushed(d)), start, {
    memory: defaultMemory(n),
    rounding: () => noise - magnification,
    isBold: true,
  });
  while (progress.best.size > -RESOLUTION)
    if (progress.idle >= patience || isSpent() || steps.next().done) return Infinity;

  const { x: d, residual } = progress.best;
  const distance = V.log2Abs(moveOf(d));
  if (magnification === 0) return distance;
  // At a multiple root a small push moves the point by far more than its share of a large one. The response may
  // be straight again far out, so it is tried near the start too, as near as the noise allows.
  const isStraightAt = (log2Share: number, least: number): boolean => {
    const part = pushed(V.scale(power(log2Share), d));
    const expected = V.addScaled(constant, power(log2Share), V.sub(residual, constant));
    return part !== undefined && V.log2Abs(V.sub(part.residual, expected)) <= -least;
  };
  // A slow mode may have a small share of the push, so as little bend is allowed as a kink beside the point can make.
  const bits = Math.max(STRAIGHTNESS, Math.min(magnification - STRAIGHTNESS, RESOLUTION));
  const near = Math.round(NEAR_MARGIN - headroom);
  const isStraight = isStraightAt(-1, bits) && (!push.isOverdone || isStraightAt(near, 1 - near));
  return isStraight ? distance - magnification : distance;
}
