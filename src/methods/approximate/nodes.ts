import { requireInteger, tabulate } from "../../base/index.js";
import type { ElementaryField } from "../../field/types.js";
import { requireCall, requireElementary } from "../common/requirements.js";
import { type IntervalOptions, span } from "./interval.js";

/** Options of `chebyshevInterpolant` and `chebyshevNodes`. */
export interface NodeOptions<T> extends IntervalOptions<T> {
  /** 1 for the zeros of Tₙ, 2 for the extrema of Tₙ₋₁, which include the ends. Default 1. */
  readonly kind?: 1 | 2;
}

const MAX_NODES = 1_000_000;

/** n Chebyshev nodes, from the first end of the interval to the second. On [−1, 1] they are exactly symmetric. */
export function chebyshevNodes<T>(F: ElementaryField<T>, n: number, options: NodeOptions<T> = {}): T[] {
  requireCall(F, options);
  const { kind = 1 } = options;
  requireElementary(F, "a Chebyshev node");
  requireInteger("kind", kind, 1, 2);
  requireInteger("the number of nodes", n, kind, MAX_NODES);
  const { fromUnit } = span(F, options.interval);
  const [pi, parts] = [F.pi(), F.from(2 * (n + 1 - kind))];
  const upper = tabulate(n >> 1, (k) =>
    kind === 2 && k === 0 ? F.one : F.sin(F.div(F.mul(pi, F.from(n - 1 - 2 * k)), parts)),
  );
  return [...upper.map((t) => F.neg(t)), ...(n % 2 ? [F.zero] : []), ...upper.toReversed()].map(fromUnit);
}
