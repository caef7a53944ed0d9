import { log2Sum, tabulate, unless } from "../../base/index.js";
import type { BigFloat } from "../../field/bigfloat.js";
import { float64 } from "../../field/float64.js";
import { prony } from "../../methods/approximate/prony.js";
import { quotient } from "../../methods/common/checked.js";
import { ONE, type Ratio, ratio, TWO } from "../../number/ratio.js";
import { chainsOf } from "./chains.js";
import { evenLadder } from "./hypotheses.js";
import { TableauRun, truncation } from "./run.js";
import { cachedByRow, withNoise } from "./study.js";
import { oscillates } from "./trend.js";
import type { Approximate, Study } from "./types.js";

/**
 * Says what the table holds that will not die away, if it shows any such part. A small one hides beneath the part
 * that converges, and the methods either overlook it or sum it like any other.
 */
export function lastingPart(s: Study, estimate: Approximate, log2Scatter = -Infinity): string | undefined {
  if (s.length < LEAST_ROWS) return undefined;
  const noisy = withNoise(s, () => log2Scatter);
  if (hasDrift(noisy)) return "a part that drifts on";
  if (
    s.isEvenlySpaced &&
    oscillates(noisy) &&
    [swings(noisy), distances(noisy, estimate)].some(hasPositiveLimit)
  )
    return "a swing that does not shrink to 0";
  if (s.isEvenlySpaced && hasPositiveLimit(growthRates(noisy))) return "changes that will grow";
  return hasLastingMode(s, log2Scatter) ? "a part that does not shrink from row to row" : undefined;
}

const LEAST_ROWS = 5;
const ROWS_TRIED = 14;

function runsOf(s: Study, powers: readonly Ratio[]): TableauRun[] {
  return chainsOf(s).flatMap((chain) =>
    powers.map((power) => new TableauRun(s, evenLadder(s, power, power), chain.rows(ROWS_TRIED))),
  );
}

/** A column whose order is steady to this much, and below the second figure, has no limit. */
const [STEADY_ORDER, LEAST_ORDER] = [0.8, 0.08];

/** Richardson's columns lose the powers that converge, and keep one that does not, with its order. */
function hasDrift(s: Study): boolean {
  return runsOf(s, [ONE, TWO, ratio(1, 2)]).some((run) =>
    run.levels.some((_, k) => {
      const orders = [run.orderOfColumn(0, k), run.orderOfColumn(0, k + 1), run.orderOfColumn(1, k)];
      const [low, high] = [
        Math.min(...orders.map(({ order, doubt }) => order - doubt)),
        Math.max(...orders.map(({ order, doubt }) => order + doubt)),
      ];
      const width = high - low;
      return k > 0 && (low + high) / 2 < LEAST_ORDER && width < STEADY_ORDER * (1 - high);
    }),
  );
}

/** A study of what `of` makes of each row and the `lag` before it. */
function derived(
  s: Study,
  lag: number,
  of: (row: number) => BigFloat,
  log2Noise: (row: number) => number,
): Study {
  const fineness = s.fineness.subarray(lag);
  return {
    ...s,
    length: s.length - lag,
    step: (row) => s.step(row + lag),
    fineness,
    log2Offset: -Infinity,
    value: cachedByRow((row) => of(row + lag)),
    log2Noise: fineness.map((_, row) => log2Noise(row + lag)),
  };
}

function swings(s: Study): Study {
  const size = (row: number): BigFloat => s.F.abs(s.F.sub(s.value(row), s.value(row - 1)));
  return derived(s, 1, size, (row) => log2Sum(s.log2Noise[row], s.log2Noise[row - 1]));
}

function distances(s: Study, { value, log2Error }: Approximate): Study {
  const distance = (row: number): BigFloat => s.F.abs(s.F.sub(s.value(row), value));
  return { ...derived(s, 0, distance, (row) => s.log2Noise[row]), log2Offset: log2Error };
}

