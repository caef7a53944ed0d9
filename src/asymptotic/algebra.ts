import type { Algebra } from "../expression/algebra/algebra.js";
import { derived } from "../expression/algebra/derived.js";
import { negate, times } from "../expression/build.js";
import { applyNode, compile } from "../expression/compile.js";
import type { FunctionName, Tree } from "../expression/tree.js";
import { isClosed, mapOperands } from "../expression/walk.js";
import { catching, fail, TendstoError } from "../field/error.js";
import { atan, circular, exp, floor, isIntegerValued, log, pow, signed } from "./elementary.js";
import { type Frame, NeedsMoreTerms } from "./frame.js";
import { lerchphi } from "./lerch.js";
import { digamma, direction, erfc, gamma, inverse, lgamma, zeta } from "./special.js";
import type { Expansion } from "./types.js";

/** Supplies the expansion of a sub-tree that has no rule here: a nested sum, a callback. */
export type Fallback = (frame: Frame, node: Tree, cause: TendstoError) => Expansion;

/** Trees as asymptotic expansions. */
function expansions(frame: Frame): Algebra<Expansion> {
  const { K } = frame;
  const one = frame.int(1);

  function binomial(n: Expansion, k: Expansion): Expansion | undefined {
    const isShort = [k, frame.sub(n, k)].some((count) => A.integerOf(count) !== undefined);
    if (isShort) return undefined;
    const top = A.integerOf(n);
    if (top !== undefined && top < 0n && isIntegerValued(frame, k) && direction(frame, k) > 0) {
      return frame.mul(
        pow(frame, frame.int(-1), k),
        call("binomial", [frame.sub(k, frame.int(top + 1n)), k]),
      );
    }
    const below = [k, frame.sub(n, k)].map((x) => gamma(frame, frame.add(x, one), -1));
    return frame.mul(gamma(frame, frame.add(n, one)), frame.mul(below[0], below[1]));
  }

  function call(name: FunctionName, args: readonly Expansion[]): Expansion {
    const [x] = args;
    const constants = args.map((arg) => frame.constantOf(arg)).filter((value) => value !== undefined);
    if (constants.length === args.length) return frame.constant(K.call(name, constants));
    const abs = (value: Expansion): Expansion => signed(frame, value, value);
    const rules: Partial<Record<FunctionName, () => Expansion | undefined>> = {
      exp: () => exp(frame, x),
      log: () => (args.length === 1 ? log(frame, x) : undefined),
      sin: () => circular(frame, x, true),
      cos: () => circular(frame, x, false),
      atan: () => atan(frame, x),
      // The formula for asinh cancels at −∞.
      asinh: () => (direction(frame, x) < 0 ? frame.neg(call(name, [frame.neg(x)])) : undefined),
      abs: () => abs(x),
      sign: () => signed(frame, x, one),
      floor: () => floor(frame, x),
      gamma: () => gamma(frame, x),
      lgamma: () => lgamma(frame, x, abs),
      digamma: () => digamma(frame, x),
      binomial: () => binomial(x, args[1]),
      erfc: () => erfc(frame, x),
      erf: () => frame.sub(one, erfc(frame, x)),
      zeta: () => zeta(frame, x, args[1] ?? one),
      lerchphi: () => lerchphi(frame, x, args[1], args[2]),
    };
    return rules[name]?.() ?? derived(A, name, args) ?? fail("unsupported", `${name} has no known expansion`);
  }

  const A: Algebra<Expansion> = {
    call,
    number: (value) => frame.constant(K.number(value)),
    constant: (name) => frame.constant(K.constant(name)),
    add: (x, y) => frame.add(x, y),
    sub: (x, y) => frame.sub(x, y),
    mul: (x, y) => frame.mul(x, y),
    div: (x, y) => frame.mul(x, inverse(frame, y)),
    neg: (x) => frame.neg(x),
    pow: (x, y) => pow(frame, x, y),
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
    const outcome = catching(["unsupported"], () => applyNode(A, node, args, value));
    if (!(outcome instanceof TendstoError)) return outcome;
    if (!fallback || outcome instanceof NeedsMoreTerms || isClosed(node)) throw outcome;
    frame.ramification = undefined;
    return fallback(frame, node, outcome);
  });
  return evaluate(x);
}
