import { badArgument, integerPower, requireInteger } from "../../base/index.js";
import type { OrderedField } from "../../field/types.js";
import { withoutOverflow } from "../common/checked.js";
import { requireFinite } from "../common/requirements.js";

const NEXT_COUNT: Record<StepSequence, (count: number) => number> = {
  halving: (count) => 2 * count,
  bulirsch: (count) => (count % 3 ? Math.ceil(1.5 * count) : (4 * count) / 3),
  harmonic: (count) => count + 1,
};

/**
 * How the number of steps grows from one row of a tableau to the next.
 * - `halving`: 1, 2, 4, 8, …, the least rounding.
 * - `bulirsch`: 1, 2, 3, 4, 6, 8, 12, …, cheaper, and its rounding stays bounded.
 * - `harmonic`: 1, 2, 3, 4, 5, …, the cheapest, but its rounding grows with the order.
 */
export type StepSequence = "halving" | "bulirsch" | "harmonic";

/** How many steps each sample of an extrapolation takes over one interval. */
export function* stepCounts(name: StepSequence): Generator<number> {
  if (!Object.hasOwn(NEXT_COUNT, name))
    badArgument("the step sequence", name, `one of ${Object.keys(NEXT_COUNT).join(", ")}`);
  for (let count = 1; Number.isSafeInteger(4 * count); count = NEXT_COUNT[name](count)) yield count;
}

function requireRatio<T>(F: OrderedField<T>, ratio: T): void {
  requireFinite(F, "ratio", ratio);
  if (F.compare(ratio, F.one) <= 0) badArgument("ratio", F.format(ratio), "above 1");
}

/** first, first/ratio, first/ratio², … A solver that rounds them to whole counts must report the steps it took. */
export function* geometricSteps<T>(F: OrderedField<T>, first: T, ratio: T): Generator<T> {
  requireRatio(F, ratio);
  for (let step = first; ; step = F.div(step, ratio)) yield step;
}

/**
 * The worst rounding error in column `column` of `richardsonTableau`, from the samples `first` onwards,
 * for geometric steps and the powers h, h², … The unit is the rounding of one step, where sample i
 * takes ratio^i steps.
 */
export function roundingAmplification<T>(F: OrderedField<T>, ratio: T, first: number, column: number): T {
  requireRatio(F, ratio);
  requireInteger("first", first, 0, 100_000);
  requireInteger("column", column, 0, 100_000);
  const inverse = F.div(F.one, ratio);
  let bound = integerPower(F, ratio, first + column);
  for (let k = 1, power = ratio; k <= column; k++, power = F.mul(power, ratio)) {
    bound = F.div(F.mul(bound, F.add(power, inverse)), F.sub(power, F.one));
  }
  return withoutOverflow(F, "the amplification", bound);
}
