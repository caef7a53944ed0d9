import { scaleLinear } from "d3-scale";

export interface ChartAxis {
  /** Where a value lies along the axis, from 0 to 1. */
  readonly fraction: (value: number) => number;
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
}

/** Values this close, relative to their size, are drawn as one: ticks between them would have no short names. */
const FLAT = 1e-11;

/** Sizes outside this range would overflow in the scale's own arithmetic. */
const [TINY, HUGE] = [1e-300, 1e307];

/** A linear axis with round ends that covers the finite values, with about `count` ticks. */
export function fitAxis(values: readonly number[], count: number): ChartAxis {
  const bounded = (value: number): number => Math.max(-HUGE, Math.min(HUGE, value));
  const finite = values.filter(Number.isFinite).map(bounded);
  let low = finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
  let high = finite.reduce((a, b) => Math.max(a, b), finite[0] ?? 1);
  const size = Math.max(-low, high);
  if (high - low <= Math.max(size * FLAT, TINY)) {
    const margin = size > TINY ? size / 10 : 1;
    [low, high] = [low - margin, high + margin];
  }

  const scale = scaleLinear([low, high], [0, 1]).nice(count);
  const isPlain = size < 1e7 && high - low > 1e-4;
  const fixed = scale.tickFormat(count, "f");
  const label = (value: number): string => (value === 0 ? "0" : isPlain ? fixed(value) : scientific(value));
  return {
    fraction: (value) => scale(bounded(value)),
    ticks: scale.ticks(count).map((value) => ({ value, label: label(value) })),
  };
}

/** A tick is a short decimal, but far from 1 it comes with rounding noise in its last places. */
function scientific(value: number): string {
  return Number(value.toPrecision(14)).toExponential().replace("e+", "e").replaceAll("-", "−");
}
