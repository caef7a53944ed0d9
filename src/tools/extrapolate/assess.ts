import { log2Sum } from "../../base/index.js";
import type { Hypothesis } from "./hypotheses.js";
import { type RunLevel, TableauRun, truncation } from "./run.js";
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
  /** Whether it converges like a low power, where a wrong ladder is hardest to tell from the right one. */
  readonly isPowerLike: boolean;
}

const LOG2_SAFETY = 1;
/** A true hypothesis turns at least this share of the bits by which the data stand out from their noise into gain. */
const USUAL_SHARE = 0.4;
/** With less gain than this, the error of a slow table is this multiple of the whole way to its limit. */
const [SLOW_GAIN, LOG2_SLOW_SAFETY] = [14, 1.3];
/** A power that was read off the data explains some of it whatever the truth, so it must gain this much more. */
const FITTED_GAIN = 6;
/** False hypotheses gain a few bits too. Up to this gain, errors are widened, by at most the second figure. */
const [CONVINCING_GAIN, LOG2_MOST_DOUBT] = [22, 6];
/** A true hypothesis's misses fall by more bits than this a level. Those of a false one count this much more. */
const [STALLED_BITS, LOG2_STALLED_SAFETY] = [1.2, 3];

/** Whether the misses around level k have stopped falling while they still stand clear of the noise. */
function hasStalled({ levels }: TableauRun, k: number): boolean {
  const near = levels.slice(Math.max(1, k - 1), k + 4);
  const clear = near.filter((level) => level !== undefined && level.miss > level.noise + 1) as RunLevel[];
  if (clear.length < 3) return false;
  const late = Math.max(...clear.slice(-2).map(({ miss }) => miss));
  return Math.max(clear[0].miss, clear[1].miss) - late < STALLED_BITS * (clear.length - 2);
}

/** log₂ of the truncation error that noise could hide from every test of level k. */
function hiddenByNoise(run: TableauRun, k: number, slowest: number): number {
  const [own, next] = [run.levels[k]?.noise ?? Infinity, run.levels[k + 1]?.noise];
  const bySliding = own + run.leverage(k, "shift", slowest);
  // A further level of a rational hypothesis spends itself on the noise, as a pole beside a zero, and so tests nothing.
  if (run.rowsAt(1) > 2) return bySliding - 2;
  const byGoingDeeper =
    next === undefined ? own + run.leverage(k, "miss", slowest) : next + run.leverage(k + 1, "miss", slowest);
  return Math.min(bySliding, byGoingDeeper) - 2;
}

/**
 * log₂ of the share of that error which is likely to be there. It is small, unless the rows span so narrow a range,
 * as n = 1000 … 1020 do, that sliding them along shows next to nothing.
 */
function log2UnseenShare(run: TableauRun, k: number, slowest: number): number {
  return Math.min(1, Math.max(-4, run.leverage(k, "shift", slowest) - 7));
}

/** A false hypothesis can pause on its way; the deeper levels then move on steadily. log₂ of how far they may go. */
function drift(run: TableauRun, k: number, slowest: number, safety: number): number {
  const reaches = run.levels.map((deeper, j) => {
    const gap = j > k ? run.distance(deeper?.value, run.levels[k]?.value) : undefined;
    if (!deeper || gap === undefined || gap < Math.max(deeper.miss, deeper.noise) + 1) return -Infinity;
    return log2Sum(gap + 1, deeper.miss + run.leverage(j, "miss", slowest) + safety);
  });
  return Math.max(...reaches);
}

/** The step to the next level but one counts this many bits more, and a step that noise cannot explain the second figure. */
const [LOG2_STEP_SAFETY, LOG2_CLEAR_STEP_SAFETY] = [0.65, 3.15];

/** log₂ of the error of level k, to judge by the three levels after it. */
function onwardError(run: TableauRun, k: number): number {
  const step = (to: number): number => run.distance(run.levels[to]?.value, run.levels[k]?.value) ?? -Infinity;
  const clear = [k + 1, k + 2, k + 3].filter((to) => step(to) > (run.levels[to]?.noise ?? Infinity));
  return log2Sum(step(k + 2) + LOG2_STEP_SAFETY, Math.max(...clear.map(step)) + LOG2_CLEAR_STEP_SAFETY);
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
  const { slowest, leastGain, isSlow, isPowerLike } = caution;
  const run = new TableauRun(s, hypothesis, rows);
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
    const isCreeping = isSlow && gain < (isImperfect ? SLOW_GAIN : SLOW_GAIN / 2);
    const floor = isCreeping ? log2Spread(s, value, last, last) + LOG2_SLOW_SAFETY : -Infinity;
    const isFlexible = Boolean(hypothesis.isFitted || hypothesis.hasLogarithms);
    return [
      {
        value,
        log2Error: Math.max(log2Error, floor),
        evidence: {
          tested,
          noise,
          amplification: noise - s.log2Noise[last],
          unseen: hidden + log2UnseenShare(run, k, slowest),
          onward: onwardError(run, k),
          isDeepest: k + 2 >= run.levels.length,
          floor,
          gain,
          isImperfect,
          isFlexible,
          isPowerLike,
        },
        method: hypothesis.description,
        family: hypothesis.method,
        rowsUsed: run.rowsAt(k),
      },
    ];
  });
}
