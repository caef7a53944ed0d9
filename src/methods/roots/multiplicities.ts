import type { Interruptible } from "../../base/index.js";
import { complex } from "../../field/complex.js";
import { type Rational, rational } from "../../field/rational.js";
import type { Complex } from "../../field/types.js";
import { type SquareFreeFactor, squareFreeFactors } from "../polynomial/factors.js";
import type { ExactPolynomial } from "./simple-roots.js";

/** A prime below 2²⁶, so that products of residues are exact in doubles, and a square root of −1 modulo it. */
const PRIME = 67_108_837;
const IMAGINARY_UNIT = 11846621;

/** The square-free factors of p. Most polynomials have one, which residues show without long fractions. */
export function factorsByMultiplicity(
  p: ExactPolynomial,
  options: Interruptible,
): SquareFreeFactor<Complex<Rational>>[] {
  if (p.length < 2) return [];
  if (isSquareFreeModuloPrime(p)) return [{ factor: [...p], multiplicity: 1 }];
  const C = complex(rational);
  if (!p.every(({ im }) => rational.isZero(im))) return squareFreeFactors(C, p, options);
  const realParts = p.map(({ re }) => re);
  const real = squareFreeFactors(rational, realParts, options);
  return real.map(({ factor, multiplicity }) => ({ factor: factor.map((c) => C.of(c)), multiplicity }));
}

const times = (a: number, b: number): number => (a * b) % PRIME;

/** By Fermat's little theorem; 0 for 0. */
function inverse(a: number): number {
  const bits = [...(PRIME - 2).toString(2)];
  return bits.reduce((power, bit) => times(times(power, power), bit === "1" ? a : 1), 1);
}

/** A repeated factor stays repeated modulo a prime that divides no denominator and keeps the degree. */
function isSquareFreeModuloPrime(p: ExactPolynomial): boolean {
  const modulus = BigInt(PRIME);
  if (p.some(({ re, im }) => re.d % modulus === 0n || im.d % modulus === 0n)) return false;
  const residue = (x: Rational): number =>
    times(PRIME + Number((x.s * x.n) % modulus), inverse(Number(x.d % modulus)));
  const trimmed = (q: number[]): number[] => q.slice(0, q.findLastIndex((c) => c !== 0) + 1);
  let a = p.map(({ re, im }) => (residue(re) + times(IMAGINARY_UNIT, residue(im))) % PRIME);
  if (a[a.length - 1] === 0) return false;
  let b = trimmed(a.slice(1).map((c, k) => times(c, k + 1)));
  while (b.length > 1) {
    const scale = inverse(b[b.length - 1]);
    for (let k = a.length - b.length; k >= 0; k--) {
      const factor = PRIME - times(a[k + b.length - 1], scale);
      for (let j = 0; j < b.length; j++) a[k + j] = (a[k + j] + factor * b[j]) % PRIME;
    }
    [a, b] = [b, trimmed(a)];
  }
  return b.length === 1;
}
