import { MAX_DIGITS } from "../../../field/through-balls.js";
import type { RealField } from "../../../field/types.js";
import { isFiniteIn } from "../../../methods/common/checked.js";
import { widened } from "../../../methods/common/guard.js";
import { isFloat64 } from "../../../methods/common/kinds.js";
import { requireElement } from "../../../methods/common/requirements.js";
import { fromGradient, fromSeries, fromValues, type Objective } from "./objective.js";
import { type Landscape, Region } from "./region.js";
import type { WorkingField } from "./search.js";
import { type Cost, onSeries, onWiderField } from "./stand-in.js";

/**
 * Where the derivatives came from, and so how many digits can be sure.
 * - `gradient`: the caller's. Nearly all digits, less what the problem's condition takes.
 * - `series`: f ran on power series, with guard digits. Nearly all digits.
 * - `wider-field`: differences of f at twice the precision. Nearly all digits.
 * - `none`: differences of f in the field itself. About half the digits.
 */
export type Derivatives = "gradient" | "series" | "wider-field" | "none";

/** What the caller gave, with points as lists. */
export interface Problem<T> {
  readonly region: Region<T>;
  /** f in the caller's field, and f as it can be run in another. */
  readonly value: Landscape<T>;
  readonly callback: Cost;
  readonly gradient?: Landscape<T, readonly T[]>;
  /** Called before each run of `callback`. */
  readonly count: () => void;
}

const GUARD_DIGITS = 20;

/** The stages for one source of derivatives. Each has more digits, for a problem that the last could not settle. */
export function* stages<T>(problem: Problem<T>, derivatives: Derivatives): Generator<WorkingField<T>> {
  const { region, value, gradient, callback, count } = problem;
  const { digits } = region.F;
  const counted =
    <Args extends unknown[], R>(run: (...args: Args) => R) =>
    (...args: Args): R => (count(), run(...args));
  const withSeries = <W>(within: Region<W>, raise: (x: T) => W): Objective<W> => {
    const expand = counted(onSeries(callback, within.F, raise));
    return fromSeries(within, (x, length) =>
      [expand(x, length)].find((y) => y && isFiniteIn(within.F, y[0])),
    );
  };
  const withValues = <W>(within: Region<W>, raise: (x: T) => W): Objective<W> =>
    fromValues(within, counted(onWiderField(callback, within.F, raise)));

  if (derivatives === "series") {
    if (hasWarmUp(region.F, derivatives)) yield inOwnField(withSeries(region, checkedConstant(region.F)));
    for (const factor of [1, 3]) yield inWiderField(region, factor * digits + GUARD_DIGITS, withSeries);
  } else if (derivatives === "wider-field") {
    for (const factor of [2, 4]) yield inWiderField(region, factor * digits + GUARD_DIGITS, withValues);
  } else {
    yield inOwnField(gradient ? fromGradient(region, value, gradient) : fromValues(region, value));
  }
}

/** Doubles are so much faster that they make the approach, and leave only the last steps to a wider field. */
export function hasWarmUp<T>(F: RealField<T>, derivatives: Derivatives): boolean {
  return derivatives === "series" && isFloat64(F);
}

function checkedConstant<T>(F: RealField<T>): (x: T) => T {
  return (x) => {
    requireElement(F, "a constant of f", x);
    return x;
  };
}

function inOwnField<T>(objective: Objective<T>): WorkingField<T> {
  return { objective, raise: (x: T) => x, lower: (x: T) => x } as WorkingField<T>;
}

function inWiderField<T>(
  { F, lower, upper, start }: Region<T>,
  digits: number,
  objective: <W>(within: Region<W>, raise: (x: T) => W) => Objective<W>,
): WorkingField<T> {
  const { field: W, raise, lower: narrow } = widened(F, Math.min(digits, MAX_DIGITS));
  const [low, high] = [lower, upper].map((side) =>
    side.map((end) => (end === undefined ? undefined : raise(end))),
  );
  return {
    objective: objective(new Region(W, low, high, start.map(raise)), raise),
    raise,
    lower: narrow,
  } as WorkingField<T>;
}
