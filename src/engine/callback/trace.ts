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

/** Thrown where a callback does what no formula can. */
class Untraceable extends Error {}

/** A field whose values are balls that remember how they were made. */
class Tracer {
  readonly F: RealField<Ball>;
  /** The rounded doubles among the constants. */
  readonly doubles = new Set<string>();
  /** The callback may have caught what was thrown. */
  hasFailed = false;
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
      ...mapUnary((name) => named(name, plain[name])),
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
      pi: named("pi", plain.pi),
      abs: named("abs", plain.abs),
      floor: named("floor", plain.floor),
      atan2: named("atan2", plain.atan2),
      nthroot: (x, n) => named("nthroot", (base) => plain.nthroot(base, n))(x, from(n)),
      compare: (x, y) => leaving(() => plain.compare(x, y))(difference(x, y)),
      equals: (x, y) => leaving(() => plain.equals(x, y))(difference(x, y)),
      isZero: leaving(plain.isZero),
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

  leaf(value: Ball, tree: Tree, size = 1): Ball {
    const copy = { ...value };
    this.made.set(copy, { tree, size });
    return size > MAX_NODES ? this.giveUp() : copy;
  }

  treeOf(x: Ball): Tree {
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
  { K, ledger }: Context,
  callback: Callback,
  digits: number,
  sampled: Enclosure,
): Tree | undefined {
  // A callback that loops until its field's precision is reached is another formula at each.
  const tracers = [digits, 2 * digits].map((count) => new Tracer(Math.min(count, MAX_DIGITS)));
  const R = K.coarse;
  let tree: Tree;
  try {
    const trees = tracers.map((tracer) =>
      tracer.treeOf(callback(tracer.leaf(R.ball(R.one), variable("x")), tracer.F)),
    );
    if (tracers.some(({ hasFailed }) => hasFailed) || print(trees[0]) !== print(trees[1])) return undefined;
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
  ledger.assume(
    "the callback, which was read as a formula and not sampled, takes the same steps at every point",
  );
  for (const double of tracers[0].doubles)
    ledger.assume(`the double ${double} in the callback is meant exactly as it prints`);
  return tree;
}
