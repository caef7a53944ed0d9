import { levinStep } from "../../accelerate/levin.js";
import { nevilleCoefficient, nevilleForecaster } from "../../accelerate/neville.js";
import { enclose } from "../../exact/constant.js";
import type { Constants } from "../../exact/constants.js";
import { bigfloat } from "../../field/bigfloat.js";
import { dot, tabulate } from "../../field/generic.js";
import { int } from "../../field/ratio.js";
import type { Arithmetic } from "../../field/real/arithmetic.js";
import { around } from "../../field/real/ball.js";
import type { Dyadic } from "../../field/real/dyadic.js";
import { log, pow } from "../../field/real/exponential.js";
import { midpoint, type Real } from "../../field/real/real.js";
import { solveLinear } from "../../linear/solve.js";
import { type Ladder, ladderWidth } from "./ladder.js";

/** A ladder fitted to values at the abscissas start, start + 1, …. */
export interface Fit {
  readonly method: string;
  readonly limit: Real;
  /** Takes the samples as exact, so that the difference of two far forecasts keeps its digits. */
  forecast(abscissa: bigint): Real;
}

/** Up to this power, leading powers of 1/n that are absent cost Neville less than Levin's divisions would. */
const MAX_SKIPPED_POWERS = 8n;

function lazily(make: () => Fit["forecast"]): Fit["forecast"] {
  let forecast: Fit["forecast"] | undefined;
  return (abscissa) => (forecast ??= make())(abscissa);
}

/** Values that are weighted means of a sequence around n = stride·abscissa. */
export interface Averaging {
  /** They sum to 1, and lie `step` apart. */
  readonly weights: readonly Real[];
  readonly step: number;
  readonly stride: number;
}

export function fitLadder(
  K: Constants,
  R: Arithmetic,
  ladder: Ladder,
  values: readonly Real[],
  start: number,
  averaging?: Averaging,
): Fit | undefined {
  const options = { start, check: () => R.budget.check() };
  if (averaging || ladderWidth(ladder) > 1) return fitAnyLadder(K, R, ladder, values, start, averaging);
  const whole = K.integerOf(ladder[0].exponent);
  if (whole !== undefined && -whole <= MAX_SKIPPED_POWERS) {
    const limit = nevilleCoefficient(R, values, 0, options);
    return {
      method: "enhanced Neville",
      limit,
      forecast: lazily(() => nevilleForecaster(R, values.map(midpoint), options)),
    };
  }
  const exponent = enclose(R, ladder[0].exponent);
  const shape = (x: number | bigint): Real => pow(R, int(x), exponent);
  const shapes = values.map((_, i) => shape(start + i));
  const limit = levinStep(R, values, shapes, options);
  if (!limit) return undefined;
  const centre = midpoint(limit);
  const factors = values.slice(0, -1).map((value, i) => midpoint(R.div(R.sub(value, centre), shapes[i])));
  const factorAt = lazily(() => nevilleForecaster(R, factors, options));
  const forecast = (x: bigint): Real => R.add(centre, R.mul(shape(x), factorAt(x)));
  return { method: "Neville on a fractional ladder", limit, forecast };
}

/** Richardson's linear system, solved on midpoints: elimination on balls would blow up their radii. */
function fitAnyLadder(
  K: Constants,
  R: Arithmetic,
  ladder: Ladder,
  values: readonly Real[],
  start: number,
  averaging?: Averaging,
): Fit | undefined {
  const columns = tabulate(values.length, (j) =>
    ladder.flatMap((rung, index) =>
      tabulate(rung.logs + 1, (l) => ({ index, j, l: rung.logs - l, size: K.estimate(rung.exponent) - j })),
    ),
  )
    .flat()
    .sort((a, b) => b.size - a.size)
    .slice(0, values.length - 1);
  const exponents = ladder.map((rung) => enclose(R, rung.exponent));
  const known = new Map<bigint, Real[]>();
  function basisAt(n: bigint): Real[] {
    let row = known.get(n);
    if (row) return row;
    R.budget.check();
    const logN = ladder.some((rung) => rung.logs > 0) ? log(R, int(n)) : R.zero;
    const shapes = ladder.map((rung, i) => {
      const power = pow(R, int(n), exponents[i]);
      return tabulate(rung.logs + 1, (l) => R.mul(power, R.powInt(logN, l)));
    });
    row = [R.one, ...columns.map(({ index, j, l }) => R.div(shapes[index][l], int(n ** BigInt(j))))];
    known.set(n, row);
    return row;
  }
  // The basis is averaged as the values were, so that the averaging itself leaves no error to remove.
  function basis(x: number | bigint): Real[] {
    if (!averaging) return basisAt(BigInt(x));
    const { weights, step, stride } = averaging;
    const first = BigInt(x) * BigInt(stride) - BigInt(step * (weights.length >> 1));
    const rows = weights.map((_, j) => basisAt(first + BigInt(step * j)));
    return values.map((_, c) =>
      c === 0
        ? R.one
        : dot(
            R,
            weights,
            rows.map((row) => row[c]),
          ),
    );
  }
  const mid = (x: Real): Dyadic => R.ball(x).mid;
  const matrix = values.map((_, i) => basis(start + i).map(mid));
  const solution = solveLinear(bigfloat(R.digits), matrix, values.map(mid), {
    check: () => R.budget.check(),
  });
  if (!solution) return undefined;
  const coefficients: Real[] = solution.map((c) => around(c));
  return {
    method: "Richardson on a ladder",
    limit: coefficients[0],
    forecast: (x) => dot(R, coefficients, basis(x)),
  };
}
