import { inField } from "../../algebra/field.js";
import { type Scalars, sideOf } from "../../algebra/scalars.js";
import { type Taylor, taylor } from "../../algebra/taylor.js";
import { fail, tabulate } from "../../base/index.js";
import { throughBalls } from "../../field/through-balls.js";
import type { Field, OrderedField, RealField } from "../../field/types.js";
import { FUNCTIONS } from "../../functions/table.js";
import { isEnclosing } from "../../methods/common/kinds.js";

/** Trees as Taylor series over a field, with `length` coefficients. */
export function seriesInField<T>(F: Field<T> | OrderedField<T> | RealField<T>, length: number): Taylor<T> {
  const lacks = (what: string): never => fail("unsupported", `${F.name} cannot differentiate ${what}`);
  const scalars: Scalars<T> = {
    ...inField(FUNCTIONS, F),
    isZero: (x) => F.isZero(x),
    side(x) {
      const sign = "compare" in F ? Math.sign(F.compare(x, F.zero)) : lacks("a kink or a jump");
      // On a kink a solver is served by the slope of either side, but an enclosure is not.
      return F.from(isEnclosing(F) ? sideOf(sign).num : sign || 1);
    },
    // Powers are then products, which need no division by a value that may be 0.
    log2Lower: () => -Infinity,
    coefficients: (kernel, count, ...args) =>
      "toBall" in F
        ? tabulate(count, (k) =>
            throughBalls(F, (R, ...reals) => kernel.enclose(R, count, ...reals)[k] ?? R.zero, ...args),
          )
        : lacks(kernel.name),
    check: () => undefined,
  };
  return taylor(FUNCTIONS, scalars, length);
}
