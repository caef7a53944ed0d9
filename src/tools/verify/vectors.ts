// Test vectors: inputs, with their correctly rounded results.
import {
  catching,
  fail,
  NO_ENCLOSURE,
  requireChoice,
  tabulate,
  TendstoError,
  unless,
} from "../../base/index.js";
import type { Result } from "../../engine/result.js";
import { type Random, seededRandom } from "../../methods/random/generators.js";
import { int } from "../../number/ratio.js";
import { estimate, nearestInteger, type Real } from "../../number/real.js";
import { holdsZero } from "../../number/sign.js";
import { formatOf, subjectOfTree, treeOf } from "./formula.js";
import { respondInFloats, sidesOf } from "./options.js";
import { isEdge, isInfinite, isNarrow } from "./program/exact.js";
import { isVast, signOfSized } from "./program/vast.js";
import { boundaryNear, DIRECTIONS, log2Spacing, type RoundingDirection } from "./rounding.js";
import { Scout } from "./search/aim.js";
import { type Box, countOf, everyPoint, moved, spreadOver, varyingAxes } from "./search/box.js";
import { DEFAULT_SAMPLES } from "./search/search.js";
import { namedInputs, type Subject } from "./subject.js";
import { atBoundary, roundedLook } from "./trial.js";
import type { Inputs, Look } from "./truth.js";
import type { FloatType, TruthCallback, VerifyOptions } from "./types.js";

/** Options of `testVectors`. `samples` is the most vectors; a box with no more inputs gives them all. */
export interface VectorOptions extends Pick<
  VerifyOptions,
  "over" | "at" | "type" | "samples" | "seed" | "hex" | "timeout" | "onProgress"
> {
  /** To "nearest" with ties to even (the default) or "away" from 0; or "up", "down" or towards "zero". */
  readonly rounding?: RoundingDirection;
}

/** The inputs of one case, and the correctly rounded result. */
export interface TestVector {
  readonly inputs: Readonly<Record<string, string>>;
  /** "NaN" where the true value is not real. */
  readonly result: string;
  /** An "edge" lies at a zero, a pole, a switch, or a limit of the format. A "hard" one all but rounds the other way. */
  readonly kind: "edge" | "hard" | "plain";
}

/** The status is `proven` if every result is, `estimated` if the true values are, and `partial` after a timeout. */
export interface TestVectors extends Result {
  /** Of this form, and of its CSV. */
  readonly version?: 1;
  readonly expression?: string;
  readonly type?: FloatType;
  readonly rounding?: RoundingDirection;
  readonly vectors?: readonly TestVector[];
  /** The inputs that were left out, for want of a value or of certainty in its rounding. */
  readonly omitted?: number;
}

const MOST_VECTORS = 1_000_000;
/** The shares of the vectors that may be edges, and hard. */
const [EDGE_SHARE, HARD_SHARE] = [0.2, 0.1];
const SCOUT_RUNS = 20_000;
const LONGEST_RUN = 2 ** 20;
/** A hard case is at most this many ulps from rounding the other way. */
const HARD = 2 ** -10;

/** Undefined unless it is certain: here nothing is taken to lie on a boundary. */
function resultAt(subject: Subject, point: Inputs, rounding: RoundingDirection): number | undefined {
  const { format, truth } = subject;
  let last: Look | undefined;
  for (last of truth.looks(point)) {
    if (isEdge(last.value) && last.value.doubles.length > 1) return isInfinite(last.value) ? undefined : 0;
    const result = roundedLook(format, last, rounding);
    // A ball about 0 does not show the sign of an underflow.
    const isSigned = isEdge(last.value) || signOfSized(last.value) !== undefined;
    if (result !== undefined && isSigned) return result;
  }
  if (!last || isEdge(last.value) || isVast(last.value) || !isNarrow(last.value)) return undefined;
  const boundary = boundaryNear(format, last.value);
  const { look, isAssumed } = atBoundary(subject, point, boundary);
  return isAssumed || !holdsZero(last.R.sub(last.value, boundary))
    ? undefined
    : roundedLook(format, look, rounding);
}

/**
 * The hardest input of a run of floats from `start`. Along it the true value is a quadratic to far below an ulp, so
 * its distance from a boundary costs a few operations in doubles.
 */
function hardCaseNear(
  { format, truth }: Subject,
  box: Box,
  start: Inputs,
  axis: number,
  rounding: RoundingDirection,
): Inputs | undefined {
  const at = (k: number): Inputs => moved(box, start, axis, BigInt(k));
  const [{ R, value: first }] = truth.looks(start);
  const inUlps = (point: Inputs): Real => {
    const [{ value }] = truth.looks(point);
    if (isEdge(value) || isVast(value) || isEdge(first) || isVast(first))
      fail("unsupported", "no rounding here");
    return R.scale(value, -log2Spacing(format, first));
  };
  const fraction = (x: Real): number => estimate(R.sub(x, int(nearestInteger(x))));
  const offset = rounding === "nearest" || rounding === "away" ? 0.5 : 0;
  const distance = (x: number): number => Math.abs(x + offset - Math.round(x + offset));
  let row = tabulate(4, (k) => inUlps(at(k)));
  const [value, slope, bend, third] = tabulate(4, () => {
    const lead = fraction(row[0]);
    row = row.slice(1).map((next, k) => R.sub(next, row[k]));
    return lead;
  });
  // The best of n inputs is about 1/n from a boundary, which the cubic term, third·n³/6, must not swamp.
  const length = Math.min(LONGEST_RUN, (6 / Math.abs(third)) ** 0.25);
  let [best, least] = [0, Infinity];
  for (let k = 0; k < length; k++) {
    const gap = distance(value + k * slope + ((k * (k - 1)) / 2) * bend);
    if (gap >= least) continue;
    best = k;
    least = gap;
  }
  return distance(fraction(inUlps(at(best)))) <= HARD ? at(best) : undefined;
}

