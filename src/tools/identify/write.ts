import { absolute, primesUpTo } from "../../number/integer.js";
import { int, negateRatio, printRatio, type Ratio } from "../../number/ratio.js";

/** A product of texts over another. Each text can stand as a factor without parentheses. */
export interface Monomial {
  readonly above: readonly string[];
  readonly below: readonly string[];
}

export const UNIT: Monomial = { above: [], below: [] };

/** base^exponent for a positive exponent. */
export function writePower(base: string, exponent: Ratio): string {
  if (exponent.den === 1n) return exponent.num === 1n ? base : `${base}^${exponent.num}`;
  return exponent.num === 1n && exponent.den === 2n ? `sqrt(${base})` : `${base}^(${printRatio(exponent)})`;
}

export function monomialOf(powers: readonly (readonly [base: string, exponent: Ratio])[]): Monomial {
  return {
    above: powers.filter(([, p]) => p.num > 0n).map(([base, p]) => writePower(base, p)),
    below: powers.filter(([, p]) => p.num < 0n).map(([base, p]) => writePower(base, negateRatio(p))),
  };
}

/** As in "-549/(70*pi)". */
export function writeTerm({ num, den }: Ratio, monomial: Monomial): string {
  const above = [...(absolute(num) === 1n ? [] : [absolute(num)]), ...monomial.above];
  const below = [...(den === 1n ? [] : [den]), ...monomial.below];
  const divisor = below.length > 1 ? `/(${below.join("*")})` : below.length ? `/${below[0]}` : "";
  return `${num < 0n ? "-" : ""}${above.join("*") || "1"}${divisor}`;
}

export function writeSum(terms: readonly (readonly [Ratio, Monomial])[]): string {
  return terms
    .filter(([coefficient]) => coefficient.num !== 0n)
    .map(([coefficient, monomial]) => writeTerm(coefficient, monomial))
    .reduce((sum, term) => (term.startsWith("-") ? `${sum} - ${term.slice(1)}` : `${sum} + ${term}`));
}

/** As in "2*x^2 - 1", from coefficients that are not all 0, constant first. */
export function writePolynomial(coefficients: readonly bigint[], variable: string): string {
  return writeSum(coefficients.map((c, j) => [int(c), monomialOf([[variable, int(j)]])] as const).reverse());
}

/** n = root²·rest, with the squares of small primes taken out. */
export function splitSquare(n: bigint): [root: bigint, rest: bigint] {
  let [root, rest] = [1n, n];
  for (const p of primesUpTo(1000).map(BigInt)) {
    while (rest % (p * p) === 0n) [root, rest] = [root * p, rest / (p * p)];
  }
  return [root, rest];
}

/** A bound rounded down to one digit. */
export function writeBound(log10: number): string {
  const exponent = Math.floor(log10);
  const lead = Math.floor(10 ** (log10 - exponent));
  return exponent < 4 ? String(lead * 10 ** exponent) : `${lead}e${exponent}`;
}
