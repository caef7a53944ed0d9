import { type Budget, Cache, fail } from "../base/index.js";
import { integerRoot, primesUpTo } from "./integer.js";

/** The sieve reaches this far, with the primes up to its square root. */
export const MAX_SIEVED = 1e14;
export const MAX_PRIME_INDEX = 10_000_000;
const SEGMENT = 2 ** 18;

/** The primes from `first` to `last`, sieved a segment at a time. */
export function* primesBetween(first: number, last: number, budget: Budget): Generator<number> {
  if (last > MAX_SIEVED) fail("unsupported", "primes are listed only up to 10^14");
  const divisors = primesUpTo(Math.floor(Math.sqrt(Math.max(last, 0))) + 1);
  for (let low = Math.max(first, 2); low <= last; low += SEGMENT) {
    budget.check();
    const isComposite = new Uint8Array(Math.min(SEGMENT, last - low + 1));
    for (const p of divisors) {
      const start = p * p >= low ? p * p - low : (p - (low % p)) % p;
      for (let i = start; i < isComposite.length; i += p) isComposite[i] = 1;
    }
    for (let i = 0; i < isComposite.length; i++) if (!isComposite[i]) yield low + i;
  }
}

const cache = /* @__PURE__ */ new Cache<Uint32Array>();

/** The k-th prime, for k ≥ 1. */
export function nthPrime(k: number, budget: Budget): number {
  if (k > MAX_PRIME_INDEX) fail("unsupported", "prime(k) is known only up to k = 10^7");
  const known = cache.get("", k);
  if (known) return known[k - 1];
  const count = Math.min(Math.max(2 * k, 1024), MAX_PRIME_INDEX);
  // Rosser's bound on the last of them.
  const last = Math.ceil(count * Math.log(count * Math.log(count)));
  const primes = Uint32Array.from(primesBetween(2, last, budget));
  // The cache takes each entry for a long number, so the table counts as one.
  return cache.set("", primes.length, 1, primes, 32 * primes.length)[k - 1];
}

/** No composite below this passes the strong test to the first 13 prime bases (Sorenson and Webster, 2017). */
const FIRST_PSEUDOPRIME = 3317044064679887385961981n;
const BASES = /* @__PURE__ */ [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n, 41n];

function passesStrongTest(n: bigint, base: bigint, budget: Budget): boolean {
  const bits = (n - 1n).toString(2);
  const lastOne = bits.lastIndexOf("1");
  let power = 1n;
  for (let i = 0; i < bits.length - 1; i++) {
    budget.spend(bits.length);
    power = (power * power * (bits[i] === "1" ? base : 1n)) % n;
    if (i >= lastOne && (power === n - 1n || (i === lastOne && power === 1n))) return true;
  }
  return false;
}

export function isPrime(n: bigint, budget: Budget): boolean {
  if (n < 2n) return false;
  const divisor = BASES.find((p) => n % p === 0n);
  if (divisor || n < 43n * 43n) return (divisor ?? n) === n;
  if (!BASES.every((base) => passesStrongTest(n, base, budget))) return false;
  return (
    n < FIRST_PSEUDOPRIME || fail("unsupported", "a probable prime above 3·10^24 is not proven prime here")
  );
}

const MAX_FACTORED = 10n ** 21n;

/** μ(n) for n ≥ 1. What is left after division up to the cube root has at most two prime factors. */
export function moebius(n: bigint, budget: Budget): number {
  if (n > MAX_FACTORED) fail("unsupported", "moebius is known only up to 10^21");
  let [rest, sign] = [n, 1];
  for (let d = 2n; d * d * d <= rest; d += d === 2n ? 1n : 2n) {
    budget.spend(64);
    if (rest % d !== 0n) continue;
    [rest, sign] = [rest / d, -sign];
    if (rest % d === 0n) return 0;
  }
  if (rest === 1n) return sign;
  return isPrime(rest, budget) ? -sign : integerRoot(rest, 2) ** 2n === rest ? 0 : sign;
}
