import { log2Sum, tabulate } from "../../base/index.js";
import { type BigFloat, bigfloat } from "../../field/bigfloat.js";
import { observedOrders } from "../../methods/accelerate/observed-order.js";
import type { Study } from "./types.js";

/** The last row that is at least e^distance times as coarse as `row`, or row 0. */
export function coarserRow({ fineness }: Study, row: number, distance: number): number {
  let [low, high] = [0, row];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (fineness[row] - fineness[middle] >= distance - 1e-9) low = middle;
    else high = middle;
  }
  return low;
}

/** The sign of value(to) − value(from), or 0 where noise could account for it. */
export function signOfChange(s: Study, from: number, to: number): number {
  const change = s.F.sub(s.value(to), s.value(from));
  const noise = log2Sum(s.log2Noise[from], s.log2Noise[to]);
  return s.F.log2Abs(change) > noise + 0.1 ? Math.sign(s.F.compare(change, s.F.zero)) : 0;
}

/** The p for which L + c·h^p passes through three rows, if their values rise or fall strictly. */
export function orderThrough(s: Study, rows: readonly number[]): number | undefined {
  if (!(rows[0] >= 0 && rows[0] < rows[1] && rows[1] < rows[2])) return undefined;
  const F = bigfloat(40);
  const samples = rows.map((row) => [s.step(row), s.F.sub(s.value(row), s.value(rows[2]))] as const);
  const [order] = observedOrders(F, samples);
  return order && F.toNumber(order);
}

/** The order over the last two doublings, where noise tells least. Rows of one parity hide an alternating part. */
export function broadOrder(s: Study): number | undefined {
  const last = s.length - 1;
  const reach = Math.min(Math.LN2, (s.fineness[last] - s.fineness[0]) / 2);
  const before = (row: number): number => {
    const coarser = coarserRow(s, row, reach);
    return s.isEvenlySpaced && (row - coarser) % 2 && row - coarser > 1 ? coarser + 1 : coarser;
  };
  return orderThrough(s, [before(before(last)), before(last), last]);
}

/** At most `count` rows spread over from…to, in adjacent pairs so that no alternation is missed. */
export function rowsBetween(from: number, to: number, count = 48): number[] {
  if (to - from < count) return tabulate(to - from + 1, (i) => from + i);
  return tabulate(count, (i) => from + Math.round(((i >> 1) * (to - from - 1)) / (count / 2 - 1)) + (i % 2));
}

/** log₂ of the largest distance from `centre` among the rows from…to. */
export function log2Spread(s: Study, centre: BigFloat, from: number, to: number): number {
  return Math.max(...rowsBetween(from, to).map((row) => s.F.log2Abs(s.F.sub(s.value(row), centre))));
}

/** Whether the last values both rise and fall, by more than their noise. */
export function oscillates(s: Study): boolean {
  const count = Math.min(s.length - 1, Math.max(2, Math.min(40, s.length >> 1)));
  const signs = tabulate(count, (i) => signOfChange(s, s.length - 2 - i, s.length - 1 - i));
  return signs.includes(1) && signs.includes(-1);
}

/**
 * Whether a table that does not oscillate has just turned round, or is about to: its changes then collapse at
 * a growing pace. It looks convergent there, to the value at the turn.
 */
export function isTurning(s: Study): boolean {
  const last = s.length - 1;
  if (last < 5) return false;
  const stride = Math.max(1, Math.min(last >> 4, last - coarserRow(s, last, 0.06)));
  const rows = tabulate(Math.min(12, Math.max(5, Math.floor(last / stride / 2))), (i) => last - i * stride);
  const signs = rows.map((row) => signOfChange(s, row - stride, row)).filter((sign) => sign !== 0);
  const turns = signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length;
  if (turns > 0) return turns === 1;
  // Changes are taken per row of an even table, and else per unit of log h.
  const span = (row: number): number => (s.isEvenlySpaced ? 1 : s.fineness[row] - s.fineness[row - stride]);
  const changes = rows.slice(0, 4).map((row) => s.F.log2Abs(s.F.sub(s.value(row), s.value(row - stride))));
  const [a, b, c] = tabulate(
    3,
    (i) => (changes[i + 1] - changes[i] + Math.log2(span(rows[i]) / span(rows[i + 1]))) / span(rows[i]),
  );
  const doubt = 2 ** (s.log2Noise[last] + 4 - changes[0]);
  return b - c > doubt && a - b > b - c + doubt;
}

const REGULARITY_ROWS = 1000;

/** The first row from which the changes keep one sign or strictly alternate, and are not just leaving a turning point. */
export function regularFrom(s: Study): number {
  const { F } = s;
  const change = (row: number): BigFloat => F.sub(s.value(row), s.value(row - 1));
  const turn = (row: number): number => Math.sign(F.compare(F.mul(change(row), change(row - 1)), F.zero));
  const last = s.length - 1;
  if (last < 2) return 1;
  let row = last;
  while (row >= 2 && turn(row) === turn(last)) if (last - --row > REGULARITY_ROWS) return 1;
  while (row > 1 && row < last && F.log2Abs(change(row + 1)) > F.log2Abs(change(row))) row++;
  return row;
}

/** An exponent of decay that falls below this share of itself in one doubling is on its way to 0. */
const STEADY_SHARE = 0.75;
const WAVE_BITS = 0.3;
const [SLOWEST_DECAY, SAFE_DECAY] = [0.05, 1.2];

/**
 * Whether the values close in on an estimate. Every method also gives tight answers for divergent
 * sequences, such as ζ(½) for Σ 1/√k and ½ for 1 − 1 + 1 − …; this is what turns those away.
 */
export function closesIn(s: Study, value: BigFloat): boolean {
  const last = s.length - 1;
  const reach = Math.min(Math.LN2, (s.fineness[last] - s.fineness[0]) / 3);
  const late = Math.min(coarserRow(s, last, reach / 2), last - 1);
  const noise = Math.max(...rowsBetween(late, last).map((row) => s.log2Noise[row]));
  if (log2Spread(s, s.value(last), late, last) <= noise + 2.1) return true;
  const width = Math.max(1, Math.min(last - late, s.length >> 2));
  const peakFrom = (row: number): number => log2Spread(s, value, row, Math.min(last, row + width));
  const third = last - width;
  const second = coarserRow(s, third, reach);
  const first = coarserRow(s, second, reach);
  const decay = (from: number, to: number): number =>
    ((peakFrom(from) - peakFrom(to)) * Math.LN2) / (s.fineness[to] - s.fineness[from]);
  const latest = decay(second, third);
  if (!(peakFrom(third) < peakFrom(first))) return false;
  if (!(latest > SLOWEST_DECAY / 5)) return false;
  const hasOneSide = rowsBetween(late, last).every(
    (row) => s.F.compare(s.value(row), value) === s.F.compare(s.value(last), value),
  );
  if (hasOneSide && !oscillates(s)) return true;
  // The peaks of a steady wave differ a little from one stretch of rows to the next.
  const part = Math.floor(last / 3);
  if (log2Spread(s, value, last - part, last) > log2Spread(s, value, 0, part) - WAVE_BITS) return false;
  return (
    latest > SAFE_DECAY ||
    (latest > SLOWEST_DECAY && (first === second || latest > STEADY_SHARE * decay(first, second)))
  );
}
