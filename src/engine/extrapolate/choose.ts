import { catching, TendstoError } from "../../field/error.js";
import { BITS_PER_DIGIT } from "../../field/generic.js";
import { log2Sum } from "../../field/real/real.js";
import { assess, type Candidate } from "./assess.js";
import { type Chain, chainsOf } from "./chains.js";
import { type Model, modelsOf } from "./models.js";
import { log2Scatter } from "./scatter.js";
import { settled } from "./settled.js";
import { approaches, broadOrder, isTurning, oscillates } from "./trend.js";
import type { Estimate, ExtrapolateOptions, Sequence } from "./types.js";

/** Every model is screened on this many rows; only the best go deeper. */
const SCREENING_ROWS = 24;
const FINALISTS = 3;
/** A rival whose error is at most this many bits larger must be agreed with. */
const RIVAL_BITS = 4;
const PATTERN_BITS = 4;
/** The gain in bits that it takes to believe a model of a table that has yet to settle on its course. */
const EARLY_GAIN = 8;

interface Trial {
  readonly model: Model;
  readonly chain: Chain;
  readonly best: Candidate;
}

const byError = (a: Estimate, b: Estimate): number => a.log2Error - b.log2Error;

/** The estimate with the smallest error that its rivals bear out, if any model fits. */
export function bestEstimate(s: Sequence, options: ExtrapolateOptions): Estimate | undefined {
  const asWritten = bestAtNoise(s, options);
  const scatter = log2Scatter(s);
  // What a model predicts far better than this was a pattern, not noise.
  if (scatter === undefined || (asWritten && asWritten.log2Error < scatter - PATTERN_BITS)) return asWritten;
  const noisy = bestAtNoise(
    { ...s, log2Noise: s.log2Noise.map((noise) => Math.max(noise, scatter)) },
    options,
  );
  return noisy && { ...noisy, method: `${noisy.method}, allowing for scatter beyond the last digit` };
}

function bestAtNoise(s: Sequence, options: ExtrapolateOptions): Estimate | undefined {
  const observed = broadOrder(s);
  const slowest = observed === undefined ? 1 : Math.min(1, Math.max(0.1, observed * Math.abs(observed)));
  const turning = isTurning(s);
  const isSpeedingUp = observed !== undefined && observed < 0 && !oscillates(s);
  const caution = { slowest, leastGain: turning || isSpeedingUp ? EARLY_GAIN : 1 };
  const attempt = (model: Model, chain: Chain, count: number): Trial[] => {
    const candidates = assess(s, model, chain.rows(Math.min(count, model.maxRows)), caution).sort(byError);
    return candidates.length > 0 && approaches(s, candidates[0])
      ? [{ model, chain, best: candidates[0] }]
      : [];
  };
  const chains = chainsOf(s);
  const screening = Math.min(SCREENING_ROWS, Math.ceil(s.F.digits * BITS_PER_DIGIT) / 6);
  const trials = modelsOf(s, observed, options)
    .flatMap((model) =>
      chains.flatMap((chain) =>
        model.suits(chain) && !(turning && model.method === "levin")
          ? attempt(model, chain, Math.ceil(screening))
          : [],
      ),
    )
    .sort((a, b) => byError(a.best, b.best));

  const isCut = ({ best }: Trial, count: number): boolean => best.rowsUsed > count - 6;
  const finalists = [
    ...trials.slice(0, FINALISTS),
    ...trials.filter(({ chain }) => chain === chains[0]).slice(0, FINALISTS),
  ];
  for (let trial of new Set(finalists)) {
    const { model, chain } = trial;
    for (
      let count = Math.ceil(screening);
      isCut(trial, count) && count < model.maxRows && chain.rows(count + 1).length > count;
    ) {
      count *= 2;
      // The estimates in hand outlast the deadline.
      const deeper = catching(["timeout"], () => attempt(model, chain, count));
      if (deeper instanceof TendstoError || deeper.length === 0) break;
      trials.push((trial = deeper[0]));
    }
  }
  const isFree = options.method === undefined && options.exponents === undefined;
  const estimates = [
    ...trials.map(({ best }): Estimate => best),
    ...(isFree ? settled(s, turning) : []),
  ].sort(byError);
  return estimates.length > 0 ? reconciled(s, estimates) : undefined;
}

/** Where the best estimate and a close rival exclude each other, one is wrong: the error grows to hold both. */
function reconciled(s: Sequence, [best, ...rivals]: readonly Estimate[]): Estimate {
  let { log2Error } = best;
  for (const rival of rivals.filter((other) => other.log2Error < best.log2Error + RIVAL_BITS)) {
    const gap = s.F.log2Abs(s.F.sub(rival.value, best.value));
    if (gap > log2Sum(best.log2Error - 1, rival.log2Error))
      log2Error = Math.max(log2Error, log2Sum(gap, rival.log2Error));
  }
  return { ...best, log2Error };
}