function* edgesOf(subject: Subject, box: Box, random: Random): Generator<Inputs> {
  const [scout, axes, bases] = [
    new Scout(subject, box, random, SCOUT_RUNS, 100 * SCOUT_RUNS),
    varyingAxes(box),
    spreadOver(box, random),
  ];
  for (let line = 0; line < (axes.length === 1 ? 1 : 24); line++) {
    const base = bases.next().value;
    for (const axis of axes) {
      const { from, to } = box[axis];
      yield* [from, to, ...(from < 0 && to >= 0 ? [0, -0] : [])].map((x) => base.with(axis, x));
      for (const { point } of subject.truth.hasBinder
        ? []
        : scout.targets(base, axis, axes.length === 1 ? 1000 : 50))
        yield* [0n, 1n, -1n].map((floats) => moved(box, point, axis, floats));
    }
  }
}

function* candidatesOf(
  subject: Subject,
  box: Box,
  count: number,
  seed: number,
  rounding: RoundingDirection,
): Generator<[Inputs, TestVector["kind"]]> {
  if (countOf(box) <= count) {
    for (const point of everyPoint(box)) yield [point, "plain"];
    return;
  }
  const random = seededRandom(seed % 2 ** 32);
  let edges = 0;
  for (const point of edgesOf(subject, box, random)) {
    if (edges++ >= EDGE_SHARE * count) break;
    yield [point, "edge"];
  }
  const [points, axes] = [spreadOver(box, random), varyingAxes(box)];
  for (let i = 0; i < HARD_SHARE * count && !subject.truth.isCostly; i++) {
    const hard = unless(NO_ENCLOSURE, () =>
      hardCaseNear(subject, box, points.next().value, axes[i % axes.length], rounding),
    );
    if (hard) yield [hard, "hard"];
  }
  for (let i = 0; i < 10 * count; i++) yield [points.next().value, "plain"];
}

/** Correctly rounded values of a function over a box, for testing another implementation of it. */
export function testVectors(truth: string | TruthCallback, options: VectorOptions): TestVectors {
  return respondInFloats(options, (request): Omit<TestVectors, "seconds"> => {
    const { rounding = "nearest", type = "float64", samples = DEFAULT_SAMPLES, seed = 0 } = options;
    requireChoice("rounding", rounding, DIRECTIONS);
    if (samples > MOST_VECTORS) fail("invalid", `there may be at most ${MOST_VECTORS} vectors`);
    const sides = sidesOf(request, options, () => formatOf(options));
    const subject = subjectOfTree(
      request,
      treeOf(request, truth, [...sides.keys()]),
      sides,
      undefined,
      options,
    );
    const [vectors, seen] = [[] as TestVector[], new Set<string>()];
    const timeout = catching(["timeout"], () => {
      for (const [point, kind] of candidatesOf(subject, [...sides.values()], samples, seed, rounding)) {
        const inputs = namedInputs(subject, point);
        if (seen.size === seen.add(Object.values(inputs).join()).size) continue;
        request.context.K.check();
        const outcome = catching([...NO_ENCLOSURE, "diverges"], () => resultAt(subject, point, rounding));
        const result =
          outcome instanceof TendstoError ? (outcome.code === "complex" ? NaN : undefined) : outcome;
        if (result !== undefined && vectors.push({ inputs, result: subject.write(result), kind }) === samples)
          return;
      }
    });
    if (vectors.length === 0)
      throw (
        timeout ?? new TendstoError("unsupported", "no input has a result that can be rounded with certainty")
      );
    const { ledger, K } = request.context;
    return {
      status: timeout ? "partial" : ledger.isEstimated || K.assumptions > 0 ? "estimated" : "proven",
      ...(timeout && { reason: timeout.message }),
      version: 1,
      ...(typeof truth === "string" && { expression: truth }),
      ...{ type, rounding, vectors, omitted: seen.size - vectors.length },
    };
  });
}

/** Vectors as CSV under a line of comment, which `pairs` reads back. */
export function vectorsAsCsv({
  version,
  expression = "a function",
  type,
  rounding,
  vectors = [],
}: TestVectors): string {
  const title = `# tendsto test vectors, version ${version}: ${type}, rounding ${rounding}, of ${expression.replace(/[\s\p{C}]+/gu, " ")}`;
  const heading = [...Object.keys(vectors[0]?.inputs ?? {}), "result", "kind"];
  const rows = vectors.map(({ inputs, result, kind }) => [...Object.values(inputs), result, kind]);
  return `${[[title], heading, ...rows].join("\n")}\n`;
}
