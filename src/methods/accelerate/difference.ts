import { type Interruptible, requireInteger } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { toBigInt } from "../../number/integer.js";
import { requireFinite } from "../common/requirements.js";

/** For the transformations whose weights depend on the index of each value. */
export interface AbscissaOptions extends Interruptible {
  /** The abscissa of the first value, a positive integer; the others follow in steps of 1. Default 1. */
  readonly first?: number;
  /** @deprecated Use `first`. */
  readonly start?: number;
}

export function firstAbscissa({ start = 1, first }: Pick<AbscissaOptions, "first" | "start">): number {
  requireInteger(first === undefined ? "start" : "first", first ?? start, 1);
  return first ?? start;
}

/** Checks the values that a one-step transformation is given. */
export function requireValues<T>(F: Field<T>, name: string, values: readonly T[], least: number): void {
  requireInteger(`the number of ${name}`, values.length, least);
  values.forEach((value, i) => requireFinite(F, `${name}[${i}]`, value));
}

/** (−1)^(n−i)·C(n, i)·(start + i)^power for i = 0…n: the weights of Δⁿ(x^power·y) at x = start. */
export function differenceWeights(n: number, power: number, options: AbscissaOptions): bigint[] {
  const [start, { check }] = [firstAbscissa(options), options];
  requireInteger("start", start, 1, Number.MAX_SAFE_INTEGER - n);
  const exponent = BigInt(power);
  const oddPowers = new Map<number, bigint>();
  function weightOf(x: number, binomial: bigint): bigint {
    let twos = 0n;
    let odd = x;
    for (; odd % 2 === 0; odd /= 2) twos++;
    let value = oddPowers.get(odd);
    if (value === undefined) oddPowers.set(odd, (value = toBigInt(odd) ** exponent));
    return (binomial * value) << (twos * exponent);
  }
  const weights: bigint[] = [];
  for (let i = 0, binomial = n % 2 ? -1n : 1n; i <= n; i++) {
    if (i % 16 === 0) check?.();
    weights.push(weightOf(start + i, binomial));
    binomial = -(binomial * toBigInt(n - i)) / toBigInt(i + 1);
  }
  return weights;
}
