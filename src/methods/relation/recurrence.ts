import { tabulate } from "../../base/index.js";
import { absolute, lcm, productOf } from "../../number/integer.js";
import type { Ratio } from "../../number/ratio.js";
import { firstDependence, fractionOfResidue, modularInverse, reducedModulo } from "./modular.js";

/** Exact terms at n = first, first + spacing, …, both integers. */
export interface ExactTerms {
  readonly length: number;
  readonly first: number;
  readonly spacing: number;
  term(row: number): Ratio;
}

/** Σ pⱼ(n)·a(n − j·spacing) = 0. */
export interface GuessedRecurrence {
  /** p₀, p₁, …, each constant first. p₀ has a positive leading term. */
  readonly polynomials: readonly (readonly bigint[])[];
  /** How many terms must be given. From there on p₀ is not 0. */
  readonly initial: number;
  /** The terms that had no part in finding it, and bear it out. */
  readonly heldBack: number;
}

/** One of an order in between is found at the next, with polynomials that are 0. */
const ORDERS = [1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 24, 40];
const MAX_UNKNOWNS = 130;
/** This many terms are held back, and a tenth of a long table. */
const LEAST_HELD_BACK = 4;
const ROWS_SCREENED = 60;
/** Mersenne primes. The first tells whether there is a recurrence; the others hold ever longer coefficients. */
const PRIME_BITS = [31, 127, 521, 2203];

/**
 * The linear recurrence of low order, with polynomial coefficients, that the first terms determine. It is
 * found modulo a prime, and given only if it holds exactly on every term, some of which were held back.
 */
export function guessRecurrence(terms: ExactTerms, check?: () => void): GuessedRecurrence | undefined {
  const kept = terms.length - Math.max(LEAST_HELD_BACK, Math.floor(terms.length / 10));
  for (const order of ORDERS.filter((tried) => kept >= 2 * tried)) {
    const seen = Math.min(kept, MAX_UNKNOWNS + order);
    const polynomials = relationOfOrder(terms, order, seen, check);
    const initial = polynomials && initialTerms(terms, polynomials);
    if (initial && initial <= seen / 2 + 1) return { polynomials, initial, heldBack: terms.length - seen };
  }
  return undefined;
}

/** The relation of lowest degree that the first `seen` terms have, if the others have it too. */
function relationOfOrder(
  terms: ExactTerms,
  order: number,
  seen: number,
  check?: () => void,
): bigint[][] | undefined {
  for (const bits of PRIME_BITS) {
    const prime = 2n ** BigInt(bits) - 1n;
    const relation = firstDependence(columnsOf(terms, order, prime, order, seen), prime, check);
    const next = [...columnsOf(terms, order, prime, seen, Math.min(terms.length, seen + ROWS_SCREENED))];
    if (!relation || !isBorneOut(relation, next, prime)) return undefined;
    const polynomials = lifted(relation, order, prime);
    if (polynomials && holdsExactly(terms, polynomials, check)) return polynomials;
  }
  return undefined;
}

/** The columns nᵈ·a(n − j·spacing) on the rows `from` up to `end`, by rising d. */
function* columnsOf(
  { first, spacing, term }: ExactTerms,
  order: number,
  prime: bigint,
  from: number,
  end: number,
): Generator<bigint[]> {
  const residues = tabulate(end - from + order, (i) => {
    const { num, den } = term(from - order + i);
    return reducedModulo(num * modularInverse(den % prime, prime), prime);
  });
  let powers = tabulate(end - from, () => 1n);
  for (let count = 0; count <= MAX_UNKNOWNS; count += order + 1) {
    for (let j = 0; j <= order; j++)
      yield powers.map((power, i) => (power * residues[i + order - j]) % prime);
    powers = powers.map((power, i) => reducedModulo(power * BigInt(first + (from + i) * spacing), prime));
  }
}

