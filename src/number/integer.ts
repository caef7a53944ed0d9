import { type Budget, UNLIMITED } from "../base/index.js";
import { exponentOf } from "./double.js";

const SMALL = /* @__PURE__ */ new Array<bigint | undefined>(8192).fill(undefined);

/** `BigInt(n)`, which costs as much as a short product, from a table where it can. */
export function toBigInt(n: number): bigint {
  return n >= 0 && n < SMALL.length ? (SMALL[n] ??= BigInt(n)) : BigInt(n);
}

export function absolute(n: bigint): bigint {
  return n < 0n ? -n : n;
}

const LONGEST_DOUBLE = 1n << 1000n;
const SHORT = 1n << 16_384n;
/** Shifts by 2²⁹ down to 2⁹ bits: a bisection for the length of any BigInt. */
const PROBES = /* @__PURE__ */ Array.from({ length: 21 }, (_, i) => BigInt(2 ** (29 - i)));

/** The number of bits in |n|, or one more where its leading 53 bits are all ones. */
export function bitBound(n: bigint): number {
  const rounded = Number(n);
  if (rounded === 0) return 0;
  if (Number.isFinite(rounded)) return exponentOf(rounded);
  let [top, dropped] = [absolute(n), 0];
  for (let i = top < SHORT ? 16 : 0; top >= LONGEST_DOUBLE; i++) {
    const rest = top >> PROBES[i];
    if (rest !== 0n) [top, dropped] = [rest, dropped + 2 ** (29 - i)];
  }
  return dropped + exponentOf(Number(top));
}

/** An estimate of log₂|n|. */
export function log2Integer(n: bigint): number {
  const log2 = Math.log2(Math.abs(Number(n)));
  if (log2 < Infinity) return log2;
  const dropped = bitBound(n) - 1000;
  return Math.log2(Math.abs(Number(n >> BigInt(dropped)))) + dropped;
}

/** ⌊n/d⌋ for d > 0. */
export function floorDivide(n: bigint, d: bigint): bigint {
  const quotient = n / d;
  return n < 0n && quotient * d !== n ? quotient - 1n : quotient;
}

const WORD = 1n << 128n;

/** Lehmer's algorithm: most of Euclid's steps are taken on the leading 48 bits. */
export function gcd(first: bigint, second: bigint, budget: Budget = UNLIMITED): bigint {
  if (first === 1n || second === 1n) return 1n;
  let a = first < 0n ? -first : first;
  let b = second < 0n ? -second : second;
  if (b > WORD && a < b) [a, b] = [b, a];
  let bits = b > WORD ? bitBound(a) : 0;
  while (b > WORD) {
    budget.spend(bits / 16);
    while (a >> BigInt(bits - 48) === 0n) bits -= 47;
    bits += bitBound(a >> BigInt(bits - 48)) - 48;
    let [x, y] = [Number(a >> BigInt(bits - 48)), Number(b >> BigInt(bits - 48))];
    let [p, q, r, s] = [1, 0, 0, 1];
    while (y + r !== 0 && y + s !== 0) {
      const quotient = Math.floor((x + p) / (y + r));
      if (quotient !== Math.floor((x + q) / (y + s))) break;
      [p, q, r, s] = [r, s, p - quotient * r, q - quotient * s];
      [x, y] = [y, x - quotient * y];
    }
    [a, b] = q === 0 ? [b, a % b] : [a * BigInt(p) + b * BigInt(q), a * BigInt(r) + b * BigInt(s)];
  }
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

export function lcm(a: bigint, b: bigint): bigint {
  return (a / gcd(a, b)) * b;
}

/** A number within 2 of √n, for n ≥ 0 of at most `bits` bits and at least `bits` − 4. */
export function nearSquareRoot(n: bigint, bits: number): bigint {
  if (bits <= 96) return BigInt(Math.floor(Math.sqrt(Number(n))));
  // One Newton step from the root of the top half; the 4 spare bits absorb that root's error.
  const shift = (bits >> 2) - 4;
  const seed = nearSquareRoot(n >> BigInt(2 * shift), bits - 2 * shift);
  return (seed << BigInt(shift - 1)) + (n >> BigInt(shift + 1)) / seed;
}

/** ⌊n^(1/degree)⌋ for n ≥ 0. */
export function integerRoot(n: bigint, degree: number, budget: Budget = UNLIMITED): bigint {
  const bits = bitBound(n);
  if (n < 2n || degree === 1) return n;
  if (degree >= bits) return 1n;
  const k = BigInt(degree);
  const shift = Math.floor(bits / degree / 2);
  let root =
    shift < 16
      ? BigInt(Math.floor(2 ** (log2Integer(n) / degree) * (1 + 2 ** -40))) + 1n
      : (integerRoot(n >> BigInt(shift * degree), degree, budget) + 1n) << BigInt(shift);
  // From above, Newton's iteration falls strictly until it reaches the floor.
  for (;;) {
    budget.spend(bits);
    const next = ((k - 1n) * root + n / root ** (k - 1n)) / k;
    if (next >= root) return root;
    root = next;
  }
}

/** first·(first + step)⋯ over `count` factors, as a balanced tree of products. */
export function progressionProduct(
  first: bigint,
  step: bigint,
  count: number,
  budget: Budget = UNLIMITED,
): bigint {
  if (count > 16) {
    const half = count >> 1;
    const upper = progressionProduct(first + BigInt(half) * step, step, count - half, budget);
    const lower = progressionProduct(first, step, half, budget);
    budget.check();
    return lower * upper;
  }
  let product = 1n;
  for (let i = 0, factor = first; i < count; i++, factor += step) product *= factor;
  return product;
}

export function integerFactorial(n: number): bigint {
  return progressionProduct(1n, 1n, n);
}

/** C(n, 0), …, C(n, n). */
export function binomialRow(n: number): bigint[] {
  const row = [1n];
  for (let k = 0; k < n; k++) row.push((row[k] * BigInt(n - k)) / BigInt(k + 1));
  return row;
}

/** The primes up to n, by the sieve of Eratosthenes. */
export function primesUpTo(n: number): number[] {
  const isComposite = new Uint8Array(n + 1);
  const primes: number[] = [];
  for (let p = 2; p <= n; p++) {
    if (isComposite[p]) continue;
    primes.push(p);
    for (let multiple = p * p; multiple <= n; multiple += p) isComposite[multiple] = 1;
  }
  return primes;
}

/** A product as a balanced tree, so that the long multiplications are few. */
export function productOf(factors: readonly bigint[]): bigint {
  if (factors.length <= 8) return factors.reduce((product, factor) => product * factor, 1n);
  const half = factors.length >> 1;
  return productOf(factors.slice(0, half)) * productOf(factors.slice(half));
}
