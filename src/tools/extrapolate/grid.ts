import { log2Sum, tabulate } from "../../base/index.js";
import type { BigFloat } from "../../field/bigfloat.js";
import type { Hypothesis } from "./hypotheses.js";
import { TableauRun } from "./run.js";
import { broadOrder, orderThrough, signOfChange } from "./trend.js";
import type { Study, TableEstimate } from "./types.js";

/** What the three finest grids show. */
export interface GridStudy extends TableEstimate {
  readonly order: number;
  /** Left out where the finest value is 0. */
  readonly gci?: number;
  readonly isOscillatory: boolean;
}

/** Roache's safety factors, for an order that is observed and for one that is only assumed. */
const [SAFETY, TWO_GRID_SAFETY] = [1.25, 3];
/** A higher observed order may be an accident, so the error is never worked out from one. */
const TRUSTED_ORDER = 2;
/** Rounding alone could make an order this low out of a divergent table. */
const LEAST_ORDER = 0.1;

/** Orders from neighbouring rows agree if they differ by less than this share. */
const ORDER_TOLERANCE = 0.3;

export function agree(order: number | undefined, other: number | undefined): boolean {
  return order !== undefined && other !== undefined && Math.abs(order - other) < ORDER_TOLERANCE * order;
}

export function isGridStudy(s: Study): boolean {
  const last = s.length - 1;
  const isIndex = s.isEvenlySpaced && Math.exp(s.fineness[last]) - Math.exp(s.fineness[0]) < last + 0.5;
  return last >= 2 && (s.kind === "step" || (!isIndex && (last === 2 || !s.isEvenlySpaced)));
}

/** Celik's equation for oscillating values, p·ln r₂₁ = |ln|ε₃₂/ε₂₁| + q(p)|, by bisection. */
function oscillatoryOrder(logShrinkage: number, fine: number, coarse: number): number {
  const excess = (p: number): number =>
    Math.abs(logShrinkage + Math.log((Math.exp(p * fine) + 1) / (Math.exp(p * coarse) + 1))) - p * fine;
  let [low, high] = [0, 1];
  while (excess(high) > 0 && high < 64) high *= 2;
  for (let halvings = 0; halvings < 60; halvings++) {
    const middle = (low + high) / 2;
    if (excess(middle) > 0) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * The observed order, the extrapolated value and the grid convergence index from the three rows that end
 * with `last`; undefined unless their changes shrink.
 *
 * @see I. B. Celik et al., J. Fluids Eng. 130 (2008), 078001.
 */
export function gridStudy(s: Study, last = s.length - 1): GridStudy | undefined {
  const { F, fineness } = s;
  const rows = [last - 2, last - 1, last];
  const signs = signOfChange(s, last - 2, last - 1) * signOfChange(s, last - 1, last);
  if (signs === 0) return undefined;
  const [early, late] = [last - 1, last].map((row) => F.sub(s.value(row), s.value(row - 1)));
  const [coarse, fine] = [last - 1, last].map((row) => fineness[row] - fineness[row - 1]);
  const logShrinkage = (F.log2Abs(early) - F.log2Abs(late)) * Math.LN2;
  const isOscillatory = signs < 0;
  const order = isOscillatory ? oscillatoryOrder(logShrinkage, fine, coarse) : orderThrough(s, rows);
  if (order === undefined || order < LEAST_ORDER || (isOscillatory && logShrinkage <= 0)) return undefined;

  const correctionAt = (p: number): BigFloat => F.div(late, F.expm1(F.from(p * fine)));
  const correction = correctionAt(order);
  const noise = rows.reduce((total, row) => log2Sum(total, s.log2Noise[row]), -Infinity);
  // The noise acts through the order as well as through the last change.
  const carried = noise + 1 + 2 * Math.log2(1 + 1 / Math.expm1(order * fine));
  // With no fourth grid to bear it out, a change that fell faster than that may be about to turn.
  const luck = s.length === 3 ? Math.max(0, order - TRUSTED_ORDER) * coarse * Math.LOG2E : 0;
  const band = F.log2Abs(correctionAt(Math.min(order, TRUSTED_ORDER))) + Math.log2(SAFETY) + luck;
  const truncation = isOscillatory ? log2Sum(band, F.log2Abs(early)) : band;
  const gci = SAFETY * 2 ** (F.log2Abs(correction) - F.log2Abs(s.value(last)));
  return {
    value: F.add(s.value(last), correction),
    log2Error: log2Sum(truncation, carried),
    method: "Richardson extrapolation at the order observed on the three finest grids",
    order,
    ...(gci < Infinity && { gci }),
    isOscillatory,
  };
}

/** Few rows, and exponents that the user vouches for. The error comes from what the last column leaves. */
export function vouchedFor(s: Study, hypothesis: Hypothesis): TableEstimate | undefined {
  const run = new TableauRun(
    s,
    hypothesis,
    tabulate(s.length, (row) => row),
  );
  const k = run.levels.length - 1;
  const [before, level] = run.levels.slice(-2);
  const observed = s.length > 2 ? broadOrder(s) : 1;
  if (!before || !level || observed === undefined || observed < LEAST_ORDER) return undefined;
  // What is left may fall faster than the values did, but an order far above theirs is an accident.
  const column = run.orderOfColumn(0, k);
  const order =
    column.order > column.doubt ? Math.min(column.order - column.doubt, observed + 2) : Math.min(1, observed);
  const [latest, earlier = -Infinity] = [run.shift(0, k), run.shift(1, k)];
  const left =
    latest === undefined
      ? s.F.log2Abs(s.F.sub(level.value, before.value))
      : Math.max(
          latest,
          earlier - order * (s.fineness[s.length - 1] - s.fineness[s.length - 3]) * Math.LOG2E,
        ) + run.leverage(k, "shift", order);
  if (s.length > 4 && !(column.order > LEAST_ORDER)) return undefined;
  const log2Error = log2Sum(left + Math.log2(TWO_GRID_SAFETY), level.noise + 1);
  return { value: level.value, log2Error, method: hypothesis.description };
}
