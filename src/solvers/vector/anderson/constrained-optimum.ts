import {
  BITS_PER_DIGIT,
  dot,
  fail,
  integerPower,
  type Interruptible,
  requireInteger,
  tabulate,
} from "../../../base/index.js";
import { type BigFloat, bigfloat } from "../../../field/bigfloat.js";
import type { OrderedField, RealField } from "../../../field/types.js";
import { converted } from "../../../methods/common/ordered.js";
import { inverse } from "../../../methods/linear/lu.js";
import { transpose } from "../../../methods/linear/matrix.js";
import { applyMatrix } from "../../../methods/linear/matrix-arithmetic.js";
import type { Vector } from "../../../methods/linear/vector.js";
import { evaluatePolynomial } from "../../../methods/polynomial/arithmetic.js";

/** How closely the optimal rate is to be found. */
export interface OptimalRateOptions extends Interruptible {
  /** The two ends agree to this many digits. Default: 10, or fewer if the field has too few. */
  readonly digits?: number;
}

/** Two ends between which the optimal rate lies. */
export interface OptimalRate<T> {
  readonly lower: T;
  readonly upper: T;
  /** A polynomial, constant first, that meets the constraints and stays within `upper`, up to rounding. */
  readonly coefficients: readonly T[];
}

type Work = RealField<BigFloat>;

/** row·(c₀, …, cₖ, t) ≤ limit. */
interface Constraint {
  readonly row: BigFloat[];
  readonly limit: BigFloat;
}

const GUARD_DIGITS = 20;

/**
 * The constrained Chebyshev value as a linear program in the coefficients c and the level t, with one
 * constraint for each point of [0, ρ] and each pattern of signs. The dual simplex method holds k + 2 of
 * them, and takes in the worst broken one at each step; so its level rises to the value from below.
 */
export function optimalRate<T>(
  F: OrderedField<T>,
  rate: T,
  order: number,
  bound: T,
  options: OptimalRateOptions = {},
): OptimalRate<T> {
  const mostDigits = Math.max(1, F.digits - 2);
  const { digits = Math.min(10, mostDigits), check } = options;
  requireInteger("digits", digits, 1, mostDigits);
  // The value can be as small as (ρ/4)ᵏ, and the powers of x are as badly conditioned again.
  const lostDigits = Math.ceil((order * (3 - F.log2Abs(rate))) / BITS_PER_DIGIT);
  const W = bigfloat(2 * (digits + lostDigits + GUARD_DIGITS));
  const [rho, limit] = [rate, bound].map((x) => converted(F, W, x));
  const tolerance = W.from(`0.25e-${digits}`);
  const noise = W.from(`1e-${digits + lostDigits + GUARD_DIGITS}`);
  const atPoint = (x: BigFloat, sign: number): Constraint => ({
    row: [...tabulate(order + 1, (i) => W.mul(W.from(sign), integerPower(W, x, i))), W.neg(W.one)],
    limit: W.zero,
  });

  // p(1) = 1 stays first. Alternating signs make the multipliers of the rest positive.
  const active: Constraint[] = [
    { row: [...tabulate(order + 1, () => W.one), W.zero], limit: W.one },
    ...tabulate(order + 1, (i) => atPoint(W.div(W.mul(rho, W.from(order - i)), W.from(order)), (-1) ** i)),
  ];
  for (let step = 0; step < 50 * (order + 2) * (order + digits); step++) {
    check?.();
    const activeRows = active.map(({ row }) => row);
    const inverted = inverse(W, activeRows);
    if (!inverted) break;
    const limits = active.map((constraint) => constraint.limit);
    const c = Array.from(applyMatrix(W, inverted, limits)).slice(0, -1);
    const level = dot(W, Array.from(inverted[order + 1]), limits);
    const signs = c.map((entry) => W.from(W.compare(entry, W.zero) < 0 ? -1 : 1));
    let broken: Constraint = { row: [...signs, W.zero], limit };
    if (W.compare(dot(W, signs, c), W.mul(limit, W.add(W.one, noise))) <= 0) {
      const margin = W.mul(level, tolerance);
      const worst = pointAbove(W, c, rho, level, margin);
      if (!worst) {
        const ends = [W.sub(level, margin), W.add(level, W.add(margin, margin))];
        const [lower, upper, ...coefficients] = [...ends, ...c].map((x) => converted(W, F, x));
        if (F.log2Abs(F.sub(upper, lower)) === -Infinity)
          fail("unsupported", `the rate underflows ${F.name}`);
        return { lower, upper, coefficients };
      }
      broken = atPoint(worst, W.compare(evaluatePolynomial(W, c, worst), W.zero) < 0 ? -1 : 1);
    }
    const pivots = applyMatrix(W, transpose(inverted), broken.row);
    const leaving = leavingIndex(W, inverted[order + 1], pivots, noise);
    if (leaving === undefined) break;
    active[leaving] = broken;
  }
  return fail("unsupported", "the linear program for the optimal rate did not settle; use upperBound");
}

