import { log2Sum } from "../../base/index.js";
import type { BigFloat } from "../../field/bigfloat.js";
import type { Row } from "../../methods/accelerate/tableau.js";
import { dyadic } from "../../number/dyadic.js";
import type { Hypothesis } from "./hypotheses.js";
import { coarserRow, log2Spread } from "./trend.js";
import type { Study, TableEstimate } from "./types.js";

export interface Candidate extends TableEstimate {
  /** How many rows it rests on. */
  readonly rowsUsed: number;
}

export interface Caution {
  /** The lowest power of h that a hypothesis may have overlooked. */
  readonly slowest: number;
  /** The bits by which a hypothesis's error must be below the distance that the later rows still have to go. */
  readonly leastGain: number;
  /** Whether the table is slow enough to be converging like 1/log n, which over a short range mimics a power. */
  readonly isSlow: boolean;
}

const LOG2_SAFETY = 1;
/** A true hypothesis turns at least this share of the bits by which the data stand out from their noise into gain. */
const USUAL_SHARE = 0.4;
/** With less gain than this, the error of a slow table is this multiple of the whole way to its limit. */
const [SLOW_GAIN, LOG2_SLOW_SAFETY] = [13, 1.3];
/** A power that was read off the data explains some of it whatever the truth, so it must gain this much more. */
const FITTED_GAIN = 6;
/** False hypotheses gain a few bits too. Up to this gain, errors are widened, by at most the second figure. */
const [CONVINCING_GAIN, LOG2_MOST_DOUBT] = [22, 6];
/** The miss that the earlier ones foretell counts at this share, so that one lucky prediction decides nothing. */
const LOG2_FORECAST_SHARE = -1;
/** A true hypothesis's misses fall by more bits than this a level. Those of a false one count this much more. */
const [STALLED_BITS, LOG2_STALLED_SAFETY] = [1.2, 3];

/** Signs that look random, but are the same in each run. */
function scrambledSign(row: number): number {
  const mixed = Math.imul(row + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) < 0 ? -1 : 1;
}

function shaken(s: Study, sign: (row: number) => number): (row: number) => BigFloat {
  return (row) => {
    const whole = Math.floor(s.log2Noise[row]);
    const mantissa = sign(row) * Math.round(2 ** (s.log2Noise[row] - whole + 20));
    return s.F.add(s.value(row), dyadic(BigInt(mantissa), whole - 20));
  };
}

/** One level of a hypothesis. All but `value` are log₂ of sizes. */
interface Level {
  readonly value: BigFloat;
  readonly noise: number;
  /** How far the finest row moves the limit when it is taken in. */
  readonly miss: number;
}

/** A hypothesis run on some rows, and again on values shaken by their uncertainty. */
class Run {
  readonly levels: readonly (Level | undefined)[];
  private readonly s: Study;
  private readonly hypothesis: Hypothesis;
  /** Σ 1/h over the last 0, 1, 2, … rows, in units of that of the finest. */
  private readonly weights = [0];
  private readonly table: readonly Row<BigFloat>[];

