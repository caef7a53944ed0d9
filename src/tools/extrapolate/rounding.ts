import { tabulate } from "../../base/index.js";
import { shortened, withNoise } from "./study.js";
import { coarserRow, orderThrough } from "./trend.js";
import type { Study } from "./types.js";

/** A table whose last rows show the rounding of the program that made it, and no longer its convergence. */
export interface Takeover {
  /** The table cut short at several places before that, with the noise that its end foretells. */
  readonly earlyParts: readonly Study[];
  /** Whether the values stop short for no reason that rounding explains: they may have reached their limit. */
  readonly mayHaveEnded: boolean;
}

export function roundingTakeover(s: Study): Takeover | undefined {
  return breakUp(s) ?? stall(s);
}

/** A cut is tried at each of these factors in h before the last good row: fewer rows, but less noise. */
const CUTS = [1, 4, 16, 64];
const LEAST_ROWS = 3;

function earlyParts(s: Study, lastGood: number, log2Noise: (row: number) => number): Study[] {
  const ends = CUTS.map((factor) => (factor > 1 ? coarserRow(s, lastGood, Math.log(factor)) : lastGood));
  const noisy = withNoise(shortened(s, lastGood + 1), log2Noise);
  return [...new Set(ends)].filter((end) => end + 1 >= LEAST_ROWS).map((end) => shortened(noisy, end + 1));
}

function isSteady(order: number | undefined, next: number | undefined): boolean {
  return order !== undefined && next !== undefined && Math.abs(order - next) < 0.1 + 0.2 * Math.abs(order);
}

/** The change from one row to another, in units of that over the two rows `known`, for an error of this order. */
function foretoldShare(
  { fineness }: Study,
  order: number,
  known: [number, number],
  [from, to]: [number, number],
): number {
  const p = order || Number.EPSILON;
  const change = (a: number, b: number): number =>
    Math.exp(-p * (fineness[a] - fineness[known[0]])) * Math.expm1(-p * (fineness[b] - fineness[a]));
  return change(from, to) / change(...known);
}

const MOST_ROWS = 1000;
const LEAST_ORDER = 0.3;
/** The changes must come to exceed their trend by this many bits. */
const EXCESS_BITS = 5;
/** A trend that breaks within this many bits of the floor of its format is taken to have met it. */
const FORMAT_BITS = 8;
const SMOOTH_ORDER = 0.03;

/** A difference quotient keeps half the bits of its format. −Infinity if the format is unknown, or n rises by even steps. */
export function log2FormatFloor(s: Study, row: number): number {
  if (s.isEvenlySpaced || !s.significandBits) return -Infinity;
  return Math.max(s.F.log2Abs(s.value(0)), s.F.log2Abs(s.value(row))) - s.significandBits / 2;
}

/** The last row of the longest stretch that keeps one positive order, and that order. */
function steadyStretch(s: Study): { end: number; order: number } | undefined {
  const orders = tabulate(s.length, (row) => orderThrough(s, [row - 2, row - 1, row]));
  let [best, longest, length]: [ReturnType<typeof steadyStretch>, number, number] = [undefined, 0, 0];
  for (const [end, order = 0] of orders.entries()) {
    length = order < LEAST_ORDER ? 0 : isSteady(orders[end - 1], order) ? length + 1 : 1;
    // A single order is a stretch only at the very start.
    if (length > longest && (length > 1 || end === 2)) [best, longest] = [{ end, order }, length];
  }
  return best;
}

