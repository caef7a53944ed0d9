import { unless } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { log2Rounding } from "../common/rounding.js";
import type { Measure } from "../iterate/driver.js";
import type { Iterates } from "../iterate/sequence.js";

/** step(start), step(step(start)), …, each as `shown`. A step breaks down where it has no finite value. */
export function* orbit<State, V>(
  measure: Measure<V>,
  start: State,
  step: (state: State) => State | undefined,
  shown: (state: State) => V,
): Iterates<V> {
  for (let state = start; ;) {
    const previous = state;
    const next = unless(["undefined", "complex", "undecided"], () => step(previous));
    if (next === undefined || !(measure.log2Abs(shown(next)) < Infinity)) break;
    yield shown((state = next));
  }
  yield undefined;
}

/** Whether x and y differ by rounding alone, so that a zero denominator between them means convergence. */
export function coincide<T>(F: Field<T>, x: T, y: T): boolean {
  return F.log2Abs(F.sub(x, y)) <= log2Rounding(F, F.log2Abs(x)) + 2;
}
