// The expansion of a linear recurrence. Its form comes from the coefficients, and only its amplitude from the terms.
import { expandTree } from "../../algebra/asymptotic/algebra.js";
import { direction } from "../../algebra/asymptotic/compose.js";
import { isIntegerValued, reciprocal } from "../../algebra/asymptotic/elementary.js";
import type { Frame } from "../../algebra/asymptotic/frame.js";
import type { Expansion } from "../../algebra/asymptotic/types.js";
import { type Constant, enclose, keyOf } from "../../algebra/exact/constant.js";
import { fail, NO_ENCLOSURE, tabulate, unless } from "../../base/index.js";
import { call, number, over, power, productOfTrees, sumOfTrees, variable } from "../../language/build.js";
import { compile } from "../../language/compile.js";
import type { RecursiveCall, RecursiveRule, Tree } from "../../language/tree.js";
import { substitute } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { atMost } from "../../number/bound.js";
import { int, ratio } from "../../number/ratio.js";
import { accuracy, log2Upper, type Real } from "../../number/real.js";
import { holdsZero } from "../../number/sign.js";
import type { Context } from "../core/context.js";
import { formalSeries, type FormalSolution, formalSolution, withSurdsCleared } from "./formal.js";
import { horizonOf } from "./horizon.js";
import { callAt, INDEX, type SequenceSystem, systemBehind, termName } from "./system.js";

const MAX_INDEX = 2 ** 17;
const N = variable(INDEX);

class LinearSequence {
  private readonly context: Context;
  private readonly termAt: (n: Tree) => RecursiveCall;
  private readonly solution: FormalSolution;
  /** n!^q·rⁿ·n^α. */
  private readonly shape: Tree;
  private readonly turn: number;
  private readonly amplitude: Constant;
  /** From here on the terms are within a quarter of the first term of their expansion. */
  private readonly onset: number;

  /** It throws if the terms are not seen to follow the dominant solution. */
  constructor(context: Context, node: RecursiveCall, system: SequenceSystem, solution: FormalSolution) {
    const { K } = context;
    const { q, r, alpha } = solution;
    this.context = context;
    this.solution = solution;
    this.termAt = (n) => callAt(node, system, n);
    const factors = [power(K.toTree(r), N), power(N, K.toTree(alpha))];
    this.shape = productOfTrees(q ? [power(call("factorial", N), number(q)), ...factors] : factors);
    const { turn, bits } = horizonOf(context, { body: this.termAt(N), variable: INDEX });
    this.turn = Math.max(8, turn);
    // The dominant solution may start as far behind as the numbers of the problem are long.
    const first = this.measure(K.coarse, 16 * this.turn + (4 * (bits + 64)) / -Math.log2(solution.fading));
    this.amplitude = K.opaque({}, (R) => this.measure(R, MAX_INDEX), [], { isFitted: true });
    const isNear = (n: number): boolean =>
      log2Upper(K.coarse.sub(this.scaled(K.coarse, n), first)) < log2Upper(first) - 2;
    let onset = this.turn;
    while (![onset, onset + 1, 2 * onset].every(isNear))
      if ((onset *= 2) > MAX_INDEX) fail("unsupported", "its asymptotic behaviour sets in too late to reach");
    this.onset = onset;
  }

  private scaled(R: Arithmetic, n: number): Real {
    const quotient = over(this.termAt(number(n)), substitute(this.shape, INDEX, number(n)));
    return this.context.K.aside(() => compile(this.context.reals(R.guarded(32)), quotient)());
  }

