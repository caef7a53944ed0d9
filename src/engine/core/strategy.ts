import { type ErrorCode, fail, unless } from "../../base/index.js";

/** One way to solve a problem. It gives `undefined` where it does not apply, or where its check fails. */
export type Strategy<Problem extends unknown[], Solution> = (...problem: Problem) => Solution | undefined;

/** What the first strategy of a table that applies makes of the problem. */
export function firstOf<P extends unknown[], S>(
  table: readonly Strategy<P, S>[],
  ...problem: P
): S | undefined {
  for (let i = 0; i < table.length; i++) {
    const solution = table[i](...problem);
    if (solution !== undefined) return solution;
  }
  return undefined;
}

/** `firstOf`, for a table whose last strategy always answers, or says why it cannot. */
export function solveBy<P extends unknown[], S>(table: readonly Strategy<P, S>[], ...problem: P): S {
  return firstOf(table, ...problem) ?? fail("unsupported", "no method here applies");
}

/** The strategy, giving way to the next at an error with one of `codes`. */
export function tentatively<P extends unknown[], S>(
  codes: readonly ErrorCode[],
  strategy: Strategy<P, S>,
): Strategy<P, S> {
  return (...problem) => unless(codes, () => strategy(...problem));
}
