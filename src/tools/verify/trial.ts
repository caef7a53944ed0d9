// The error at one input.
import { fail } from "../../base/index.js";
import { Arithmetic } from "../../number/arithmetic.js";
import { exactly, isExact, log2Upper, type Real, twoToThe } from "../../number/real.js";
import { holdsZero, signOf } from "../../number/sign.js";
import type { Format } from "./formats.js";
import { finitePart, isEdge, isInfinite, isNarrow } from "./program/exact.js";
import { flattened, isHuge, shrunk } from "./program/vast.js";
import { boundaryNear, log2Spacing, type RoundingDirection, roundedToDouble } from "./rounding.js";
import type { Subject } from "./subject.js";
import type { Inputs, Look } from "./truth.js";
import { distance, inUlps, isSharp } from "./ulps.js";

export interface InputTrial {
  readonly point: Inputs;
  readonly computed: number;
  readonly look: Look;
  /** |computed − truth|, and that in ulps. Both are left out where they are infinite. */
  readonly error?: Real;
  readonly ulps?: Real;
  /** log₂ of `ulps`. */
  readonly score: number;
  readonly isPastLimit: boolean;
  /** Whether a truth that no precision parted from a boundary was taken to lie on it. */
  readonly isAssumed?: boolean;
}

/** The bits of a count of ulps that are sought, and the fewest with which one is given. */
const [WANTED_BITS, LEAST_BITS] = [40, 10];

/** The truth, rounded; undefined unless the look decides that. */
export function roundedLook(
  format: Format,
  { R, value }: Look,
  rounding?: RoundingDirection,
): number | undefined {
  if (isEdge(value)) return value.doubles[0];
  const x = shrunk(value);
  const [low, high] = [R.low(x), R.high(x)].map((end) => roundedToDouble(format, end, rounding));
  return low !== high ? undefined : holdsZero(x) ? 0 : low;
}

type Distances = Pick<InputTrial, "error" | "ulps">;

/** An infinity has no error if the truth rounds to it. Undefined where the look leaves that open. */
function distancesAt(format: Format, computed: number, { R, value }: Look): Distances | undefined {
  const allOrNothing = (isRight: boolean): Distances => (isRight ? { error: R.zero, ulps: R.zero } : {});
  if (isInfinite(value)) return allOrNothing(value.doubles.includes(computed));
  const x = finitePart(value);
  if (Number.isFinite(computed) && !isHuge(x)) {
    const truth = flattened(R, x);
    const error = distance(R, computed, truth);
    return { error, ulps: inUlps(R, format, error, truth) };
  }
  const [low, high] = [R.low(shrunk(x)), R.high(shrunk(x))].map(
    (end) => roundedToDouble(format, end) === computed,
  );
  return low === high ? allOrNothing(low) : undefined;
}

/** Undefined where the ball reaches both sides of the limit. */
function exceeds(R: Arithmetic, ulps: Real, score: number, limit: Real): boolean | undefined {
  if (score < log2Upper(limit) - 1e-6) return false;
  const excess = R.sub(ulps, limit);
  const sign = signOf(excess);
  return sign === undefined ? (signOf(R.high(excess)) === 1 ? undefined : false) : sign > 0;
}

/** Undefined unless the look gives so many bits of the error, and says whether that is past the limit. */
function judged(
  { format, limit }: Subject,
  point: Inputs,
  computed: number,
  look: Look,
  bits: number,
): InputTrial | undefined {
  const distances = distancesAt(format, computed, look);
  if (!distances) return undefined;
  const { error, ulps } = distances;
  if (!ulps) return { point, computed, look, score: Infinity, isPastLimit: limit !== undefined };
  if (!isSharp(ulps, bits)) return undefined;
  const score = log2Upper(ulps);
  const isPastLimit = limit ? exceeds(look.R, ulps, score, limit) : false;
  return isPastLimit === undefined ? undefined : { point, computed, look, error, ulps, score, isPastLimit };
}

/** Enough for a boundary and a step off it. */
const BOUNDARY_BITS = 20_000;
/** Far below what any precision has resolved. */
const STEP_BITS = 6000;

/** A truth that lies too near an exact number to be parted from it: on the side that the engine shows, else on it. */
export function atBoundary(
  { truth }: Subject,
  point: Inputs,
  boundary: Real,
): { look: Look; isAssumed: boolean } {
  const R = new Arithmetic(BOUNDARY_BITS);
  const side = truth.sideOf(point, boundary);
  const size = Math.max(-STEP_BITS, Math.round(log2Upper(boundary))) - STEP_BITS;
  const step = R.mul(exactly(side ?? 0), R.hull(twoToThe(size - 1), twoToThe(size)));
  return { look: { R, value: side ? R.add(boundary, step) : boundary }, isAssumed: side === undefined };
}

/** The exact number in a narrow truth at which the rounding, the spacing or the verdict jumps. */
function boundaryIn({ format, limit }: Subject, computed: number, x: Real): Real | undefined {
  const R = new Arithmetic(BOUNDARY_BITS);
  const reach = limit && Number.isFinite(computed) && R.scale(limit, log2Spacing(format, x));
  const limits = reach ? [R.add(exactly(computed), reach), R.sub(exactly(computed), reach)] : [];
  const near = log2Upper(x) < BOUNDARY_BITS / 2 ? [boundaryNear(format, x)] : [];
  return [...near, ...limits].find((boundary) => holdsZero(R.sub(x, boundary)));
}

export interface Demands {
  /** By default, those that the subject's truth offers. */
  readonly looks?: Iterable<Look>;
  /** Whether the float nearest the truth must be known too. */
  readonly needsNearest?: boolean;
}

/**
 * Looks at the truth until the error is known. A claim is asked for only where there is a true value.
 *
 * @throws TendstoError if there is none, or it is not known well enough.
 */
export function trialAt(subject: Subject, point: Inputs, demands: Demands = {}, given?: number): InputTrial {
  const { looks = subject.truth.looks(point), needsNearest } = demands;
  let computed = given ?? (subject.claim ? undefined : subject.run(point));
  const settled = (look: Look, bits: number): InputTrial | undefined => {
    computed ??= subject.claim?.(point) ?? NaN;
    const isKnown = !needsNearest || roundedLook(subject.format, look) !== undefined;
    return isKnown ? judged(subject, point, computed, look, bits) : undefined;
  };
  let last: Look | undefined;
  for (last of looks) {
    const sample = settled(last, WANTED_BITS);
    if (sample) return sample;
  }
  const rough = last && settled(last, LEAST_BITS);
  if (rough) return rough;
  const isZero = last?.record?.status === "zero";
  if (last && computed !== undefined && (isZero || isNarrow(last.value)) && !isInfinite(last.value)) {
    const x = flattened(last.R, finitePart(last.value));
    const boundary = isZero ? last.R.zero : isExact(x) ? x : boundaryIn(subject, computed, x);
    const { look, isAssumed } = boundary
      ? atBoundary(subject, point, boundary)
      : { look: last, isAssumed: false };
    const sample = settled({ ...look, record: last.record }, LEAST_BITS);
    if (sample) return { ...sample, isAssumed };
  }
  return fail("undecided", "the true value is not known well enough to count ulps");
}
