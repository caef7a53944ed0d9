import type { Constant } from "../../algebra/exact/constant.js";
import type { Constants } from "../../algebra/exact/constants.js";
import type { Singularity } from "../../algebra/singularity.js";
import { fail, NO_ENCLOSURE, unless } from "../../base/index.js";
import { singularitiesOf, switchOf, vanishingFactors } from "../../functions/traits.js";
import { minus, number } from "../../language/build.js";
import { compile } from "../../language/compile.js";
import { type Binder, isBinder, operatorOf, type Tree } from "../../language/tree.js";
import { hasSampledPart, isClosed, isOuterOnly, nodesOf, nodesWithin, rewrite } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { toInteger } from "../../number/dyadic.js";
import { integerOf, log2Upper, midpoint, type Real } from "../../number/real.js";
import { isNegative, signOf } from "../../number/sign.js";
import type { Context } from "../core/context.js";
import { CUT, ZeroFinder } from "./zeros.js";

/** So many integers in the range of an argument are tried one by one; more, and the range is halved. */
const FEW_INTEGERS = 4n;
const MAX_PIECES = 4000;

/** A point at which the argument meets an integer, or for the poles of gamma one that is not positive. */
function integerCrossing(
  context: Context,
  R: Arithmetic,
  { argument, values }: Singularity,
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
    const last = top !== undefined && top > 0n && values === "integers up to 0" ? 0n : top;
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
  hazards: readonly Singularity[],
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

/** The tree with each kink and step replaced by the branch that it takes at x. */
export function branchAt(context: Context, R: Arithmetic, tree: Tree, x: Real): Tree {
  const at = (part: Tree): Real | undefined => unless(NO_ENCLOSURE, () => compile(context.reals(R), part)(x));
  return rewrite(tree, (node) => {
    const found = switchOf(node);
    const value = found && !hasSampledPart(node) && at(found.kind === "kink" ? found.argument : node);
    if (!value) return node;
    if (found.kind === "kink")
      return signOf(value) === undefined ? node : isNegative(value) ? found.below : found.above;
    const whole = integerOf(value);
    return whole === undefined ? node : number(whole);
  });
}

/** The singularities of a tree, inner ones first. Inside a nested binder only those of the outer variable can be seen. */
export function hazardsOf(K: Constants, tree: Tree): Singularity[] {
  const within = (node: Binder): Singularity[] =>
    [...nodesWithin(node)]
      .flatMap(singularitiesOf)
      .flatMap(split)
      .filter(({ argument }) => isOuterOnly(argument, node));
  // A power that is left whole can vanish only at a singularity of its own.
  const split = (found: Singularity): Singularity[] =>
    found.values === "zero" && !isClosed(found.argument)
      ? vanishingFactors(K, found.argument).flatMap((argument) =>
          operatorOf(argument) === "^" ? [] : [{ ...found, argument }],
        )
      : [found];
  return nodesOf(tree)
    .flatMap((node) => (isBinder(node) ? within(node) : singularitiesOf(node).flatMap(split)))
    .filter(({ argument }) => !isClosed(argument) && !hasSampledPart(argument));
}
