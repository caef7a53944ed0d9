import type { Field } from "../../field/types.js";
import { iterated } from "./iterated.js";
import { corrected, ofEntries, type Row, type TableauOptions, type Values } from "./tableau.js";

/**
 * Brezinski's θ-algorithm: one estimate for each value; each order takes three more. It accelerates
 * alternating, geometric and logarithmic convergence alike, without being told which. At great
 * depth it can rest on a wrong value for many steps; prefer `levin` there.
 *
 * Kernel: four values give exactly L on s[n] = L + c·qⁿ, and on s[n] = L + c·(a)ₙ/(b)ₙ, such as
 * L + c/(n + b). Breakdown: the deepest column that survives is used; `undefined` if none does, and at a
 * zero term, which is passed over.
 *
 * @see C. Brezinski, C. R. Acad. Sci. Paris A 273 (1971), 727–730.
 */
export function brezinskiTheta<T>(
  F: Field<T>,
  values: Values<T>,
  options: TableauOptions = {},
): Generator<T | undefined> {
  function entry(row: Row<T>, previous: Row<T>, earlier: Row<T>): T | undefined {
    const k = row.length;
    const base = k < 2 ? F.zero : earlier[k - 2];
    if (k % 2) {
      return ofEntries(F, [base, previous[k - 1], row[k - 1]], (odd, older, newer) =>
        corrected(F, odd, F.one, F.sub(newer, older)),
      );
    }
    const entries = [base, previous[k - 2], earlier[k - 1], previous[k - 1], row[k - 1]];
    return ofEntries(F, entries, (even0, even1, odd0, odd1, odd2) => {
      const step = F.sub(odd2, odd1);
      return corrected(F, even0, F.mul(F.sub(even1, even0), step), F.sub(step, F.sub(odd1, odd0)));
    });
  }
  const reach = (index: number): number => 2 * Math.floor(index / 3) + (index % 3 ? 1 : 0);
  return iterated(F, values, { reach, stride: 2, entry }, options);
}
