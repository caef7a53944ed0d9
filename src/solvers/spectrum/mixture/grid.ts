import { integerPower, tabulate } from "../../../base/index.js";
import type { RealField } from "../../../field/types.js";
import type { TablePoint } from "../table.js";

/** A smaller matrix counts as repeated up to this dimension. */
const LEAST_DIMENSION = 100;
const POINTS_PER_EIGENVALUE = 3;
const LEAST_POINTS = 15;
const WIDENING = "1.001";
/** At a ratio of 1 the intervals would reach 0, which a logarithmic grid cannot. */
const LEAST_DISTANCE_FROM_ONE = "1e-9";

/** Logarithmic grids on the unions of the Marchenko–Pastur intervals of the pooled eigenvalues. */
export function firstGrid<T>(F: RealField<T>, spectra: readonly (readonly T[])[], ratio: T): T[][] {
  const copies = Math.ceil(LEAST_DIMENSION / spectra[0].length);
  const [widening, above] = [F.from(WIDENING), F.add(F.one, F.sqrt(ratio))];
  const [fromOne] = [F.abs(F.sub(ratio, F.one)), F.from(LEAST_DISTANCE_FROM_ONE)].sort((a, b) =>
    F.compare(b, a),
  );
  const [down, up] = [
    F.div(integerPower(F, F.div(fromOne, above), 2), widening),
    F.mul(F.mul(above, above), widening),
  ];
  const segments: { low: T; high: T; count: number }[] = [];
  for (const value of spectra.flat().sort(F.compare)) {
    const [low, high, last] = [F.mul(down, value), F.mul(up, value), segments.at(-1)];
    if (last && F.compare(low, last.high) <= 0) [last.high, last.count] = [high, last.count + copies];
    else segments.push({ low, high, count: copies });
  }
  return segments.map(({ low, high, count }) => {
    const size = Math.max(POINTS_PER_EIGENVALUE * count, LEAST_POINTS);
    const step = F.div(F.log(F.div(high, low)), F.from(size - 1));
    return tabulate(size, (k) => F.mul(low, F.exp(F.mul(step, F.from(k)))));
  });
}

/** For each segment, its share of `count` new points, which bring the spacing towards 1/√(x·|f″|). */
export function refinement<T>(
  F: RealField<T>,
  segments: readonly (readonly TablePoint<T>[])[],
  count: number,
): T[][] {
  const demands = segments.map((points) => cellDemands(F, points));
  const counts = apportion(demands.flat(), count);
  let cell = 0;
  return segments.map((points) =>
    points.slice(1).flatMap(([right], k) => {
      const [[left], parts] = [points[k], counts[cell++] + 1];
      return tabulate(parts - 1, (i) =>
        F.add(left, F.div(F.mul(F.sub(right, left), F.from(i + 1)), F.from(parts))),
      );
    }),
  );
}

/** width·√(x·|f″|) for each cell, with the larger curvature of its two ends. It does not depend on the unit of x. */
function cellDemands<T>(F: RealField<T>, points: readonly TablePoint<T>[]): number[] {
  const widths = points.slice(1).map(([x], k) => F.sub(x, points[k][0]));
  const slopes = widths.map((width, k) => F.div(F.sub(points[k + 1][1], points[k][1]), width));
  const bends = points.map(([x], k) =>
    k === 0 || k === widths.length
      ? -Infinity
      : F.log2Abs(x) +
        F.log2Abs(F.sub(slopes[k], slopes[k - 1])) -
        F.log2Abs(F.add(widths[k], widths[k - 1])),
  );
  return widths.map(
    (width, k) => 2 ** (F.log2Abs(width) + Math.max(bends[k], bends[k + 1]) / 2) + Number.MIN_VALUE,
  );
}

/** Whole numbers with the given total that make the largest demand/(number + 1) as small as it can be. */
function apportion(demands: readonly number[], total: number): number[] {
  const sum = demands.reduce((a, b) => a + b);
  const counts = demands.map((demand) => Math.floor((demand / sum) * total));
  for (let left = total - counts.reduce((a, b) => a + b); left > 0; left--) {
    let neediest = 0;
    for (let i = 1; i < counts.length; i++)
      if (demands[i] * (counts[neediest] + 1) > demands[neediest] * (counts[i] + 1)) neediest = i;
    counts[neediest]++;
  }
  return counts;
}
