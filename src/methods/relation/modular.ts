import { absolute, integerRoot } from "../../number/integer.js";
import { type Ratio, ratio } from "../../number/ratio.js";

export function reducedModulo(n: bigint, prime: bigint): bigint {
  const rest = n % prime;
  return rest < 0n ? rest + prime : rest;
}

/** Euclid's algorithm on the prime and x, as far as the first remainder r up to `bound`: r ≡ multiplier·x. */
function euclid(x: bigint, prime: bigint, bound: bigint): [r: bigint, multiplier: bigint] {
  let [a, b, u, v] = [prime, x, 0n, 1n];
  while (b > bound) {
    const q = a / b;
    [a, b, u, v] = [b, a - q * b, v, u - q * v];
  }
  return [b, v];
}

/** 1/x modulo a prime; 0 for 0. */
export function modularInverse(x: bigint, prime: bigint): bigint {
  return x === 0n ? 0n : reducedModulo(euclid(x, prime, 1n)[1], prime);
}

/**
 * The fraction with this residue whose parts are below √(prime/2), if there is one.
 *
 * @see P. S. Wang, Proc. SYMSAC '81, 212–217.
 */
export function fractionOfResidue(x: bigint, prime: bigint): Ratio | undefined {
  const bound = integerRoot(prime / 2n, 2);
  const [num, den] = euclid(x, prime, bound);
  return absolute(den) <= bound ? ratio(num, den) : undefined;
}

/** Modulo a prime, the relation between the first column that depends on those before it, and them. It ends with 1. */
export function firstDependence(
  columns: Iterable<readonly bigint[]>,
  prime: bigint,
  check?: () => void,
): bigint[] | undefined {
  /** A column reduced to 1 in its own row and 0 in those of earlier pivots, then the mixture that it is. */
  const pivots: { row: number; entries: bigint[] }[] = [];
  for (const column of columns) {
    check?.();
    const sums = [...column, ...pivots.map(() => 0n), 1n];
    for (const { row, entries } of pivots) {
      const factor = sums[row] % prime;
      if (factor !== 0n) for (let i = 0; i < entries.length; i++) sums[i] -= factor * entries[i];
    }
    const reduced = sums.map((sum) => reducedModulo(sum, prime));
    const row = reduced.findIndex((entry) => entry !== 0n);
    if (row >= column.length) return reduced.slice(column.length);
    const inverse = modularInverse(reduced[row], prime);
    pivots.push({ row, entries: reduced.map((entry) => (entry * inverse) % prime) });
  }
  return undefined;
}
