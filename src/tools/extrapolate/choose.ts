import { unless } from "../../base/index.js";
import { assess, type Candidate, type Caution } from "./assess.js";
import { type Chain, chainsOf } from "./chains.js";
import { hypothesesOf, type Hypothesis } from "./hypotheses.js";
import { reconciled } from "./rivals.js";
import { settled } from "./settled.js";
import { withNoise } from "./study.js";
import { broadOrder, closesIn, isTurning, oscillates } from "./trend.js";
import type { ExtrapolateOptions, Study, TableEstimate } from "./types.js";

/** Every hypothesis is screened on this many rows; only the best go deeper. */
const SCREENING_ROWS = 24;
const FINALISTS = 3;
/** Among hundreds of trials some predict noise a few bits better than its size, by luck. */
const PATTERN_BITS = 12;
const [SLOW_ORDER, STEEP_ORDER] = [0.85, 4];
/** The gain in bits that it takes to believe a hypothesis of a table that has yet to settle on its course. */
const EARLY_GAIN = 8;
/** Values that merely jump about yield this much by chance. */
const OSCILLATING_GAIN = 2.5;
/** A method that the user picks has no witness of another kind. */
const LOG2_LONE_SAFETY = 1;

interface Trial {
  readonly hypothesis: Hypothesis;
  readonly chain: Chain;
  readonly best: Candidate;
}

const byError = (a: TableEstimate, b: TableEstimate): number => a.log2Error - b.log2Error;

/** The estimate with the smallest error that its rivals bear out, if any hypothesis fits. */
export function bestEstimate(
  s: Study,
  scatter: number | undefined,
  options: ExtrapolateOptions,
): TableEstimate | undefined {
  const asWritten = bestAtNoise(s, options);
  // What a hypothesis predicts far better than this was a pattern, not noise.
  if (scatter === undefined || (asWritten && asWritten.log2Error < scatter - PATTERN_BITS)) return asWritten;
  const noisy = bestAtNoise(
    withNoise(s, () => scatter),
    options,
  );
  return noisy && { ...noisy, method: `${noisy.method}, allowing for scatter beyond the last digit` };
}

function cautionFor(s: Study, observed: number | undefined, turning: boolean): Caution {
  const isSteady = observed !== undefined && !oscillates(s);
  return {
    slowest: observed === undefined ? 1 : Math.min(1, Math.max(0.1, observed * Math.abs(observed))),
    isSlow: isSteady && observed > 0 && observed < SLOW_ORDER,
    isPowerLike: isSteady && observed < STEEP_ORDER,
    leastGain: turning || (isSteady && observed < 0) ? EARLY_GAIN : oscillates(s) ? OSCILLATING_GAIN : 1,
  };
}

/** The best level of a hypothesis on the last `count` rows of a chain, if the table does approach it. */
function attempt(s: Study, caution: Caution, hypothesis: Hypothesis, chain: Chain, count: number): Trial[] {
  const [best] = assess(s, hypothesis, chain.rows(Math.min(count, hypothesis.maxRows)), caution).sort(
    byError,
  );
  return best && closesIn(s, best.value) ? [{ hypothesis, chain, best }] : [];
}

/** A trial on twice the rows, for as long as that pays. The estimates in hand outlast the deadline. */
function deepened(s: Study, caution: Caution, trial: Trial): Trial {
  const { hypothesis, chain } = trial;
  for (let count = SCREENING_ROWS; count < hypothesis.maxRows; count *= 2) {
    if (trial.best.rowsUsed < count - 6 || chain.rows(count + 1).length <= count) break;
    const [deeper] = unless(["timeout"], () => attempt(s, caution, hypothesis, chain, 2 * count)) ?? [];
    if (!deeper || deeper.best.log2Error > trial.best.log2Error - 1) break;
    trial = deeper;
  }
  return trial;
}

function bestAtNoise(s: Study, options: ExtrapolateOptions): TableEstimate | undefined {
  const [observed, turning, chains] = [broadOrder(s), isTurning(s), chainsOf(s)];
  const caution = cautionFor(s, observed, turning);
  const trials = hypothesesOf(s, observed, options)
    .filter((hypothesis) => !(turning && hypothesis.method === "levin"))
    .flatMap((hypothesis) =>
      chains
        .filter(hypothesis.suits)
        .flatMap((chain) => attempt(s, caution, hypothesis, chain, SCREENING_ROWS)),
    )
    .sort((a, b) => byError(a.best, b.best));
  // On few rows a spread chain wins, but only the close one has many more to offer.
  const close = trials.filter(({ chain }) => chain === chains[0]);
  const finalists = new Set([...trials.slice(0, FINALISTS), ...close.slice(0, FINALISTS)]);
  const estimates: TableEstimate[] = trials.map(
    (trial) => (finalists.has(trial) ? deepened(s, caution, trial) : trial).best,
  );
  const isFree = options.method === undefined && options.exponents === undefined;
  if (isFree) estimates.push(...settled(s, observed, turning));
  if (estimates.length === 0) return undefined;
  const best = reconciled(s, estimates.sort(byError));
  return isFree ? best : { ...best, log2Error: best.log2Error + LOG2_LONE_SAFETY };
}
