import { badArgument, fail, requireInteger, tabulate, unless } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { requireCall } from "../../../methods/common/requirements.js";
import { leastSquaresSolver } from "../../../methods/linear/least-squares.js";
import { identity, type Matrix, requireMatrix, transpose } from "../../../methods/linear/matrix.js";
import { inContainerOf, type Vector, vectors } from "../../../methods/linear/vector.js";
import { isMatrix, type Iterate } from "../iterates.js";
import {
  allFinite,
  checkedLayout,
  checkedSpan,
  checkedTerms,
  checkedWindow,
  type Columns,
  increment,
  type KernelOptions,
  solverFor,
} from "./steps.js";

/** n ↦ the matrices Zₙ¹ … Zₙᵏ, each with a row for every entry of a vector. A vector counts as one column. */
export type MatrixKernel<T> = (n: number) => readonly Iterate<T>[];

/** Options of `matrixKernelTransform`. */
export interface MatrixKernelOptions<T> extends KernelOptions {
  /** Which of ¹E … ⁹E: 1 to 5 solve one system, and 6 to 9 remove a term at a time. Default: 3. */
  readonly variant?: 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
  /** The Y of variants 4 and 5, or the U of variant 8: a matrix or a column, or a function that gives it. */
  readonly testMatrix?: Iterate<T> | ((n: number, level: number) => Iterate<T>);
  /** Lets variant 9 run on terms that are not square, where it is not exact on the kernel. */
  readonly allowRectangular?: boolean;
}

/** What is known at one n: the columns of the iterate, and of each term that is still to be removed. */
interface Sample<T> {
  readonly x: Columns<T>;
  readonly terms: readonly Columns<T>[];
}

/** A linear map, such as v ↦ Y*·v, that shortens a vector to the equations that are used. */
type Reduction<T> = (v: Vector<T>) => Vector<T>;

/**
 * The transformations ¹E … ⁹E. Kernel: exactly x on x[n] = x + Σ Zₙⁱ·aᵢ, with the matrices Zₙⁱ known and the
 * vectors aᵢ not. Nothing is claimed off the kernel. A sequence of matrices is treated column by column.
 *
 * Breakdown: `undefined` where a system loses rank.
 *
 * @see C. Brezinski and M. Redivo-Zaglia, "New vector sequence transformations", Linear Algebra Appl. 389
 * (2004), 189–213.
 */
