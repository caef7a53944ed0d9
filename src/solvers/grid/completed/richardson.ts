import {
  badArgument,
  fail,
  requireChoice,
  requireInteger,
  requireList,
  requireRecord,
  tabulate,
} from "../../../base/index.js";
import { nearestDouble } from "../../../field/conversion.js";
import type { OrderedField } from "../../../field/types.js";
import { type Ladder, ladderGains, readExponent } from "../../../methods/accelerate/ladder.js";
import { type Row, tableau, type TableauOptions } from "../../../methods/accelerate/tableau.js";
import { requireOrderedCall, requireRange } from "../../../methods/common/requirements.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { requireMatrix } from "../../../methods/linear/matrix.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import { risingNodes } from "../arguments.js";
import {
  compareAtFineNodes,
  compareOnLine,
  type Comparison,
  type Completion,
  COMPLETIONS,
} from "./completion.js";
import { localRegression, monomialCount } from "./regression.js";
import { correctAroundShock } from "./shocks.js";
import type { FieldLevel, GridSolution } from "./types.js";

/** Options of `completedRichardson`. */
export interface CompletedOptions<T> extends Ladder, TableauOptions {
  /**
   * How a correction reaches every fine node.
   * - `interpolation` (default): the coarse field is interpolated, on any nodes.
   * - `roache-knupp`: corrections at the shared nodes of nested grids are interpolated.
   * - `cell-average`: the values are means over cells, each split evenly by the next grid.
   */
  readonly completion?: Completion;
  /**
   * The degree of the interpolation. Default: one less than the first power left in the error, which a
   * lower degree would spoil; 1 for `roache-knupp`; 4 in several dimensions.
   */
  readonly degree?: number;
  /** In several dimensions, the coarse nodes in each fit. Default: 10 for every 3 coefficients. */
  readonly neighbours?: number;
  /** On the line: `true` to find the nonsmooth span and leave it alone, or the span's two ends. */
  readonly shocks?: boolean | readonly [from: T, to: T];
}

/** The deepest level on the finest grid, and the tableau that led to it. */
export interface CompletedField<T> extends FieldLevel<T> {
  /** levels[g][m] is the field on grid g, freed of the first m powers. */
  readonly levels: readonly (readonly FieldLevel<T>[])[];
}

const OPTIONS = [
  "order",
  "spacing",
  "exponents",
  "depth",
  "check",
  "completion",
  "degree",
  "neighbours",
  "shocks",
];
const REGRESSION_DEGREE = 4;

/**
 * Completed and repeated Richardson extrapolation: from solutions on ever finer grids, a better one at
 * every node of the finest. The steps may fall by any ratios.
 *
 * Kernel: level m is exactly f on f + Σ cₖ(x)·h^pₖ over the first m powers, where f and each cₖ are
 * polynomials within the degree. A wrong ladder still gives plausible output, so check the orders.
 *
 * @see N. D. P. da Silva, doctoral thesis, Universidade Federal do Paraná (2019), §4.1.
 */
