import { NO_ENCLOSURE, unless } from "../base/index.js";
import { applyNode } from "../language/compile.js";
import { integerIn, isCall, operatorOf, type Tree } from "../language/tree.js";
import { isClosed } from "../language/walk.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { pow } from "../number/exponential.js";
import { ONE, type Ratio } from "../number/ratio.js";
import { accuracy, integerOf, isRatio, isShortRatio, log2Upper, type Real } from "../number/real.js";
import { MAX_FACTORISED, powersOfIntegers } from "../special/products.js";
import type { Defined, Records } from "./scalars.js";

/** An evaluation of a node at a short fraction x, with `other` as its other argument, if it has one. */
interface Point {
  readonly x: Ratio;
  readonly other: Real;
  readonly value: Real;
}

/** The value at x from the last one or two, where that is quicker than starting afresh. */
export type StepRule = (x: Ratio, other: Real, last: Point, before: Point | undefined) => Real | undefined;

export interface RunRecurrence {
  rule(R: Arithmetic): StepRule;
  /** The work of starting it afresh, in products at this precision. */
  restart(bits: number): number;
}

type Stepped = Records<Defined & { readonly recurrence?: RunRecurrence }>;

/** What the recurrences may use up before a value is computed afresh. */
const GUARD_BITS = 40;
const MAX_STRIDE = 8n;
const MAX_RUN_GAP = 64n;

/** x − from, if that is a small positive integer. */
export function strideOf(R: Arithmetic, x: Real, from: Real, least = 1n): number | undefined {
  const stride = integerOf(R.sub(x, from));
  return stride !== undefined && stride >= least && stride <= MAX_STRIDE ? Number(stride) : undefined;
}

/** For equal steps, with a `factor` that depends on the step alone. By default it multiplies the last value. */
export function byEqualSteps(
  R: Arithmetic,
  factorOf: (step: Real, other: Real) => Real,
  advance: (factor: Real, last: Real, before: Real) => Real = (factor, last) => R.mul(factor, last),
): StepRule {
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
export function bySmallGap(
  R: Arithmetic,
  gapOf: (x: Real, from: Real) => Real,
  rest: (R: Arithmetic, gap: Real) => Real,
): StepRule {
  return (x, _, last) => {
    const gap = x.num > 0n && last.x.num > 0n ? gapOf(x, last.x) : ONE;
    return log2Upper(gap) < -6 && !isRatio(last.value) ? R.add(last.value, rest(R, gap)) : undefined;
  };
}

/** A node's value from its operands', or undefined to have it evaluated as usual. */
type Shortcut = (args: readonly Real[]) => Real | undefined;

/** Follows a rule from point to point, for as long as it keeps the `bits` wanted. `index` picks x among the operands. */
function following(
  rule: StepRule,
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

function shortcutFor(functions: Stepped, R: Arithmetic, node: Tree): Shortcut | undefined {
  if (isClosed(node)) return undefined;
  const W = R.guarded(GUARD_BITS);
  if (isCall(node)) {
    const { recurrence, enclose } = functions.get(node.name);
    return recurrence && following(recurrence.rule(W), (args) => enclose(W, ...args), 0, R.bits);
  }
  const [base, exponent] = node.args;
  if (isClosed(base)) {
    const rule = byEqualSteps(W, (step, constant) => pow(W, constant, step));
    return following(rule, (args) => pow(W, args[0], args[1]), 1, R.bits);
  }
  if (!isClosed(exponent) || integerIn(exponent) !== undefined) return undefined;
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
export function stepping(functions: Stepped, R: Arithmetic): typeof applyNode<Real> {
  const shortcuts = new Map<Tree, Shortcut | undefined>();
  return (A, node, args) => {
    if (!isCall(node) && operatorOf(node) !== "^") return applyNode(A, node, args);
    let shortcut = shortcuts.get(node);
    if (!shortcut && !shortcuts.has(node)) shortcuts.set(node, (shortcut = shortcutFor(functions, R, node)));
    return shortcut?.(args) ?? applyNode(A, node, args);
  };
}
