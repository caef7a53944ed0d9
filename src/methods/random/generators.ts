import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus, xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import { requireInteger } from "../../base/index.js";

/** A source of uniform numbers in [0, 1), such as `Math.random`. */
export type Random = () => number;

/**
 * A reproducible source (xoroshiro128+) for a seed from 0 to 2⁵³ − 1. The seed is hashed into the state, so the
 * streams of any two seeds are independent, neighbours included.
 */
export function randomStream(seed = 1): Random {
  requireInteger("seed", seed, 0);
  const words = [1n, 2n].map((index) => splitMix(splitMix(BigInt(seed)) + index * GOLDEN_STEP));
  const halves = words.flatMap((word) => [word >> 32n, word]).map((half) => Number(BigInt.asIntN(32, half)));
  const generator = xoroshiro128plusFromState(halves);
  return () => uniformFloat64(generator);
}

/** 2⁶⁴ over the golden ratio. */
const GOLDEN_STEP = 0x9e3779b97f4a7c15n;

/** The one-to-one mixing of 64 bits that ends SplitMix64 (Steele, Lea and Flood, 2014). */
function splitMix(word: bigint): bigint {
  let z = BigInt.asUintN(64, word);
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return z ^ (z >> 31n);
}

/**
 * The source that methods use by default, for a seed from 0 to 2³² − 1. One stream is sound, but the seed enters
 * the state linearly, so the streams of nearby seeds are correlated. For several streams use `randomStream`.
 */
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