export function completedRichardson<T>(
  F: OrderedField<T>,
  grids: readonly GridSolution<T>[],
  options: CompletedOptions<T> = {},
): CompletedField<T> {
  requireOrderedCall(F, options);
  requireRecord("options", options, OPTIONS);
  requireGrids(F, grids);
  const { completion = "interpolation", shocks = false, check } = options;
  requireChoice("completion", completion, Object.keys(COMPLETIONS));
  if (options.depth !== undefined) requireInteger("depth", options.depth, 0);
  if (options.exponents !== undefined) requireList("exponents", options.exponents);
  const depth = Math.min(grids.length - 1, options.depth ?? Infinity, options.exponents?.length ?? Infinity);
  const gainsFor = ladderGains(F, options);
  const gains = grids.map(({ step }, g) => gainsFor(step, Math.min(g, depth)));
  const powers = ladderPowers(options, depth);

  const isLine = !isCloud(grids[0].nodes);
  if (!isLine && (shocks || completion !== "interpolation"))
    fail("invalid", "shocks and nested completions need nodes on a line");
  if (shocks && completion !== "interpolation") fail("invalid", `shocks need the completion "interpolation"`);
  if (typeof shocks !== "boolean") requireSpan(F, shocks);
  const fullDegree = completion === "roache-knupp" ? 1 : Math.ceil(powers[depth]) - 1;
  const { degree = isLine ? fullDegree : REGRESSION_DEGREE } = options;
  requireInteger("degree", degree, 0);
  const lines = isLine
    ? grids.map(({ nodes }, g) => risingNodes(F, `grids[${g}].nodes`, nodes as Vector<T>))
    : [];

  const stencilSize = isLine
    ? degree + 1
    : neighbourCount(grids[0].nodes as Vector<T>[], degree, options.neighbours);
  grids.slice(0, -1).forEach(({ nodes }, g) => {
    if (depth > 0 && nodes.length < stencilSize)
      fail(
        "invalid",
        `grid ${g} has ${nodes.length} nodes, but degree ${degree} needs ${stencilSize}; lower degree or depth, or drop that grid`,
      );
  });

  function comparison(g: number): Comparison<T> {
    if (isLine) return compareOnLine(F, lines[g - 1], lines[g], completion, degree, { check });
    const [coarse, fine] = [g - 1, g].map((k) =>
      (grids[k].nodes as Vector<T>[]).map((point) => Array.from(point)),
    );
    return compareAtFineNodes(F, fine.map(localRegression(F, coarse, degree, stencilSize, { check })));
  }

  const V = vectors(F);
  let compare: Comparison<T>;
  function entry(
    row: Row<FieldLevel<T>>,
    previous: Row<FieldLevel<T>>,
    _: unknown,
    g: number,
  ): FieldLevel<T> {
    check?.();
    const m = row.length - 1;
    const [coarse, fine] = [previous[m], row[m]] as FieldLevel<T>[];
    const gain =
      gains[g][m] ?? fail("undefined", `the steps up to grid ${g} cannot remove power ${m + 1} in ${F.name}`);
    if (shocks) {
      const settings = {
        gain,
        degree,
        exponent: powers[m],
        span: shocks === true ? undefined : shocks,
        check,
      };
      return correctAroundShock(F, lines[g - 1], coarse, lines[g], fine, settings);
    }
    if (m === 0) compare = comparison(g);
    const correction = V.scale(gain, compare(coarse.values, fine.values));
    return { values: V.add(fine.values, correction), correction };
  }
  const raw = grids.map(({ values }) => ({ values }));
  const levels = [
    ...tableau<FieldLevel<T>>(raw, { reach: (g) => g, stride: 1, entry }, { depth }),
  ] as FieldLevel<T>[][];
  const deepest = levels[grids.length - 1][depth];
  if (!(V.log2Abs(deepest.values) < Infinity))
    fail("unsupported", `the extrapolation overflowed ${F.name}; use bigfloat`);
  return { ...deepest, levels };
}

function isCloud(nodes: ArrayLike<unknown>): boolean {
  return Array.isArray(nodes?.[0]) || nodes?.[0] instanceof Float64Array;
}

function requireGrids<T>(F: OrderedField<T>, grids: readonly GridSolution<T>[]): void {
  requireList("grids", grids);
  grids.forEach((grid, g) => {
    const name = `grids[${g}]`;
    if (typeof grid !== "object" || grid === null) badArgument(name, grid, "{ step, nodes, values }");
    requireRange(F, `${name}.step`, grid.step, "positive");
    if (g > 0 && F.compare(grid.step, grids[g - 1].step) >= 0)
      badArgument(`${name}.step`, F.format(grid.step, 15), "below the step before it");
    if (isCloud(grids[0].nodes)) {
      const columns = (grids[0].nodes[0] as Vector<T>).length;
      requireMatrix(F, `${name}.nodes`, grid.nodes as Vector<T>[], { columns });
    } else requireVector(F, `${name}.nodes`, grid.nodes as Vector<T>);
    requireVector(F, `${name}.values`, grid.values, grid.nodes.length);
  });
}

function requireSpan<T>(F: OrderedField<T>, span: readonly [T, T]): void {
  requireList("shocks", span, 2);
  risingNodes(F, "shocks", span);
}

function neighbourCount<T>(points: readonly Vector<T>[], degree: number, asked?: number): number {
  const coefficients = monomialCount(points[0].length, degree);
  const neighbours = asked ?? Math.round((10 * coefficients) / 3);
  requireInteger("neighbours", neighbours, coefficients);
  return neighbours;
}

/** The first count + 1 powers, roughly. Past the end of a list, the next whole number is assumed. */
function ladderPowers({ order, spacing = 1, exponents }: Ladder, count: number): number[] {
  const [first, rung, ...listed] = [order ?? spacing, spacing, ...(exponents ?? [])].map((exponent) => {
    const { num, den } = readExponent("an exponent", exponent);
    return nearestDouble(num, den);
  });
  return tabulate(count + 1, (m) =>
    exponents ? (listed[m] ?? Math.floor(Math.max(...listed)) + 1) : first + m * rung,
  );
}
