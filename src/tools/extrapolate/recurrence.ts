import { tabulate } from "../../base/index.js";
import { bigfloat } from "../../field/bigfloat.js";
import { continueTerms, type GuessedRecurrence, guessRecurrence } from "../../methods/relation/recurrence.js";
import { expandNumeral, int, printRatio, type Ratio, readNumeral } from "../../number/ratio.js";
import { type Monomial, writePolynomial, writeSum } from "../identify/write.js";
import type { Progression } from "./columns.js";
import { exactPrecision, isRational } from "./noise.js";
import type { ValueColumn } from "./read.js";
import { cachedByRow } from "./study.js";

/** A column that a recurrence has carried on. */
export interface Continuation {
  readonly column: ValueColumn;
  /** The recurrence in the language. */
  readonly script: string;
  readonly assumption: string;
}

/** Further terms are exact, and are handed on with this many digits. */
const DIGITS = 75;

/** Guesses a recurrence for integers and fractions against whole n, and with it makes up `length` rows. */
export function continuation(column: ValueColumn, length: number): Continuation | undefined {
  const { values, abscissas, check } = column;
  const { progression } = abscissas;
  if (!progression || !Object.values(progression).every(Number.isSafeInteger) || !values.every(isRational))
    return undefined;
  const term = cachedByRow((row) => expandNumeral(readNumeral(values[row])));
  const sequence = { ...progression, length: values.length, term };
  const recurrence = guessRecurrence(sequence, check);
  if (!recurrence) return undefined;

  const F = bigfloat(DIGITS + 10);
  const further = continueTerms(recurrence, sequence, length, check);
  const all = [...values, ...further.map(({ num, den }) => F.format(F.fromRatio(num, den), DIGITS))];
  const { first, spacing } = progression;
  const sizes = Float64Array.from(all, (_, row) => (first > 0 ? first + row * spacing : row + 1));
  const numerals = first > 0 ? Array.from(sizes, String) : undefined;
  return {
    column: {
      ...column,
      values: all,
      precision: exactPrecision(all, DIGITS),
      abscissas: { ...abscissas, sizes, numerals },
    },
    script: writeScript(recurrence, progression, term),
    assumption: `the terms go on by the recurrence, which was guessed, and holds on ${recurrence.heldBack} terms that were held back`,
  };
}

/** As "a(0) = 1; a(n) = (4*n - 2)*a(n - 1)/(n + 1)". */
function writeScript(
  { polynomials, initial }: GuessedRecurrence,
  { first, spacing }: Progression,
  term: (row: number) => Ratio,
): string {
  const starts = tabulate(initial, (row) => `a(${first + row * spacing}) = ${printRatio(term(row))}`);
  const [divisor, ...others] = polynomials;
  const parts = others.flatMap((p, j): [Ratio, Monomial][] => {
    const sign = (p.findLast((c) => c !== 0n) ?? 0n) < 0n ? -1n : 1n;
    const factor =
      p.some((c) => c !== 0n) &&
      writePolynomial(
        p.map((c) => sign * c),
        "n",
      );
    const above = [
      ...(factor && factor !== "1" ? [bracketed(factor, / /)] : []),
      `a(n - ${(j + 1) * spacing})`,
    ];
    return factor ? [[int(-sign), { above, below: [] }]] : [];
  });
  const [sum, below] = [parts.length > 0 ? writeSum(parts) : "0", writePolynomial(divisor, "n")];
  const rule = below === "1" ? sum : `${parts.length > 1 ? `(${sum})` : sum}/${bracketed(below, /[ *]/)}`;
  return [...starts, `a(n) = ${rule}`].join("; ");
}

function bracketed(text: string, ifHolds: RegExp): string {
  return ifHolds.test(text) ? `(${text})` : text;
}
