// A callback that only combines its argument by the operations of F is a formula, which the analysis can read.
import { reals } from "../../algebra/reals.js";
import { NO_ENCLOSURE, unless } from "../../base/index.js";
import { ball, type BallField } from "../../field/ball.js";
import { MAX_DIGITS, throughBalls } from "../../field/through-balls.js";
import type { RealField } from "../../field/types.js";
import { mapUnary } from "../../field/unary.js";
import { FUNCTIONS, parse } from "../../functions/table.js";
import { call, number, operation, over, variable } from "../../language/build.js";
import { compile } from "../../language/compile.js";
import { type ComparisonName, conditional } from "../../language/conditions.js";
import { print } from "../../language/text/print.js";
import type { Infix, Tree } from "../../language/tree.js";
import { isClosed } from "../../language/walk.js";
import type { Enclosure } from "../../number/arithmetic.js";
import type { Ball } from "../../number/ball.js";
import { int, ratio } from "../../number/ratio.js";
import type { Real } from "../../number/real.js";
import { holdsZero } from "../../number/sign.js";
import { BY_NAME } from "../../special/in-field.js";
import type { Context } from "../core/context.js";
import { type Callback, isRoundedDouble } from "./sampled.js";

/** A longer one is sampled instead. */
const MAX_NODES = 2000;
/** The formula is compared with the callback at these points, which shows one that keeps a state. */
const CHECK_POINTS = [ratio(3, 7), int(3), int(14)];

/** Each comparison of the argument sends it down all ways. One that needs more runs or more in a row is a loop. */
const [MAX_RUNS, MAX_DECISIONS] = [250, 12];

/** The outcomes of a comparison, as signs of the difference. */
const ORDER = [-1, 0, 1];
const EQUALITY = [0, 1];

interface Decision {
  readonly difference: Tree;
  readonly outcomes: readonly number[];
}

/** The tree that is each of `branches` at the outcome in the same place. */
function branching({ difference, outcomes }: Decision, branches: readonly Tree[]): Tree {
  const choose = (sign: ComparisonName, taken: Tree, otherwise: Tree): Tree =>
    print(taken) === print(otherwise)
      ? taken
      : conditional(call(sign, difference, number(0)), taken, otherwise);
  if (outcomes === EQUALITY) return choose("==", branches[0], branches[1]);
  const [below, at, above] = branches;
  return print(at) === print(below) ? choose("<=", at, above) : choose("<", below, choose(">", above, at));
}

/** Thrown where a callback does what no formula can. */
class Untraceable extends Error {}

/** A field whose values are balls that remember how they were made. */
class Tracer {
  readonly F: RealField<Ball>;
  /** The rounded doubles among the constants. */
  readonly doubles = new Set<string>();
  /** The callback may have caught what was thrown. */
  private hasFailed = false;
  /** The outcomes that this run is to take, and the comparisons that it has met. */
  private script: readonly number[] = [];
  private decisions: Decision[] = [];
  private runs = 0;
  private readonly made = new WeakMap<Ball, { readonly tree: Tree; readonly size: number }>();
  private readonly plain: BallField;

  constructor(digits: number) {
    const plain = (this.plain = ball(digits));
    const giveUp = (): never => this.giveUp();
    const operator =
      (symbol: Infix | "negate", f: (...args: Ball[]) => Ball) =>
      (...args: Ball[]) =>
        this.apply(args, f, (...trees) => operation(symbol, ...trees));
    const named =
      (name: string, f: (...args: Ball[]) => Ball) =>
      (...args: Ball[]) =>
        this.apply(args, f, (...trees) => call(name, ...trees));
    /** What leaves the field is known only for constants. */
    const leaving =
      <A extends unknown[], V>(f: (x: Ball, ...rest: A) => V) =>
      (x: Ball, ...rest: A): V =>
        isClosed(this.treeOf(x)) ? f(x, ...rest) : giveUp();
    const difference = operator("-", plain.sub);
    const from = (value: bigint | number | string): Ball => {
      const x = plain.from(value);
      if (typeof value === "number" && isRoundedDouble(value)) this.doubles.add(String(value));
      return this.leaf(x, parse(String(value)));
    };
    this.F = {
      ...mapUnary((name) => (x: Ball) => named(name, plain[name])(x)),
      name: plain.name,
      rounding: plain.rounding,
      digits,
      zero: from(0),
      one: from(1),
      from,
      fromRatio: (num, den) => this.leaf(plain.fromRatio(num, den), over(number(num), number(den))),
      add: operator("+", plain.add),
      sub: difference,
      mul: operator("*", plain.mul),
      div: operator("/", plain.div),
      pow: operator("^", plain.pow),
      neg: operator("negate", plain.neg),
      pi: () => named("pi", plain.pi)(),
      abs: named("abs", plain.abs),
      floor: named("floor", plain.floor),
      atan2: named("atan2", plain.atan2),
      nthroot: (x, n) => named("nthroot", (base) => plain.nthroot(base, n))(x, from(n)),
      compare: (x, y) => this.decide(difference(x, y), ORDER) ?? plain.compare(x, y),
      equals: (x, y) => (this.decide(difference(x, y), EQUALITY) ?? Number(!plain.equals(x, y))) === 0,
      isZero: (x) => (this.decide(x, EQUALITY) ?? Number(!plain.isZero(x))) === 0,
      log2Abs: leaving(plain.log2Abs),
      format: leaving(plain.format),
      toNumber: leaving(plain.toNumber),
      toRatio: leaving(plain.toRatio),
      toBall: giveUp,
      fromBall: giveUp,
      [BY_NAME]: (name: string, f: Enclosure, ...args: Ball[]) =>
        named(name, (...values) => throughBalls(plain, f, ...values))(...args),
    } as RealField<Ball>;
  }

