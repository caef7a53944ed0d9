import {
  badArgument,
  BITS_PER_DIGIT,
  dot,
  type Interruptible,
  log2Sum,
  requireInteger,
  tabulate,
} from "../../base/index.js";
import type { RealField } from "../../field/types.js";
import { log2Integer } from "../../number/integer.js";
import { requireFinite } from "../common/requirements.js";

/** Options of `pslq`. */
export interface PslqOptions extends Interruptible {
  /** Digits to which the numbers are known, relative to the largest. Default: 85% of the field's, the most allowed is all. */
  readonly digits?: number;
  /** Stop once no relation can have a Euclidean norm below 10 to this power. */
  readonly log10MaxNorm?: number;
  /** Default: ten times the steps that the digits usually last. */
  readonly maxSteps?: number;
}

/** A relation, or why the search ended without one; either way, a bound below which there is none. */
export type PslqOutcome = {
  readonly steps: number;
  /** No relation has a Euclidean norm below 10 to this power. */
  readonly log10Norm: number;
} & (
  | {
      readonly reason: "found";
      /** Coprime, with the first nonzero entry positive. */
      readonly relation: readonly bigint[];
    }
  /** `log10MaxNorm` was reached; any further relation would be one of chance; `maxSteps` were taken. */
  | { readonly reason: "norm" | "precision" | "budget" }
);

/** log₂ of the parameter γ, which must exceed √(4/3). */
const LOG2_GAMMA = Math.log2(1.16);
/** A vector counts as a relation if one that short would fit by chance less than once in 2 to this power. */
const CHANCE_BITS = 4;

/**
 * PSLQ: integers a, not all 0, with Σ a[i]·x[i] = 0 to the digits given; or a norm below which there are none.
 *
 * A relation among n numbers with coefficients of d digits needs somewhat more than n·d digits. One that is
 * found is evidence, not proof: it is as strong as the digits that it leaves over. A number that is not 0, but
 * too small to show beside the largest, ends the search for lack of `precision`.
 *
 * @see H. R. P. Ferguson, D. H. Bailey and S. Arno, Math. Comp. 68 (1999), 351–369.
 */
export function pslq<T>(F: RealField<T>, x: readonly T[], options: PslqOptions = {}): PslqOutcome {
  const n = x.length;
  const { digits = 0.85 * F.digits, log10MaxNorm = Infinity, check } = options;
  if (F.rounding === "enclosing") badArgument("the field", F.name, "one that rounds, such as bigfloat");
  requireInteger("the number of values", n, 2);
  if (!(digits > 0 && digits <= F.digits)) badArgument("digits", digits, `positive and at most ${F.digits}`);
  if (Number.isNaN(log10MaxNorm)) badArgument("log10MaxNorm", log10MaxNorm, "a number");
  const { maxSteps = Math.ceil(30 * n * (digits + n)) } = options;
  requireInteger("maxSteps", maxSteps, 0);
  x.forEach((value, i) => requireFinite(F, `x[${i}]`, value));

  const bits = digits * BITS_PER_DIGIT;
  const largest = x.reduce((a, b) => (F.log2Abs(b) > F.log2Abs(a) ? b : a));
  const zero = x.findIndex((value) => F.isZero(value));
  if (zero >= 0)
    return { reason: "found", relation: tabulate(n, (i) => (i === zero ? 1n : 0n)), steps: 0, log10Norm: 0 };

  const normalized = x.map((value) => F.div(value, largest));
  const sizes = normalized.map((value) => F.log2Abs(value));
  if (Math.min(...sizes) <= -bits) return { reason: "precision", steps: 0, log10Norm: 0 };
  const state = new Reduction(F, normalized);
  let log10Norm = 0;
  for (let steps = 0; ; steps++) {
    check?.();
    const fitting = state.fittingVector(bits);
    if (fitting) {
      if (mayFitByChance(fitting, sizes, bits)) return { reason: "precision", steps, log10Norm };
      const isNegative = (fitting.find((entry) => entry !== 0n) ?? 0n) < 0n;
      return { reason: "found", relation: fitting.map((a) => (isNegative ? -a : a)), steps, log10Norm };
    }
    log10Norm = Math.max(log10Norm, state.log2NormBound() / BITS_PER_DIGIT);
    if (log10Norm >= log10MaxNorm) return { reason: "norm", steps, log10Norm };
    if (steps >= maxSteps) return { reason: "budget", steps, log10Norm };
    if (n * log10Norm > digits || !state.exchange()) return { reason: "precision", steps, log10Norm };
  }
}