export function matrixKernelTransform<T, E extends Iterate<T>>(
  F: Field<T>,
  iterates: readonly E[],
  kernel: MatrixKernel<T>,
  options: MatrixKernelOptions<T> = {},
): E | undefined {
  requireCall(F, options);
  const { variant = 3, start = 0, testMatrix, allowRectangular = false, check } = options;
  requireInteger("variant", variant, 1, 9);
  const layout = checkedLayout<T, E>(F, iterates, kernel, start);
  const height = iterates[start].length;
  const termsAt = (n: number, widths?: readonly number[]): Columns<T>[] =>
    checkedTerms(kernel, n, widths?.length).map((Z, i) =>
      columnsOf(F, `kernel(${n})[${i}]`, Z, height, widths?.[i]),
    );
  const firstTerms = termsAt(start);
  const widths = firstTerms.map((term) => term.length);
  const unknowns = widths.reduce((total, width) => total + width);
  const isTested = variant === 4 || variant === 5 || variant === 8;
  if (isTested === (testMatrix === undefined))
    fail("invalid", `variant ${variant} ${isTested ? "needs a" : "takes no"} testMatrix`);
  if (variant >= 6 && widths.some((width) => width > height))
    fail("invalid", `variant ${variant} needs terms of at most ${height} columns, the dimension`);
  if (variant === 9 && !allowRectangular && widths.some((width) => width !== height))
    fail("invalid", "variant 9 is exact only on square terms; set allowRectangular to run it on others");

  /** The columns of the test matrix, of which there must be `least`. */
  function testColumns(n: number, level: number, least: number): Columns<T> {
    const given = typeof testMatrix === "function" ? testMatrix(n, level) : (testMatrix as Iterate<T>);
    const columns = columnsOf(F, "testMatrix", given, height);
    if (columns.length < least)
      badArgument("the number of columns of testMatrix", columns.length, `at least ${least}`);
    return columns;
  }
  const tested =
    (columns: Columns<T>): Reduction<T> =>
    (v) =>
      columns.map((y) => vectors(F).inner(y, v));

  if (variant === 5 && unknowns > height)
    fail("invalid", `variant 5 finds at most ${height} unknowns, the dimension, not ${unknowns}`);
  const Y = variant === 4 || variant === 5 ? testColumns(start, 0, variant === 5 ? unknowns : 1) : undefined;
  const leastSpan =
    variant >= 6 ? widths.length : Math.ceil(unknowns / Math.min(Y?.length ?? height, height));
  const span = checkedSpan(options.span, leastSpan, variant >= 5);
  const width = layout.dimension / height;
  const window = checkedWindow(F, layout, iterates, start, span);
  const samples = window.map((entries, i) => ({
    x: tabulate(width, (j) => tabulate(height, (row) => entries[row * width + j])),
    terms: i === 0 ? firstTerms : termsAt(start + i, widths),
  }));

  function transformed(): Columns<T> | undefined {
    if (variant === 1) return byOneSystem(F, samples);
    if (variant <= 5) return byDifferences(F, samples, variant === 2, Y ? tested(Y) : (v) => v);
    return byLevels(samples, (older, newer, i, level) => {
      check?.();
      if (variant === 9) return inverseRule(F, older, newer);
      if (variant === 8)
        return projectionRule(F, older, newer, tested(testColumns(start + i, level, older.length)));
      // With H = G†ₙ₊₁ and K = Gₙ·H, (I − K)⁻¹·(vₙ − K·vₙ₊₁) = vₙ − Gₙ·(H·ΔG)⁻¹·H·Δv, which needs no p×p system.
      const reduce = variant === 6 ? solverFor(F, newer) : (v: Vector<T>) => v;
      return reduce && projectionRule(F, older, newer, reduce);
    });
  }

  check?.();
  const columns = unless(["undecided"], transformed);
  if (!columns || !allFinite(F, columns)) return undefined;
  const entries = tabulate(layout.dimension, (i) => columns[i % width][Math.floor(i / width)]);
  return layout.restore(inContainerOf(window[0], entries));
}

function columnsOf<T>(F: Field<T>, name: string, Z: Iterate<T>, rows: number, columns?: number): Columns<T> {
  const isColumn = (Array.isArray(Z) || Z instanceof Float64Array) && !isMatrix(F, Z);
  const matrix = (isColumn ? Array.from(Z as Vector<T>, (entry) => [entry]) : Z) as Matrix<T>;
  requireMatrix(F, name, matrix, { rows, columns });
  return transpose(matrix);
}

/** Matrices with equally many columns, one under another. */
function stacked<T>(blocks: readonly Columns<T>[]): Columns<T> {
  return blocks[0].map((_, j) => blocks.flatMap((block) => Array.from(block[j])));
}

/** ¹E: x and the aᵢ together, by least squares. */
function byOneSystem<T>(F: Field<T>, samples: readonly Sample<T>[]): Columns<T> | undefined {
  // For given aᵢ the best x is the mean of x[n] − Zₙ·a. Putting that in leaves the deviations from the means.
  const V = vectors(F);
  const shares = samples.map(() => F.fromRatio(1n, BigInt(samples.length)));
  const meanOf = (blocks: readonly Columns<T>[]): Columns<T> =>
    blocks[0].map((_, j) =>
      V.combine(
        shares,
        blocks.map((block) => block[j]),
      ),
    );
  const mean = {
    x: meanOf(samples.map(({ x }) => x)),
    terms: [meanOf(samples.map(({ terms }) => terms.flat()))],
  };
  const pairs = samples.map((sample) => [mean, sample]);
  return fitted(F, mean, pairs, (v) => v);
}

