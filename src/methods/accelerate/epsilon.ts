import { badArgument, BITS_PER_DIGIT } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { ifFinite, quotient } from "../common/checked.js";
import { log2Noise } from "../common/rounding.js";
import { mapped } from "../iterate/sequence.js";
import { ofEntries, type Row, tableau, type TableauOptions, type Values } from "./tableau.js";

/** Options of `wynnEpsilon` and `epsilonTableau`. */
export interface EpsilonOptions extends TableauOptions {
  /**
   * The singular rule steps in where two neighbours in a column share this many digits. Default: two
   * thirds of the field's digits. At Infinity it acts only on neighbours that are equal.
   */
  readonly singularDigits?: number;
}

/** What `epsilonTableau` yields after each value: one rising diagonal of the ε table. */
export interface EpsilonRow<T> {
  /** After the value s[n], entries[k] is ε_k^(n−k). Even columns estimate the limit. */
  readonly entries: Row<T>;
  /** How often the singular rule has been used so far. */
  readonly singularUses: number;
}

interface Cell<T> {
  /** `undefined` at a pole. */
  readonly value: T | undefined;
  /** Whether the two entries whose difference it inverts are nearly equal. */
  readonly singular: boolean;
}

/**
 * Wynn's ε-algorithm, which computes Shanks's transformation and the Padé approximants of a power
 * series: one estimate for each value, from the deepest even column.
 *
 * Kernel: 2k + 1 values give exactly L if s[n] − L obeys a linear recurrence of order k whose
 * coefficients do not sum to 0. It suits alternating and geometric series, not logarithmic ones.
 *
 * Breakdown: the singular rule steps over an isolated pair of equal entries. Past a longer run, as
 * after exact convergence, the deepest column that survives is used; `undefined` if none does. Columns
 * past one that has converged to rounding are made of noise, and are passed over where they leave it.
 *
 * @see P. Wynn, Math. Tables Aids Comput. 10 (1956), 91–96, and BIT 3 (1963), 175–195.
 */
export function wynnEpsilon<T>(
  F: Field<T>,
  values: Values<T>,
  options: EpsilonOptions = {},
): Generator<T | undefined> {
  let rows: Row<T>[] = [[], [], []];
  return mapped(epsilonTableau(F, values, options), ({ entries }) => {
    rows = [entries, rows[0], rows[1]];
    return deepestSound(F, rows);
  });
}

/** Spare bits between the bound on a rounding error and its usual size. */
const ROUNDING_SLACK = 4;

/**
 * Whether a leap from a value is further than its latest steps can justify, all given as log₂ of their sizes.
 * A leap is about a step squared over a second difference, and that difference is never known below rounding.
 */
export function restsOnRounding<T>(
  F: Field<T>,
  log2Leap: number,
  log2Value: number,
  log2Step: number,
): boolean {
  return log2Leap + log2Noise(F, log2Value) - ROUNDING_SLACK > 2 * log2Step;
}

/** The deepest estimate of the first row that no calmer column to its left shows to be made of rounding errors. */
function deepestSound<T>(F: Field<T>, [row, previous, earlier]: readonly Row<T>[]): T | undefined {
  if (row.length <= 2) return row[0];
  const log2Gap = (x: T | undefined, y: T | undefined): number =>
    x === undefined || y === undefined ? Infinity : F.log2Abs(F.sub(x, y));
  let estimate: T | undefined;
  let calmest: { value: T; log2Step: number } | undefined;
  for (let k = 0; k + 2 < row.length; k += 2) {
    const [value, next] = [row[k], row[k + 2]];
    const log2Step = Math.max(log2Gap(value, previous[k]), log2Gap(previous[k], earlier[k]));
    if (value !== undefined && log2Step < (calmest?.log2Step ?? Infinity)) calmest = { value, log2Step };
    if (next === undefined) continue;
    if (
      !calmest ||
      !restsOnRounding(F, log2Gap(next, calmest.value), F.log2Abs(calmest.value), calmest.log2Step)
    )
      estimate = next;
  }
  return estimate;
}

/** The whole table of `wynnEpsilon`, by ascending diagonals. */
export function epsilonTableau<T>(
  F: Field<T>,
  values: Values<T>,
  options: EpsilonOptions = {},
): Generator<EpsilonRow<T>> {
  const { singularDigits = Math.max(1, (2 * F.digits) / 3) } = options;
  if (!(singularDigits > 0)) badArgument("singularDigits", singularDigits, "positive");
  const regular = (value: T | undefined): Cell<T> | undefined =>
    value === undefined ? undefined : { value, singular: false };
  const cellAt = (row: Row<Cell<T>>, column: number): Cell<T> | undefined =>
    column < 0 ? regular(F.zero) : row[column];
  let singularUses = 0;

  function entry(row: Row<Cell<T>>, previous: Row<Cell<T>>, earlier: Row<Cell<T>>): Cell<T> | undefined {
    const k = row.length;
    const [base, older, newer] = [cellAt(previous, k - 2), previous[k - 1], row[k - 1]];
    const singular = areClose(F, older?.value, newer?.value, singularDigits);
    if (base?.singular) {
      const value = crossRule(F, base, earlier[k - 2], row[k - 2], cellAt(earlier, k - 4));
      if (value !== undefined) {
        singularUses++;
        return { value, singular };
      }
    }
    return base && older && newer && rhombusRule(F, base, older, newer, singular);
  }

  const cells = mapped(values, (value) => regular(ifFinite(F, value)));
  return mapped(tableau(cells, { reach: (index) => index, stride: 2, entry }, options), (row) => ({
    entries: row.map((cell) => cell?.value),
    singularUses,
  }));
}

function areClose<T>(F: Field<T>, x: T | undefined, y: T | undefined, digits: number): boolean {
  if (x === undefined || y === undefined) return false;
  return F.log2Abs(F.sub(y, x)) <= F.log2Abs(x) - digits * BITS_PER_DIGIT;
}

/** base + 1/(newer − older), where any one of the three may be a pole. */
function rhombusRule<T>(
  F: Field<T>,
  { value: base }: Cell<T>,
  { value: older }: Cell<T>,
  { value: newer }: Cell<T>,
  singular: boolean,
): Cell<T> | undefined {
  if (base === undefined || (older === undefined && newer === undefined)) return undefined;
  if (older === undefined || newer === undefined) return { value: base, singular };
  const gap = F.sub(newer, older);
  if (F.isZero(gap)) return { value: undefined, singular: true };
  const value = ofEntries(F, [quotient(F, F.one, gap)], (inverse) => F.add(base, inverse));
  return value === undefined ? undefined : { value, singular };
}

/**
 * The entry east of a huge `centre` C: r/(1 + r/C), where r = g(north) + g(south) − g(west) and
 * g(x) = x/(1 − x/C). Unlike the rhombus rule, it subtracts no huge numbers.
 */
function crossRule<T>(F: Field<T>, centre: Cell<T>, ...around: (Cell<T> | undefined)[]): T | undefined {
  const inverse = centre.value === undefined ? F.zero : quotient(F, F.one, centre.value);
  if (inverse === undefined) return undefined;
  const g = (x: T): T | undefined => quotient(F, x, F.sub(F.one, F.mul(x, inverse)));
  const atPole = centre.value === undefined ? undefined : F.neg(centre.value);
  const images = around.map((cell) => cell && (cell.value === undefined ? atPole : g(cell.value)));
  return ofEntries(F, images, (north, south, west) => {
    const r = F.sub(F.add(north, south), west);
    return quotient(F, r, F.add(F.one, F.mul(r, inverse)));
  });
}
