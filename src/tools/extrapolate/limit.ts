import { log2Sum } from "../../base/index.js";
import { bestEstimate } from "./choose.js";
import { lastingPart } from "./divergence.js";
import { agree, type GridStudy, gridStudy, isGridStudy, vouchedFor } from "./grid.js";
import { givenLadder } from "./hypotheses.js";
import { log2FormatFloor, roundingTakeover } from "./rounding.js";
import { log2Scatter } from "./scatter.js";
import { withNoise } from "./study.js";
import { broadOrder, log2Spread, oscillates } from "./trend.js";
import type { ExtrapolateOptions, Study, TableEstimate } from "./types.js";

/** An estimate of a table's limit, or why there is none. */
export type Ruling = {
  /** The rows that it rests on. */
  readonly used: Study;
  readonly grid?: GridStudy;
} & ({ readonly estimate: TableEstimate } | { readonly estimate?: undefined; readonly reason: string });

/** Up to this many rows, a grid study may stand on its three finest alone. */
const FEW_ROWS = 4;

/** The limit of a table, from the rows before any that rounding has spoilt. */
export function limitBeforeRounding(s: Study, options: ExtrapolateOptions): Ruling {
  const takeover = roundingTakeover(s);
  if (!takeover) return limitOf(s, options);
  const error = ({ estimate }: Ruling): number => estimate?.log2Error ?? Infinity;
  const best = takeover.earlyParts
    .map((part) => limitOf(part, options))
    .reduce((a, b) => (error(b) < error(a) ? b : a));
  if (!best.estimate || !takeover.mayHaveEnded) return best;
  const toRest = s.F.log2Abs(s.F.sub(s.value(s.length - 1), best.estimate.value));
  return { ...best, estimate: { ...best.estimate, log2Error: log2Sum(best.estimate.log2Error, toRest) } };
}

export function limitOf(s: Study, options: ExtrapolateOptions = {}): Ruling {
  const grid = isGridStudy(s) ? gridStudy(s) : undefined;
  const scatter = log2Scatter(s);
  const estimate = withGrids(s, bestEstimate(s, scatter, options), grid, options);
  const refusal = (reason: string): Ruling => ({ used: s, grid, reason });
  if (!estimate) return refusal(whyNot(s));
  // What grows beneath the floor of the format is its rounding.
  const floored = withNoise(s, () => log2FormatFloor(s, s.length - 1) - 3);
  // An estimate in hand outlasts the deadline, and this test takes a fixed few rows.
  const lasting = lastingPart({ ...floored, check: () => undefined }, estimate, scatter);
  if (lasting) return refusal(`as ${goalOf(s)} the table seems to hold ${lasting}, so it may diverge`);
  if (isTooWide(s, estimate, grid))
    return refusal(
      `the error would be about as wide as the values' whole range, so the table may diverge; ${MORE_DATA}`,
    );
  return { used: s, grid, estimate };
}

/** Values that merely jump about seem to close in on their mean by this many bits. */
const CHANCE_BITS = 3;

function isTooWide(s: Study, { log2Error }: TableEstimate, grid: GridStudy | undefined): boolean {
  // With two grids, or three that oscillate, the customary band is as wide as the range by its definition.
  if (s.length === 2 || (s.length === 3 && grid?.isOscillatory)) return false;
  const last = s.length - 1;
  const range =
    log2Spread(s, s.value(last), 0, last) - (s.length > FEW_ROWS && oscillates(s) ? CHANCE_BITS : 0);
  return log2Error > log2Sum(range, s.log2Noise[last] + 3);
}

/** The better of the hypotheses' estimate and what the finest few rows give by themselves. */
function withGrids(
  s: Study,
  best: TableEstimate | undefined,
  grid: GridStudy | undefined,
  options: ExtrapolateOptions,
): TableEstimate | undefined {
  const better = (other: TableEstimate | undefined): TableEstimate | undefined =>
    !other || (best && best.log2Error < other.log2Error) ? best : other;
  const { exponents, method = "richardson" } = options;
  if (exponents) return s.length <= FEW_ROWS + 2 ? better(vouchedFor(s, givenLadder(s, exponents))) : best;
  if (!grid || method !== "richardson") return best;
  if (s.length === 3) return grid;
  const before = gridStudy(s, s.length - 2);
  const isSteady = before && !grid.isOscillatory && agree(grid.order, before.order);
  if (!isSteady && (best || s.length > FEW_ROWS)) return best;
  // The study on the next coarser grids says how far this one can be trusted.
  const drift = s.F.log2Abs(s.F.sub(grid.value, before?.value ?? s.value(s.length - 3)));
  return better({ ...grid, log2Error: log2Sum(grid.log2Error, drift) });
}

const MORE_DATA = "give more rows or more digits, or fix the exponents";

function goalOf({ kind, labels }: Study): string {
  return `${labels[0]} → ${kind === "step" ? "0" : "∞"}`;
}

function whyNot(s: Study): string {
  if (s.length < 3 || (s.length < 5 && !isGridStudy(s)))
    return `${s.length} row${s.length === 1 ? " is" : "s are"} too few: give five values at least, or three against their step sizes`;
  const goal = goalOf(s);
  if (oscillates(s))
    return `the values are oscillatory, and no model shows them closing in on a limit as ${goal}`;
  const isMaybeStep = s.kind === "count" && isGridStudy(s);
  const hint = isMaybeStep ? "; if that column is a step size, say that it goes towards 0" : "";
  if ((broadOrder(s) ?? 1) < 0.1)
    return `the changes shrink too slowly, or not at all, as ${goal}: the table may diverge${hint}`;
  return `no model predicts the last rows from those before as ${goal}; ${MORE_DATA}`;
}
