import { requireIterable } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import {
  deepest,
  finiteValues,
  ofEntries,
  type Row,
  tableau,
  type TableauOptions,
  type Values,
} from "../../methods/accelerate/tableau.js";
import { quotient } from "../../methods/common/checked.js";
import { requireCall } from "../../methods/common/requirements.js";
import { mapped } from "../../methods/iterate/sequence.js";

/** Column 0 is the sequence, 1 its differences u, 2k is q_k and 2k + 1 is e_k. */
interface Cell<T> {
  readonly entry?: T;
  /** In column 2k + 1, M_k and N_k. In column 2k, the differences of M_(k−1) and N_(k−1). */
  readonly numerator?: T;
  readonly denominator?: T;
}

/**
 * Shanks's transformation of a scalar sequence by Sidi's FS/qd algorithm: the values of `wynnEpsilon`, one
 * for each term, from the quotient-difference table.
 *
 * The estimate M_k/N_k is taken before both are divided by e_k. So it needs 2k + 1 terms and not 2k + 2,
 * and it exists at exact convergence, where e_k = 0.
 *
 * Breakdown: there is no singular rule, so two equal terms spoil every entry that depends on them. The
 * deepest estimate that survives is used; `undefined` if none does.
 *
 * @see A. Sidi, "Methods for Acceleration of Convergence (Extrapolation) of Vector Sequences" (2008), Eqs. 67–68.
 */
export function quotientDifferenceShanks<T>(
  F: Field<T>,
  values: Values<T>,
  options: TableauOptions = {},
): Generator<T | undefined> {
  requireCall(F, options);
  requireIterable("the values", values);
  const minus = (a?: T, b?: T): T | undefined => ofEntries(F, [a, b], F.sub);
  const over = (a?: T, b?: T): T | undefined => ofEntries(F, [a, b], (x, y) => quotient(F, x, y));

  function entry(row: Row<Cell<T>>, previous: Row<Cell<T>>): Cell<T> {
    const column = row.length;
    const [newer, older, before] = [row[column - 1], previous[column - 1], previous[column - 2]];
    if (column % 2 === 0) {
      const ratio = over(newer?.entry, older?.entry);
      return {
        entry: column === 2 ? ratio : ofEntries(F, [before?.entry, ratio], F.mul),
        numerator: minus(newer?.numerator, older?.numerator),
        denominator: minus(newer?.denominator, older?.denominator),
      };
    }
    const gap = minus(newer?.entry, older?.entry);
    const e = column <= 3 ? gap : ofEntries(F, [gap, before?.entry], F.add);
    return { entry: e, numerator: over(older?.numerator, e), denominator: over(older?.denominator, e) };
  }

  const cells = mapped(finiteValues(F, values), (x): Cell<T> => ({
    entry: x,
    numerator: x,
    denominator: F.one,
  }));
  return mapped(tableau(cells, { reach: (index) => index, stride: 2, entry }, options), (row) =>
    deepest(
      row.map((cell) => over(cell?.numerator, cell?.denominator)),
      2,
    ),
  );
}
