import { fail, tabulate } from "../../base/index.js";
import type { Interval } from "../../methods/approximate/interval.js";
import { log2Noise } from "../../methods/common/rounding.js";
import { crossing } from "./crossing.js";
import { atAngle, type Law, type Local } from "./law.js";

interface Sample<T> extends Omit<Local<T>, "slope"> {
  readonly x: T;
  /** At an edge, where the slope is infinite, only its sign. */
  readonly slope: T;
}

const FIRST_CELLS = 16;
const MAX_HALVINGS = 24;
/** A cell is resolved when the trapezoid rule gives its mean density to this many bits of the highest sample. */
const RESOLUTION_BITS = 8;

/** The highest of the density's maxima. The exact masses of the cells show where samples have missed a peak. */
export function modeOf<T>(law: Law<T>): T {
  const { F } = law;
  const support = law.support();
  // At a ratio of 1 the density is unbounded there.
  if (F.isZero(support[0][0])) return F.zero;
  const inner = (x: T): Sample<T> => {
    const { density, distribution, slope } = law.at(x);
    return { x, density, distribution, slope: slope() };
  };
  const sampled = (interval: Interval<T>): Sample<T>[] =>
    tabulate(FIRST_CELLS + 1, (k) => {
      if (k % FIRST_CELLS !== 0) return inner(atAngle(F, interval, F.mul(F.pi(), F.from(k / FIRST_CELLS))));
      const x = interval[k / FIRST_CELLS];
      return { x, density: F.zero, distribution: law.at(x).distribution, slope: F.from(k === 0 ? 1 : -1) };
    });
  const rows = support.map(sampled);
  let log2Peak = rows.flat().reduce((most, { density }) => Math.max(most, F.log2Abs(density)), -Infinity);
  const two = F.from(2);
  const peaks: [Sample<T>, Sample<T>][] = [];
  const examine = (left: Sample<T>, right: Sample<T>, depth: number): void => {
    const width = F.sub(right.x, left.x);
    if (F.isZero(width)) return;
    const mean = F.div(F.sub(right.distribution, left.distribution), width);
    const misfit = F.log2Abs(F.sub(mean, F.div(F.add(left.density, right.density), two)));
    const allowed = Math.max(log2Peak - RESOLUTION_BITS, log2Noise(F, 0) - F.log2Abs(width));
    if (depth < MAX_HALVINGS && misfit > allowed) {
      // Geometric, since near 0 the features are as narrow as x is small.
      const middle = inner(F.mul(F.sqrt(left.x), F.sqrt(right.x)));
      log2Peak = Math.max(log2Peak, F.log2Abs(middle.density));
      examine(left, middle, depth + 1);
      examine(middle, right, depth + 1);
    } else if (F.compare(left.slope, F.zero) > 0 && F.compare(right.slope, F.zero) <= 0)
      peaks.push([left, right]);
  };
  for (const row of rows) row.slice(1).forEach((right, k) => examine(row[k], right, 0));
  const maxima = peaks
    .filter((ends) => ends.some(({ density }) => F.log2Abs(density) > log2Peak - 1))
    .map(([left, right]) =>
      inner(crossing(F, (x) => law.at(x).slope(), left.x, right.x, [left.slope, right.slope])),
    );
  if (maxima.length === 0) fail("unsupported", `rounding hides the mode; use more digits than ${F.name} has`);
  return maxima.reduce((best, peak) => (F.compare(peak.density, best.density) > 0 ? peak : best)).x;
}
