import { badArgument, fail, integerPower } from "../../base/index.js";
import type { ElementaryField, Field } from "../../field/types.js";
import { expandNumeral, printRatio, type Ratio, readNumeral } from "../../number/ratio.js";
import { quotient, roundedProduct } from "../common/checked.js";
import { ofEntries, type Row } from "./tableau.js";

/** A positive power. Write one that no decimal holds as a fraction: `"1/3"`. */
export type Exponent = number | string;

/** The powers of the step h in which the error expands. Default: h, h², h³, … */
export interface Ladder {
  /** The first power. Default: `spacing`. */
  readonly order?: Exponent;
  /** From each power to the next. Default 1; 2 for the trapezoidal and midpoint rules. */
  readonly spacing?: Exponent;
  /**
   * Any powers, in place of the two above. Each repeat of p brings one more factor log h: [1, 1, 2]
   * stands for h, h·log h, h². A row then costs the square of the list's length.
   */
  readonly exponents?: readonly Exponent[];
}

/**
 * Given each step in turn, the gains of its row: with A and B the older and the newer entry of
 * column q, the entry of column q + 1 is B + gains[q]·(B − A).
 */
export type Gains<T> = (step: T, columns: number) => Row<T>;

export function readExponent(name: string, exponent: Exponent): Ratio {
  const value = expandNumeral(readNumeral(exponent));
  return value.num > 0n ? value : badArgument(name, exponent, "positive");
}

function withFunctions<T>(F: Field<T>, need: string): ElementaryField<T> {
  if ("log" in F && "pow" in F) return F as ElementaryField<T>;
  return fail("invalid", `${need} is not available in ${F.name}; use a field such as bigfloat`);
}

function stepPower<T>(F: Field<T>, step: T, power: Ratio): T {
  if (power.den === 1n) return integerPower(F, step, power.num);
  return withFunctions(F, `the power ${printRatio(power)}`).pow(step, F.fromRatio(power.num, power.den));
}

export function ladderGains<T>(F: Field<T>, { order, spacing, exponents }: Ladder): Gains<T> {
  if (exponents !== undefined) {
    if (order !== undefined || spacing !== undefined)
      fail("invalid", "give either exponents, or order and spacing, not both");
    const given = exponents.map((exponent, i) => readExponent(`exponents[${i}]`, exponent));
    return listGains(F, given);
  }
  const rung = readExponent("spacing", spacing ?? 1);
  const first = order === undefined ? rung : readExponent("order", order);
  const isPolynomial = first.num === rung.num && first.den === rung.den;
  return isPolynomial ? polynomialGains(F, rung, F.zero) : shiftedGains(F, first, rung);
}

/** Neville's scheme for the polynomial in t = h^spacing, at t = `at`. */
export function polynomialGains<T>(F: Field<T>, spacing: Ratio, at: T): Gains<T> {
  let earlier: T[] = [];
  return (step, columns) => {
    const point = stepPower(F, step, spacing);
    const gains = earlier.slice(0, columns).map((old) => quotient(F, F.sub(point, at), F.sub(old, point)));
    earlier = [point, ...earlier.slice(0, columns)];
    return gains;
  };
}

/** Sidi's W-algorithm: the gains come from the divided differences of h^−order in h^spacing. */
function shiftedGains<T>(F: Field<T>, order: Ratio, spacing: Ratio): Gains<T> {
  let points: T[] = [];
  let previous: Row<T> = [];
  return (step, columns) => {
    points = [stepPower(F, step, spacing), ...points.slice(0, columns)];
    const differences = [quotient(F, F.one, stepPower(F, step, order))];
    const gains: (T | undefined)[] = [];
    for (let q = 0; q < columns; q++) {
      const pair = [previous[q], differences[q]];
      gains.push(ofEntries(F, pair, (older, newer) => quotient(F, older, F.sub(newer, older))));
      const span = F.sub(points[0], points[q + 1]);
      differences.push(ofEntries(F, pair, (older, newer) => quotient(F, F.sub(newer, older), span)));
    }
    previous = differences;
    return gains;
  };
}

/**
 * The E-algorithm of Brezinski and Håvie: each column also transforms the error terms that are still
 * to be removed. Lower powers of log h go first, because h·log h alone is equal at h = ½ and ¼.
 */
function listGains<T>(F: Field<T>, exponents: readonly Ratio[]): Gains<T> {
  const names = exponents.map(printRatio);
  let previous: Row<T>[] = [];
  return (step, columns) => {
    const terms: T[] = [];
    let logarithm: T | undefined;
    exponents.forEach((exponent, j) => {
      const twin = names.slice(0, j).lastIndexOf(names[j]);
      if (twin < 0) terms.push(stepPower(F, step, exponent));
      else terms.push(F.mul(terms[twin], (logarithm ??= withFunctions(F, "a logarithm").log(step))));
    });
    const remaining: Row<T>[] = [terms];
    const gains: (T | undefined)[] = [];
    for (let q = 0; q < columns; q++) {
      const [older, newer] = [previous[q], remaining[q]];
      const gain = ofEntries(F, [older[0], newer[0]], (a, b) => quotient(F, b, F.sub(a, b)));
      gains.push(gain);
      remaining.push(newer.slice(1).map((term, j) => extrapolated(F, older[j + 1], term, gain)));
    }
    previous = remaining;
    return gains;
  };
}

/** newer + gain·(newer − older). */
export function extrapolation<T>(F: Field<T>, older: T, newer: T, gain: T): T {
  return F.add(newer, roundedProduct(F, gain, F.sub(newer, older)));
}

/** `extrapolation` of entries that may have broken down. */
export function extrapolated<T>(
  F: Field<T>,
  ...entries: [older: T | undefined, newer: T | undefined, gain: T | undefined]
): T | undefined {
  return ofEntries(F, entries, (older, newer, gain) => extrapolation(F, older, newer, gain));
}
