/** Why a solution cannot be followed further, although the budget would allow it. */
export type BlowUp = "blow-up" | "vanishing-step";

/** What one accepted step shows, all as binary logarithms. */
export interface StepSigns {
  readonly step: number;
  /** The time reached. */
  readonly time: number;
  readonly state: readonly number[];
  readonly slope: readonly number[];
  /** The largest that each component has been. */
  readonly peaks: readonly number[];
}

/** A component blows up only if its rate of growth has risen over this many steps in a row. */
const RISING_STEPS = 8;
/** At steps below 2^−this of the time, no budget would reach the end. */
const CRAWL_BITS = 26;
/** Closing in on a jump or a pole takes a few crawling steps for each bit. This many is a solver that is stuck. */
const CRAWLING_STEPS_PER_BIT = 60;

/**
 * Watches the steps of one pass. A blow-up is a component that grows ever faster, until three quarters of
 * the digits of t no longer tell its values apart. Stopping there keeps a step from leaping over a pole.
 */
export function singularityWatch(bits: number, log2Span: number): (seen: StepSigns) => BlowUp | undefined {
  let [lastRate, rising, crawling] = [-Infinity, 0, 0];
  return ({ step, time, state, slope, peaks }) => {
    const rate = state.reduce(
      (most, size, i) => (size > -Infinity && size >= peaks[i] ? Math.max(most, slope[i] - size) : most),
      -Infinity,
    );
    rising = rate > lastRate ? rising + 1 : 0;
    lastRate = rate;
    if (rising >= RISING_STEPS && rate + Math.max(time, log2Span - bits / 8) > 0.75 * bits) return "blow-up";
    crawling = step < Math.min(time, log2Span) - CRAWL_BITS ? crawling + 1 : 0;
    return crawling > CRAWLING_STEPS_PER_BIT * bits ? "vanishing-step" : undefined;
  };
}
