import { badArgument, fail, integerPower, requireRecord, tabulate } from "../../../../base/index.js";
import type { OrderedField } from "../../../../field/types.js";
import { requireElement, requireRange } from "../../../../methods/common/requirements.js";
import { requireVector } from "../../../../methods/linear/arguments.js";
import { isNegligible } from "../../../grid/negligible.js";
import type { Population } from "./types.js";

/** A population as the model holds it: M₀ … M_order, or with no order the count, the mean and the variance. */
export function readPopulation<T>(
  F: OrderedField<T>,
  name: string,
  population: Population<T>,
  order: number | undefined,
): T[] {
  const isRaw = typeof population === "object" && population !== null && "moments" in population;
  requireRecord(name, population, isRaw ? ["moments"] : ["count", "mean", "variance"]);
  if ("moments" in population) {
    requireVector(F, `${name}.moments`, population.moments);
    const moments = Array.from(population.moments);
    const needed = (order ?? 2) + 1;
    if (moments.length < needed)
      badArgument(`the length of ${name}.moments`, moments.length, `at least ${needed}`);
    const count = requireRange(F, `${name}.moments[0], the count,`, moments[0], "positive");
    const mean = F.div(moments[1], count);
    const variance = moments.length > 2 ? F.sub(F.div(moments[2], count), F.mul(mean, mean)) : F.zero;
    const isNegative = F.compare(variance, F.zero) < 0;
    if (isNegative && !isNegligible(F, variance, 2 * F.log2Abs(mean)))
      fail("invalid", `${name}.moments imply a negative variance`);
    return order === undefined ? [count, mean, isNegative ? F.zero : variance] : moments.slice(0, needed);
  }
  const { mean } = population;
  const count = requireRange(F, `${name}.count`, population.count, "positive");
  const variance = requireRange(F, `${name}.variance`, population.variance ?? F.zero, "at least 0");
  requireElement(F, `${name}.mean`, mean);
  if (order === undefined) return [count, mean, variance];
  if (order > 2 && !F.isZero(variance))
    fail("invalid", `${name} has a variance, which fixes no moment past the second; give its moments`);
  return tabulate(order + 1, (i) =>
    F.mul(count, F.add(integerPower(F, mean, i), i === 2 ? variance : F.zero)),
  );
}

export function writePopulation<T>(entries: readonly T[], order: number | undefined): Population<T> {
  return order === undefined
    ? { count: entries[0], mean: entries[1], variance: entries[2] }
    : { moments: entries };
}
