import { type BulkOrReal, bulks, isBulk } from "../../algebra/bulks.js";
import { catching, type ErrorCode, NO_ENCLOSURE, TendstoError } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { spelledOut, traitsOf } from "../../functions/traits.js";
import { variable } from "../../language/build.js";
import { type Algebra, compile } from "../../language/compile.js";
import { isBinder, isCall, type Tree } from "../../language/tree.js";
import { isClosed, mapOperands, someNode } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { boundOfSum } from "../../number/bound.js";
import { type Bulk, bulk, integersFrom, log2Extremes, repeated } from "../../number/bulk/bulk.js";
import { MAX_TABLED_PLACES } from "../../number/bulk/tabled.js";
import type { Context } from "./context.js";

/** A formula at one precision. */
export interface BulkFormula {
  readonly R: Arithmetic;
  readonly A: Algebra<BulkOrReal>;
  at(points: Bulk): Bulk;
}

/** Short of an absolute tolerance, R.bits are wanted of the smallest value, or only of the largest. */
export type Relative = "smallest" | "largest";

/** Fewer points than this are as quick on balls. */
export const FEWEST_IN_BULK = 8;
/** One error bound serves a run no longer than this, so that its values stay alike in size. */
export const MOST_IN_BULK = 256;

const GUARD_BITS = 24;
const MAX_FAILURES = 3;
const FAULTS: readonly ErrorCode[] = [...NO_ENCLOSURE, "diverges"];

/** Whether `bulks` is sure to refuse the node. */
function isPointwise(node: Tree): boolean {
  if (!isCall(node) || isClosed(node) || traitsOf(node).bulk) return isBinder(node) && !isClosed(node);
  // The arguments are looked at on their own.
  const formula = spelledOut(mapOperands(node, (arg) => (isClosed(arg) ? arg : variable("x"))));
  return !formula || someNode(formula, isPointwise);
}

/** Evaluates a tree at many points in scaled integers. Where it gives undefined, balls must take each point. */
export class BulkSampler {
  private readonly context: Context;
  private readonly tree: Tree;
  private readonly compiled = new Map<number, BulkFormula>();
  /** What the last run lost: a good guess for the next. */
  private extraBits = 0;
  /** In a row. */
  private failures: number | undefined;

  constructor(context: Context, tree: Tree) {
    this.context = context;
    this.tree = tree;
  }

  mayServe(R: Arithmetic): boolean {
    this.failures ??= someNode(this.tree, isPointwise) ? MAX_FAILURES : 0;
    return this.failures < MAX_FAILURES && R.bits + GUARD_BITS <= MAX_TABLED_PLACES;
  }

  /** The values at `count` integers from `first` on. */
  terms(
    R: Arithmetic,
    first: bigint,
    count: number,
    log2Tolerance: number,
    relative?: Relative,
  ): Bulk | undefined {
    if (count < FEWEST_IN_BULK || !this.mayServe(R)) return undefined;
    const points = integersFrom(first, count);
    return this.sample(R, (f) => f.at(points), log2Tolerance, relative);
  }

  /** What `compute` makes of the formula, which may be expected to lose `lostBits`. */
  sample(
    R: Arithmetic,
    compute: (f: BulkFormula) => Bulk,
    log2Tolerance: number,
    relative: Relative = "smallest",
    lostBits = 0,
  ): Bulk | undefined {
    if (!this.mayServe(R)) return undefined;
    R.budget.check();
    for (let attempt = 0, extra = Math.max(this.extraBits, lostBits); attempt < 2; attempt++) {
      const bits = 32 * Math.ceil((R.bits + GUARD_BITS + extra) / 32);
      if (!(bits <= MAX_TABLED_PLACES)) break;
      const values = catching(FAULTS, () => compute(this.formulaAt(R, bits)));
      if (values instanceof TendstoError) {
        if (values.code !== "undecided") this.failures = MAX_FAILURES;
        break;
      }
      const { error } = values;
      const sizes = log2Extremes(values);
      const wanted = Math.max(log2Tolerance, sizes[relative] - R.bits);
      if (error <= wanted) {
        this.failures = 0;
        this.extraBits = error < log2Tolerance - 2 * GUARD_BITS ? extra >> 1 : extra;
        this.context.ledger.samples += values.values.length;
        // A size that was carried through the steps can be far too large.
        return bulk(values.values, values.places, boundOfSum(sizes.largest, error), error);
      }
      extra = bits - R.bits + Math.ceil(error - wanted) - GUARD_BITS / 2;
    }
    this.failures = (this.failures ?? 0) + 1;
    return undefined;
  }

  private formulaAt(outer: Arithmetic, bits: number): BulkFormula {
    let formula = this.compiled.get(bits);
    if (formula) return formula;
    const R = outer.withBits(bits);
    const A = bulks(FUNCTIONS, R, this.context.reals(R));
    const f = compile(A, this.tree);
    const at = (points: Bulk): Bulk => {
      const value = f(points);
      return isBulk(value) ? value : repeated(value, points.values.length, bits);
    };
    this.compiled.set(bits, (formula = { R, A, at }));
    return formula;
  }
}
