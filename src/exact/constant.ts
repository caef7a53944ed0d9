import { addRatios, multiplyRatios, ONE, type Ratio, ZERO } from "../field/ratio.js";
import type { Arithmetic } from "../field/real/arithmetic.js";
import type { Real } from "../field/real/real.js";

/** A real number that the algebra does not look into. Equal atoms are the same object. */
export interface Atom {
  readonly id: number;
  /** Undefined where it could not be told from 0. */
  readonly sign: number | undefined;
  /** How extreme the numbers inside it are: the largest of their |log₂|, or of the bits they take to write. */
  readonly spread?: number;
  /** Encloses the atom raised to `exponent`. */
  readonly power: (R: Arithmetic, exponent: Ratio) => Real;
  /** It is this integer, which has no small factor or is a small prime. Its exponents stay in (0, 1). */
  readonly integer?: bigint;
  /** It is e to this power. */
  readonly exponentOf?: Constant;
  /** It is the logarithm of this. */
  readonly logarithmOf?: Constant;
  /** It stands for this sum, under a root or a negative power. */
  readonly sum?: Constant;
}

export type Factor = readonly [atom: Atom, exponent: Ratio];

/** coefficient × Π atom^exponent. `key` identifies the factors, which are sorted by atom. */
export interface Product {
  readonly coefficient: Ratio;
  readonly factors: readonly Factor[];
  readonly key: string;
}

/**
 * A real number as a sum of products of atoms, sorted by key. It can be enclosed to any precision, and
 * it is 0 if it has no terms. The converse fails: identities that the algebra does not know stay hidden.
 */
export interface Constant {
  readonly terms: readonly Product[];
}

/** Fractions stay exact up to this many bits, about 120,000 digits. */
export const EXACT_BITS = 400_000;

export const ZERO_CONSTANT: Constant = { terms: [] };

function ratioKey({ num, den }: Ratio): string {
  return den === 1n ? num.toString(32) : `${num.toString(32)}/${den.toString(32)}`;
}

export function product(coefficient: Ratio, factors: readonly Factor[]): Product {
  return {
    coefficient,
    factors,
    key: factors.map(([atom, exponent]) => `${atom.id}^${ratioKey(exponent)}`).join("*"),
  };
}

export function rationalConstant(value: Ratio): Constant {
  return value.num === 0n ? ZERO_CONSTANT : { terms: [{ coefficient: value, factors: [], key: "" }] };
}

export function atomConstant(atom: Atom, exponent: Ratio = ONE): Constant {
  return { terms: [product(ONE, [[atom, exponent]])] };
}

/** Equal for constants of the same form. */
export function keyOf(x: Constant): string {
  if (x.terms.length === 0) return "";
  return x.terms.map((term) => `${ratioKey(term.coefficient)}:${term.key}`).join("+");
}

/** The value, if the constant is a fraction by its form. */
export function ratioOf({ terms }: Constant): Ratio | undefined {
  if (terms.length === 0) return ZERO;
  return terms.length === 1 && terms[0].key === "" ? terms[0].coefficient : undefined;
}

export function addConstants(x: Constant, y: Constant): Constant {
  if (x.terms.length === 0) return y;
  if (y.terms.length === 0) return x;
  const terms: Product[] = [];
  for (let i = 0, j = 0; i < x.terms.length || j < y.terms.length;) {
    const a = x.terms.at(i);
    const b = y.terms.at(j);
    if (a && b && a.key === b.key) {
      const coefficient = addRatios(x.terms[i++].coefficient, y.terms[j++].coefficient);
      if (coefficient.num !== 0n) terms.push({ coefficient, factors: a.factors, key: a.key });
    } else terms.push(!b || (a && a.key < b.key) ? x.terms[i++] : y.terms[j++]);
  }
  return { terms };
}

export function scaleConstant(x: Constant, factor: Ratio): Constant {
  if (factor.num === 0n) return ZERO_CONSTANT;
  return {
    terms: x.terms.map(({ coefficient, factors, key }) => ({
      coefficient: multiplyRatios(coefficient, factor),
      factors,
      key,
    })),
  };
}

/** The factors of a product of two products. */
export function mergeFactors(x: readonly Factor[], y: readonly Factor[]): Factor[] {
  const exponents = new Map(x);
  for (const [atom, exponent] of y) exponents.set(atom, addRatios(exponents.get(atom) ?? ZERO, exponent));
  return [...exponents].filter(([, exponent]) => exponent.num !== 0n).sort(([a], [b]) => a.id - b.id);
}

/** Splits x into r·unit + rest, where `unit` is a single product with the coefficient 1. */
export function splitMultiple(x: Constant, unit: Constant): [multiple: Ratio, rest: Constant] {
  const { key } = unit.terms[0];
  const multiple = x.terms.find((term) => term.key === key)?.coefficient ?? ZERO;
  return [multiple, { terms: x.terms.filter((term) => term.key !== key) }];
}

export function enclose(R: Arithmetic, x: Constant): Real {
  let total = R.zero;
  for (const { coefficient, factors } of x.terms) {
    let value = R.fromRatio(coefficient.num, coefficient.den);
    for (const [atom, exponent] of factors) value = R.mul(value, atom.power(R, exponent));
    total = R.add(total, value);
  }
  return total;
}
