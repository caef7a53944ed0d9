import { BITS_PER_DIGIT } from "../../base/index.js";
import { type BigFloat, bigfloat } from "../../field/bigfloat.js";
import type { RealField } from "../../field/types.js";
import type { ValueColumn } from "./read.js";
import { cachedByRow } from "./study.js";

/** The terms of a sequence at n = first, first + spacing, … */
export interface TermList {
  readonly F: RealField<BigFloat>;
  readonly length: number;
  readonly first: number;
  readonly spacing: number;
  term(row: number): BigFloat;
  log2Noise(row: number): number;
  check(): void;
}

const GUARD_DIGITS = 25;
/** Longer terms are rounded: no method here can turn more digits into accuracy in reasonable time. */
const MOST_DIGITS = 400;

export function termListOf({ values, precision, abscissas, check }: ValueColumn): TermList {
  const digits = Math.min(precision.digits, MOST_DIGITS);
  const F = bigfloat(digits + GUARD_DIGITS);
  const term = cachedByRow((row) => F.from(values[row]));
  const log2Noise = (row: number): number =>
    Math.max(precision.log2Noise[row], F.log2Abs(term(row)) - BITS_PER_DIGIT * (digits + 1));
  return { F, length: values.length, first: 0, spacing: 1, ...abscissas.progression, term, log2Noise, check };
}

/** Every `stride`-th term, from row `from` on. */
export function subsequence(terms: TermList, from: number, stride: number): TermList {
  return {
    ...terms,
    length: Math.ceil((terms.length - from) / stride),
    first: terms.first + from * terms.spacing,
    spacing: stride * terms.spacing,
    term: (row) => terms.term(from + row * stride),
    log2Noise: (row) => terms.log2Noise(from + row * stride),
  };
}
