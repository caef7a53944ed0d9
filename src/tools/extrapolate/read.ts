import { fail } from "../../base/index.js";
import { numeralsOf } from "../table/table.js";
import { type Abscissas, abscissasOf, rolesOf, tableOf } from "./columns.js";
import { precisionOf, type Resolution } from "./noise.js";
import type { ExtrapolateOptions, TableInput } from "./types.js";

/** The values of a table as they are written, from the coarsest to the finest. */
export interface ValueColumn {
  readonly values: readonly string[];
  readonly precision: Resolution;
  readonly abscissas: Omit<Abscissas, "order">;
  readonly labels: readonly [abscissa: string, value: string];
  /** Whether the file gives no n. */
  readonly isCounted: boolean;
  check(): void;
}

const MAX_VALUE_DIGITS = 100_000;

export function readColumn(input: TableInput, options: ExtrapolateOptions, check: () => void): ValueColumn {
  const table = tableOf(input, options, check);
  const roles = rolesOf(table, options);
  const written = numeralsOf(table, roles.values);
  const { order, ...abscissas } = abscissasOf(table, roles, options);
  const values = order.map((row) => written[row]);
  const precision = precisionOf(values, options.growth || options.method === "borel");
  if (precision.digits > MAX_VALUE_DIGITS)
    fail("invalid", `a value is longer than the limit of ${MAX_VALUE_DIGITS} digits`);
  if ((options.terms || options.growth) && !abscissas.progression)
    fail("invalid", "terms must be listed against evenly spaced n, with none missing");
  const name = (abscissas.numerals && roles.abscissa?.name) || (abscissas.kind === "step" ? "h" : "n");
  return {
    values,
    precision,
    abscissas,
    labels: [name, roles.values.name || "value"],
    isCounted: !roles.abscissa,
    check,
  };
}
