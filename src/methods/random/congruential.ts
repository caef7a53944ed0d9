import { badArgument, requireOptions } from "../../base/index.js";
import type { Random } from "./generators.js";

/** The rule x ← (multiplier·x + increment) mod modulus. Default: Lewis, Goodman and Miller's 16807·x mod 2³¹ − 1. */
export interface CongruentialOptions {
  readonly multiplier?: bigint | number;
  readonly increment?: bigint | number;
  readonly modulus?: bigint | number;
}

const DEFAULT_MODULUS = 2n ** 31n - 1n;

/** The integers x₁, x₂, … that follow the seed x₀, exactly and without end. */
export function congruential(
  seed: bigint | number = 1,
  options: CongruentialOptions = {},
): Generator<bigint, never> {
  requireOptions(options);
  const modulus = integerFrom("modulus", options.modulus ?? DEFAULT_MODULUS, 2n);
  const multiplier = integerFrom("multiplier", options.multiplier ?? 16807, 1n);
  const increment = integerFrom("increment", options.increment ?? 0, 0n);
  let x = integerFrom("seed", seed, 0n);
  if (x >= modulus) badArgument("seed", seed, `below the modulus ${modulus}`);
  if ((multiplier * x + increment) % modulus === x)
    badArgument("seed", seed, "a number that the rule changes");
  return (function* (): Generator<bigint, never> {
    for (;;) yield (x = (multiplier * x + increment) % modulus);
  })();
}

/**
 * Those integers over the modulus, as a source. It reproduces older work; successive values lie on few
 * planes, so `seededRandom` is the better choice for anything new.
 */
export function congruentialRandom(seed: bigint | number = 1, options: CongruentialOptions = {}): Random {
  requireOptions(options);
  const integers = congruential(seed, options);
  const modulus = BigInt(options.modulus ?? DEFAULT_MODULUS);
  // Rounded down, since the nearest double could be 1.
  return () => Number((integers.next().value << 53n) / modulus) / 2 ** 53;
}

function integerFrom(name: string, value: bigint | number, least: bigint): bigint {
  if ((typeof value === "bigint" || Number.isSafeInteger(value)) && value >= least) return BigInt(value);
  return badArgument(name, value, `an integer of at least ${least}`);
}
