import { bernoulli } from "../field/bernoulli.js";
import { Budget } from "../field/budget.js";
import { type Interruptible, withoutOverflow } from "../field/checked.js";
import type { Field } from "../field/types.js";
import { requireValues } from "./difference.js";

/**
 * The corrections f(N)/2, −B₂/2!·f′(N), −B₄/4!·f‴(N), … whose sum is Σ_{k≥N} f(k) − ∫_N^∞ f, from
 * taylor[j] = f⁽ʲ⁾(N)/j!. The series is asymptotic: for powers, its terms shrink until about the πN-th.
 */
export function eulerMaclaurinTerms<T>(
  F: Field<T>,
  taylor: readonly T[],
  { check }: Interruptible = {},
): T[] {
  requireValues(F, "Taylor coefficients", taylor, 1);
  const budget = new Budget(Infinity, check);
  const terms = [F.div(taylor[0], F.from(2))];
  for (let order = 2; order <= taylor.length; order += 2) {
    budget.check();
    const { num, den } = bernoulli(order, budget);
    const term = F.div(F.mul(taylor[order - 1], F.from(-num)), F.from(den * BigInt(order)));
    terms.push(withoutOverflow(F, `the Bernoulli number B${order}`, term));
  }
  return terms;
}
