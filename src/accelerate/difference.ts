import { type Interruptible, requireFinite } from "../field/checked.js";
import { requireInteger } from "../field/error.js";
import { integerPower } from "../field/generic.js";
import type { Field } from "../field/types.js";

export interface AbscissaOptions extends Interruptible {
  /** The abscissa of the first value, a positive integer; the others follow in steps of 1. Default 1. */
  readonly start?: number;
}

/** Checks the values that a one-step transformation is given. */
export function requireValues<T>(F: Field<T>, name: string, values: readonly T[], least: number): void {
  requireInteger(`the number of ${name}`, values.length, least);
  values.forEach((value, i) => requireFinite(F, `${name}[${i}]`, value));
}

/**
 * (−1)^(n−i)·C(n, i)·(start + i)^power for i = 0…n: the weights of Δⁿ(x^power·y) at x = start.
 * They are integers, exact while the field can hold them.
 */
export function* differenceWeights<T>(
  F: Field<T>,
  n: number,
  power: number,
  { start = 1, check }: AbscissaOptions,
): Generator<[index: number, weight: T]> {
  requireInteger("start", start, 1, Number.MAX_SAFE_INTEGER - n);
  let binomial = n % 2 ? -1n : 1n;
  for (let i = 0; i <= n; i++) {
    check?.();
    yield [i, F.mul(F.from(binomial), integerPower(F, F.from(start + i), power))];
    binomial = (binomial * BigInt(i - n)) / BigInt(i + 1);
  }
}
