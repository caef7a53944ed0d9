import {
  fail,
  type Interruptible,
  requireInteger,
  requireList,
  requireRecord,
} from "../../../../base/index.js";
import type { OrderedField } from "../../../../field/types.js";
import { requireCall } from "../../../../methods/common/requirements.js";
import { findRoot } from "../../../../methods/roots/find-root.js";
import { risingNodes } from "../../../grid/arguments.js";
import { isNegligible } from "../../../grid/negligible.js";
import { requireNoPinch } from "./pinch.js";
import { readSections, type Section, type StageSection } from "./section.js";
import { invariants, refuseFallingLine, stageMap } from "./stage-map.js";

/** Options of `stepStages`. */
export interface SteppingOptions<T> extends Interruptible {
  /** Where curves may be evaluated, for the last stage of a section overshoots its end. Default [0, 1]. */
  readonly interval?: readonly [T, T];
  /** @deprecated Use `interval`. */
  readonly bounds?: readonly [T, T];
  /** The most stages. Default 10,000. */
  readonly maxSteps?: number;
  /** @deprecated Use `maxSteps`. */
  readonly maxStages?: number;
}

/** The streams that leave one stage, in equilibrium. */
export interface Stage<T> {
  readonly x: T;
  readonly y: T;
  /** The index of its section. */
  readonly section: number;
  /** Given `differencePoint.flow`: the raffinate that enters the stage, in mol/s… */
  readonly raffinateFlow?: T;
  /** …and the extract that leaves it. */
  readonly extractFlow?: T;
}

/** Only a column that was stepped to its end has a `count`. A last stage beyond the bounds counts, but is not listed. */
export type Stepping<T> = { readonly stages: readonly Stage<T>[] } & (
  | { readonly reason: "reached"; readonly count: number }
  | { readonly reason: "budget" | "breakdown"; readonly count?: undefined }
);

/**
 * Steps from stage to stage, as in the Ponchon–Savarit or McCabe–Thiele diagram, until x reaches or passes
 * the last `to`. It changes section once x has passed that section's end. Straight curves are stepped
 * exactly in an exact field. A pinch point is refused, as are stages that lead away from `to`.
 */
export function stepStages<T>(
  F: OrderedField<T>,
  sections: StageSection<T> | readonly StageSection<T>[],
  options: SteppingOptions<T> = {},
): Stepping<T> {
  requireCall(F, options);
  const parts = readSections(F, sections);
  requireRecord("options", options, ["interval", "maxSteps", "check", "bounds", "maxStages"]);
  const {
    interval = [F.zero, F.one],
    maxSteps = 10_000,
    bounds = interval,
    maxStages = maxSteps,
    check,
  } = options;
  requireList("bounds", bounds, 2);
  risingNodes(F, "bounds", bounds);
  requireInteger("maxStages", maxStages, 1);
  const [first, last] = [parts[0].from, parts[parts.length - 1].to];
  const sense = Math.sign(F.compare(last, first));
  const isShortOf = (x: T, end: T): boolean => F.compare(end, x) * sense > 0;
  // A stage that lands on an end, but for rounding, has reached it.
  const hasYetToReach = (x: T, end: T): boolean =>
    isShortOf(x, end) && !isNegligible(F, F.sub(x, end), F.log2Abs(end));
  const bound = bounds[sense > 0 ? 1 : 0];
  for (const section of parts) {
    if (F.equals(section.from, section.to)) continue;
    if (!isShortOf(section.from, section.to)) fail("invalid", "every section must take x in the same sense");
    if (!section.isLinear && isShortOf(bound, section.to))
      fail("invalid", `to = ${F.format(section.to, 6)} lies outside the bounds`);
    requireNoPinch(F, section, options);
    requireProgress(F, section, sense);
  }

  /** The x that leaves the stage which x enters. */
  function next(section: Section<T>, x: T): T | "beyond" | undefined {
    if (section.isLinear) {
      const { drive, byLeaving } = stageMap(F, section, x);
      const leaving = F.isZero(byLeaving) ? x : F.sub(x, F.div(drive, byLeaving));
      return isShortOf(x, leaving) ? leaving : refuseFallingLine(F, x);
    }
    const mismatch = (leaving: T): T => section.drive(x, leaving);
    const side = F.compare(mismatch(x), F.zero);
    const ends = [x, section.to, last, bound];
    const k = ends.findIndex((end) => F.compare(mismatch(end), F.zero) * side <= 0);
    if (k < 0) return "beyond";
    const root = findRoot(F, mismatch, ends[k - 1], ends[k], { check });
    return root.reason === "converged" ? root.value : root.reason === "stalled" ? root.best : undefined;
  }

  const stages: Stage<T>[] = [];
  for (let x = first; hasYetToReach(x, last);) {
    check?.();
    if (stages.length === maxStages) return { reason: "budget", stages };
    const index = parts.findIndex(({ to }) => hasYetToReach(x, to));
    const section = parts[index];
    const leaving = next(section, x);
    if (leaving === undefined) return { reason: "breakdown", stages };
    if (leaving === "beyond") return { reason: "reached", count: stages.length + 1, stages };
    const y = section.equilibrium.value(leaving);
    stages.push({ x: leaving, y, section: index, ...section.flows?.(x, y) });
    x = leaving;
  }
  return { reason: "reached", count: stages.length, stages };
}

/** Judges the sense of the stages on a short chord, so that the curves need no derivatives. */
function requireProgress<T>(F: OrderedField<T>, section: Section<T>, sense: number): void {
  const { from, to } = section;
  const map = stageMap(F, section, from, F.add(from, F.div(F.sub(to, from), F.from(128))));
  if (F.compare(invariants(F, map).determinant, F.zero) <= 0) refuseFallingLine(F, from);
  if (F.compare(map.drive, F.zero) * F.compare(map.byLeaving, F.zero) * sense >= 0)
    fail(
      "invalid",
      `the stages lead away from to = ${F.format(to, 6)}: the operating line is on the wrong side of the equilibrium curve`,
    );
}