  /** The term over its formal solution, at two indices that are far enough out to agree. */
  private measure(R: Arithmetic, reach: number): Real {
    const { context, solution } = this;
    const count = Math.ceil(R.bits / 7);
    const S = R.guarded(2 * count + 32);
    const [r, alpha] = [solution.r, solution.alpha].map((x) => enclose(S, x));
    const series = formalSeries(context.reals(S), solution, r, alpha, count);
    const at = (n: number): Real =>
      S.div(
        this.scaled(R.guarded(16), n),
        series.reduceRight((inner, c) => S.add(c, S.div(inner, int(n)))),
      );
    const least = Math.max(4 * this.turn, 4 * R.bits, Math.ceil((R.bits + 16) / -Math.log2(solution.fading)));
    for (let n = least; n <= Math.min(Math.max(reach, 4 * least), MAX_INDEX); n *= 2) {
      const far = at(n + (n >> 1) + 1);
      const value = S.widen(far, S.scale(S.sub(far, at(n)), 4));
      if (!holdsZero(value) && accuracy(value) >= R.bits)
        return R.round(S.widen(value, S.scale(far, -R.bits - 4)));
    }
    return fail("unsupported", "its terms are not seen to follow the dominant solution of its recurrence");
  }

  expansion(frame: Frame, index: Expansion): Expansion {
    const { K } = frame;
    const { solution, onset, amplitude } = this;
    const at = (tree: Tree): Expansion => expandTree(frame, tree, undefined, index);
    const series = formalSeries(withSurdsCleared(K), solution, solution.r, solution.alpha, frame.order + 1);
    const known = sumOfTrees(series.slice(0, -1).map((c, j) => over(K.toTree(c), power(N, number(j)))));
    // What is left is about the next term, and whatever the other solutions still add near the onset.
    const R = K.coarse.guarded(frame.order * Math.log2(16 * onset));
    const misses = tabulate(5, (i) => onset * 2 ** i).map((n) => {
      const miss = R.sub(
        R.div(this.scaled(R, n), enclose(R, amplitude)),
        compile(this.context.reals(R), known)(int(n)),
      );
      return log2Upper(miss) + frame.order * Math.log2(n);
    });
    const size = atMost(Math.max(K.log2Upper(series[frame.order]), ...misses) + 3);
    const rest = frame.mul(at(power(N, number(-frame.order))), {
      terms: [],
      rest: { scale: frame.S.one, bound: () => size },
    });
    const [transient] = at(power(number(ratio(Math.ceil(1000 * solution.fading), 1000)), N)).terms;
    frame.transients.set(transient.scale, onset * -Math.log2(solution.fading));
    frame.requireBelow(reciprocal(frame, index), -Math.log2(onset));
    return frame.mul(frame.times(at(this.shape), amplitude), frame.add(at(known), rest));
  }
}

/** Keyed by rules, which belong to one request, and then by the arguments other than the index. */
const sequences = new WeakMap<RecursiveRule, Map<string, LinearSequence | undefined>>();

function sequenceOf(
  context: Context,
  node: RecursiveCall,
  system: SequenceSystem,
): LinearSequence | undefined {
  const { rule } = node;
  const known = sequences.get(rule) ?? new Map<string, LinearSequence | undefined>();
  const key = node.args
    .toSpliced(system.form.position, 1)
    .map((arg) => keyOf(context.constant(arg)))
    .join();
  if (!known.has(key)) {
    const names = tabulate(system.longestLag, (i) => termName(rule, i + 1));
    const sequence = unless(NO_ENCLOSURE, () => {
      const solution = formalSolution(context, system.formulas.get(rule) as Tree, names);
      return solution && new LinearSequence(context, node, system, solution);
    });
    sequences.set(rule, known.set(key, sequence));
  }
  return known.get(key);
}

/** The expansion of a call at a growing index, or undefined if its recurrence has none that is known here. */
export function recurrenceExpansion(
  context: Context,
  frame: Frame,
  node: RecursiveCall,
): Expansion | undefined {
  const system = systemBehind(node);
  const index = system && expandTree(frame, node.args[system.form.position], context.fallback);
  if (!system || !index || !isIntegerValued(frame, index) || direction(frame, index) <= 0) return undefined;
  const expansion = sequenceOf(context, node, system)?.expansion(frame, index);
  if (expansion)
    context.K.assume(
      `the terms of ${node.rule.name} keep to the dominant solution of their recurrence, as they are seen to`,
    );
  return expansion;
}
