import type { Constant } from "../../algebra/exact/constant.js";
import { fail, NO_ENCLOSURE, unless } from "../../base/error.js";
import { minus, negate, number } from "../../language/build.js";
import { compile } from "../../language/compile.js";
import type { Tree } from "../../language/tree.js";
import { isClosed, mapOperands } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { toInteger } from "../../number/dyadic.js";
import { ratio } from "../../number/ratio.js";
import { integerOf, log2Upper, midpoint, type Real, signOf } from "../../number/real.js";
import type { Context } from "../core/context.js";
import { hasSampledPart } from "../core/sampler.js";
import type { Hazard } from "./singular.js";
import { CUT, ZeroFinder } from "./zeros.js";

/** So many integers in the range of an argument are tried one by one; more, and the range is halved. */
const FEW_INTEGERS = 4n;
const MAX_PIECES = 4000;

/** A point at which the argument meets an integer, or for the poles of gamma one that is not positive. */
function integerCrossing(
  context: Context,
  R: Arithmetic,
  { argument, values }: Hazard,
  from: Real,
  to: Real,
): Constant | undefined {
  const pending = [[from, to]];
  for (let count = 0, piece; (piece = pending.pop()); count++) {
    if (count > MAX_PIECES) fail("unsupported", "the integrand has too many jumps or poles");
    const [low, high] = piece;
    const range = unless(NO_ENCLOSURE, () => compile(context.reals(R), argument)(R.hull(low, high)));
    const [least, most] = range && log2Upper(range) < 4096 ? R.ends(range) : [];
    const first = least && toInteger(least, 1);
    const top = most && toInteger(most, -1);
    const last = top !== undefined && top > 0n && values === "poles of gamma" ? 0n : top;
    if (first === undefined || last === undefined || last - first >= FEW_INTEGERS) {
      const middle = midpoint(R.ball(R.add(low, R.mul(R.sub(high, low), CUT))));
      pending.push([middle, high], [low, middle]);
      continue;
    }
    for (let n = first; n <= last; n++) {
      const zero = new ZeroFinder(context, minus(argument, number(n))).find(low, high);
      if (zero) return zero;
    }
  }
  return undefined;
}

/** Some point between low and high at which the integrand may be singular or switch, or undefined if there is none. */
export function findBreakpoint(
  context: Context,
  R: Arithmetic,
  hazards: readonly Hazard[],
  low: Real,
  high: Real,
): Constant | undefined {
  for (const hazard of hazards) {
    const point =
      hazard.values === "zero"
        ? new ZeroFinder(context, hazard.argument).find(low, high)
        : integerCrossing(context, R, hazard, low, high);
    if (point) return point;
  }
  return undefined;
}

/** The tree with abs, sign, floor, ceil, min and max replaced by the branch that they take at x. */
export function branchAt(context: Context, R: Arithmetic, tree: Tree, x: Real): Tree {
  const node = mapOperands(tree, (operand) => branchAt(context, R, operand, x));
  if (node.kind !== "call" || isClosed(node) || hasSampledPart(node)) return node;
  const at = (part: Tree): Real | undefined => unless(NO_ENCLOSURE, () => compile(context.reals(R), part)(x));
  const signAt = (part: Tree): number | undefined => signOf(at(part) ?? R.hull(R.neg(R.one), R.one));
  const [a, b] = node.args;
  if (["sign", "floor", "ceil"].includes(node.name)) {
    const value = integerOf(at(node) ?? ratio(1, 2));
    return value === undefined ? node : number(value);
  }
  const side =
    node.name === "abs"
      ? signAt(a)
      : node.name === "min" || node.name === "max"
        ? signAt(minus(a, b))
        : undefined;
  if (side === undefined) return node;
  if (node.name === "abs") return side < 0 ? negate(a) : a;
  return side < 0 === (node.name === "min") ? a : b;
}
