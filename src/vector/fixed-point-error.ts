import type { ComplexField } from "../field/complex-types.js";
import { tabulate } from "../field/generic.js";
import type { Field } from "../field/types.js";
import { isFloat64, type Vector, vectors, zerosLike } from "../linear/vector.js";
import { powerOfTwo } from "../linear/scalars.js";
import type { Random } from "../random/generators.js";
import { rounded } from "./anderson/secant.js";
import { isOpposed, safeguarded } from "./fixed-point-safeguard.js";
import { Progress, type Rounding, type Sample, sampler, type Sampler } from "./fixed-point-samples.js";

export interface ProbeSettings<T> {
  readonly sample: Sampler<T>;
  readonly rounding: Rounding;
  readonly random: Random;
  readonly memory: number;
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
/** The response counts as proportional while it bends by less than 2⁻³ of one entry's push. */
const STRAIGHTNESS = 3;
/** The noise of the map is measured over steps of 2¹² roundings. */
const NOISE_SPAN = 12;

/** One way to push: log₂ of the doubt in each entry of the residual, and of the part of it that is noise. */
interface Push<T> {
  readonly doubts: readonly number[];
  readonly noises: readonly number[];
  /** Entries of size 1 to 2. */
  direction(index: number): Vector<T>;
}

/**
 * log₂ of the distance from a sample to the fixed point. A small residual r says nothing of it, since the
 * distance is ‖(I − g′)⁻¹r‖, and a slow mode can hide below the rest of r or below rounding. So the map is
 * pushed by r plus a random vector as large as r's doubt, magnified to stand clear of rounding, and the
 * distance that the fixed point moves is measured, twice.
 *
 * Infinity if the pushed map has no fixed point nearby; `undefined` if the pushes lead out of its domain.
 */
export function probedError<T>(F: Field<T>, at: Sample<T>, settings: ProbeSettings<T>): number | undefined {
  const { rounding, random, inside, goal } = settings;
  const [V, n] = [vectors(F), at.x.length];
  let hasLeftDomain = false;
  const sample: Sampler<T> = (x) => {
    const result = settings.sample(x);
    hasLeftDomain ||= !result;
    return result;
  };
  const errorUnder = (push: Push<T>): number => {
    hasLeftDomain = false;
    const first = response(F, at, push, 0, { ...settings, sample });
    return (
      SAFETY +
      (first === Infinity ? first : Math.max(first, response(F, at, push, 1, { ...settings, sample })))
    );
  };

  const magnitude = (): T => F.div(F.from(1024 + Math.floor(1024 * random())), F.from(1024));
  const signed = (): T => (random() < 0.5 ? magnitude() : F.neg(magnitude()));
  const imaginaryUnit = "conjugate" in F ? ((F as unknown as ComplexField<unknown>).i as T) : undefined;
  const anyWay = (): T => (imaginaryUnit ? F.add(signed(), F.mul(imaginaryUnit, signed())) : signed());
  const power = powers(F);
  const inward = V.sub(inside, at.x).map((entry) =>
    F.isZero(entry) ? F.one : F.div(entry, power(Math.floor(F.log2Abs(entry)))),
  );
  const noises = measuredNoise(F, at, inward, settings);
  const doubts = noises.map((noise, i) => 1 + Math.max(noise, F.log2Abs(at.residual[i])));

  const [meanDoubt, meanNoise] = [doubts, noises].map((sizes) => log2Mean(sizes, rounding(goal)));
  const even = errorUnder({
    doubts: tabulate(n, () => meanDoubt),
    noises: [meanNoise],
    direction(index) {
      // The two pushes lie on either side of the residual, so a kink shows from both.
      const direction = at.x.map(anyWay);
      return isOpposed(F, direction, at.residual) === (index === 0) ? direction.map(F.neg) : direction;
    },
  });
  const least = doubts.reduce((a, b) => (b > -Infinity ? Math.min(a, b) : a), meanDoubt);
  const isBlocked = hasLeftDomain;
  if (even <= goal || (!isBlocked && least > meanDoubt - 4)) return even;

  // Unknowns of unlike sizes, or on the edge of the domain, are each pushed by their own doubt.
  const own = errorUnder({
    doubts: doubts.map((doubt) => Math.max(doubt, least)),
    noises: noises.map((noise, i) => noise - Math.max(doubts[i], least) + meanDoubt),
    direction: () => (isBlocked ? inward.map((entry) => F.mul(entry, magnitude())) : at.x.map(anyWay)),
  });
  const error = Math.min(even, own);
  return error === Infinity && isBlocked && hasLeftDomain ? undefined : error;
}

/** log₂ of the root mean square of values given by their logarithms; `fallback` if all are 0. */
function log2Mean(sizes: readonly number[], fallback: number): number {
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  if (largest === -Infinity) return fallback;
  return largest + Math.log2(sizes.reduce((sum, size) => sum + 4 ** (size - largest), 0) / sizes.length) / 2;
}

/** 2ᵏ, remembered. Doubles get no less than their least normal number. */
function powers<T>(F: Field<T>): (exponent: number) => T {
  const known = new Map<number, T>();
  return (exponent) => {
    if (!known.has(exponent)) known.set(exponent, powerOfTwo(F, Math.max(exponent, leastExponent(F))));
    return known.get(exponent) as T;
  };
}

function leastExponent<T>(F: Field<T>): number {
  return isFloat64(F) ? -1022 : -Infinity;
}

/** log₂ of the noise in each entry of the map: its rounding, or what a second difference shows if more. */
function measuredNoise<T>(
  F: Field<T>,
  at: Sample<T>,
  inward: Vector<T>,
  settings: ProbeSettings<T>,
): number[] {
  const { sample, rounding } = settings;
  const [V, power] = [vectors(F), powers(F)];
  const roundings = Array.from(at.x, (entry) => rounding(F.log2Abs(entry)));
  const span = Math.min(NOISE_SPAN, -rounding(0) / 4);
  const step = inward.map((entry, i) =>
    roundings[i] === -Infinity ? F.zero : F.mul(entry, power(Math.round(roundings[i] + span))),
  );
  // All on one side, which leaves out a kink at the fixed point.
  const [a, b, c] = [1, 2, 3].map((k) => sample(rounded(F, V.addScaled(at.x, F.from(k), step)))?.image);
  if (!a || !b || !c) return roundings;
  const bend = V.sub(V.sub(c, b), V.sub(b, a));
  return roundings.map((floor, i) => Math.max(floor, F.log2Abs(bend[i]) - 1));
}

/** log₂ of how far the fixed point moves under one push, with the magnification taken out again. */
function response<T>(
  F: Field<T>,
  at: Sample<T>,
  push: Push<T>,
  index: number,
  settings: ProbeSettings<T>,
): number {
  const { sample, rounding, memory, goal, patience, isSpent } = settings;
  const [V, power] = [vectors(F), powers(F)];
  const headroom = Math.min(16, Math.max(10, -rounding(0) / 3)) + Math.log2(at.x.length) / 2;
  const noise = push.noises.reduce((a, b) => Math.max(a, b)) - log2Mean(push.doubts, 0);
  const magnification = Math.max(0, Math.round(noise + headroom));

  // The unknown is the move, with each entry in units of its push.
  const exponents = push.doubts.map((doubt) => Math.round(doubt + magnification));
  const units = exponents.map(power);
  const constant = push.direction(index).map((entry, i) => {
    const fraction = F.from(Number((2 ** (push.doubts[i] + magnification - exponents[i])).toFixed(3)));
    return F.add(F.mul(entry, fraction), F.div(F.mul(at.residual[i], power(magnification)), units[i]));
  });
  const moveOf = (d: Vector<T>): Vector<T> => d.map((entry, i) => F.mul(entry, units[i]));
  const pushed = sampler(
    F,
    (d) => {
      const residual = sample(rounded(F, V.add(at.x, moveOf(d))))?.residual;
      const change = residual && V.sub(residual, at.residual).map((entry, i) => F.div(entry, units[i]));
      return change && V.add(V.add(d, constant), change);
    },
    () => -Infinity,
  );

  const origin = zerosLike(F, at.x);
  const start = {
    x: origin,
    image: constant,
    residual: constant,
    size: V.log2Abs(constant),
    scale: -Infinity,
  };
  const progress = new Progress(F, start, () => -Infinity);
  const watched: Sampler<T> = (d) => {
    const result = pushed(d);
    progress.note(result);
    return result;
  };
  const blur = noise - magnification + Math.log2(at.x.length) / 2;
  const steps = safeguarded(F, watched, start, { memory, rounding: () => blur, isBold: true });
  while (progress.best.size > -RESOLUTION)
    if (progress.idle >= patience || isSpent() || steps.next().done) return Infinity;

  const { x: d, residual } = progress.best;
  const distance = V.log2Abs(moveOf(d));
  if (magnification === 0 || distance + SAFETY <= goal) return distance - magnification;
  // At a multiple root a small push moves the point by far more than its share of a large one.
  const half = F.fromRatio(1n, 2n);
  const middle = pushed(V.scale(half, d));
  const bend = middle
    ? V.log2Abs(V.addScaled(middle.residual, F.neg(half), V.add(constant, residual)))
    : Infinity;
  return bend <= -STRAIGHTNESS ? distance - magnification : distance;
}
