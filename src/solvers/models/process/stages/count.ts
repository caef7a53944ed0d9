import {
  BITS_PER_DIGIT,
  fail,
  type Interruptible,
  log2Sum,
  requireChoice,
  requireInteger,
  requireOptions,
  sumOf,
} from "../../../../base/index.js";
import type { OrderedField, RealField } from "../../../../field/types.js";
import { richardson, type Sample } from "../../../../methods/accelerate/richardson.js";
import {
  requireElement,
  requireField,
  requireRealField,
  requireRounded,
} from "../../../../methods/common/requirements.js";
import { log2Rounding, nearlyAllDigits } from "../../../../methods/common/rounding.js";
import { withObservedErrors } from "../../../../methods/iterate/converge.js";
import {
  drive,
  type Estimate,
  type Outcome,
  type StoppingOptions,
} from "../../../../methods/iterate/driver.js";
import { adaptiveGauss } from "../../../../methods/quadrature/adaptive.js";
import { evenAxis } from "../../../grid/sampling.js";
import { refusePinch, requireNoPinch } from "./pinch.js";
import { readSection, readSections, type Section, type StageSection } from "./section.js";
import { chordCount, density, invariants, monotoneEnds, stageMap } from "./stage-map.js";

/** Options of `countStages`. */
export interface StageCountOptions extends StoppingOptions {
  /**
   * - `integral` (default): adaptive quadrature of `stageDensity`.
   * - `chords`: chord sums on 4, 8, 16, … chords, extrapolated. It needs no derivative, but smooth curves.
   */
  readonly method?: "integral" | "chords";
  /** For `chords`, the most Richardson levels. With 0, and `places: 0`, it refines plain sums to within a stage. */
  readonly depth?: number;
}

const FIRST_CHORDS = 4;
const MAX_CHORDS = 2 ** 20;

/**
 * The fractional number of theoretical stages in a section, or the total for several. Straight curves get
 * the closed form, which is whole where stepping ends exactly; on others it is the limit of chord sums,
 * which can differ from `stepStages` by a part of a stage. It is negative where the stages would take x
 * from `to` to `from`. A pinch point is refused, and one that is near costs digits.
 *
 * @see P. Rózsa and Gy. Sárkány, Periodica Polytechnica Chem. Eng. 17, 335–358.
 */
export function countStages<T>(
  F: RealField<T>,
  sections: StageSection<T> | readonly StageSection<T>[],
  options: StageCountOptions = {},
): Outcome<T> & { readonly evaluations: number } {
  requireReal(F);
  requireOptions(options);
  const { method = "integral", depth, check } = options;
  requireChoice("method", method, ["integral", "chords"]);
  let evaluations = 0;
  const parts = readSections(F, sections, () => evaluations++).filter(({ from, to }) => !F.equals(from, to));
  const lostBits = Math.max(0, ...parts.map((section) => requireNoPinch(F, section, options)));
  const floorOf = (value: T): number => log2Rounding(F, F.log2Abs(value)) + lostBits;
  const defaults = { digits: nearlyAllDigits(F), maxSteps: 14 };

  function* extrapolatedSums(): Generator<Estimate<T> | undefined> {
    function* sums(): Generator<Sample<T>> {
      for (let chords = FIRST_CHORDS; chords <= MAX_CHORDS; chords *= 2) {
        const counts = parts.map((section) =>
          sumOfChords(F, section, evenAxis(F, section.from, section.to, chords), options),
        );
        yield [
          F.fromRatio(1n, BigInt(chords)),
          counts.every((count) => count !== undefined) ? total(F, counts) : undefined,
        ];
      }
    }
    for (const estimate of withObservedErrors(F, richardson(F, sums(), { spacing: 2, depth, check }), 2))
      yield estimate && { ...estimate, log2Floor: floorOf(estimate.value) };
  }
  if (method === "chords" && !parts.every(({ isLinear }) => isLinear))
    return { ...drive(F, extrapolatedSums(), options, defaults), evaluations };

  // Each part gets a share of the tolerance, and the total is then judged as one estimate.
  const spare = Math.log10(2 * Math.max(parts.length, 1));
  const goal = {
    ...options,
    digits: (options.digits ?? defaults.digits) + spare,
    places: (options.places ?? Infinity) + spare,
  };
  const outcomes = parts.map((section) => countOne(F, section, goal));
  const values = outcomes.map((outcome) => (outcome.reason === "converged" ? outcome.value : outcome.best));
  const log2Error = outcomes.map(({ log10Error }) => log10Error * BITS_PER_DIGIT).reduce(log2Sum, -Infinity);
  const sum = values.every((value) => value !== undefined) ? total(F, values) : undefined;
  const estimates = [sum === undefined ? undefined : { value: sum, log2Error, log2Floor: floorOf(sum) }];
  const verdict = drive(F, estimates, { digits: options.digits, places: options.places }, defaults);
  const steps = Math.max(1, ...outcomes.map((outcome) => outcome.steps));
  if (verdict.reason !== "exhausted") return { ...verdict, steps, evaluations };
  return {
    ...verdict,
    reason: outcomes.some(({ reason }) => reason === "budget") ? "budget" : "stalled",
    steps,
    evaluations,
  };
}

