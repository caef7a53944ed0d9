import { call, minus, number, over, plus } from "../../language/build.js";
import type { Binder, Tree } from "../../language/tree.js";
import { isClosed, isOuterOnly, isWholeNumber, nodesOf, nodesWithin } from "../../language/walk.js";
import { hasSampledPart } from "../core/sampler.js";

/** A tree is singular, or has a kink or a jump, only where one of its `argument`s takes one of these values. */
export interface Hazard {
  readonly argument: Tree;
  readonly values: "zero" | "integers" | "poles of gamma";
}

/** Trees that vanish wherever this one does. Each is simpler, and its zeros are more often simple. */
function factorsThatVanish(tree: Tree): Tree[] {
  if (isClosed(tree)) return [];
  if (tree.kind === "negate") return factorsThatVanish(tree.operand);
  if (tree.kind === "binary" && tree.operator === "*")
    return [tree.left, tree.right].flatMap(factorsThatVanish);
  if (tree.kind === "binary" && (tree.operator === "/" || tree.operator === "^"))
    return factorsThatVanish(tree.left);
  if (tree.kind !== "call") return [tree];
  if (["exp", "cosh", "gamma", "factorial", "erfc"].includes(tree.name)) return [];
  const keepsZeros = [
    "abs",
    "sqrt",
    "cbrt",
    "sinh",
    "tanh",
    "atan",
    "asin",
    "asinh",
    "erf",
    "expm1",
    "log1p",
  ].includes(tree.name);
  return keepsZeros ? factorsThatVanish(tree.args[0]) : [tree];
}

function hazardsOfNode(node: Tree): Hazard[] {
  const one = number(1);
  const zeros = (...trees: Tree[]): Hazard[] =>
    trees.flatMap(factorsThatVanish).map((argument) => ({ argument, values: "zero" }));
  const poles = (...trees: Tree[]): Hazard[] =>
    trees.map((argument) => ({ argument, values: "poles of gamma" }));
  if (node.kind === "binary") {
    return node.operator === "/"
      ? zeros(node.right)
      : node.operator === "^" && !isWholeNumber(node.right)
        ? zeros(node.left)
        : [];
  }
  if (node.kind !== "call") return [];
  const [x, y, z] = node.args;
  switch (node.name) {
    case "sqrt":
    case "cbrt":
    case "nthroot":
    case "log2":
    case "log10":
    case "abs":
    case "sign":
      return zeros(x);
    case "log":
      return y ? zeros(x, y, minus(y, one)) : zeros(x);
    case "log1p":
      return zeros(plus(x, one));
    case "tan":
      return zeros(call("cos", x));
    case "asin":
    case "acos":
    case "atanh":
      return zeros(minus(x, one), plus(x, one));
    case "acosh":
      return zeros(minus(x, one));
    case "min":
    case "max":
      return zeros(minus(x, y));
    case "floor":
    case "ceil":
      return [{ argument: x, values: "integers" }];
    case "gamma":
    case "lgamma":
    case "digamma":
      return poles(x);
    case "factorial":
    case "harmonic":
      return poles(plus(x, one));
    case "doublefactorial":
      return poles(plus(over(x, number(2)), one));
    case "binomial":
      return poles(plus(x, one), plus(y, one), plus(minus(x, y), one));
    case "zeta":
      return [...zeros(minus(x, one)), ...(y ? poles(y) : [])];
    case "polylog":
      return zeros(minus(y, one));
    case "lerchphi":
      return [...zeros(minus(x, one)), ...poles(z)];
    default:
      return [];
  }
}

/** Inside a nested binder, only the hazards of the outer variable alone can be seen. */
function hazardsWithin(node: Binder): Hazard[] {
  return [...nodesWithin(node)].flatMap(hazardsOfNode).filter(({ argument }) => isOuterOnly(argument, node));
}

/** The hazards of a tree, inner ones first. */
export function hazardsOf(tree: Tree): Hazard[] {
  return nodesOf(tree)
    .flatMap((node) => (node.kind === "binder" ? hazardsWithin(node) : hazardsOfNode(node)))
    .filter(({ argument }) => !isClosed(argument) && !hasSampledPart(argument));
}
