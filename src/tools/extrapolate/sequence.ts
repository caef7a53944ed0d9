import { log2Sum } from "../../base/index.js";
import { type BigFloat, bigfloat } from "../../field/bigfloat.js";
import type { RealField } from "../../field/types.js";
import type { ValueColumn } from "./read.js";
import { cachedByRow } from "./study.js";
import type { Study } from "./types.js";

/** Whatever amplifies our own rounding amplifies that of the data this many digits more. */
const GUARD_DIGITS = 25;
/** Of the partial sums of a long series, one in this many is stored. */
const CHECKPOINT = 256;

function partialSumsOf(
  F: RealField<BigFloat>,
  terms: readonly string[],
  check: () => void,
): (row: number) => BigFloat {
  const added = (total: BigFloat, from: number, to: number): BigFloat =>
    terms.slice(from, to).reduce((sum, term) => F.add(sum, F.from(term)), total);
  const totals = [F.zero];
  return (row) => {
    const block = Math.floor(row / CHECKPOINT);
    for (let next = totals.length; next <= block; next++) {
      check();
      totals.push(added(totals[next - 1], (next - 1) * CHECKPOINT, next * CHECKPOINT));
    }
    return added(totals[block], block * CHECKPOINT, row + 1);
  };
}

/** The values, or their partial sums. Only the rows that a method asks for are ever converted, so a long table costs little. */
export function sequenceOf(
  { values, precision, abscissas, labels, check }: ValueColumn,
  areTerms = false,
): Study {
  const { kind, numerals, sizes, progression } = abscissas;
  const { digits, significandBits } = precision;
  const log2Noise = precision.log2Noise.slice();
  const F = bigfloat(digits + GUARD_DIGITS);
  const last = values.length - 1;
  let log2Offset = -Infinity;
  if (areTerms) {
    // Against the last sum, an earlier one is uncertain by the terms between them.
    for (let row = last; row >= 0; row--) log2Noise[row] = log2Offset = log2Sum(log2Offset, log2Noise[row]);
    log2Noise.copyWithin(0, 1);
  } else if (significandBits) {
    // The rounding errors of a running sum wander off like √n.
    const operations = kind === "count" ? Math.min(sizes[last], 1e9) : values.length;
    log2Offset = F.log2Abs(F.from(values[last])) - significandBits + Math.log2(Math.max(1, operations)) / 2;
    // In singles that walk shows between one row and the next.
    if (significandBits < 53 && kind === "count")
      for (let row = 1; row <= last; row++)
        log2Noise[row] += Math.log2(Math.max(1, Math.min(sizes[row] - sizes[row - 1], 2 ** 20))) / 2;
  }
  const size = (row: number): BigFloat => F.from(numerals?.[row] ?? row + 1);
  return {
    F,
    length: values.length,
    kind,
    isEvenlySpaced: progression !== undefined,
    step: cachedByRow((row) => (kind === "step" ? size(row) : F.div(F.one, size(row)))),
    fineness: sizes.map((x) => (kind === "step" ? -Math.log(x) : Math.log(x))),
    value: cachedByRow(areTerms ? partialSumsOf(F, values, check) : (row) => F.from(values[row])),
    log2Noise,
    log2Offset,
    significandBits,
    labels: areTerms ? [labels[0], "partial sum"] : labels,
    check,
  };
}
