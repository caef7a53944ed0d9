import { tabulate } from "../../base/index.js";
import type { OrderedField } from "../../field/types.js";
import { solveLinear } from "../linear/solve.js";
import { chebyshevValues } from "./chebyshev.js";

/** A point at which the error is `sign`·`height`. The sign is kept apart because the height may be 0. */
export interface Extremum<T> {
  readonly x: T;
  readonly sign: 1 | -1;
  readonly height: T;
}

export const signed = <T>(F: OrderedField<T>, sign: 1 | -1, x: T): T => (sign > 0 ? x : F.neg(x));

/** A point, its place in [−1, 1], the function there, and the weight of the error. */
export interface Site<T> {
  readonly x: T;
  readonly t: T;
  readonly value: T;
  readonly weight: T;
}

/**
 * The Chebyshev coefficients whose weighted error on n + 2 sites is level, −level, level, …
 * Elimination leaves a small residual even where the points crowd, which is all that the exchange needs.
 */
export function levelled<T>(
  F: OrderedField<T>,
  reference: readonly Site<T>[],
  check?: () => void,
): { coefficients: T[]; level: T } | undefined {
  const rows = reference.map(({ t, weight }, j) => [
    ...chebyshevValues(F, reference.length - 2, t),
    F.div(j % 2 ? F.neg(F.one) : F.one, weight),
  ]);
  const values = reference.map(({ value }) => value);
  const solution = solveLinear(F, rows, values, { allowNoisyPivots: true, check });
  return solution && { coefficients: solution.slice(0, -1), level: solution[solution.length - 1] };
}

/** `count` candidates of alternating sign, or as many as there are. The highest is among them. */
export function alternating<T>(
  F: OrderedField<T>,
  candidates: readonly Extremum<T>[],
  count: number,
): Extremum<T>[] {
  const isLower = (a: Extremum<T>, b: Extremum<T>): boolean => F.compare(a.height, b.height) < 0;
  const chosen: Extremum<T>[] = [];
  for (const candidate of candidates.toSorted((a, b) => F.compare(a.x, b.x))) {
    const last = chosen.length - 1;
    if (chosen[last]?.sign !== candidate.sign) chosen.push(candidate);
    else if (isLower(chosen[last], candidate)) chosen[last] = candidate;
  }
  while (chosen.length > count) {
    const last = chosen.length - 1;
    // Only an end can leave alone; an inner point takes its lower neighbour along.
    const eligible = chosen.length === count + 1 ? [0, last] : tabulate(chosen.length, (j) => j);
    const lowest = eligible.reduce((i, j) => (isLower(chosen[j], chosen[i]) ? j : i));
    if (lowest === 0 || lowest === last) chosen.splice(lowest, 1);
    else chosen.splice(isLower(chosen[lowest - 1], chosen[lowest + 1]) ? lowest - 1 : lowest, 2);
  }
  return chosen;
}
