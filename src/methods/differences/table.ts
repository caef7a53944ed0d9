import { badArgument, requireChoice, requireInteger } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { withoutOverflow } from "../common/checked.js";
import { requireField } from "../common/requirements.js";
import type { Vector } from "../linear/vector.js";
import { readNodes, readVector } from "./arguments.js";

/** Values at the indices first, first + 1, …, which after δ or μ may be halves. */
export interface Tabulated<T> {
  readonly first: number;
  readonly values: Vector<T>;
}

/** How each operator combines two neighbours, and how far it moves the first index. */
const OPERATORS = {
  forward: { combine: "difference", move: 0 },
  backward: { combine: "difference", move: 1 },
  central: { combine: "difference", move: 0.5 },
  mean: { combine: "mean", move: 0.5 },
  shift: { combine: "nothing", move: -1 },
} as const satisfies Record<DifferenceOperator, object>;

/** Δ, ∇, δ, μ and E, in that order. */
export type DifferenceOperator = "forward" | "backward" | "central" | "mean" | "shift";

/**
 * A power of Δ, ∇, δ, μ or E applied to a table; a plain vector starts at index 0. Results chain, as in μδ.
 * Only E has negative powers. Each difference can double the errors in the values.
 */
export function difference<T>(
  F: Field<T>,
  table: Tabulated<T> | Vector<T>,
  operator: DifferenceOperator = "forward",
  power = 1,
): { first: number; values: T[] } {
  requireField(F);
  requireChoice("operator", operator, Object.keys(OPERATORS));
  const hasIndices = typeof table === "object" && table !== null && "first" in table;
  const first = hasIndices ? table.first : 0;
  if (!Number.isSafeInteger(2 * first) || typeof first !== "number")
    badArgument("first", first, "an integer or half of one");
  let values = readVector(F, "values", hasIndices ? table.values : table);
  const { combine, move } = OPERATORS[operator];
  if (combine === "nothing") requireInteger("power", power, Number.MIN_SAFE_INTEGER);
  else requireInteger(`the power, with ${values.length} values,`, power, 0, values.length - 1);
  const mean = (x: T, y: T): T => F.div(F.add(x, y), F.from(2));
  for (let k = 0; k < power && combine !== "nothing"; k++)
    values = ofNeighbours(F, values, combine === "mean" ? mean : F.sub);
  return { first: first + power * move, values };
}

/**
 * The columns of the difference table up to `order`, by default all: table[k][i] is Δᵏyᵢ, which is also
 * ∇ᵏy at i + k and δᵏy at i + k/2.
 */
export function differenceTable<T>(F: Field<T>, values: Vector<T>, order?: number): T[][] {
  requireField(F);
  const table = [readVector(F, "values", values)];
  const last = order ?? values.length - 1;
  requireInteger(`the order, with ${values.length} values,`, last, 0, values.length - 1);
  for (let k = 0; k < last; k++) table.push(ofNeighbours(F, table[k], F.sub));
  return table;
}

/**
 * The divided differences on distinct nodes: table[k][i] is y[xᵢ, …, xᵢ₊ₖ]. The first entries of the
 * columns are the coefficients of Newton's interpolation formula.
 */
export function dividedDifferences<T>(F: Field<T>, nodes: Vector<T>, values: Vector<T>): T[][] {
  requireField(F);
  const x = readNodes(F, "nodes", nodes);
  const table = [readVector(F, "values", values, x.length)];
  for (let k = 1; k < x.length; k++) {
    const slope = (later: T, earlier: T, i: number): T => F.div(F.sub(later, earlier), F.sub(x[i + k], x[i]));
    table.push(ofNeighbours(F, table[k - 1], slope));
  }
  return table;
}

function ofNeighbours<T>(F: Field<T>, column: readonly T[], f: (later: T, earlier: T, i: number) => T): T[] {
  return column.slice(1).map((later, i) => withoutOverflow(F, "a difference", f(later, column[i], i)));
}
