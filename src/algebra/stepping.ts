import { NO_ENCLOSURE, unless } from "../base/error.js";
import { applyNode } from "../language/compile.js";
import type { FunctionName, Tree } from "../language/tree.js";
import { isClosed } from "../language/walk.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { atan, cos } from "../number/circular.js";
import { exp, log1p, pow } from "../number/exponential.js";
import { int, ONE, type Ratio } from "../number/ratio.js";
import {
  accuracy,
  integerOf,
  isPositive,
  isRatio,
  isShortRatio,
  log2Upper,
  type Real,
} from "../number/real.js";
import {
  logarithmsOfIntegers,
  MAX_FACTORISED,
  powersOfIntegers,
  reciprocalSum,
  rising,
} from "../special/products.js";
import { FUNCTIONS } from "./functions.js";

/** An evaluation of a node at a short fraction x, with `other` as its other argument, if it has one. */
interface Point {
  readonly x: Ratio;
  readonly other: Real;
  readonly value: Real;
}

/** The value at x from the last one or two, where that is quicker than starting afresh. */
type Rule = (x: Ratio, other: Real, last: Point, before: Point | undefined) => Real | undefined;

/** What the recurrences may use up before a value is computed afresh. */
const GUARD_BITS = 40;
const MAX_STRIDE = 8n;
const MAX_RUN_GAP = 64n;

/** x − from, if that is a small positive integer. */
function strideOf(R: Arithmetic, x: Real, from: Real, least = 1n): number | undefined {
  const stride = integerOf(R.sub(x, from));
  return stride !== undefined && stride >= least && stride <= MAX_STRIDE ? Number(stride) : undefined;
}

/** For a function whose step from x to x + 1 needs only x + shift. */
function byUnitSteps(
  R: Arithmetic,
  shift: Real,
  advance: (value: Real, from: Real, count: number) => Real,
): Rule {
  return (x, _, last) => {
    const count = strideOf(R, x, last.x);
    return count && isPositive(last.x) ? advance(last.value, R.add(last.x, shift), count) : undefined;
  };
}

/** For equal steps, with a `factor` that depends on the step alone. */
function byEqualSteps(
  R: Arithmetic,
  factorOf: (step: Real, other: Real) => Real,
  advance: (factor: Real, last: Real, before: Real) => Real,
): Rule {
  let known: { step: Real; factor: Real | undefined } | undefined;
  return (x, other, last, before) => {
    if (!before || isRatio(last.value)) return undefined;
    const step = R.sub(x, last.x);
    if (!R.equals(step, R.sub(last.x, before.x))) return undefined;
    // The factor may overflow where the values merely underflow.
    if (!known || !R.equals(known.step, step))
      known = { step, factor: unless(NO_ENCLOSURE, () => factorOf(step, other)) };
    return known.factor && advance(known.factor, last.value, before.value);
  };
}

/** For f(x) = f(last) + rest(gap), whose series gains many bits a term where the gap is small. */
function bySmallGap(
  R: Arithmetic,
  gapOf: (x: Real, from: Real) => Real,
  rest: (R: Arithmetic, gap: Real) => Real,
): Rule {
  return (x, _, last) => {
    const gap = x.num > 0n && last.x.num > 0n ? gapOf(x, last.x) : ONE;
    return log2Upper(gap) < -6 && !isRatio(last.value) ? R.add(last.value, rest(R, gap)) : undefined;
  };
}

function logarithmRule(R: Arithmetic): Rule {
  const ofInteger = logarithmsOfIntegers(R);
  const byGap = bySmallGap(R, (x, from) => R.div(R.sub(x, from), from), log1p);
  return (x, other, last, before) =>
    x.den === 1n && x.num > 0n && x.num < MAX_FACTORISED && strideOf(R, x, last.x)
      ? ofInteger(Number(x.num))
      : byGap(x, other, last, before);
}

function binomialRule(R: Arithmetic): Rule {
  return (n, k, { x: n0, other: k0, value }) => {
    const rest0 = R.sub(n0, k0);
    const below = strideOf(R, k, k0, 0n);
    const rest = strideOf(R, R.sub(n, k), rest0, 0n);
    if (below === undefined || rest === undefined || !isPositive(k0) || !isPositive(rest0)) return undefined;
    const product = (from: Real, count: number): Real => rising(R, R.add(from, ONE), count);
    const next = R.mul(
      value,
      R.div(product(n0, below + rest), R.mul(product(k0, below), product(rest0, rest))),
    );
    const whole = isRatio(next) ? integerOf(next) : undefined;
    return whole === undefined ? next : int(whole);
  };
}

