import { log2Sum, tabulate } from "../../base/index.js";
import { log2Spread } from "./trend.js";
import type { Study } from "./types.js";

const [LEAST_ROWS, MOST_ROWS, MAX_ORDER] = [7, 48, 14];
/** Differences that change by fewer bits than this over two orders have levelled off. */
const LEVEL_BITS = 1;
/** Scatter within this many bits of the whole range of the table is its behaviour, not noise on it. */
const SIGNAL_BITS = 5;
/** A bound for noise, in units of its root mean square. */
const LOG2_BOUND = Math.log2(3);

/** log₂ of the root mean square of the divided differences of each order, scaled so that for noise all are alike. */
function differenceSizes(s: Study, rows: readonly number[]): number[] {
  const { F } = s;
  const gaps = rows.map((a) => rows.map((b) => F.log2Abs(F.sub(s.step(a), s.step(b)))));
  let differences = rows.map(s.value);
  return tabulate(Math.min(MAX_ORDER, rows.length - 2), (lower) => {
    const previous = differences;
    const count = lower + 2;
    differences = previous
      .slice(1)
      .map((next, i) => F.div(F.sub(next, previous[i]), F.sub(s.step(rows[i + lower + 1]), s.step(rows[i]))));
    const squares = differences.map((difference, first) => {
      const weights = tabulate(count, (j) =>
        gaps[first + j]
          .slice(first, first + count)
          .reduce((weight, gap, l) => (l === j ? weight : weight - gap), 0),
      );
      return 2 * F.log2Abs(difference) - weights.map((weight) => 2 * weight).reduce(log2Sum);
    });
    return (squares.reduce(log2Sum) - Math.log2(squares.length)) / 2;
  });
}

/**
 * A bound for noise that the written digits do not explain, as from a simulation or a solver's tolerance.
 * The differences of smooth data fall with their order; those of noise level off.
 *
 * @see J. J. Moré and S. M. Wild, SIAM J. Sci. Comput. 33 (2011), 1292–1314.
 */
export function log2Scatter(s: Study): number | undefined {
  if (s.length < LEAST_ROWS || alternatesSmoothly(s)) return undefined;
  const count = Math.min(MOST_ROWS, Math.max(Math.min(s.length, 12), Math.ceil(0.7 * s.length)));
  const rows = tabulate(count, (i) => s.length - count + i);
  const sizes = differenceSizes(s, rows);
  const start = sizes.findIndex(
    (size, k) =>
      k + 2 < sizes.length &&
      sizes.slice(k + 1).every((later) => later > size - 3 * LEVEL_BITS) &&
      size - Math.min(sizes[k + 1], sizes[k + 2]) < LEVEL_BITS,
  );
  if (start < 0) return undefined;
  const size = Math.max(...sizes.slice(start, start + 3));
  const isNew = size > Math.max(...rows.map((row) => s.log2Noise[row])) + 0.5;
  const isSmall = size + SIGNAL_BITS < log2Spread(s, s.value(s.length - 1), 0, s.length - 1);
  return isNew && isSmall ? size + LOG2_BOUND : undefined;
}

/** An alternation also keeps its size through differences; but unlike noise, it nearly repeats after two rows. */
function alternatesSmoothly(s: Study): boolean {
  const change = (row: number, lag: number): number => s.F.log2Abs(s.F.sub(s.value(row), s.value(row - lag)));
  return tabulate(5, (i) => s.length - 1 - i).every((row) => change(row, 2) < change(row, 1) - 1);
}
