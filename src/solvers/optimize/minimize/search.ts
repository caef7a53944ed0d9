import { confirm } from "./confirm.js";
import { contradictsGradient, fallsWithoutEnd, hasEscaped, lowerNeighbor } from "./diagnose.js";
import { newtonDescent } from "./newton.js";
import type { Objective, Trial } from "./objective.js";

/** The problem in one working field, with the maps between that and the caller's. */
export interface WorkingField<T, W = unknown> {
  readonly objective: Objective<W>;
  raise(x: T): W;
  lower(x: W): T;
}

/** Where a search stands, in the caller's field. */
export interface Standing<T> {
  readonly x: readonly T[];
  readonly value: T;
  /** log₂ of the distance within which a minimum is confirmed; Infinity until one is. */
  readonly log2Radius: number;
  /** Given with the last report of a stage: what else is known of the point. */
  readonly verdict?: "diverged" | "degenerate" | "inconsistent";
}

export interface StageOptions {
  /** The digits that should settle. */
  readonly digits: number;
  /** False for a stage that only brings the next one near. */
  readonly confirms: boolean;
  /** Whether the gradient is the caller's, and so may be wrong. */
  readonly checksGradient: boolean;
  /** Whether a radius around a point of that size is all that was asked for. */
  readonly suffices: (log2Radius: number, log2Size: number) => boolean;
}

const MAX_ESCAPES = 8;

/** Descends from a point, leaves any saddle that it meets, and judges where it ends. */
export function* search<T, W>(
  { objective, lower }: WorkingField<T, W>,
  origin: Trial<W>,
  from: Trial<W>,
  { digits, confirms, checksGradient, suffices }: StageOptions,
): Generator<Standing<T>> {
  let point = from;
  const report = (log2Radius: number, verdict?: Standing<T>["verdict"]): Standing<T> => ({
    x: point.x.map((entry) => lower(entry)),
    value: lower(point.value),
    log2Radius,
    verdict,
  });
  for (let escapes = 0; ; escapes++) {
    for (const next of newtonDescent(objective, point, digits)) {
      if (hasEscaped(objective, origin, next)) return yield report(Infinity, "diverged");
      point = next;
      yield report(Infinity);
    }
    if (!confirms) return;
    const { log2Radius, isRegular } = confirm(objective, point);
    if (checksGradient && contradictsGradient(objective, point))
      return yield report(Infinity, "inconsistent");
    if (isRegular || suffices(log2Radius, objective.region.log2Abs(point.x))) return yield report(log2Radius);
    if (fallsWithoutEnd(objective, origin, point, digits - 3)) return yield report(Infinity, "diverged");
    const next = escapes < MAX_ESCAPES ? lowerNeighbor(objective, point, log2Radius) : undefined;
    if (!next) return yield report(log2Radius, log2Radius < Infinity ? undefined : "degenerate");
    point = next;
  }
}
