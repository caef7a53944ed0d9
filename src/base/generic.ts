/** The operations of a field that these loops use. */
interface Operations<T> {
  readonly zero: T;
  readonly one: T;
  add(x: T, y: T): T;
  mul(x: T, y: T): T;
  div(x: T, y: T): T;
}

export const BITS_PER_DIGIT = Math.log2(10);

/** xⁿ for an integer n, by repeated squaring; 0⁰ is 1. */
export function integerPower<T>(F: Pick<Operations<T>, "one" | "mul" | "div">, x: T, n: number | bigint): T {
  if (n < 0) return F.div(F.one, integerPower(F, x, -n));
  if (Number(n) === 0) return F.one;
  let power = x;
  for (const bit of n.toString(2).slice(1)) {
    power = F.mul(power, power);
    if (bit === "1") power = F.mul(power, x);
  }
  return power;
}

export function sumOf<T>(F: Pick<Operations<T>, "zero" | "add">, terms: Iterable<T>): T {
  let total = F.zero;
  for (const term of terms) total = F.add(total, term);
  return total;
}

/** Σ x[i]·y[i] over the indices of x. */
export function dot<T>(F: Pick<Operations<T>, "zero" | "add" | "mul">, x: readonly T[], y: readonly T[]): T {
  let total = F.zero;
  for (let i = 0; i < x.length; i++) total = F.add(total, F.mul(x[i], y[i]));
  return total;
}

/** f(0), …, f(length − 1). */
export function tabulate<T>(length: number, f: (index: number) => T): T[] {
  const values: T[] = [];
  for (let i = 0; i < length; i++) values.push(f(i));
  return values;
}

/** An estimate of log₂(2^a + 2^b). */
export function log2Sum(a: number, b: number): number {
  const larger = Math.max(a, b);
  return Number.isFinite(larger) ? larger + Math.log2(1 + 2 ** (Math.min(a, b) - larger)) : larger;
}