/** By how much each change exceeds the one before, as a share of it. Only the last rows are used. */
function growthRates(all: Study): Study {
  const { F } = all;
  const s = swings(all);
  const rate = (row: number): BigFloat => F.sub(quotient(F, s.value(row), s.value(row - 1)) ?? F.zero, F.one);
  const lag = Math.max(1, s.length - 4 * ROWS_TRIED);
  const share = (row: number): number =>
    s.log2Noise[row] - Math.max(F.log2Abs(s.value(row)), s.log2Noise[row]);
  return derived(s, lag, rate, (row) => Math.max(share(row), share(row - 1)) + 1);
}

/** A wrong ladder leaves a few times its seeming error, so a limit must stand this many bits clear of that. */
const CLEAR_BITS = 3.5;
const SLOWEST_POWER = 0.5;

function hasPositiveLimit(s: Study): boolean {
  return runsOf(s, [ONE]).some((run) => {
    const isClear = run.levels.map((level, k) => {
      const error = log2Sum(
        truncation(run, k, SLOWEST_POWER) ?? Infinity,
        log2Sum(level?.noise ?? Infinity, s.log2Offset),
      );
      return level && s.F.compare(level.value, s.F.zero) > 0 && s.F.log2Abs(level.value) > error + CLEAR_BITS;
    });
    return isClear.some((clear, k) => clear && isClear[k + 1]);
  });
}

/** One geometric term of the changes. */
interface Mode {
  /** The power of h, or of 1/n, that falls as fast at the last row. */
  readonly decay: number;
  readonly angle: number;
  /** At the last row. */
  readonly log2Size: number;
}

const MODE_COUNTS = [1, 2, 3, 4, 5, 7, 9];
const LEAST_DECAY = 0.05;
/** A mode is real if it stands clear of the noise, and comes out the same when more are allowed. */
const [MODE_BITS, SAME_BITS, SAME_ANGLE] = [3, 0.4, 0.02];

/** Noise has modes too, so one as small as the scatter must come out this much more alike. */
const STRICTER = 8;

function hasLastingMode(s: Study, log2Scatter: number): boolean {
  if (!chainsOf(s)[0].isUniform) return false;
  const noise = Math.max(...s.log2Noise.subarray(-2 * MODE_COUNTS.length));
  const fits = MODE_COUNTS.filter((count) => 2 * count < s.length).map((count) =>
    modesOf(s, count).filter(({ decay, log2Size }) => decay < LEAST_DECAY && log2Size > noise + MODE_BITS),
  );
  const isSame = (a: Mode, b: Mode): boolean => {
    const scale = a.log2Size < log2Scatter + MODE_BITS ? STRICTER : 1;
    return (
      scale * Math.abs(a.angle - b.angle) < SAME_ANGLE &&
      scale * Math.abs(a.log2Size - b.log2Size) < SAME_BITS
    );
  };
  return fits.some((modes, i) => modes.some((mode) => fits[i + 1]?.some((other) => isSame(mode, other))));
}

function modesOf(s: Study, count: number): Mode[] {
  const { F, length, fineness } = s;
  const used = Math.min(length - 1, 3 * count);
  const changes = tabulate(used, (i) => F.sub(s.value(length - used + i), s.value(length - used + i - 1)));
  const largest = changes.reduce((a, b) => (F.log2Abs(b) > F.log2Abs(a) ? b : a));
  if (F.isZero(largest)) return [];
  const samples = changes.map((change) => F.toNumber(F.div(change, largest)));
  const fit = unless(["unsupported"], () => prony(float64, samples, count, { check: s.check }));
  return (fit?.terms ?? []).map(({ ratio: { re, im }, amplitude }) => ({
    decay: -Math.log(Math.hypot(re, im)) / (fineness[length - 1] - fineness[length - 2]),
    angle: Math.atan2(im, re),
    log2Size:
      F.log2Abs(largest) +
      Math.log2(Math.hypot(amplitude.re, amplitude.im)) +
      (used - 1) * Math.log2(Math.hypot(re, im)),
  }));
}
