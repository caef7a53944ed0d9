import type { OrderedField } from "../../field/types.js";
import { checkedFunction } from "../common/callbacks.js";
import { quotient } from "../common/checked.js";
import { requireField } from "../common/requirements.js";
import { type Iterates, mapped } from "../iterate/sequence.js";
import { type Vector, vectors } from "../linear/vector.js";
import { bracketEnds } from "./find-root.js";
import type { Probe } from "./inspect.js";
import { orbit } from "./orbit.js";

/** The end that was kept, and the newest point. At an exact zero both are that point. */
type Ends<T> = readonly [Probe<T>, Probe<T>];

function brackets<T>(
  F: OrderedField<T>,
  f: (x: T) => T,
  a: T,
  b: T,
  choose: (ends: Ends<T>) => T | undefined,
): Iterates<Vector<T>> {
  const at = checkedFunction(F, "f", f);
  function step(ends: Ends<T>): Ends<T> | undefined {
    const zero = ends.find(({ y }) => F.isZero(y));
    if (zero) return [zero, zero];
    const x = choose(ends);
    const y = x === undefined ? x : at(x);
    if (x === undefined || y === undefined || Number.isNaN(y)) return undefined;
    const kept = ends.find((end) => F.compare(end.y, F.zero) * F.compare(y, F.zero) < 0);
    return [kept ?? { x, y }, { x, y }];
  }
  return orbit<Ends<T>, Vector<T>>(vectors(F), bracketEnds(F, f, a, b), step, (ends) =>
    ends.map(({ x }) => x),
  );
}

/** The brackets [low, high] of bisection. They close on a change of sign, which may be a pole or a jump. */
export function bisectionIterates<T>(F: OrderedField<T>, f: (x: T) => T, a: T, b: T): Iterates<T[]> {
  requireField(F);
  const middle = ([p, q]: Ends<T>): T => F.add(p.x, F.div(F.sub(q.x, p.x), F.from(2)));
  return mapped(brackets(F, f, a, b, middle), (ends) => ends && [...ends].sort(F.compare));
}

/** The points of regula falsi. Linear, since one end of the bracket soon stays put. */
export function regulaFalsiIterates<T>(F: OrderedField<T>, f: (x: T) => T, a: T, b: T): Iterates<T> {
  requireField(F);
  function crossing([p, q]: Ends<T>): T | undefined {
    const step = quotient(F, F.mul(q.y, F.sub(q.x, p.x)), F.sub(q.y, p.y));
    return step === undefined ? step : F.sub(q.x, step);
  }
  return mapped(brackets(F, f, a, b, crossing), (ends) => ends?.[1]);
}
