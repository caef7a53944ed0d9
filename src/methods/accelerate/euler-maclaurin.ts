import { Budget, type Interruptible, requireInteger } from "../../base/index.js";
import { series } from "../../field/series.js";
import type { ElementaryField, Field, Series, SeriesField } from "../../field/types.js";
import { bernoulli, MAX_BERNOULLI } from "../../number/bernoulli.js";
import { withoutOverflow } from "../common/checked.js";
import { requireFinite } from "../common/requirements.js";
import { partialSums } from "../iterate/sequence.js";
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

/** Options of `eulerMaclaurin`. */
export interface EulerMaclaurinOptions extends Interruptible {
  /** The index of the first term. Default 1. */
  readonly first?: number;
  /** The N before which terms are added one by one. Default: as many terms as the field has digits. */
  readonly cut?: number;
  /** How many derivatives of odd order to use. Default: half the field's digits. */
  readonly corrections?: number;
}

/** Stands in for the digits of an exact field when the defaults are chosen. */
const EXACT_FIELD_DIGITS = 20;
const MAX_DIRECT_TERMS = 10_000_000;

/**
 * Σ f(k) from `first` to ∞ by the Euler–Maclaurin formula: the estimate with f(N)/2 alone, and then after
 * each correction. f is written on the `series` field, which supplies its derivatives, and
 * `tailIntegral(N)` is ∫ f from N to ∞.
 *
 * Kernel: exact on a polynomial once all its derivatives are used (the "tail integral" being minus an
 * antiderivative). The corrections see f only near N, so beyond N it must be smooth and not oscillate.
 */
export function eulerMaclaurin<T>(
  F: ElementaryField<T>,
  f: (k: Series<T>, S: SeriesField<T> & ElementaryField<Series<T>>) => Series<T>,
  tailIntegral: (cut: T) => T,
  options?: EulerMaclaurinOptions,
): Generator<T>;
export function eulerMaclaurin<T>(
  F: Field<T>,
  f: (k: Series<T>, S: SeriesField<T>) => Series<T>,
  tailIntegral: (cut: T) => T,
  options?: EulerMaclaurinOptions,
): Generator<T>;
export function* eulerMaclaurin<T>(
  F: Field<T>,
  f: (k: Series<T>, S: SeriesField<T> & ElementaryField<Series<T>>) => Series<T>,
  tailIntegral: (cut: T) => T,
  options: EulerMaclaurinOptions = {},
): Generator<T> {
  const digits = F.digits < Infinity ? F.digits : EXACT_FIELD_DIGITS;
  const { first = 1, cut = Math.max(first, 1) + digits, corrections = Math.ceil(digits / 2) + 2 } = options;
  requireInteger("first", first, Number.MIN_SAFE_INTEGER);
  requireInteger("cut", cut, first, first + MAX_DIRECT_TERMS);
  requireInteger("corrections", corrections, 1, MAX_BERNOULLI / 2);
  const taylor = (k: number, length: number): readonly T[] => {
    // The overloads give f the elementary functions only where F has them.
    const S = series(F as ElementaryField<T>, length);
    return S.coefficients(f(S.variable(F.from(k)), S));
  };
  let head = tailIntegral(F.from(cut));
  for (let k = first; k < cut; k++) {
    options.check?.();
    head = F.add(head, taylor(k, 1)[0]);
  }
  requireFinite(F, "the sum of the first terms and the tail integral", head);
  for (const sum of partialSums(F, eulerMaclaurinTerms(F, taylor(cut, 2 * corrections), options))) {
    yield F.add(head, sum);
  }
}