function countOne<T>(F: RealField<T>, section: Section<T>, options: StoppingOptions): Outcome<T> {
  const { from, to } = section;
  if (section.isLinear) {
    const value = sumOfChords(F, section, monotoneEnds(F, section), options) ?? refusePinch(F, from);
    return { reason: "converged", value, steps: 1, log10Error: -Infinity };
  }
  const side = F.compare(section.drive(from), F.zero);
  const integrand = (x: T): T => {
    const map = stageMap(F, section, x);
    return F.compare(map.drive, F.zero) * side > 0 ? density(F, map) : refusePinch(F, x);
  };
  return adaptiveGauss(F, integrand, to, from, options);
}

/** Sections that drive x in opposite senses form no column. */
function total<T>(F: RealField<T>, counts: readonly T[]): T {
  const signs = counts.map((count) => F.compare(count, F.zero));
  if (signs.some((sign) => sign * signs[0] < 0))
    fail(
      "invalid",
      "the sections drive x in opposite senses: an operating line is on the wrong side of the equilibrium curve",
    );
  return sumOf(F, counts);
}

/**
 * The closed-form counts of this many equal chords, added. Its error falls as 1/chords².
 *
 * Breakdown: `undefined` where the chords are so coarse that they make a pinch of their own.
 */
export function chordStages<T>(
  F: RealField<T>,
  section: StageSection<T>,
  chords: number,
  options: Interruptible = {},
): T | undefined {
  requireReal(F);
  requireOptions(options);
  requireInteger("chords", chords, 1, MAX_CHORDS);
  const read = readSection(F, section);
  if (F.equals(read.from, read.to)) return F.zero;
  requireNoPinch(F, read, options);
  return sumOfChords(F, read, evenAxis(F, read.from, read.to, chords), options);
}

function sumOfChords<T>(
  F: RealField<T>,
  section: Section<T>,
  ends: readonly T[],
  { check }: Interruptible,
): T | undefined {
  const counts = ends.slice(1).map((end, i) => {
    check?.();
    return chordCount(F, section, ends[i], end);
  });
  return counts.every((count) => count !== undefined) ? sumOf(F, counts) : undefined;
}

/** Stages per unit of falling x: the integrand ρ·H/(2D), which for a straight operating line is Lewis's, generalised. */
export function stageDensity<T>(F: RealField<T>, section: StageSection<T>, x: T): T {
  requireReal(F);
  requireElement(F, "x", x);
  const map = stageMap(F, readSection(F, section), x);
  return F.isZero(map.drive) ? refusePinch(F, x) : density(F, map);
}

/** The driving force D at x, and the trace ρ and discriminant φ of one stage on the tangents there. Exact in an exact field. */
export function stageInvariants<T>(
  F: OrderedField<T>,
  section: StageSection<T>,
  x: T,
): { drivingForce: T; trace: T; discriminant: T } {
  requireField(F);
  const read = readSection(F, section);
  requireElement(F, "x", x);
  const map = stageMap(F, read, x);
  const { trace, discriminant } = invariants(F, map);
  return { drivingForce: map.drive, trace, discriminant };
}

function requireReal<T>(F: RealField<T>): void {
  requireRealField(F, "a stage count");
  requireRounded(F, "a stage count");
}
