// A sequence yields bare values, but its maker may know more of them than their changes show.

/** What `converge` is told of a sequence. */
export interface Hints {
  /** log₂ of an error to allow for in the latest value. */
  readonly log2Doubt?: () => number;
  /** Whether each step only adds a term, so that looking far ahead is cheap. */
  readonly isTermwise?: boolean;
}

const given = new WeakMap<object, Hints>();

export function withHints<Values extends object>(values: Values, hints: Hints): Values {
  given.set(values, hints);
  return values;
}

export function hintsOf(values: object): Hints {
  return given.get(values) ?? {};
}