/** Whether the relation holds between these columns, and in enough rows as more than 0 = 0. */
function isBorneOut(relation: readonly bigint[], columns: readonly bigint[][], prime: bigint): boolean {
  const rows = columns[0].map((_, row) => relation.map((c, i) => c * columns[i][row]));
  const telling = rows.filter((parts) => parts.some((part) => part !== 0n));
  return (
    telling.length >= LEAST_HELD_BACK / 2 &&
    telling.every((parts) => parts.reduce((a, b) => a + b) % prime === 0n)
  );
}

function lifted(relation: readonly bigint[], order: number, prime: bigint): bigint[][] | undefined {
  const fractions = relation.map((c) => fractionOfResidue(c, prime));
  if (!fractions.every((fraction) => fraction !== undefined)) return undefined;
  const common = fractions.reduce((multiple, { den }) => lcm(multiple, den), 1n);
  const integers = fractions.map(({ num, den }) => (num * common) / den);
  const polynomials = tabulate(order + 1, (j) => integers.filter((_, i) => i % (order + 1) === j));
  const lead = polynomials[0].findLast((c) => c !== 0n) ?? 0n;
  return polynomials.map((p) => p.map((c) => (lead < 0n ? -c : c)));
}

function valuesAt(
  polynomials: GuessedRecurrence["polynomials"],
  { first, spacing }: ExactTerms,
  row: number,
): bigint[] {
  const n = BigInt(first + row * spacing);
  return polynomials.map((p) => p.reduceRight((total, c) => total * n + c, 0n));
}

/** Terms as integers over one denominator. */
function overOne(window: readonly Ratio[]): [numerators: bigint[], den: bigint] {
  const den = productOf([...new Set(window.map((term) => term.den))]);
  return [window.map((term) => term.num * (den / term.den)), den];
}

function holdsExactly(
  terms: ExactTerms,
  polynomials: GuessedRecurrence["polynomials"],
  check?: () => void,
): boolean {
  for (let row = polynomials.length - 1; row < terms.length; row++) {
    check?.();
    const [numerators] = overOne(polynomials.map((_, j) => terms.term(row - j)));
    if (valuesAt(polynomials, terms, row).reduce((sum, factor, j) => sum + factor * numerators[j], 0n) !== 0n)
      return false;
  }
  return true;
}

/** Zeros of p₀ are looked for over this many rows. */
const ROWS_SEARCHED = 20_000;

/** Where p₀ is 0 the recurrence does not say what the term is, so that term and all before it must be given. */
function initialTerms(terms: ExactTerms, [divisor, ...others]: GuessedRecurrence["polynomials"]): number {
  if (divisor.every((c) => c === 0n)) return Infinity;
  // Cauchy's bound on the zeros
  const bound = divisor.reduce((most, c) => (absolute(c) > most ? absolute(c) : most), 0n) + 1n;
  let initial = others.length;
  for (let row = initial; terms.first + row * terms.spacing <= bound && row < ROWS_SEARCHED; row++)
    if (valuesAt([divisor], terms, row)[0] === 0n) initial = row + 1;
  return initial;
}

/** The terms after those given, up to `length` in all. They are exact, but not in lowest terms. */
export function continueTerms(
  { polynomials }: GuessedRecurrence,
  terms: ExactTerms,
  length: number,
  check?: () => void,
): Ratio[] {
  let [latest, den] = overOne(tabulate(polynomials.length - 1, (j) => terms.term(terms.length - 1 - j)));
  return tabulate(length - terms.length, (i) => {
    check?.();
    const [divisor, ...factors] = valuesAt(polynomials, terms, terms.length + i);
    const num = factors.reduce((sum, factor, j) => sum - factor * latest[j], 0n);
    [latest, den] = [[num, ...latest.slice(0, -1).map((older) => older * divisor)], den * divisor];
    return den < 0n ? { num: -num, den: -den } : { num, den };
  });
}
