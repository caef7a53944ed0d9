import { BITS_PER_DIGIT } from "../field/generic.js";
import { log2Sum } from "../field/real/real.js";
import { realSign } from "../linear/scalars.js";
import { realPart, vectors } from "../linear/vector.js";
import { type Arrival, type Course, integratePass, type Pass } from "./pass.js";
import { log2Sizes, type Point } from "./problem.js";
import type { Singularity } from "./singularity.js";

/**
 * Why `solveOde` has no value.
 * - `blow-up`: the solution grows without bound.
 * - `vanishing-step`: the steps shrank to nothing, at another singularity or where f has no value.
 * - `budget`: a pass took `maxSteps` steps.
 * - `stalled`: the field has too few digits for the tolerance.
 */
export type OdeShortfall = Singularity | "budget" | "stalled";

/** A state, with log₁₀ of its estimated global error: in the worst component, and in each. */
export interface CheckedPoint<T> extends Point<T> {
  readonly log10Error: number;
  readonly log10Errors: readonly number[];
}

interface Verdict<T> {
  readonly shortfall: OdeShortfall | undefined;
  readonly points: readonly CheckedPoint<T>[];
  readonly last: CheckedPoint<T>;
}

/** A verdict, with the bits by which the tolerance should be tightened if the field allows it. */
type Round<T> = Verdict<T> & { readonly missingBits: number };

const MAX_ROUNDS = 6;
/** No goal is taken so lightly that steps lose all contact with the solution. */
const LOOSEST_TOLERANCE = -20;
/** The longest steps are these irrational parts of the range, so that no period fits both meshes. */
const [PROBE_SHARE, ANSWER_SHARE] = [Math.log2(0.5 / Math.E), Math.log2(0.4 / Math.PI)];
/** A component within 2^−this of a step from 0 is at a zero. */
const ZERO_BITS = 4;

/**
 * Each round takes two passes on different meshes: a probe, whose steps are disturbed by their whole
 * tolerance, and the answer, which is more accurate in every step. Their distance is about the error of the
 * probe, and so an upper estimate for the answer. If it is too large, it also tells how many bits are missing.
 */
export function refineUntilAgreed<T>(course: Course<T>): Verdict<T> & { readonly steps: number } {
  const { bits, goal } = course;
  const leastAmplification = Math.max(4, bits / 40);
  const tightest = leastAmplification + 3 - bits;
  const forGrowth = Math.min(0.55 * (bits + goal.relative), 14 - goal.relative / 12);
  let tolerance = Math.max(Math.min(goal.relative - forGrowth, LOOSEST_TOLERANCE), tightest);
  let [steps, guide] = [0, [] as readonly number[]];
  let earlier: Verdict<T> | undefined;
  for (let count = 1; ; count++) {
    const gap = Math.min(Math.max((bits + tolerance) / 3, 5), 10);
    const amplification = Math.max(bits + tolerance - gap, leastAmplification);
    const probe = integratePass(course, {
      tolerance,
      amplification,
      longestShare: PROBE_SHARE,
      isDisturbed: true,
      guide,
    });
    const answer = integratePass(course, {
      tolerance: tolerance - gap,
      amplification,
      longestShare: ANSWER_SHARE,
      isDisturbed: false,
      guide: probe.mesh,
    });
    steps += probe.steps + answer.steps;
    const round = judge(course, probe, answer, tolerance - tightest);
    if (round.shortfall === "budget" && earlier && earlier.points.length > round.points.length)
      return { ...earlier, shortfall: earlier.shortfall && "budget", steps };
    if (round.missingBits <= 0 || tolerance <= tightest || count === MAX_ROUNDS) return { ...round, steps };
    // A distance as large as the solution says nothing of how much is missing, so later rounds stride out.
    const stride = count < MAX_ROUNDS - 1 ? 2 ** (count - 1) * (round.missingBits + 5) : Infinity;
    [tolerance, guide, earlier] = [Math.max(tolerance - stride, tightest), answer.mesh, round];
  }
}

function judge<T>(course: Course<T>, probe: Pass<T>, answer: Pass<T>, spareBits: number): Round<T> {
  const { F, bits, start, stops } = course;
  const V = vectors(F);
  let [missing, desirable] = [-Infinity, -Infinity];
  const points = answer.arrivals.map((arrival, k) => {
    const other = probe.arrivals[k];
    if (!other) return unchecked(arrival);
    const sizes = log2Sizes(F, arrival.y);
    const errors = log2Sizes(F, V.sub(arrival.y, other.y)).map((error, i) =>
      F.equals(arrival.t, start.t)
        ? -Infinity
        : log2Sum(error, Math.max(arrival.localErrors[i], sizes[i] + 1 - bits)),
    );
    errors.forEach((error, i) => {
      const { needed, wanted } = deficit(course, arrival, i, sizes[i], error);
      missing = Math.max(missing, needed);
      if (wanted < spareBits) desirable = Math.max(desirable, wanted);
    });
    return checked(arrival, errors);
  });
  if (!probe.failure && !answer.failure) {
    const shortfall = missing > 0 ? "stalled" : undefined;
    return { shortfall, points, last: points[points.length - 1], missingBits: Math.max(missing, desirable) };
  }
  if (probe.failure === "budget" || answer.failure === "budget")
    return {
      shortfall: "budget",
      points,
      last: points[stops.length - 1] ?? unchecked(answer.last),
      missingBits: 0,
    };

  // A singularity is real if both passes meet it at one time. Otherwise their own errors led them to it.
  const distance = (a: T, b: T): number => F.log2Abs(F.sub(a, b));
  const doubt = distance(probe.last.t, answer.last.t);
  const isReal =
    answer.failure && doubt <= distance(answer.last.t, start.t) + Math.max(course.goal.relative, -bits / 2);
  const isClearOfEnd = doubt + 4 < distance(answer.last.t, stops[stops.length - 1]);
  if (!isReal) {
    const last = points[stops.length - 1] ?? unchecked(answer.last);
    return { shortfall: "stalled", points, last, missingBits: -course.goal.relative };
  }
  const isProbeFirst =
    realSign(
      F,
      realPart(F, F.div(F.sub(answer.last.t, probe.last.t), F.sub(stops[stops.length - 1], start.t))),
    ) > 0;
  const last = unchecked(isProbeFirst ? probe.last : answer.last);
  return {
    shortfall: answer.failure,
    points,
    last,
    missingBits: isClearOfEnd ? missing : -course.goal.relative,
  };
}

/**
 * The bits that one component lacks. All its digits are `wanted`. At a zero, where that may take any
 * precision, it is only `needed` that the error be small against its swing.
 */
function deficit<T>(
  { goal }: Course<T>,
  { negligible, swing }: Arrival<T>,
  i: number,
  size: number,
  error: number,
): { needed: number; wanted: number } {
  if (error === -Infinity) return { needed: error, wanted: error };
  const against = (scale: number): number =>
    error - Math.max(goal.relative + Math.max(scale, negligible[i]), goal.absolute);
  const needed = against(size < swing[i] - ZERO_BITS ? swing[i] : size);
  return { needed, wanted: error < size - 1 ? against(size) : needed };
}

function checked<T>({ t, y }: Point<T>, log2Errors: readonly number[]): CheckedPoint<T> {
  const log10Errors = log2Errors.map((error) => error / BITS_PER_DIGIT);
  return { t, y, log10Error: log10Errors.reduce((a, b) => Math.max(a, b)), log10Errors };
}

function unchecked<T>(point: Point<T>): CheckedPoint<T> {
  return checked(
    point,
    Array.from(point.y, () => Infinity),
  );
}
