import { type PairHints, Pairs } from "../../algebra/complex/pairs.js";
import type { Pair } from "../../algebra/complex/readings.js";
import { isNought } from "../../algebra/complex/simplifier.js";
import type { Constants } from "../../algebra/exact/constants.js";
import { NO_ENCLOSURE, unless } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { traitsOf } from "../../functions/traits.js";
import { call, external, plus, times, variable } from "../../language/build.js";
import { applyNode, compile } from "../../language/compile.js";
import { isConditional } from "../../language/conditions.js";
import {
  type Binder,
  infinitySign,
  integerIn,
  isVariable,
  isWholeNumber,
  operatorOf,
  type Tree,
} from "../../language/tree.js";
import { freeVariables, hasSampledPart, isClosed, substitute } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { ComplexArithmetic, type Zone, zone } from "../../number/complex/arithmetic.js";
import { int } from "../../number/ratio.js";
import { estimate, type Real } from "../../number/real.js";
import type { Context } from "../core/context.js";

/** A binder whose outer variables have been given as pairs. */
export interface Posed {
  readonly splitter: Splitter;
  readonly node: Binder;
  /** Its arguments after the variable; undefined for ±inf. */
  readonly args: readonly (Pair | undefined)[];
  /** A real variable that no outer one shares its name with. */
  readonly name: string;
  /** Its body, where its variable is z. Meanwhile `name` is taken to run over `stretch`. */
  bodyAt(z: Pair, stretch?: Stretch): Pair;
  /** The binder with those outer variables filled in. */
  filled(): Binder;
}

/** Where a real variable runs. An end may be ±inf. */
export interface Stretch {
  readonly ends: readonly Tree[];
  readonly isWhole?: boolean;
}

export type BinderSplit = (posed: Posed) => Pair;

/** An infinite end stands at 2^this, for the hints on signs. */
const FAR = 40;
/** A range that passes 0 by less than this share of its size has only been rounded. */
const ROUNDING = 2 ** -50;

/** Turns trees with complex values into pairs of real trees, and solves those parts that are closed. */
export class Splitter implements PairHints {
  readonly context: Context;
  readonly K: Constants;
  readonly P: Pairs;
  private readonly split: BinderSplit;
  private readonly stretches = new Map<
    string,
    { readonly range: Real | undefined; readonly isWhole: boolean }
  >();

  constructor(context: Context, split: BinderSplit) {
    this.context = context;
    this.K = context.K;
    this.P = new Pairs(FUNCTIONS, this);
    this.split = split;
  }

  /** The pair for a tree, given those of `variables`. */
  pairOf(tree: Tree, variables: readonly string[] = [], values: readonly Pair[] = []): Pair {
    const { P } = this;
    const apply: typeof applyNode<Pair> = (A, node, inputs) =>
      isConditional(node) ? P.choose(inputs[0].re, inputs[1], inputs[2]) : applyNode(A, node, inputs);
    return compile<Pair>(P, tree, { variables, apply })(...values);
  }

  fold(tree: Tree): Tree {
    return this.context.fold(tree);
  }

  private enclosure(x: Tree): Real | undefined {
    const ranges = freeVariables(x).map((name) => this.stretches.get(name)?.range);
    if (hasSampledPart(x) || ranges.includes(undefined)) return undefined;
    return unless(NO_ENCLOSURE, () => compile(this.context.reals(this.K.coarse), x)(...(ranges as Real[])));
  }

  range(x: Tree): readonly [number, number] {
    const { K } = this;
    const R = K.coarse;
    const constant = isClosed(x) && unless(NO_ENCLOSURE, () => K.evaluate(x));
    if (constant) {
      const value = (K.trySign(constant) ?? NaN) * Math.max(Math.abs(K.estimate(constant)), Number.MIN_VALUE);
      return [value, value];
    }
    const range = this.enclosure(x);
    if (!range) return [NaN, NaN];
    const [low, high] = [estimate(R.low(range)), estimate(R.high(range))];
    const slack = ROUNDING * Math.min(1, high - low);
    return [low < 0 && low > -slack ? 0 : low, high > 0 && high < slack ? 0 : high];
  }

  isWhole(x: Tree): boolean {
    if (isVariable(x)) return this.stretches.get(freeVariables(x)[0])?.isWhole ?? false;
    const operator = operatorOf(x);
    if (!operator) return integerIn(x) !== undefined || traitsOf(x).rounds !== undefined;
    return (
      operator !== "/" &&
      x.args.every((part) => this.isWhole(part)) &&
      (operator !== "^" || isWholeNumber(x.args[1]))
    );
  }

  /** Does `work` while a variable is known to run over a stretch. */
  within<T>(name: string, stretch: Stretch | undefined, work: () => T): T {
    const R = this.K.coarse;
    const ends = stretch?.ends.map((end) =>
      infinitySign(end) ? R.scale(int(infinitySign(end)), FAR) : this.enclosure(end),
    );
    const range =
      ends?.length && !ends.includes(undefined) ? (ends as Real[]).reduce((x, y) => R.hull(x, y)) : undefined;
    const outer = this.stretches.get(name);
    this.stretches.set(name, { range, isWhole: stretch?.isWhole ?? false });
    try {
      return work();
    } finally {
      if (outer) this.stretches.set(name, outer);
      else this.stretches.delete(name);
    }
  }

  /** `wanted`, or a name like it that is not in use. */
  freshName(wanted: string): string {
    let name = wanted;
    while (this.stretches.has(name)) name += "_";
    return name;
  }

  /** The pair of a real variable. */
  variable(name: string): Pair {
    return this.P.of(this.P.T.node(`variable ${name}`, variable(name)));
  }

  solve(node: Binder, values: readonly Pair[]): Pair {
    const outer = freeVariables(node);
    const name = this.freshName(node.variable);
    return this.split({
      splitter: this,
      node,
      name,
      args: node.args.map((arg) => (infinitySign(arg) ? undefined : this.pairOf(arg, outer, values))),
      bodyAt: (z, stretch) =>
        this.within(name, stretch, () => this.pairOf(node.body, [...outer, node.variable], [...values, z])),
      filled: () =>
        outer.reduce((tree, each, j) => substitute(tree, each, this.treeOf(values[j])) as Binder, node),
    });
  }

  /** A pair as one tree that holds i. */
  treeOf(z: Pair): Tree {
    const [re, im] = this.P.parts(z);
    return isNought(im) ? re : plus(re, times(call("i"), im));
  }

  /** The enclosure of a closed pair. */
  zoneOf(z: Pair, R: Arithmetic): Zone {
    const [re, im] = this.P.parts(z).map((part) => this.context.computation(part)(R));
    return zone(re, im);
  }

  /** The closed pair whose two parts come from one computation. */
  pairFrom(label: string, compute: (C: ComplexArithmetic) => Zone, isReal = false): Pair {
    let best: { bits: number; parts: Real[] } | undefined;
    const [re, im] = ["re", "im"].map((part, j) =>
      external(`${part}(${label})`, (R) => {
        const C = new ComplexArithmetic(R);
        if (!best || best.bits < R.bits) best = { bits: R.bits, parts: C.box(compute(C)) };
        return R.round(best.parts[j]);
      }),
    );
    return this.P.of(re, isReal ? undefined : im);
  }
}
