import { catching, fail, TendstoError } from "../../base/error.js";
import type { Algebra } from "../../language/algebra.js";
import { negate, times } from "../../language/build.js";
import { applyNode, compile } from "../../language/compile.js";
import type { FunctionName, Tree } from "../../language/tree.js";
import { isClosed, mapOperands } from "../../language/walk.js";
import { derived } from "../derived.js";
import type { Constant } from "../exact/constant.js";
import { topScale } from "./bounds.js";
import {
  expandAtan,
  expandExp,
  expandFloor,
  expandLog,
  expandPower,
  expandSinusoid,
  isIntegerValued,
  timesSign,
} from "./elementary.js";
import { type Frame, NeedsMoreTerms } from "./frame.js";
import { expandLerch } from "./lerch.js";
import {
  direction,
  expandDigamma,
  expandErfc,
  expandGamma,
  expandLgamma,
  expandZeta,
  reciprocal,
} from "./special.js";
import type { Expansion } from "./types.js";

/** Supplies the expansion of a sub-tree that has no rule here: a nested sum, a callback. */
export type Fallback = (frame: Frame, node: Tree, cause: TendstoError) => Expansion;

/** Trees as asymptotic expansions. */
function expansions(frame: Frame): Algebra<Expansion> {
  const { K } = frame;
  const one = frame.int(1);

  function binomial(n: Expansion, k: Expansion): Expansion | undefined {
    const others = frame.sub(n, k);
    if (A.integerOf(k) !== undefined || A.integerOf(others) !== undefined) return undefined;
    const top = A.integerOf(n);
    if (top !== undefined && top < 0n && isIntegerValued(frame, k) && direction(frame, k) > 0) {
      return frame.mul(
        expandPower(frame, frame.int(-1), k),
        call("binomial", [frame.sub(k, frame.int(top + 1n)), k]),
      );
    }
    const first = expandGamma(frame, frame.add(k, one), -1);
    const second = topScale(frame.sub(others, k)) ? expandGamma(frame, frame.add(others, one), -1) : first;
    return frame.mul(expandGamma(frame, frame.add(n, one)), frame.mul(first, second));
  }

  function call(name: FunctionName, args: readonly Expansion[]): Expansion {
    const constants = args.map((arg) => frame.constantOf(arg));
    if (!constants.includes(undefined)) return frame.constant(K.call(name, constants as Constant[]));
    return (
      byRule(name, args) ?? derived(A, name, args) ?? fail("unsupported", `${name} has no known expansion`)
    );
  }

  function byRule(name: FunctionName, args: readonly Expansion[]): Expansion | undefined {
    const x = args[0];
    switch (name) {
      case "exp":
        return expandExp(frame, x);
      case "log":
        return args.length === 1 ? expandLog(frame, x) : undefined;
      case "sin":
      case "cos":
        return expandSinusoid(frame, x, name === "sin");
      case "atan":
        return expandAtan(frame, x);
      case "asinh":
        // Its formula cancels at −∞.
        return direction(frame, x) < 0 ? frame.neg(call(name, [frame.neg(x)])) : undefined;
      case "abs":
      case "sign":
        return timesSign(frame, x, name === "abs" ? x : one);
      case "floor":
        return expandFloor(frame, x);
      case "gamma":
        return expandGamma(frame, x);
      case "lgamma":
        return expandLgamma(frame, x, (value) => timesSign(frame, value, value));
      case "digamma":
        return expandDigamma(frame, x);
      case "binomial":
        return binomial(x, args[1]);
      case "erfc":
        return expandErfc(frame, x);
      case "erf":
        return frame.sub(one, expandErfc(frame, x));
      case "zeta":
        return expandZeta(frame, x, args[1] ?? one);
      case "lerchphi":
        return expandLerch(frame, x, args[1], args[2]);
      default:
        return undefined;
    }
  }

  const A: Algebra<Expansion> = {
    call,
    number: (value) => frame.constant(K.number(value)),
    constant: (name) => frame.constant(K.constant(name)),
    add: (x, y) => frame.add(x, y),
    sub: (x, y) => frame.sub(x, y),
    mul: (x, y) => frame.mul(x, y),
    div: (x, y) => frame.mul(x, reciprocal(frame, y)),
    neg: (x) => frame.neg(x),
    pow: (x, y) => expandPower(frame, x, y),
    external: (node, args) =>
      args.length
        ? fail("unsupported", `${node.label} can only be sampled`)
        : frame.constant(K.external(node, [])),
    binder: (node) => fail("unsupported", `a nested ${node.name} has no known expansion`),
    integerOf(x) {
      const constant = frame.constantOf(x);
      return constant && K.integerOf(constant);
    },
  };
  return A;
}

const rewritten = new WeakMap<Tree, Tree>();

/** a/b^c as a·b^−c: a bound serves for what is tiny, but not for what is huge and then divided by. */
function withNegativeExponents(tree: Tree): Tree {
  if (tree.kind === "number" || tree.kind === "variable") return tree;
  let node = rewritten.get(tree);
  if (node) return node;
  node = mapOperands(tree, withNegativeExponents);
  if (node.kind === "binary" && node.operator === "/") {
    const { left, right } = node;
    if (right.kind === "call" && right.name === "exp")
      node = times(left, { ...right, args: [negate(right.args[0])] });
    if (right.kind === "binary" && right.operator === "^" && !isClosed(right.right)) {
      node = times(left, { ...right, right: negate(right.right) });
    }
  }
  rewritten.set(tree, node);
  return node;
}

/** The expansion of a tree in its free variable, which is `x`: by default the one that grows. */
export function expandTree(frame: Frame, tree: Tree, fallback?: Fallback, x = frame.variable): Expansion {
  const evaluate = compile(expansions(frame), withNegativeExponents(tree), (A, node, args, value) => {
    if (node.kind === "number" || node.kind === "variable") return applyNode(A, node, args, value);
    const outcome = catching(["unsupported"], () => applyNode(A, node, args, value));
    if (!(outcome instanceof TendstoError)) return outcome;
    if (!fallback || outcome instanceof NeedsMoreTerms || isClosed(node)) throw outcome;
    frame.ramification = undefined;
    return fallback(frame, node, outcome);
  });
  return evaluate(x);
}
