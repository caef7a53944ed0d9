import { enclose } from "../../algebra/exact/constant.js";
import type { Constants } from "../../algebra/exact/constants.js";
import { dot, tabulate } from "../../base/index.js";
import { bigfloat } from "../../field/bigfloat.js";
import { solveLinear } from "../../methods/linear/solve.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { around } from "../../number/ball.js";
import { added, multiplied } from "../../number/bulk/arithmetic.js";
import { type Bulk, dotOf, entryOf, repeated, sliced, totalOf } from "../../number/bulk/bulk.js";
import type { Dyadic } from "../../number/dyadic.js";
import { log, pow } from "../../number/exponential.js";
import { int } from "../../number/ratio.js";
import { midpoint, type Real } from "../../number/real.js";
import { holdsZero } from "../../number/sign.js";
import { powersFrom } from "../../special/bulk.js";
import { ladderWidth, type Rungs } from "./ladder.js";
import { PolynomialFit, weightsOfDifference } from "./polynomial-fit.js";

/** A ladder fitted to values at the abscissas start, start + 1, …. */
export interface Fit {
  readonly method: string;
  readonly limit: Real;
  /** How far the limit moves if the samples move on by one. */
  readonly drift: Real;
  /** Takes the samples as exact, so that the difference of two far forecasts keeps its digits. */
  forecast(abscissa: bigint): Real;
}

/** Up to this power, leading powers of 1/n that are absent cost Neville less than Levin's divisions would. */
const MAX_SKIPPED_POWERS = 8n;

/** Values that are weighted means of a sequence around n = stride·abscissa. */
export interface Averaging {
  /** They sum to 1, and lie `step` apart. */
  readonly weights: readonly Real[];
  readonly step: number;
  readonly stride: number;
}

/** Fits a ladder to all the values but the last, which shows how the limit drifts. */
export function fitLadder(
  K: Constants,
  R: Arithmetic,
  ladder: Rungs,
  values: Bulk,
  start: number,
  averaging?: Averaging,
): Fit | undefined {
  const count = values.values.length - 1;
  const isPlain = !averaging && ladderWidth(ladder) === 1;
  const whole = K.integerOf(ladder[0].exponent);
  if (isPlain && whole !== undefined && -whole <= MAX_SKIPPED_POWERS) {
    const polynomial = new PolynomialFit(R, values, start, count);
    return {
      method: "enhanced Neville",
      limit: polynomial.limit(),
      drift: polynomial.drift(entryOf(values, count)),
      forecast: (x) => polynomial.forecast(x),
    };
  }
  const fitter = isPlain
    ? fractionalFitter(R, enclose(R, ladder[0].exponent), start, count + 1)
    : generalFitter(K, R, ladder, count, averaging);
  const first = fitter(sliced(values, 0, count), start);
  const second = first && fitter(sliced(values, 1), start + 1);
  return second && { ...first, drift: R.sub(second.limit, first.limit) };
}

type Fitter = (values: Bulk, start: number) => Omit<Fit, "drift"> | undefined;

/** Levin's transformation, for abscissas among the `length` from `first` on. */
function fractionalFitter(R: Arithmetic, exponent: Real, first: number, length: number): Fitter {
  const allInverses = powersFrom(R, R.neg(exponent), first, length);
  const bits = Math.ceil(allInverses.places + allInverses.size);
  return (values, start) => {
    const count = values.values.length;
    const inverses = sliced(allInverses, start - first, start - first + count);
    const weights = weightsOfDifference(R, count - 1, count - 2, start);
    const shares = multiplied(weights, inverses, bits + 4 * count);
    const total = totalOf(shares);
    if (holdsZero(total)) return undefined;
    const limit = R.div(dotOf(shares, values, R.budget), total);
    const centre = midpoint(limit);
    let factors: PolynomialFit | undefined;
    function forecast(x: bigint): Real {
      factors ??= new PolynomialFit(
        R,
        multiplied(added(values, repeated(centre, count, bits), -1, bits), inverses, bits),
        start,
        count - 1,
      );
      return R.add(centre, R.mul(pow(R, int(x), exponent), factors.forecast(x)));
    }
    return { method: "Neville on a fractional ladder", limit, forecast };
  };
}

/** Richardson's linear system, solved on midpoints: elimination on balls would blow up their radii. */
function generalFitter(
  K: Constants,
  R: Arithmetic,
  ladder: Rungs,
  count: number,
  averaging?: Averaging,
): Fitter {
  const columns = tabulate(count, (j) =>
    ladder.flatMap((rung, index) =>
      tabulate(rung.logs + 1, (l) => ({ index, j, l: rung.logs - l, size: K.estimate(rung.exponent) - j })),
    ),
  )
    .flat()
    .sort((a, b) => b.size - a.size)
    .slice(0, count - 1);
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
    const column = (c: number): Real[] => rows.map((row) => row[c]);
    return tabulate(count, (c) => (c === 0 ? R.one : dot(R, weights, column(c))));
  }
  const mid = (x: Real): Dyadic => R.ball(x).mid;
  return (values, start) => {
    const matrix = tabulate(count, (i) => basis(start + i).map(mid));
    const column = tabulate(count, (i) => entryOf(values, i).mid);
    const solution = solveLinear(bigfloat(R.digits), matrix, column, {
      check: () => R.budget.check(),
      allowNoisyPivots: true,
    });
    if (!solution) return undefined;
    const coefficients: Real[] = solution.map((c) => around(c));
    return {
      method: "Richardson on a ladder",
      limit: coefficients[0],
      forecast: (x) => dot(R, coefficients, basis(x)),
    };
  };
}