  constructor(s: Study, hypothesis: Hypothesis, rows: readonly number[]) {
    [this.s, this.hypothesis] = [s, hypothesis];
    for (const [i, row] of rows.toReversed().entries())
      this.weights.push(this.weights[i] + Math.exp(s.fineness[row] - s.fineness[s.length - 1]));
    // Alternating signs are the worst case for monotone tables.
    const signs = new Map(rows.map((row, i) => [row, i % 2 ? 1 : -1]));
    const alternating = (row: number): number => signs.get(row) ?? -(signs.get(row + 1) ?? 1);
    const versions = [s.value, shaken(s, alternating), shaken(s, scrambledSign)];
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
function truncation(run: Run, k: number, slowest: number): number | undefined {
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

/** Whether the misses around level k have stopped falling while they still stand clear of the noise. */
function hasStalled({ levels }: Run, k: number): boolean {
  const near = levels.slice(Math.max(1, k - 1), k + 4);
  const clear = near.filter((level) => level !== undefined && level.miss > level.noise + 1) as Level[];
  if (clear.length < 3) return false;
  const late = Math.max(...clear.slice(-2).map(({ miss }) => miss));
  return Math.max(clear[0].miss, clear[1].miss) - late < STALLED_BITS * (clear.length - 2);
}

/** log₂ of the truncation error that noise could hide from every test of level k. */
function hiddenByNoise(run: Run, k: number, slowest: number): number {
  const [own, next] = [run.levels[k]?.noise ?? Infinity, run.levels[k + 1]?.noise];
  const bySliding = own + run.leverage(k, "shift", slowest);
  // A further level of a rational hypothesis spends itself on the noise, as a pole beside a zero, and so tests nothing.
  if (run.rowsAt(1) > 2) return bySliding - 2;
  const byGoingDeeper =
    next === undefined ? own + run.leverage(k, "miss", slowest) : next + run.leverage(k + 1, "miss", slowest);
  return Math.min(bySliding, byGoingDeeper) - 2;
}

/** A false hypothesis can pause on its way; the deeper levels then move on steadily. log₂ of how far they may go. */
function drift(run: Run, k: number, slowest: number, safety: number): number {
  const reaches = run.levels.map((deeper, j) => {
    const gap = j > k ? run.distance(deeper?.value, run.levels[k]?.value) : undefined;
    if (!deeper || gap === undefined || gap < Math.max(deeper.miss, deeper.noise) + 1) return -Infinity;
    return log2Sum(gap + 1, deeper.miss + run.leverage(j, "miss", slowest) + safety);
  });
  return Math.max(...reaches);
}

/**
 * An estimate for each level of a hypothesis on some rows. A level is judged by leaving rows out: how far such a
 * row moves the limit is the hypothesis's miss in predicting it, in the units of the limit.
 */
export function assess(
  s: Study,
  hypothesis: Hypothesis,
  rows: readonly number[],
  caution: Caution,
): Candidate[] {
  const { slowest, leastGain, isSlow } = caution;
  const run = new Run(s, hypothesis, rows);
  const last = s.length - 1;
  const half = Math.min(coarserRow(s, last, Math.LN2), Math.max(0, last - 2));
  return run.levels.flatMap((level, k): Candidate[] => {
    const tested = level && k > 0 ? truncation(run, k, slowest) : undefined;
    if (!level || tested === undefined) return [];
    const { value, noise } = level;
    const hidden = hiddenByNoise(run, k, slowest);
    const safety = LOG2_SAFETY + (hasStalled(run, k) ? LOG2_STALLED_SAFETY : 0);
    let log2Error = log2Sum(Math.max(tested, hidden) + safety, noise + 1);
    log2Error = Math.max(log2Error, drift(run, k, slowest, safety));
    const travel = log2Spread(s, value, half, last);
    const gain = travel - log2Error;
    // Unless a hypothesis predicts the rows to within their noise, only a large gain vouches for it.
    const isImperfect = tested > hidden + 3 || gain < USUAL_SHARE * (travel - s.log2Noise[last]);
    if (!(gain > leastGain + (hypothesis.isFitted && isImperfect ? FITTED_GAIN : 0))) return [];
    if (isImperfect) log2Error += LOG2_MOST_DOUBT * Math.max(0, 1 - gain / CONVINCING_GAIN);
    if (isSlow && gain < (isImperfect ? SLOW_GAIN : SLOW_GAIN / 2))
      log2Error = Math.max(log2Error, log2Spread(s, value, last, last) + LOG2_SLOW_SAFETY);
    return [
      {
        value,
        log2Error,
        method: hypothesis.description,
        family: hypothesis.method,
        rowsUsed: run.rowsAt(k),
      },
    ];
  });
}
