import { requireChoice, requireFunction, requireInteger } from "../../base/index.js";
import type { OrderedField } from "../../field/types.js";
import { valueAt } from "../../methods/common/callbacks.js";
import { isBelow } from "../../methods/common/ordered.js";
import { requireOrderedCall, requireRange } from "../../methods/common/requirements.js";
import type { Iterates } from "../../methods/iterate/sequence.js";
import { requireVector } from "../../methods/linear/arguments.js";
import { type Vector, vectors } from "../../methods/linear/vector.js";
import { type Random, seededRandom } from "../../methods/random/generators.js";
import { iterates } from "./steps.js";

/** Options of `randomSearchIterates`. */
export interface RandomSearchOptions<T> {
  /**
   * `"perturbation"` (the default) samples around the best point, and widens or narrows its range as it
   * succeeds or fails. `"pure"` always samples the cube around x0, to find a start for another method.
   */
  readonly method?: "perturbation" | "pure";
  /** Half the side of the first cube that is sampled. Default: 1. */
  readonly spread?: T;
  /** End after this many samples in a row that are no lower. Default: 500. */
  readonly trials?: number;
  readonly random?: Random;
}

/** Failures before the cube is halved. A success doubles it, so about one sample in five succeeds. */
const FAILURES_TO_HALVE = 4;

/** Random search: yields each point that is lower than all before it, so f falls strictly along the iterates. */
export function randomSearchIterates<T>(
  F: OrderedField<T>,
  f: (x: Vector<T>) => T,
  x0: Vector<T>,
  options: RandomSearchOptions<T> = {},
): Iterates<Vector<T>> {
  requireOrderedCall(F, options);
  const { method = "perturbation", trials = 500, random = seededRandom() } = options;
  let { spread = F.one } = options;
  requireFunction("f", f);
  requireFunction("random", random);
  requireVector(F, "x0", x0);
  requireChoice("method", method, ["perturbation", "pure"]);
  requireRange(F, "spread", spread, "positive");
  requireInteger("trials", trials, 1);
  const [V, two, adapts] = [vectors(F), F.from(2), method === "perturbation"];
  let lowest: T | undefined;
  return iterates(F, x0, (x, t) => {
    if (t === 1) lowest = valueAt(F, f, x0);
    for (let trial = 1; trial <= trials; trial++) {
      const offset = x.map(() => F.from(2 * random() - 1));
      const y = V.addScaled(adapts ? x : x0, spread, offset);
      if (!(V.log2Abs(y) < Infinity)) return undefined;
      const value = valueAt(F, f, y);
      if (value !== undefined && (lowest === undefined || isBelow(F, value, lowest))) {
        [lowest, spread] = [value, adapts ? F.mul(spread, two) : spread];
        return y;
      }
      if (adapts && lowest !== undefined && trial % FAILURES_TO_HALVE === 0) spread = F.div(spread, two);
    }
    return lowest === undefined ? undefined : "done";
  });
}
