import { requireInteger, tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import type { Ratio } from "../../number/ratio.js";

/** Monic orthogonal polynomials: p₀ = 1 and p_{k+1} = (x − shift(k))·p_k − coupling(k)·p_{k−1}. */
export interface Recurrence {
  /** For k ≥ 0. Where it is always 0, the weight is even. */
  shift(k: number): Ratio;
  /** For k ≥ 1; positive. */
  coupling(k: number): Ratio;
  /** pₙ′(x) from pₙ(x) and pₙ₋₁(x), for a family that has such a formula: it halves the work. */
  slope?<T>(F: Field<T>, n: number, x: T, value: T, previous: T): T;
}

/** pₙ, pₙ₋₁ and pₙ′ at one point. */
export interface OrthogonalValues<T> {
  readonly value: T;
  readonly previous: T;
  readonly slope: T;
}

/** Evaluates pₙ, for n ≥ 1, by its recurrence. */
export function orthogonalEvaluator<T>(
  F: Field<T>,
  family: Recurrence,
  n: number,
): (x: T) => OrthogonalValues<T> {
  const shifts = tabulate(n, (k) => family.shift(k)).map(({ num, den }) => F.fromRatio(num, den));
  // A product and a quotient by short integers cost less than one product by their rounded ratio.
  const couplings = tabulate(n - 1, (k) => family.coupling(k + 1)).map(({ num, den }) => ({
    num: F.from(num),
    den: den === 1n ? undefined : F.from(den),
  }));
  const advance = (k: number, factor: T, last: T, beforeLast: T): T => {
    const { num, den } = couplings[k - 1];
    const coupled = F.mul(beforeLast, num);
    return F.sub(F.mul(factor, last), den === undefined ? coupled : F.div(coupled, den));
  };
  return (x) => {
    let [previous, value] = [F.one, F.sub(x, shifts[0])];
    let [previousSlope, slope] = [F.zero, F.one];
    for (let k = 1; k < n; k++) {
      const factor = F.isZero(shifts[k]) ? x : F.sub(x, shifts[k]);
      if (!family.slope)
        [previousSlope, slope] = [slope, F.add(value, advance(k, factor, slope, previousSlope))];
      const next = advance(k, factor, value, previous);
      previous = value;
      value = next;
    }
    return { value, previous, slope: family.slope ? family.slope(F, n, x, value, previous) : slope };
  };
}

const MAX_DEGREE = 5000;

/** The coefficients of pₙ, constant first. */
export function orthogonalPolynomial<T>(F: Field<T>, family: Recurrence, n: number): T[] {
  requireInteger("the degree", n, 0, MAX_DEGREE);
  const less = (total: T, { num, den }: Ratio, x: T | undefined): T =>
    x === undefined || num === 0n ? total : F.sub(total, F.div(F.mul(x, F.from(num)), F.from(den)));
  let previous: T[] = [];
  let current = [F.one];
  for (let k = 0; k < n; k++) {
    const [shift, coupling] = [family.shift(k), k > 0 ? family.coupling(k) : { num: 0n, den: 1n }];
    const next = [F.zero, ...current].map((c, j) => less(less(c, shift, current[j]), coupling, previous[j]));
    [previous, current] = [current, next];
  }
  return current;
}
