import { fail, type Interruptible, requireInteger, sumOf } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { larger } from "../../../methods/common/ordered.js";
import { requireCall, requireElement } from "../../../methods/common/requirements.js";
import { requireShape, requireVector } from "../../../methods/linear/arguments.js";
import { bandedLu } from "../../../methods/linear/banded.js";
import type { Matrix } from "../../../methods/linear/matrix.js";
import { type Vector, vectors, zerosLike } from "../../../methods/linear/vector.js";
import { applySums, type WeightedSum } from "../weighted-sum.js";
import { assemble, type Assembly, type DifferenceProblem } from "./assembly.js";

/** A problem in differences. A field has one value for each node; the unknowns are those that are not given. */
export interface DifferenceSystem<T> {
  /** The unknowns of a field, in the order that the other members use. */
  unknowns(field: Vector<T>): Vector<T>;
  /** The field that has these unknowns, and the given values of time t (default 0). */
  field(unknowns: Vector<T>, t?: T): Vector<T>;
  /** L u + source at the unknowns: the method of lines, as a right-hand side for `solveOde`. */
  rate(t: T, unknowns: Vector<T>): Vector<T>;
  /** L on the unknowns, with all boundary data 0, as a dense matrix. */
  matrix(): Matrix<T>;
}

const MAX_ENTRIES = 2 ** 27;

/** Centred differences on the narrowest stencils: of second order on even or smoothly graded axes. */
export function discretize<T>(
  F: OrderedField<T>,
  problem: DifferenceProblem<T>,
  options: Interruptible = {},
): DifferenceSystem<T> {
  requireCall(F, options);
  return systemOf(F, assemble(F, problem, options));
}

export function systemOf<T>(
  F: OrderedField<T>,
  { given, nodes, rows, forcing }: Assembly<T>,
): DifferenceSystem<T> {
  return {
    unknowns(field) {
      requireVector(F, "the field", field, given.length);
      const unknowns = zerosLike(F, field, nodes.length);
      nodes.forEach((node, i) => (unknowns[i] = field[node]));
      return unknowns;
    },
    field(unknowns, t = F.zero) {
      requireVector(F, "the unknowns", unknowns, nodes.length);
      requireElement(F, "t", t);
      const field = zerosLike(F, unknowns, given.length);
      given.forEach((value, node) => value && (field[node] = value(t)));
      nodes.forEach((node, i) => (field[node] = unknowns[i]));
      return field;
    },
    rate(t, unknowns) {
      requireShape("the unknowns", unknowns, nodes.length);
      return vectors(F).add(applySums(F, rows, unknowns), forcing(t));
    },
    matrix() {
      requireInteger("the number of entries of the dense matrix", rows.length ** 2, 1, MAX_ENTRIES);
      return rows.map(({ indices, weights }) => {
        const row = rows.map(() => F.zero);
        indices.forEach((j, k) => (row[j] = weights[k]));
        return row;
      });
    },
  };
}

/** Gershgorin's bound on the eigenvalues of the rows. */
export function spectralBound<T>(F: OrderedField<T>, rows: readonly WeightedSum<T>[]): T {
  return rows.map(({ weights }) => sumOf(F, weights.map(F.abs))).reduce((x, y) => larger(F, x, y));
}

/** Solves shift·x + factor·rows·x = rhs. `undefined` where a pivot vanishes. */
export function shiftedSolver<T>(
  F: OrderedField<T>,
  rows: readonly WeightedSum<T>[],
  shift: T,
  factor: T,
  { check }: Interruptible,
): ((rhs: Vector<T>) => Vector<T> | undefined) | undefined {
  const reach = rows.reduce(
    (most, { indices }, i) => Math.max(most, ...indices.map((j) => Math.abs(j - i))),
    0,
  );
  if (rows.length * (2 * reach + 1) > MAX_ENTRIES)
    fail(
      "unsupported",
      `a band of ${rows.length} rows and ${2 * reach + 1} diagonals is too large; use a coarser grid`,
    );
  const band = rows.map(({ indices, weights }, i) => {
    const row = new Array<T>(2 * reach + 1).fill(F.zero);
    indices.forEach((j, k) => (row[reach + j - i] = F.mul(factor, weights[k])));
    row[reach] = F.add(row[reach], shift);
    return row;
  });
  return bandedLu(F, band, { check })?.solve;
}
