import { catching, fail, TendstoError } from "../../base/index.js";
import { negate, times, variable } from "../../language/build.js";
import { type Algebra, applyNode, compile } from "../../language/compile.js";
import { isCall, isVariable, operandsOf, operatorOf, ratioIn, type Tree } from "../../language/tree.js";
import { isClosed, mapOperands } from "../../language/walk.js";
import type { Constant } from "../exact/constant.js";
import type { Records } from "../scalars.js";
import type { Singularity } from "../singularity.js";
import { analytic, direction, eventualSign } from "./compose.js";
import { expandPower, reciprocal } from "./elementary.js";
import { type Expandable, type Frame, NeedsMoreTerms } from "./frame.js";
import type { Expansion } from "./types.js";

/** Supplies the expansion of a sub-tree that has no rule here: a nested sum, a callback. */
export type Fallback = (frame: Frame, node: Tree, cause: TendstoError) => Expansion;

/** The Taylor series around the limit of the one argument that varies, if that stays bounded and off the singularities. */
export function regularExpansion(frame: Frame, name: string, ...args: Expansion[]): Expansion | undefined {
  const constants = args.map((arg) => frame.constantOf(arg));
  const index = constants.indexOf(undefined);
  const x = args[index];
  if (index !== constants.lastIndexOf(undefined) || direction(frame, x) !== 0) return undefined;
  const trees = constants.map((c) => (c ? frame.K.toTree(c) : variable("x")));
  // Balls refuse a pole, but an argument that swings may cross a milder singularity unseen.
  const isClear = ({ kind, argument, values }: Singularity): boolean =>
    kind === "pole" ||
    isClosed(argument) ||
    (values === "zero" && Boolean(eventualSign(frame, expandTree(frame, argument, undefined, x))));
  if (
    !frame.functions
      .get(name)
      .singularities(...trees)
      .every(isClear)
  )
    return undefined;
  return analytic(frame, (A, u, lift) => A.call(name, ...constants.map((c) => (c ? lift(c) : u))), x);
}

export function expandCall(frame: Frame, name: string, ...args: Expansion[]): Expansion {
  const constants = args.map((arg) => frame.constantOf(arg));
  if (!constants.includes(undefined)) return frame.constant(frame.K.call(name, ...(constants as Constant[])));
  const { expansion, formula } = frame.functions.get(name);
  return (
    expansion?.(frame, ...args) ??
    formula?.(expansions(frame), ...args) ??
    regularExpansion(frame, name, ...args) ??
    fail("unsupported", `${name} has no known expansion in these arguments`)
  );
}

/** Trees as asymptotic expansions. */
export function expansions(frame: Frame): Algebra<Expansion> {
  const { K } = frame;
  return {
    call: (name, ...args) => expandCall(frame, name, ...args),
    number: (value) => frame.constant(K.number(value)),
    int: (n) => frame.int(n),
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
}

const rewritten = new WeakMap<Tree, Tree>();

/** a/b^c as a·b^−c: a bound serves for what is tiny, but not for what is huge and then divided by. */
function withNegativeExponents(functions: Records<Expandable>, tree: Tree): Tree {
  if (tree.args.length === 0) return tree;
  let node = rewritten.get(tree);
  if (node) return node;
  node = mapOperands(tree, (operand) => withNegativeExponents(functions, operand));
  const [above, below] = operandsOf(node, "/");
  if (above) {
    const isPower = isCall(below) ? functions.get(below.name).isExponential : operatorOf(below) === "^";
    const exponent = below.args[below.args.length - 1];
    if (isPower && !isClosed(exponent))
      node = times(above, { ...below, args: below.args.with(-1, negate(exponent)) });
  }
  rewritten.set(tree, node);
  return node;
}

/** The expansion of a tree in its free variable, which is `x`: by default the one that grows. */
export function expandTree(frame: Frame, tree: Tree, fallback?: Fallback, x = frame.variable): Expansion {
  const apply: typeof applyNode<Expansion> = (A, node, inputs) => {
    if (isVariable(node) || ratioIn(node)) return applyNode(A, node, inputs);
    const outcome = catching(["unsupported"], () => applyNode(A, node, inputs));
    if (!(outcome instanceof TendstoError)) return outcome;
    if (!fallback || outcome instanceof NeedsMoreTerms || isClosed(node)) throw outcome;
    frame.ramification = undefined;
    return fallback(frame, node, outcome);
  };
  return compile(expansions(frame), withNegativeExponents(frame.functions, tree), { apply })(x);
}