/** Cancellation, as in a difference quotient: the changes fall at a steady order, then jump about and grow. */
function breakUp(s: Study): Takeover | undefined {
  if (s.isEvenlySpaced || s.length > MOST_ROWS) return undefined;
  const { F, fineness } = s;
  const stretch = steadyStretch(s);
  if (!stretch || stretch.end === s.length - 1) return undefined;
  const { end, order } = stretch;
  const unit = F.sub(s.value(end), s.value(end - 1));
  const tail = tabulate(s.length - 1 - end, (i) => {
    const row = end + 1 + i;
    const change = F.toNumber(F.div(F.sub(s.value(row), s.value(row - 1)), unit));
    const trend = foretoldShare(s, order, [end - 1, end], [row - 1, row]);
    return { row, change, trend, log2Residual: Math.log2(Math.abs(change - trend)) + F.log2Abs(unit) };
  });
  const moving = tail.slice(0, tail.findLastIndex(({ change }) => change !== 0) + 1);
  if (moving.length === 0) return undefined;
  const peakOf = (rows: typeof tail): (typeof tail)[number] =>
    rows.reduce((a, b) => (b.log2Residual > a.log2Residual ? b : a));
  const [early, late] = [
    peakOf(moving.slice(0, (moving.length + 1) >> 1)),
    peakOf(moving.slice(moving.length >> 1)),
  ];
  if (late.log2Residual < Math.max(early.log2Residual - 1, s.log2Noise[end] + 3)) return undefined;
  const turns = tail.filter(
    ({ change }, i) => Math.sign(change) !== Math.sign(tail[i - 1]?.change ?? 1),
  ).length;
  // A second power, or a drift, turns the changes once at most, and then keeps an order of its own.
  const isErratic = turns > 1 && Math.abs(late.change) > late.trend * 2 ** EXCESS_BITS;
  const lastOrders = [1, 2, 3].map((back) =>
    orderThrough(
      s,
      [-2, -1, 0].map((i) => s.length - back + i),
    ),
  );
  const isSmooth =
    tail.length > 3 &&
    lastOrders.every((other = NaN) => Math.abs(other - (lastOrders[0] ?? NaN)) < SMOOTH_ORDER);
  const mayBeFormat =
    F.log2Abs(unit) < log2FormatFloor(s, end) + FORMAT_BITS &&
    moving.some(({ change, trend }) => change < 0 || change > 1.2 * trend);
  if (!isErratic && !(mayBeFormat && !isSmooth)) return undefined;

  // Noise that grows like a power of 1/h is followed back, at less than the pace that it shows.
  const near = moving.filter(({ row }, i) => i < 3 || fineness[row] - fineness[end] < Math.log(30));
  const pace =
    ((late.log2Residual - peakOf(near.slice(0, 2)).log2Residual) * Math.LN2) /
    (fineness[late.row] - fineness[end]);
  const back = (from: number, to: number, most: number): number =>
    Math.min(most, Math.max(0, pace)) * (fineness[from] - fineness[to]) * Math.LOG2E;
  const atEnd = Math.max(...near.map(({ row, log2Residual }) => log2Residual - back(row, end, 4))) + 1;
  return { earlyParts: earlyParts(s, end, (row) => atEnd - back(end, row, 1)), mayHaveEnded: false };
}

/** The first row of the run of equal values that ends the table, by bisection. */
function restFrom(s: Study): number {
  let [low, high] = [-1, s.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (s.F.equals(s.value(middle), s.value(s.length - 1))) high = middle;
    else low = middle;
  }
  return high;
}

/** The rest must hold back a movement of this many bits more than the last digit. */
const HELD_BITS = 3;

/** Absorption, as in a running sum: the values stop dead where their trend would have carried them on. */
function stall(s: Study): Takeover | undefined {
  const { F, fineness } = s;
  const [last, rest] = [s.length - 1, restFrom(s)];
  if (rest === last || rest < 4) return undefined;
  const halved = (row: number): number => coarserRow(s, row, Math.LN2);
  // The last doublings before the rest are bent by the rounding already.
  const rows = [rest];
  while (rows.length < 7 && rows[0] > 0) rows.unshift(halved(rows[0]));
  const orderTo = (i: number): number | undefined => orderThrough(s, [rows[i - 2], rows[i - 1], rows[i]]);
  const i = [...rows.keys()].findLast(
    (j) => j > 2 && j < rows.length - 1 && isSteady(orderTo(j - 1), orderTo(j)),
  );
  if (i === undefined) return undefined;
  const log2Change = (from: number, to: number): number => F.log2Abs(F.sub(s.value(to), s.value(from)));
  const log2Foretold = (from: number, to: number): number =>
    log2Change(rows[i - 1], rows[i]) +
    Math.log2(foretoldShare(s, orderTo(i) ?? 0, [rows[i - 1], rows[i]], [from, to]));
  const [before, approach] = [halved(rest), halved(halved(rest))];
  const isAbrupt = log2Change(approach, rest) > log2Foretold(approach, rest) - 1;
  const log2Unit = s.significandBits === 24 ? F.log2Abs(s.value(last)) - 24 : s.log2Noise[last];
  if (!isAbrupt || !(log2Foretold(rest, last) > log2Unit + HELD_BITS)) return undefined;

  if (s.kind === "step") {
    const atRest = log2Foretold(before, last) + 1;
    const noise = (row: number): number => atRest - (fineness[rest] - fineness[row]) * Math.LOG2E;
    return { earlyParts: earlyParts(s, before, noise), mayHaveEnded: true };
  }
  // A sum stops where its terms fall below half a unit of the format, and till then errs like a random walk.
  const log2Term = (from: number, to: number): number =>
    log2Foretold(from, to) - Math.log2(Math.exp(fineness[to]) - Math.exp(fineness[from]));
  const [most, least] = [log2Term(approach, before), log2Term(rest, Math.min(last, 2 * rest))];
  const halfUnits = [24, 53].map((bits) => F.log2Abs(s.value(last)) - bits);
  const halfUnit = halfUnits.find((size) => size < most + 2 && size > least - 1);
  const noise = (row: number): number => (halfUnit ?? least) + (fineness[row] * Math.LOG2E) / 2;
  return { earlyParts: earlyParts(s, approach, noise), mayHaveEnded: halfUnit === undefined };
}
