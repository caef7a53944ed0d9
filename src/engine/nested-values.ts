import type { BinderSolver } from "../algebra/reals.js";
import { compile } from "../language/compile.js";
import { type Binder, infinitySign } from "../language/tree.js";
import { freeVariables, isClosed, substitute } from "../language/walk.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { int, printRatio, ratio } from "../number/ratio.js";
import { integerOf, isRatio, type Real } from "../number/real.js";
import type { Context } from "./core/context.js";
import { Sampler } from "./core/sampler.js";
import { multiplyRange } from "./sum/product.js";
import { sumRange } from "./sum/range.js";

/** Partial sums or products from a closed lower bound: totals[i] covers i terms. */
interface Table {
  readonly R: Arithmetic;
  readonly sampler: Sampler;
  readonly totals: Real[];
}

/** A table may grow to this many bits in all, and by this many terms at a time. */
const MAX_TABLE_BITS = 2 ** 30;
const MAX_TABLE_STEP = 200_000;
const MAX_REMEMBERED = 10_000;

/** Evaluates the binders that depend on outer variables, at one point. */
export function nestedValues(context: Context): BinderSolver {
  const tables = new WeakMap<Binder, Table>();

  /** A running total serves all the values of the outer variable, instead of one pass for each. */
  function fromTable(R: Arithmetic, node: Binder, first: bigint, count: number): Real | undefined {
    let table = tables.get(node);
    if (!table || table.R.bits < R.bits + 24) {
      table = {
        R: R.guarded(R.bits / 4 + 64),
        sampler: new Sampler(context, node),
        totals: [node.name === "sum" ? R.zero : R.one],
      };
    }
    const { R: S, sampler, totals } = table;
    if (count > totals.length + MAX_TABLE_STEP || count * S.bits > MAX_TABLE_BITS) return undefined;
    tables.set(node, table);
    while (totals.length <= count) {
      const [last, term] = [totals[totals.length - 1], sampler.at(S, int(first + BigInt(totals.length - 1)))];
      totals.push(node.name === "sum" ? S.add(last, term) : S.mul(last, term));
    }
    return R.round(totals[count]);
  }

  const solveAt: BinderSolver = (R, node, values) => {
    const { K } = context;
    const variables = freeVariables(node);
    const isFinite = (node.name === "sum" || node.name === "product") && !node.args.some(infinitySign);
    const [first, last] = isFinite
      ? node.args.map((bound) => integerOf(compile(context.reals(R), bound, { variables })(...values)))
      : [];
    const closed = variables.reduce(
      (tree, name, i) => substitute(tree, name, K.toTree(K.fromReal(values[i]))) as Binder,
      node,
    );
    if (first === undefined || last === undefined) return context.computation(closed)(R);
    const count = Math.max(0, Number(last - first + 1n));
    const isRunning = isClosed(node.args[0]) && closed.body === node.body;
    const running = isRunning ? fromTable(R, node, first, count) : undefined;
    if (running) return running;
    if (count === 0) return context.computation(closed)(R);
    const formula = { body: context.fold(closed.body), variable: node.variable };
    return node.name === "sum"
      ? sumRange(context, formula, R, first, last).value
      : multiplyRange(context, formula, R, first, last);
  };

  const solve: BinderSolver = (R, node, values) => context.K.aside(() => solveAt(R, node, values));

  // Finding a behaviour, fitting it and checking it ask for the same few points, each a whole problem.
  const solved = new WeakMap<Binder, Map<string, { bits: number; value: Real }>>();
  return (R, node, values) => {
    if (!values.every(isRatio) || tables.has(node)) return solve(R, node, values);
    const known = solved.get(node) ?? new Map<string, { bits: number; value: Real }>();
    solved.set(node, known);
    const key = values.map((x) => printRatio(ratio(x.num, x.den))).join();
    let entry = known.get(key);
    if (!entry || entry.bits < R.bits) {
      const S = R.withBits(64 * Math.ceil(R.bits / 64 + 0.5));
      entry = { bits: S.bits, value: solve(S, node, values) };
      if (known.size < MAX_REMEMBERED) known.set(key, entry);
    }
    return R.round(entry.value);
  };
}
