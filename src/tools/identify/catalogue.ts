import { FUNCTIONS } from "../../functions/table.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { log } from "../../number/exponential.js";
import { int, ratio } from "../../number/ratio.js";
import type { Real } from "../../number/real.js";
import type { Named } from "./named.js";
import { type Monomial, monomialOf } from "./write.js";

/** A product of powers of constants. */
export interface Entry {
  readonly monomial: Monomial;
  readonly powers: readonly (readonly [Named, number])[];
  /** Its transcendental weight, if it belongs to a graded list. */
  readonly weight?: number;
}

const constant = (name: string): Named => ({
  text: name,
  enclose: FUNCTIONS.get(name).enclose,
});
const applied = (name: string, num: number, den = 1): Named => ({
  text: `${name}(${den === 1 ? num : `${num}/${den}`})`,
  enclose: (R) => FUNCTIONS.get(name).enclose(R, ratio(num, den)),
});

export const PI = constant("pi");
export const E = constant("e");
export const GAMMAS = [applied("gamma", 1, 4), applied("gamma", 1, 3)];
const [LOG2, LOG3, ZETA3, ZETA5] = [
  applied("log", 2),
  applied("log", 3),
  applied("zeta", 3),
  applied("zeta", 5),
];
const [CATALAN, EULER] = [constant("catalan"), constant("euler")];
const [ROOT2, ROOT3, ROOT5] = [2, 3, 5].map((n) => applied("sqrt", n));

const MAX_WEIGHT = 6;

/** A constant, its weight, and how unusual its first and each further factor is in a formula. */
const GENERATORS: readonly (readonly [Named, weight: number, first: number, further: number])[] = [
  [PI, 1, 1, 0.45],
  [LOG2, 1, 1.2, 0.9],
  [LOG3, 1, 2.2, 2],
  [ZETA3, 3, 1.6, 1.2],
  [ZETA5, 5, 2.1, 2],
  [CATALAN, 2, 1.8, 2.2],
  [EULER, 1, 1.9, 1.5],
];

type Rated = readonly [powers: Entry["powers"], rarity: number, weight?: number];

/** Common in closed forms, though no products of the generators. */
// prettier-ignore
const OTHERS: readonly Rated[] = [
  [[[PI, -1]], 1.7], [[[PI, -2]], 2.6], [[[PI, -3]], 3.6], [[[PI, -4]], 3.9], [[[PI, -5]], 4.6], [[[PI, -6]], 4.6],
  [[[E, 1]], 2.6], [[[E, -1]], 3.2], [[[E, 2]], 4.2],
  [[[ROOT2, 1]], 2.9], [[[ROOT3, 1]], 3], [[[ROOT5, 1]], 3.8],
  [[[ROOT3, 1], [PI, 1]], 2.5], [[[ROOT2, 1], [PI, 1]], 3], [[[ROOT3, 1], [PI, -1]], 4.2],
  [[[ROOT2, 1], [PI, 2]], 4.4], [[[ROOT3, 1], [PI, 2]], 4.4], [[[ROOT3, 1], [PI, 3]], 4.4],
  [[[applied("log", 5), 1]], 3.5], [[[applied("log", 7), 1]], 4.5], [[[applied("zeta", 7), 1]], 4],
  [[[{ text: "log(pi)", enclose: (R) => log(R, PI.enclose(R)) }, 1]], 3.3],
  [[[LOG2, -1]], 4.3],
];

function generatedProducts(): Rated[] {
  let products: (readonly [Entry["powers"], number, number])[] = [[[], 0, 0]];
  for (const [named, weight, first, further] of GENERATORS) {
    products = products.flatMap((product) => {
      const [powers, rarity, total] = product;
      const multiples = [product];
      for (let p = 1; total + p * weight <= MAX_WEIGHT; p++)
        multiples.push([[...powers, [named, p]], rarity + first + (p - 1) * further, total + p * weight]);
      return multiples;
    });
  }
  const overPi = products
    .filter(([powers, rarity]) => powers.length > 0 && powers[0][0] !== PI && rarity < 3.5)
    .flatMap(([powers, rarity]) =>
      [1, 2, 3, 4].map((p): Rated => [[...powers, [PI, -p]], rarity + 1.2 + 0.6 * p]),
    );
  const isGraded = (powers: Entry["powers"]): boolean =>
    powers.every(([named, p]) => named !== LOG3 && named !== EULER && (named !== CATALAN || p === 1));
  return [...products.map((rated): Rated => (isGraded(rated[0]) ? rated : [rated[0], rated[1]])), ...overPi];
}

/** The constants that sums are made of, commonest first: 1, then the user's own. */
export function catalogue(own: readonly Named[]): Entry[] {
  const owned = own.flatMap((named): Rated[] => [
    [[[named, 1]], 0.5],
    [[[named, 2]], 3],
    [[[named, -1]], 3.5],
    ...[1, -1, 2].map((p): Rated => [[[PI, p] as const, [named, 1] as const], 2.5 + Math.abs(p) / 2]),
  ]);
  return [...generatedProducts(), ...OTHERS, ...owned]
    .sort((a, b) => a[1] - b[1])
    .map(([powers, , weight]) => catalogueEntry(powers, weight));
}

export function catalogueEntry(powers: Entry["powers"], weight?: number): Entry {
  return { powers, weight, monomial: monomialOf(powers.map(([{ text }, p]) => [text, int(p)])) };
}

/** Encloses entries at one precision, working out each constant once. */
export function entryValues(R: Arithmetic): (entry: Entry) => Real {
  const known = new Map<Named, Real>();
  return ({ powers }) =>
    powers.reduce<Real>((product, [named, p]) => {
      const value = known.get(named) ?? named.enclose(R);
      known.set(named, value);
      return R.mul(product, R.powInt(value, p));
    }, R.one);
}