function ruleFor(R: Arithmetic, name: FunctionName): Rule | undefined {
  switch (name) {
    case "gamma":
    case "factorial":
      return byUnitSteps(R, name === "gamma" ? R.zero : ONE, (value, from, count) =>
        R.mul(value, rising(R, from, count)),
      );
    case "digamma":
    case "harmonic":
      return byUnitSteps(R, name === "digamma" ? R.zero : ONE, (value, from, count) =>
        R.add(value, reciprocalSum(R, from, count)),
      );
    case "binomial":
      return binomialRule(R);
    case "exp":
      return byEqualSteps(
        R,
        (step) => exp(R, step),
        (factor, last) => R.mul(factor, last),
      );
    case "sin":
    case "cos":
      return byEqualSteps(
        R,
        (step) => R.scale(cos(R, step), 1),
        (factor, last, before) => R.sub(R.mul(factor, last), before),
      );
    case "log":
      return logarithmRule(R);
    case "atan":
      return bySmallGap(R, (x, from) => R.div(R.sub(x, from), R.add(ONE, R.mul(x, from))), atan);
    default:
      return undefined;
  }
}

/** A node's value from its operands', or undefined to have it evaluated as usual. */
type Shortcut = (args: readonly Real[]) => Real | undefined;

/** Follows a rule from point to point, for as long as it keeps the `bits` wanted. `index` picks x among the operands. */
function following(
  rule: Rule,
  afresh: (args: readonly Real[]) => Real,
  index: number,
  bits: number,
): Shortcut {
  let last: Point | undefined;
  let before: Point | undefined;
  return (args) => {
    const x = args[index];
    if (!isRatio(x) || !isShortRatio(x)) return undefined;
    const other = args[1 - index];
    const stepped = last && rule(x, other, last, before);
    const value = stepped && accuracy(stepped) >= bits ? stepped : afresh(args);
    before = last;
    last = { x, other, value };
    return value;
  };
}

function shortcutFor(R: Arithmetic, node: Tree): Shortcut | undefined {
  if (isClosed(node)) return undefined;
  const W = R.guarded(GUARD_BITS);
  if (node.kind === "call") {
    const rule = node.args.length === 1 || node.name === "binomial" ? ruleFor(W, node.name) : undefined;
    return rule && following(rule, (args) => FUNCTIONS[node.name](W, ...args), 0, R.bits);
  }
  if (node.kind !== "binary" || node.operator !== "^") return undefined;
  if (isClosed(node.left)) {
    const rule = byEqualSteps(
      W,
      (step, base) => pow(W, base, step),
      (factor, last) => W.mul(factor, last),
    );
    return following(rule, (args) => pow(W, args[0], args[1]), 1, R.bits);
  }
  if (!isClosed(node.right) || (node.right.kind === "number" && node.right.value.den === 1n))
    return undefined;
  let power: ((k: number) => Real) | undefined;
  let last = 0n;
  return (args) => {
    const x = args[0];
    if (!isRatio(x) || x.den !== 1n || x.num < 1n || x.num > MAX_FACTORISED) return undefined;
    // The powers of the primes pay only over a run.
    const gap = x.num - last;
    last = x.num;
    if (gap > MAX_RUN_GAP || gap < -MAX_RUN_GAP) return undefined;
    return (power ??= powersOfIntegers(R.guarded(8), args[1]))(Number(x.num));
  };
}

/**
 * An `apply` for `compile` on balls that lets each function go on from its value at the last point: k! from
 * (k − 1)!, sin k from the two before it. The results are enclosures as tight as fresh ones.
 */
export function stepping(R: Arithmetic): typeof applyNode<Real> {
  const shortcuts = new Map<Tree, Shortcut | undefined>();
  return (A, node, args, x) => {
    if (node.kind !== "call" && (node.kind !== "binary" || node.operator !== "^"))
      return applyNode(A, node, args, x);
    let shortcut = shortcuts.get(node);
    if (!shortcut && !shortcuts.has(node)) shortcuts.set(node, (shortcut = shortcutFor(R, node)));
    return shortcut?.(args) ?? applyNode(A, node, args, x);
  };
}