/**
 * There are (2·height + 1)^m vectors as short on the m smallest numbers. Each fits by chance once in 2^bits, where
 * the bits are those by which the largest of the m stands above the uncertainty that all numbers share.
 */
function mayFitByChance(vector: readonly bigint[], log2Sizes: readonly number[], bits: number): boolean {
  const largestUsed = Math.max(...log2Sizes.filter((_, i) => vector[i] !== 0n));
  const log2Choices = log2Sum(log2Height(vector) + 1, 0);
  return log2Sizes
    .toSorted((a, b) => a - b)
    .some((size, i) => size >= largestUsed && (i + 1) * log2Choices > bits + size - CHANCE_BITS);
}

function log2Height(vector: readonly bigint[]): number {
  return Math.max(...vector.map(log2Integer));
}

/** A basis of the integer lattice, with its residuals y[j] = basis[j]·x and the lower trapezoidal matrix H. */
class Reduction<T> {
  private readonly F: RealField<T>;
  private readonly half: T;
  private readonly y: T[];
  private readonly H: T[][];
  private readonly basis: bigint[][];

  constructor(F: RealField<T>, x: readonly T[]) {
    const n = x.length;
    const tails = tabulate(n, (k) => F.sqrt(dot(F, x.slice(k), x.slice(k))));
    this.F = F;
    this.half = F.fromRatio(1n, 2n);
    this.y = [...x];
    this.basis = tabulate(n, (i) => tabulate(n, (j) => (i === j ? 1n : 0n)));
    this.H = tabulate(n, (i) =>
      tabulate(n - 1, (j) => {
        if (j >= i) return j === i ? F.div(tails[j + 1], tails[j]) : F.zero;
        return F.neg(F.mul(F.div(x[i], tails[j]), F.div(x[j], tails[j + 1])));
      }),
    );
    this.reduce(1, n);
  }

  /** The shortest basis vector whose residual is within the uncertainty of x. */
  fittingVector(bits: number): bigint[] | undefined {
    const slack = Math.log2(this.y.length) - bits;
    const residuals = this.y.map((residual) => this.F.log2Abs(residual));
    return this.basis
      .filter((vector, j) => residuals[j] <= log2Height(vector) + slack)
      .sort((a, b) => log2Height(a) - log2Height(b))[0];
  }

  log2NormBound(): number {
    return -Math.max(...this.diagonal());
  }

  /** One step. False if H has become singular, which leaves nothing to divide by. */
  exchange(): boolean {
    const { F, H } = this;
    const diagonal = this.diagonal();
    if (diagonal.includes(-Infinity)) return false;
    const weighted = diagonal.map((size, j) => size + j * LOG2_GAMMA);
    const m = weighted.indexOf(Math.max(...weighted));
    for (const list of [this.y, H, this.basis] as unknown[][])
      [list[m], list[m + 1]] = [list[m + 1], list[m]];
    if (m < H.length - 2) {
      const corner = H[m].slice(m, m + 2);
      const length = F.sqrt(dot(F, corner, corner));
      const [cos, sin] = corner.map((entry) => F.div(entry, length));
      for (const row of H.slice(m)) {
        const [a, b] = [row[m], row[m + 1]];
        row[m] = F.add(F.mul(cos, a), F.mul(sin, b));
        row[m + 1] = F.sub(F.mul(cos, b), F.mul(sin, a));
      }
      H[m][m + 1] = F.zero;
    }
    this.reduce(m + 1, m + 1);
    return true;
  }

  private diagonal(): number[] {
    return tabulate(this.H.length - 1, (j) => this.F.log2Abs(this.H[j][j]));
  }

  /** Hermite reduction of the rows from `firstRow`, in the columns up to `lastColumn`. */
  private reduce(firstRow: number, lastColumn: number): void {
    const { F, H, y, basis } = this;
    for (let i = firstRow; i < H.length; i++) {
      for (let j = Math.min(i - 1, lastColumn); j >= 0; j--) {
        if (F.isZero(H[j][j]) || F.log2Abs(H[i][j]) < F.log2Abs(H[j][j]) - 1) continue;
        const multiple = F.floor(F.add(F.div(H[i][j], H[j][j]), this.half));
        const whole = F.toRatio(multiple).num;
        y[j] = F.add(y[j], F.mul(multiple, y[i]));
        for (let k = 0; k <= j; k++) H[i][k] = F.sub(H[i][k], F.mul(multiple, H[j][k]));
        for (let k = 0; k < H.length; k++) basis[j][k] += whole * basis[i][k];
      }
    }
  }
}