  private giveUp(): never {
    this.hasFailed = true;
    throw new Untraceable();
  }

  /** The outcome that this run takes; undefined for a constant, which has its own. */
  private decide(x: Ball, outcomes: readonly number[]): number | undefined {
    const difference = this.treeOf(x);
    if (isClosed(difference)) return undefined;
    const index = this.decisions.push({ difference, outcomes }) - 1;
    return index < MAX_DECISIONS ? (this.script.at(index) ?? outcomes[0]) : this.giveUp();
  }

  /** The formula of the callback where its first comparisons come out as in `script`. */
  formulaOf(callback: Callback, script: readonly number[] = []): Tree {
    [this.script, this.decisions] = [script, []];
    const tree = this.treeOf(callback(this.leaf(this.plain.one, variable("x")), this.F));
    if (this.hasFailed || ++this.runs > MAX_RUNS) this.giveUp();
    const next = this.decisions.at(script.length);
    return next
      ? branching(
          next,
          next.outcomes.map((outcome) => this.formulaOf(callback, [...script, outcome])),
        )
      : tree;
  }

  private leaf(value: Ball, tree: Tree, size = 1): Ball {
    const copy = { ...value };
    this.made.set(copy, { tree, size });
    return size > MAX_NODES ? this.giveUp() : copy;
  }

  private treeOf(x: Ball): Tree {
    return this.made.get(x)?.tree ?? this.giveUp();
  }

  /** Constants are computed too, since a callback may keep them for later calls. */
  private apply(args: Ball[], f: (...args: Ball[]) => Ball, join: (...trees: Tree[]) => Tree): Ball {
    const tree = join(...args.map((x) => this.treeOf(x)));
    const size = args.reduce((total, x) => total + (this.made.get(x)?.size ?? 0), 1);
    return this.leaf(isClosed(tree) ? f(...args) : this.plain.one, tree, size);
  }
}

/** The formula in the variable x that a callback computes, if it is one. */
export function traced(
  { K }: Context,
  callback: Callback,
  digits: number,
  sampled: Enclosure,
): { tree: Tree; assumes: string[] } | undefined {
  // A callback that loops until its field's precision is reached is another formula at each.
  const tracers = [digits, 2 * digits].map((count) => new Tracer(Math.min(count, MAX_DIGITS)));
  const R = K.coarse;
  let tree: Tree;
  try {
    const trees = tracers.map((tracer) => tracer.formulaOf(callback));
    if (print(trees[0]) !== print(trees[1])) return undefined;
    tree = trees[0];
    const formula = compile(reals(FUNCTIONS, R), tree, { variables: ["x"] });
    const differs = (x: Real): boolean => {
      const value = unless(NO_ENCLOSURE, () => formula(x));
      return value !== undefined && !holdsZero(R.sub(value, sampled(R, x)));
    };
    if (CHECK_POINTS.some(differs)) return undefined;
  } catch {
    // A fault of the callback's own shows again when it is sampled.
    return undefined;
  }
  const assumes = [
    "the callback, which was read as a formula and not sampled, takes the same steps at every point",
    ...[...tracers[0].doubles].map(
      (double) => `the double ${double} in the callback is meant exactly as it prints`,
    ),
  ];
  return { tree, assumes };
}
