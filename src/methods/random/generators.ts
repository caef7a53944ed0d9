import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { requireInteger } from "../../base/index.js";

/** A source of uniform numbers in [0, 1), such as `Math.random`. */
export type Random = () => number;

/** A reproducible source (xoroshiro128+) for a seed from 0 to 2³² − 1. */
export function seededRandom(seed = 1): Random {
  requireInteger("seed", seed, 0, 2 ** 32 - 1);
  const generator = xoroshiro128plus(seed);
  // Nearby seeds start with nearly the same numbers.
  generator.jump();
  return () => uniformFloat64(generator);
}

/** One standard normal deviate, by Box and Muller's method. */
export function gaussian(random: Random): number {
  return Math.sqrt(-2 * Math.log1p(-random())) * Math.cos(2 * Math.PI * random());
}