/** ²E, with differences from the first sample; ³E to ⁵E, with differences of neighbours. */
function byDifferences<T>(
  F: Field<T>,
  samples: readonly Sample<T>[],
  fromFirst: boolean,
  reduce: Reduction<T>,
): Columns<T> | undefined {
  const pairs = samples.slice(1).map((sample, i) => [samples[fromFirst ? 0 : i], sample]);
  return fitted(F, samples[0], pairs, reduce);
}

/** x − Z·a at `base`, with the a that best explains the reduced differences within each pair. */
function fitted<T>(
  F: Field<T>,
  base: Sample<T>,
  pairs: readonly (readonly Sample<T>[])[],
  reduce: Reduction<T>,
): Columns<T> | undefined {
  const V = vectors(F);
  const system = (part: (sample: Sample<T>) => Columns<T>): Columns<T> =>
    stacked(pairs.map(([older, newer]) => increment(F, part(older), part(newer)).map((v) => reduce(v))));
  const allTerms = system(({ terms }) => terms.flat());
  const solve = solverFor(F, allTerms);
  const sides = system(({ x }) => x);
  if (!solve || !allFinite(F, sides)) return undefined;
  return sides.map((side, j) => V.sub(base.x[j], V.combine(solve(side), base.terms.flat())));
}

/** What one level does to vₙ and vₙ₊₁. It annihilates the term from which it was made. */
type Rule<T> = (older: Columns<T>, newer: Columns<T>) => Columns<T> | undefined;

function byLevels<T>(
  samples: readonly Sample<T>[],
  ruleFor: (older: Columns<T>, newer: Columns<T>, index: number, level: number) => Rule<T> | undefined,
): Columns<T> | undefined {
  let column = samples;
  for (let level = 0; column.length > 1; level++) {
    const next: Sample<T>[] = [];
    for (let i = 0; i + 1 < column.length; i++) {
      const [older, newer] = [column[i], column[i + 1]];
      const rule = ruleFor(older.terms[0], newer.terms[0], i, level);
      const x = rule?.(older.x, newer.x);
      const terms = older.terms.slice(1).map((term, j) => rule?.(term, newer.terms[j + 1]));
      if (!x || !terms.every((term) => term !== undefined)) return undefined;
      next.push({ x, terms });
    }
    column = next;
  }
  return column[0].x;
}

/** ⁶E to ⁸E: vₙ − Gₙ·(reduced ΔG)†·(reduced Δv). */
function projectionRule<T>(
  F: Field<T>,
  G: Columns<T>,
  nextG: Columns<T>,
  reduce: Reduction<T>,
): Rule<T> | undefined {
  const V = vectors(F);
  const reduced = (older: Columns<T>, newer: Columns<T>): Columns<T> | undefined => {
    const gaps = increment(F, older, newer);
    const short = allFinite(F, gaps) ? gaps.map((v) => reduce(v)) : gaps;
    return allFinite(F, short) ? short : undefined;
  };
  const system = reduced(G, nextG);
  const solve = system && solverFor(F, system);
  return (
    solve &&
    ((older, newer) => reduced(older, newer)?.map((side, j) => V.sub(older[j], V.combine(solve(side), G))))
  );
}

/** ⁹E: (G†ₙ₊₁ − G†ₙ)†·(G†ₙ₊₁·vₙ₊₁ − G†ₙ·vₙ). */
function inverseRule<T>(F: Field<T>, G: Columns<T>, nextG: Columns<T>): Rule<T> | undefined {
  const [undo, undoNext] = [solverFor(F, G), solverFor(F, nextG)];
  if (!undo || !undoNext) return undefined;
  const units = identity(F, G[0].length);
  const nextUndone = units.map((unit) => undoNext(unit));
  const undone = units.map((unit) => undo(unit));
  const gap = transpose(increment(F, undone, nextUndone));
  const { rank, solve } = leastSquaresSolver(F, gap);
  if (rank < G.length) return undefined;
  return (older, newer) =>
    allFinite(F, [...older, ...newer])
      ? older.map((v, j) => solve(vectors(F).sub(undoNext(newer[j]), undo(v))))
      : undefined;
}
