import { log2Sum } from "../../base/index.js";
import { coarserRow, log2Spread, rowsBetween } from "./trend.js";
import type { Study, TableEstimate } from "./types.js";

/** Changes that shrink by this many bits, twice running, mark convergence faster than any power. */
const FAST_BITS = 2.5;
/** Changes have died down once a doubling of n shrinks them by this many bits. */
const DIED_BITS = 6;
/** A table of at least this order that is this near its noise has too few digits left for any hypothesis. */
const [BRISK_ORDER, BRISK_BITS] = [1.3, 8];
const SLOWEST_ORDER = 0.5;

/** The last value itself, where the table has come to rest or converges very fast. */
export function settled(s: Study, observedOrder: number | undefined, isTurning: boolean): TableEstimate[] {
  const { F, fineness } = s;
  const last = s.length - 1;
  if (last < 2) return [];
  const value = s.value(last);
  const noise = s.log2Noise[last];
  const change = (row: number): number => (row > 0 ? F.log2Abs(F.sub(s.value(row), s.value(row - 1))) : NaN);
  const estimates: TableEstimate[] = [];

  let moving = last;
  while (moving > Math.max(1, last - 1000) && change(moving) <= s.log2Noise[moving] + 2) moving--;
  const drops = [change(moving - 1) - change(moving), change(moving - 2) - change(moving - 1)];
  if (drops.every((drop) => drop > FAST_BITS)) {
    // Drops that keep growing over a long run are those of Newton's method or a factorial, not of a turn.
    const isSuperlinear =
      drops[0] > drops[1] && drops[1] > change(moving - 3) - change(moving - 2) && s.isEvenlySpaced;
    const rest =
      moving < last
        ? log2Spread(s, value, moving, last) + 1
        : change(last) - (isSuperlinear ? drops[1] - FAST_BITS : 0);
    estimates.push({
      value,
      log2Error: log2Sum(rest, noise + 1),
      method: "the last value, as the changes fall fast",
    });
  }

  const half = Math.min(coarserRow(s, last, Math.LN2), last - 2);
  const spread = log2Spread(s, value, half, last);
  const lateNoise = Math.max(...rowsBetween(half, last).map((row) => s.log2Noise[row]));
  const start = Math.min(coarserRow(s, half, Math.LN2), half);
  const hasDied = !isTurning && start < half && spread < log2Spread(s, value, start, half) - DIED_BITS;
  const isBrisk =
    !isTurning && last > 4 && (observedOrder ?? 0) > BRISK_ORDER && spread < lateNoise + BRISK_BITS;
  // 1, 0, 1, 0, … is within its rounding too.
  const isQuiet =
    spread === -Infinity || spread < Math.max(F.log2Abs(value) - 4, log2Spread(s, value, 0, last) - 2);
  if (isQuiet && (spread <= lateNoise + 2.1 || hasDied || isBrisk)) {
    const leverage = -Math.log2(Math.expm1(SLOWEST_ORDER * (fineness[last] - fineness[half])));
    const log2Error = log2Sum(spread, noise + 1) + Math.max(0, leverage - 0.5);
    estimates.push({ value, log2Error, method: "the last value, as the table has come to rest" });
  }
  return estimates;
}
