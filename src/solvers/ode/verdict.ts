import { BITS_PER_DIGIT, log2Sum } from "../../base/index.js";
import type { Arrival, Course, Pass } from "./course.js";
import { isForward, type OdePoint } from "./problem.js";

/**
 * Why `solveOde` has no value.
 * - `blow-up`: the solution grows without bound.
 * - `vanishing-step`: the steps shrank to nothing, at another singularity or where f has no value.
 * - `budget`: a pass took `maxSteps` steps.
 * - `stalled`: the field has too few digits for the tolerance.
 */
export type OdeShortfall = "blow-up" | "vanishing-step" | "budget" | "stalled";

/** A state, with log₁₀ of its estimated global error: in the worst component, and in each. */
export interface CheckedPoint<T> extends OdePoint<T> {
  readonly log10Error: number;
  readonly log10Errors: readonly number[];
}

export interface Verdict<T> {
  readonly shortfall: OdeShortfall | undefined;
  /** The stops that were reached. */
  readonly points: readonly CheckedPoint<T>[];
  readonly last: CheckedPoint<T>;
  /** If positive, by how much the tolerance should be tightened. */
  readonly missingBits: number;
}

/** A component within 2^−this of a step from 0 is crossing it. */
const CROSSING_BITS = 4;

/** What the distance from its probes says of a pass, where the tolerance could tighten by `spareBits`. */
export function judge<T>(
  course: Course<T>,
  answer: Pass<T>,
  probes: readonly Pass<T>[],
  spareBits: number,
): Verdict<T> {
  const { F } = course;
  let [needed, affordable] = [-Infinity, -Infinity];
  const points = answer.arrivals.map((arrival, k) => {
    if (probes.some(({ arrivals }) => k >= arrivals.length)) return unchecked(arrival);
    const others = probes.map(({ arrivals }) => arrivals[k]);
    const parts = Array.from(arrival.y, (_, i) => judgeComponent(course, arrival, others, i));
    for (const part of parts) {
      needed = Math.max(needed, part.needed);
      if (part.wanted < spareBits) affordable = Math.max(affordable, part.wanted);
    }
    const y = arrival.y.map((entry, i) => (parts[i].isZero ? F.zero : entry));
    const errors = parts.map(({ error }) => error);
    return checked({ t: arrival.t, y }, errors);
  });
  const last = answer.failure ? unchecked(answer.last) : points[points.length - 1];
  const failures = [answer, ...probes].map(({ failure }) => failure);
  if (failures.includes("budget")) return { shortfall: "budget", points, last, missingBits: 0 };
  if (failures.some(Boolean)) return { points, ...judgeSingularity(course, answer, probes[0], last, needed) };
  return {
    shortfall: needed > 0 ? "stalled" : undefined,
    points,
    last,
    missingBits: Math.max(needed, affordable),
  };
}

/**
 * The error of one component, and the bits that it lacks. All its digits are `wanted`. At a zero, where that
 * may take any precision, it is only `needed` that the error be small against what moves the component.
 */
function judgeComponent<T>(
  { F, bits, goal, start }: Course<T>,
  { t, y, localErrors, negligible, swing, inflow }: Arrival<T>,
  others: readonly OdePoint<T>[],
  i: number,
): { error: number; needed: number; wanted: number; isZero: boolean } {
  const size = F.log2Abs(y[i]);
  const distance = Math.max(...others.map((other) => F.log2Abs(F.sub(y[i], other.y[i]))));
  const error = F.equals(t, start.t)
    ? -Infinity
    : log2Sum(distance, Math.max(localErrors[i], size + 1 - bits));
  if (error === -Infinity) return { error, needed: error, wanted: error, isZero: false };
  const allowed = (scale: number): number =>
    Math.max(goal.relative + Math.max(scale, negligible[i]), goal.absolute);
  if (size <= error) {
    // None of its digits is known, so it is given as 0 if that is good enough.
    const needed = log2Sum(error, size) - allowed(Math.max(swing[i], inflow[i]));
    return { error: log2Sum(error, size), needed, wanted: needed, isZero: needed <= 0 };
  }
  const needed = error - allowed(size < swing[i] - CROSSING_BITS ? swing[i] : size);
  return { error, needed, wanted: error - allowed(size), isZero: false };
}

/** A singularity is real if both passes meet it at one time. Otherwise their own errors led them to it. */
function judgeSingularity<T>(
  { F, bits, goal, start, stops }: Course<T>,
  answer: Pass<T>,
  probe: Pass<T>,
  last: CheckedPoint<T>,
  missingBits: number,
): Omit<Verdict<T>, "points"> {
  const end = stops[stops.length - 1];
  const distanceTo = (t: T): number => F.log2Abs(F.sub(t, answer.last.t));
  const doubt = distanceTo(probe.last.t);
  if (!answer.failure || doubt > distanceTo(start.t) + Math.max(goal.relative, -bits / 2))
    return { shortfall: "stalled", last, missingBits: -goal.relative };
  const isProbeFirst = isForward(F, probe.last.t, answer.last.t, F.sub(end, start.t));
  return {
    shortfall: answer.failure,
    last: isProbeFirst ? unchecked(probe.last) : last,
    // So near the end, it may really lie just beyond.
    missingBits: doubt + 4 < distanceTo(end) ? missingBits : -goal.relative,
  };
}

function checked<T>({ t, y }: OdePoint<T>, log2Errors: readonly number[]): CheckedPoint<T> {
  const log10Errors = log2Errors.map((error) => error / BITS_PER_DIGIT);
  return { t, y, log10Error: log10Errors.reduce((a, b) => Math.max(a, b)), log10Errors };
}

function unchecked<T>(point: OdePoint<T>): CheckedPoint<T> {
  const unbounded = Array.from(point.y, () => Infinity);
  return checked(point, unbounded);
}
