import { requireInteger } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { withHints } from "./hints.js";

/**
 * x₁, x₂, … of an iterative method: the start is left out. A step that breaks down, overflows or leaves the
 * domain of a callback gives one `undefined`, which is the last.
 */
export type Iterates<V> = Generator<V | undefined>;

/** term(first), term(first + 1), … without end. */
export function* sequence<V>(term: (k: number) => V, first = 0): Generator<V> {
  requireInteger("first", first, Number.MIN_SAFE_INTEGER);
  for (let k = first; ; k++) yield term(k);
}

/** a₀, a₀ + a₁, …: one sum for each term, lazily. */
export function partialSums<T>(F: Pick<Field<T>, "zero" | "add">, terms: Iterable<T>): Generator<T> {
  let sum = F.zero;
  return withHints(
    mapped(terms, (term) => (sum = F.add(sum, term))),
    { isTermwise: true },
  );
}

/** The first `count` values, or all if there are fewer. It asks for no value beyond them. */
export function take<V>(values: Iterable<V>, count: number): V[] {
  requireInteger("count", count, 0);
  const taken: V[] = [];
  if (count === 0) return taken;
  for (const value of values) if (taken.push(value) === count) break;
  return taken;
}

export function* mapped<V, W>(values: Iterable<V>, f: (value: V, index: number) => W): Generator<W> {
  let index = 0;
  for (const value of values) yield f(value, index++);
}

/** Each run of `length` successive values. */
export function* runs<V>(values: Iterable<V>, length: number): Generator<V[]> {
  let run: V[] = [];
  for (const value of values) {
    run = run.slice(run.length === length ? 1 : 0);
    run.push(value);
    if (run.length === length) yield run;
  }
}
