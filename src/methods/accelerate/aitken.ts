import type { Field } from "../../field/types.js";
import { ifFinite, quotient } from "../common/checked.js";
import { iterated } from "./iterated.js";
import type { Row, TableauOptions, Values } from "./tableau.js";

function deltaSquared<T>(
  F: Field<T>,
  s0: T | undefined,
  s1: T | undefined,
  s2: T | undefined,
): T | undefined {
  if (s0 === undefined || s1 === undefined || s2 === undefined) return undefined;
  const step = F.sub(s2, s1);
  // Correct the newest term: the single-fraction form cancels badly.
  const share = quotient(F, step, F.sub(step, F.sub(s1, s0)));
  return share === undefined ? undefined : ifFinite(F, F.sub(s2, F.mul(step, share)));
}

/**
 * Aitken's Δ² process: t[n] = s[n+2] − (Δs[n+1])²/Δ²s[n]. N values give N − 2 estimates.
 *
 * Kernel: exactly L on s[n] = L + c·qⁿ with c ≠ 0 and q ∉ {0, 1}, even if s diverges. Unsuited to
 * logarithmic convergence. Breakdown: `undefined` where Δ²s[n] = 0, constant runs included.
 *
 * @see A. C. Aitken, Proc. Roy. Soc. Edinburgh 46 (1926), 289–305.
 */
export function* aitken<T>(F: Field<T>, values: Values<T>): Generator<T | undefined> {
  let s0: T | undefined;
  let s1: T | undefined;
  let count = 0;
  for (const s2 of values) {
    if (++count > 2) yield deltaSquared(F, s0, s1, s2);
    s0 = s1;
    s1 = s2;
  }
}

/**
 * `aitken` applied to its own output as often as the values allow: one estimate for each value. A zero term gives
 * `undefined`, and is passed over. It can rest on a wrong value for many steps, which `converge` allows for.
 */
export function iteratedAitken<T>(
  F: Field<T>,
  values: Values<T>,
  options: TableauOptions = {},
): Generator<T | undefined> {
  const entry = (row: Row<T>, previous: Row<T>, earlier: Row<T>): T | undefined => {
    const column = row.length - 1;
    return deltaSquared(F, earlier[column], previous[column], row[column]);
  };
  return iterated(F, values, { reach: (index) => index >> 1, stride: 1, entry }, options);
}
