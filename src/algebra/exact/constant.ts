import type { Arithmetic } from "../../number/arithmetic.js";
import { addRatios, multiplyRatios, ONE, type Ratio, ZERO } from "../../number/ratio.js";
import type { Real } from "../../number/real.js";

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
  /** It comes from a fit to samples, and so is an assumption at any precision. */
  readonly isFitted?: boolean | undefined;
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

const NO_FACTORS: readonly Factor[] = [];

function ratioKey({ num, den }: Ratio): string {
  return den === 1n ? num.toString(32) : `${num.toString(32)}/${den.toString(32)}`;
}

export function productTerm(coefficient: Ratio, factors: readonly Factor[]): Product {
  let key = "";
  for (let i = 0; i < factors.length; i++)
    key += `${i ? "*" : ""}${factors[i][0].id}^${ratioKey(factors[i][1])}`;
  return { coefficient, factors, key };
}

export function rationalConstant(value: Ratio): Constant {
  return value.num === 0n ? ZERO_CONSTANT : { terms: [{ coefficient: value, factors: NO_FACTORS, key: "" }] };
}

export function atomConstant(atom: Atom, exponent: Ratio = ONE): Constant {
  return { terms: [productTerm(ONE, [[atom, exponent]])] };
}

/** Equal for constants of the same form. */
export function keyOf({ terms }: Constant): string {
  let key = "";
  for (let i = 0; i < terms.length; i++)
    key += `${i ? "+" : ""}${ratioKey(terms[i].coefficient)}:${terms[i].key}`;
  return key;
}

/** The value, if the constant is a fraction by its form. */
export function ratioOf({ terms }: Constant): Ratio | undefined {
  if (terms.length === 0) return ZERO;
  return terms.length === 1 && terms[0].key === "" ? terms[0].coefficient : undefined;
}

/** True for one of x and −x, unless they are 0: which lets a symmetry bring both to one form. */
export function hasMinusSign({ terms }: Constant): boolean {
  return terms.length > 0 && terms[0].coefficient.num < 0n;
}

export function addConstants(x: Constant, y: Constant): Constant {
  if (x.terms.length === 0) return y;
  if (y.terms.length === 0) return x;
  const terms: Product[] = [];
  const left = x.terms;
  const right = y.terms;
  let i = 0;
  let j = 0;
  while (i < left.length && j < right.length) {
    const { factors, key } = left[i];
    if (key === right[j].key) {
      const coefficient = addRatios(left[i++].coefficient, right[j++].coefficient);
      if (coefficient.num !== 0n) terms.push({ coefficient, factors, key });
    } else terms.push(key < right[j].key ? left[i++] : right[j++]);
  }
  while (i < left.length) terms.push(left[i++]);
  while (j < right.length) terms.push(right[j++]);
  return { terms };
}

export function scaleConstant(x: Constant, factor: Ratio): Constant {
  if (factor.num === 0n) return ZERO_CONSTANT;
  if ((factor.num === 1n && factor.den === 1n) || x.terms.length === 0) return x;
  const terms: Product[] = [];
  for (let i = 0; i < x.terms.length; i++) {
    const { coefficient, factors, key } = x.terms[i];
    terms.push({ coefficient: multiplyRatios(coefficient, factor), factors, key });
  }
  return { terms };
}

/** The factors of a product of two products. */
export function mergeFactors(x: readonly Factor[], y: readonly Factor[]): Factor[] {
  const merged = x.concat(y);
  if (merged.length > 1) merged.sort((a, b) => a[0].id - b[0].id);
  const factors: Factor[] = [];
  for (let i = 0; i < merged.length; i++) {
    const atom = merged[i][0];
    let exponent = merged[i][1];
    while (i + 1 < merged.length && merged[i + 1][0] === atom) exponent = addRatios(exponent, merged[++i][1]);
    if (exponent.num !== 0n) factors.push([atom, exponent]);
  }
  return factors;
}

/** Splits x into r·unit + rest, where `unit` is a single product with the coefficient 1. */
export function splitMultiple(x: Constant, unit: Constant): [multiple: Ratio, rest: Constant] {
  const { key } = unit.terms[0];
  const multiple = x.terms.find((term) => term.key === key)?.coefficient ?? ZERO;
  return [multiple, { terms: x.terms.filter((term) => term.key !== key) }];
}

export function enclose(R: Arithmetic, { terms }: Constant): Real {
  let total = R.zero;
  for (let i = 0; i < terms.length; i++) {
    const { coefficient, factors } = terms[i];
    let value = R.fromRatio(coefficient.num, coefficient.den);
    for (let j = 0; j < factors.length; j++) value = R.mul(value, factors[j][0].power(R, factors[j][1]));
    total = i ? R.add(total, value) : R.round(value);
  }
  return total;
}
