// A transformation yields bare values, but may know more of their errors than their changes show.
const doubts = new WeakMap<object, () => number>();

/** Tells `converge` of log₂ of an error to allow for in the latest of these estimates. */
export function withDoubt<Estimates extends object>(
  estimates: Estimates,
  log2Doubt: () => number,
): Estimates {
  doubts.set(estimates, log2Doubt);
  return estimates;
}

export function log2DoubtOf(estimates: object): number {
  return doubts.get(estimates)?.() ?? -Infinity;
}
