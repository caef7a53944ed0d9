import { log2Sum } from "../../base/index.js";
import { gcd } from "../../number/integer.js";

/** One row of an extrapolation: its substeps, and what the rows up to it cost and do to rounding errors. */
export interface RowPlan {
  readonly count: number;
  /** Evaluations of f for this row and those before it. */
  readonly work: number;
  /** log₂ of Σ|weights| of the diagonal entry: how much it magnifies the rounding of the samples. */
  readonly log2Amplification: number;
}

/** The substep counts that a base method allows, and the power of the substep in which its error expands. */
export interface CountRule {
  readonly first: number;
  readonly stride: number;
  /** Each count is at least this times the one before. */
  readonly leastRatio: number;
  readonly spacing: number;
  /** Whether successive counts must be coprime, so that a jump cannot hide at a node that all rows share. */
  readonly isCoprime: boolean;
}

/**
 * The cheapest step sequence that the spare digits can pay for: each count is the least that keeps the
 * amplification within 2^log2Limit. It starts as the harmonic sequence, which alone loses a bit or two
 * with each row, and turns geometric at the limit.
 */
export function affordableRows(rule: CountRule, log2Limit: number): (index: number) => RowPlan {
  const rows: RowPlan[] = [];
  let log2Weights: number[] = [];
  const weightsWith = (count: number): number[] => {
    const ratios = rows.map((row) => (count / row.count) ** rule.spacing);
    const newest = ratios.reduce((total, ratio) => total - Math.log2(1 - 1 / ratio), 0);
    return [...log2Weights.map((weight, j) => weight - Math.log2(ratios[j] - 1)), newest];
  };
  const amplification = (weights: number[]): number => weights.reduce((sum, w) => log2Sum(sum, w));
  return (index) => {
    while (rows.length <= index) {
      const last = rows.at(-1);
      let count = last
        ? Math.max(last.count + rule.stride, Math.ceil(last.count * rule.leastRatio))
        : rule.first;
      while (last && count < 2 * last.count && amplification(weightsWith(count)) > log2Limit)
        count += rule.stride * Math.ceil(count / (256 * rule.stride));
      while (last && rule.isCoprime && gcd(BigInt(count), BigInt(last.count)) > 1n) count += rule.stride;
      log2Weights = weightsWith(count);
      const work = (last?.work ?? 0) + count + 1;
      rows.push({ count, work, log2Amplification: amplification(log2Weights) });
    }
    return rows[index];
  };
}
