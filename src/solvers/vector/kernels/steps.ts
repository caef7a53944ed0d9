import { badArgument, type Interruptible, requireInteger } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { leastSquaresSolver } from "../../../methods/linear/least-squares.js";
import { transpose } from "../../../methods/linear/matrix.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import { type Iterate, type Layout, layoutOf } from "../iterates.js";

/** A matrix, as its columns. */
export type Columns<T> = readonly Vector<T>[];

/** What the vector and the matrix kernel transformations both take. */
export interface KernelOptions extends Interruptible {
  /** The index n of the first iterate to use. Default: 0. */
  readonly start?: number;
  /** For a direct variant: it uses the iterates n … n + span. Default: the least span that fixes the unknowns. */
  readonly span?: number;
}

/** b ↦ A†·b, for the A with these columns; `undefined` unless they are independent. */
export function solverFor<T>(F: Field<T>, columns: Columns<T>): ((rhs: Vector<T>) => Vector<T>) | undefined {
  if (!allFinite(F, columns)) return undefined;
  const { rank, solve } = leastSquaresSolver(F, transpose(columns));
  return rank === columns.length ? solve : undefined;
}

export function allFinite<T>(F: Field<T>, columns: Columns<T>): boolean {
  return columns.every((column) => vectors(F).log2Abs(column) < Infinity);
}

/** newer − older. */
export function increment<T>(F: Field<T>, older: Columns<T>, newer: Columns<T>): Vector<T>[] {
  return newer.map((column, i) => vectors(F).sub(column, older[i]));
}

/** The shape of the iterates, once the arguments that every variant shares have been checked. */
export function checkedLayout<T, E extends Iterate<T>>(
  F: Field<T>,
  iterates: readonly E[],
  kernel: unknown,
  start: number,
): Layout<T, E> {
  if (!Array.isArray(iterates)) badArgument("the iterates", iterates, "an array");
  if (typeof kernel !== "function") badArgument("the kernel", kernel, "a function of n");
  requireInteger("start", start, 0);
  requireCount(iterates, start + 2);
  return layoutOf<T, E>(F, `iterates[${start}]`, iterates[start]);
}

/** The iterates start … start + span, flattened. */
export function checkedWindow<T, E>(
  F: Field<T>,
  layout: Layout<T, E>,
  iterates: readonly E[],
  start: number,
  span: number,
): Vector<T>[] {
  requireCount(iterates, start + span + 1);
  return iterates.slice(start, start + span + 1).map((x, i) => {
    const entries = layout.flatten(`iterates[${start + i}]`, x);
    requireVector(F, `iterates[${start + i}]`, entries);
    return entries;
  });
}

/** The span asked for, or the least. A shorter one would run, but without being exact on the kernel. */
export function checkedSpan(span: number | undefined, least: number, isFixed: boolean): number {
  if (span === undefined) return least;
  if (isFixed && span !== least) badArgument("span", span, `${least} for this variant, or left out`);
  requireInteger("span", span, least);
  return span;
}

/** The terms that the kernel gives at n, as many as `count` if that is known. */
export function checkedTerms<Z>(
  kernel: (n: number) => readonly Z[],
  n: number,
  count?: number,
): readonly Z[] {
  const terms = kernel(n);
  if (!Array.isArray(terms) || terms.length === 0)
    badArgument(`kernel(${n})`, terms, "an array of at least one term");
  if (count !== undefined && terms.length !== count)
    badArgument(`the number of terms of kernel(${n})`, terms.length, `${count}`);
  return terms;
}

function requireCount(iterates: readonly unknown[], needed: number): void {
  if (iterates.length < needed) badArgument("the number of iterates", iterates.length, `at least ${needed}`);
}
