import { fail, log2Sum } from "../../base/index.js";
import { type BigFloat, bigfloat } from "../../field/bigfloat.js";
import type { RealField } from "../../field/types.js";
import { numeralsOf } from "../table/table.js";
import { abscissasOf, isProgression, rolesOf, tableOf } from "./columns.js";
import { precisionOf } from "./noise.js";
import type { ExtrapolateOptions, Study, TableInput } from "./types.js";

/** Whatever amplifies our own rounding amplifies that of the data this many digits more. */
const GUARD_DIGITS = 25;
const MAX_VALUE_DIGITS = 100_000;
/** Of the partial sums of a long series, one in this many is stored. */
const CHECKPOINT = 256;

function remembered<T>(f: (row: number) => T): (row: number) => T {
  const known = new Map<number, T>();
  return (row) => {
    const value = known.get(row) ?? f(row);
    known.set(row, value);
    return value;
  };
}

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

/** Reads a table. Only the rows that a method asks for are ever converted, so a long table costs little. */
export function sequenceOf(input: TableInput, options: ExtrapolateOptions, check: () => void): Study {
  const table = tableOf(input, options, check);
  const roles = rolesOf(table, options);
  const written = numeralsOf(table, roles.values);
  const { kind, order, numerals, sizes } = abscissasOf(table, roles, options);
  const values = order.map((row) => written[row]);
  const { log2Noise, digits, areDoubles } = precisionOf(values);
  if (digits > MAX_VALUE_DIGITS)
    fail("invalid", `a value is longer than the limit of ${MAX_VALUE_DIGITS} digits`);
  const isEvenlySpaced = kind === "count" && isProgression(sizes, "difference", 1e-9);
  if (options.terms && !isEvenlySpaced)
    fail("invalid", "terms must be listed against evenly spaced n, with none missing");

  const F = bigfloat(digits + GUARD_DIGITS);
  const last = values.length - 1;
  let log2Offset = -Infinity;
  if (options.terms) {
    // Against the last sum, an earlier one is uncertain by the terms between them.
    for (let row = last; row >= 0; row--) log2Noise[row] = log2Offset = log2Sum(log2Offset, log2Noise[row]);
    log2Noise.copyWithin(0, 1);
  } else if (areDoubles) {
    // The rounding errors of a running sum wander off like √n.
    const operations = kind === "count" ? Math.min(sizes[last], 1e9) : values.length;
    log2Offset = F.log2Abs(F.from(values[last])) - 53 + Math.log2(Math.max(1, operations)) / 2;
  }
  const size = (row: number): BigFloat => F.from(numerals?.[row] ?? row + 1);
  return {
    F,
    length: values.length,
    kind,
    isEvenlySpaced,
    step: remembered((row) => (kind === "step" ? size(row) : F.div(F.one, size(row)))),
    fineness: sizes.map((x) => (kind === "step" ? -Math.log(x) : Math.log(x))),
    value: remembered(options.terms ? partialSumsOf(F, values, check) : (row) => F.from(values[row])),
    log2Noise,
    log2Offset,
    labels: [
      (numerals && roles.abscissa?.name) || (kind === "step" ? "h" : "n"),
      options.terms ? "partial sum" : roles.values.name || "value",
    ],
    check,
  };
}
