import { tabulate } from "../../base/index.js";
import type { BigFloat } from "../../field/bigfloat.js";
import { dyadic } from "../../number/dyadic.js";
import type { Hypothesis, Tableau, Version } from "./hypotheses.js";
import type { Study } from "./types.js";

/** The miss that the earlier ones foretell counts at this share, so that one lucky prediction decides nothing. */
const LOG2_FORECAST_SHARE = -1;

/** Numbers from −1 to 1 that look random, but are the same in each run. */
function scrambled(row: number, copy: number): number {
  const mixed = Math.imul(row + 1 + Math.imul(copy, 0x3c6ef372), 0x9e3779b1);
  const again = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return Math.imul(again ^ (again >>> 13), 0xc2b2ae35) / 2 ** 31;
}

/** The values, each moved by a share of its noise. */
function shaken(s: Study, share: (row: number) => number): Version {
  return (row) => {
    const whole = Math.floor(s.log2Noise[row]);
    const mantissa = Math.round(share(row) * 2 ** (s.log2Noise[row] - whole + 20));
    return s.F.add(s.value(row), dyadic(BigInt(mantissa), whole - 20));
  };
}

/** The values as other roundings might have left them. */
export function reroundings(s: Study, count: number): Version[] {
  return tabulate(count, (copy) => shaken(s, (row) => scrambled(row, copy + 1)));
}

/** One level of a hypothesis. All but `value` are log₂ of sizes. */
export interface RunLevel {
  readonly value: BigFloat;
  readonly noise: number;
  /** How far the finest row moves the limit when it is taken in. */
  readonly miss: number;
}

/** A hypothesis run on some rows, and again on values shaken by their uncertainty. */
export class TableauRun {
  readonly levels: readonly (RunLevel | undefined)[];
  private readonly s: Study;
  private readonly hypothesis: Hypothesis;
  /** Σ 1/h over the last 0, 1, 2, … rows, in units of that of the finest. */
  private readonly weights = [0];
  private readonly table: Tableau;

  constructor(s: Study, hypothesis: Hypothesis, rows: readonly number[]) {
    [this.s, this.hypothesis] = [s, hypothesis];
    for (const [i, row] of rows.toReversed().entries())
      this.weights.push(this.weights[i] + Math.exp(s.fineness[row] - s.fineness[s.length - 1]));
    // Alternating signs are the worst case for monotone tables.
    const signs = new Map(rows.map((row, i) => [row, i % 2 ? 1 : -1]));
    const alternating = (row: number): number => signs.get(row) ?? -(signs.get(row + 1) ?? 1);
    const versions = [s.value, shaken(s, alternating), shaken(s, (row) => Math.sign(scrambled(row, 0)))];
    const [table, ...others] = hypothesis.tableaux(rows, versions);
    const copies = others.map((other) => other.at(-1));
    this.table = table.reverse();
    this.levels = (this.table[0] ?? []).map((value, k) => {
      const noises = copies.map((copy) => this.distance(copy?.[k], value) ?? Infinity);
      return (
        value && {
          value,
          noise: Math.max(s.log2Noise[s.length - 1], ...noises),
          miss: this.miss(0, k) ?? Infinity,
        }
      );
    });
  }

  distance(x: BigFloat | undefined, y: BigFloat | undefined): number | undefined {
    return x && y && this.s.F.log2Abs(this.s.F.sub(x, y));
  }

  /** The change at level k from taking in the finest row, with `back` rows left out altogether. */
  miss(back: number, k: number): number | undefined {
    return this.distance(this.table[back]?.[k], this.table[back + 1]?.[k - 1]);
  }

  /** The change at level k from moving all its rows on by one. */
  shift(back: number, k: number): number | undefined {
    return this.distance(this.table[back]?.[k], this.table[back + 1]?.[k]);
  }

  /**
   * The power of h that the last three entries of level k show, with `back` rows left out, and by how much noise
   * could alter it. Both are NaN where the entries turn.
   */
  orderOfColumn(back: number, k: number): { order: number; doubt: number } {
    const { F } = this.s;
    const [a, b, c] = tabulate(3, (i) => this.table[back + i]?.[k]);
    if (!a || !b || !c || F.compare(a, b) * F.compare(b, c) <= 0) return { order: NaN, doubt: NaN };
    const reach = (from: number): number => this.weights[from + this.rowsAt(k)] - this.weights[from];
    const [late, early] = [back, back + 1].map((from) => Math.log(reach(from) / reach(from + 1)));
    const [lateShift, earlyShift] = [F.log2Abs(F.sub(a, b)), F.log2Abs(F.sub(b, c))];
    const span = (late + early) / 2;
    const noise = (this.levels[k]?.noise ?? Infinity) - Math.min(lateShift, earlyShift);
    return {
      order: ((earlyShift - lateShift) * Math.LN2 + Math.log(late / early)) / span,
      doubt: 2 ** noise / span,
    };
  }

  rowsAt(k: number): number {
    return k * this.hypothesis.rowsPerLevel + 1;
  }

  /**
   * log₂ of how many times its miss, or its shift, an overlooked error c·h^p can be. Extrapolation leaves
   * about (Σ 1/h)^−p of such a term, so each change of rows alters it by a share that follows from the steps.
   */
  leverage(k: number, of: "miss" | "shift", p: number): number {
    const count = Math.min(this.rowsAt(k), this.weights.length - (of === "miss" ? 1 : 2));
    const gain = this.weights[count] / (this.weights[of === "miss" ? count : count + 1] - 1);
    return Math.max(-1, -Math.log2(gain ** p - 1));
  }
}

/** The miss that two earlier ones foretell, if they go on falling as they did. */
function foretold(earlier: number, oldest = earlier): number {
  return earlier + Math.min(0, earlier - oldest || 0) + LOG2_FORECAST_SHARE;
}

/** log₂ of the truncation error at level k; undefined where too few rows are left to test it. */
export function truncation(run: TableauRun, k: number, slowest: number): number | undefined {
  const [latest, earlier] = [run.shift(0, k), run.shift(1, k)];
  const ahead = run.miss(0, k + 1);
  if (latest !== undefined && earlier !== undefined) {
    const oldest = run.shift(2, k) ?? (run.miss(2, k) ?? earlier) + 1;
    const bySliding = Math.max(latest, foretold(earlier, oldest)) + run.leverage(k, "shift", slowest);
    return Math.max(bySliding + 0.5, (ahead ?? -Infinity) + run.leverage(k + 1, "miss", slowest));
  }
  const [own, before] = [run.miss(0, k), run.miss(1, k - 1)];
  if (own === undefined || before === undefined) return undefined;
  return Math.max(own, foretold(before, run.miss(2, k - 2)) - 1) + run.leverage(k, "miss", slowest);
}