/** The ratio test: the constraint whose multiplier, −levelRow[i], first falls to 0 as the new one comes in. */
function leavingIndex(
  W: Work,
  levelRow: Vector<BigFloat>,
  shares: Vector<BigFloat>,
  noise: BigFloat,
): number | undefined {
  let least: { index: number; ratio: BigFloat } | undefined;
  for (let index = 1; index < shares.length; index++) {
    if (W.compare(shares[index], noise) <= 0) continue;
    const ratio = W.div(W.neg(levelRow[index]), shares[index]);
    if (!least || W.compare(ratio, least.ratio) < 0) least = { index, ratio };
  }
  return least?.index;
}

/**
 * A point of [0, ρ] near the highest peak of |p|; `undefined` only if |p| ≤ level + 5/4·margin. Cells are
 * halved while they could hide more: by Markov's inequality, p rises above the ends of one of n equal cells
 * by at most k²(k² − 1)/(6n²) of its maximum.
 */
function pointAbove(
  W: Work,
  p: BigFloat[],
  rho: BigFloat,
  level: BigFloat,
  margin: BigFloat,
): BigFloat | undefined {
  const square = (p.length - 1) ** 2;
  const sample = (x: BigFloat): { x: BigFloat; height: BigFloat } => ({
    x,
    height: W.abs(evaluatePolynomial(W, p, x)),
  });
  const grid = tabulate(square + 1, (i) => sample(W.div(W.mul(rho, W.from(i)), W.from(square))));
  let peak = grid.reduce((a, b) => (W.compare(b.height, a.height) > 0 ? b : a));
  // With k² cells the share is below 1/6, and so below 1/5 of the highest sample.
  let hidden = W.div(peak.height, W.from(5));
  let cells = grid.slice(1).map((right, i) => [grid[i], right]);
  const [half, quarter] = [W.from("1/2"), W.from("1/4")];
  while (cells.length > 0) {
    const excess = W.sub(peak.height, level);
    const slack = W.compare(excess, margin) > 0 ? W.mul(excess, quarter) : W.sub(margin, excess);
    const safe = W.sub(W.add(peak.height, slack), hidden);
    if (W.compare(hidden, W.mul(margin, quarter)) <= 0) break;
    cells = cells
      .filter((ends) => ends.some(({ height }) => W.compare(height, safe) > 0))
      .flatMap(([left, right]) => {
        const middle = sample(W.mul(W.add(left.x, right.x), half));
        if (W.compare(middle.height, peak.height) > 0) peak = middle;
        return [
          [left, middle],
          [middle, right],
        ];
      });
    hidden = W.mul(hidden, quarter);
  }
  return W.compare(W.sub(peak.height, level), margin) > 0 ? peak.x : undefined;
}
