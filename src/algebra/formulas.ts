import { fail } from "../base/index.js";
import { call, minus, negate, number, over, plus, power, productOfTrees, times } from "../language/build.js";
import { applyNode, compile } from "../language/compile.js";
import { integerIn, ratioIn, type Tree } from "../language/tree.js";
import { freeVariables } from "../language/walk.js";
import { addRatios, multiplyRatios, negateRatio, type Ratio } from "../number/ratio.js";
import type { Records, Scalars } from "./scalars.js";
import { taylor, type WithSeries } from "./taylor.js";

const noFormula = (): never => fail("unsupported", "this derivative has no formula");

/** Works out numbers, and otherwise builds the node. It never drops an operand, so a tree keeps its domain. */
function folding(exactly: (x: Ratio, y: Ratio) => Ratio, build: (x: Tree, y: Tree) => Tree): typeof build {
  return (x, y) => {
    const [a, b] = [ratioIn(x), ratioIn(y)];
    return a && b ? number(exactly(a, b)) : build(x, y);
  };
}

/** Trees as scalars. */
export function formulas(check: () => void): Scalars<Tree> {
  return {
    number,
    int: number,
    add: folding(addRatios, plus),
    sub: folding((x, y) => addRatios(x, negateRatio(y)), minus),
    mul: folding(multiplyRatios, times),
    div: over,
    pow: power,
    neg: (x) => {
      const value = ratioIn(x);
      return value ? number(negateRatio(value)) : negate(x);
    },
    call,
    external: noFormula,
    binder: noFormula,
    coefficients: noFormula,
    integerOf: integerIn,
    isZero: (x) => integerIn(x) === 0n,
    side: (x) => over(call("abs", x), x),
    log2Lower: () => NaN,
    check,
  };
}

/** 1 wherever x has a value, and without a value elsewhere. */
const whereDefined = (x: Tree): Tree => power(x, number(0));

/**
 * A tree for the n-th derivative of `body` in the variable `name` at `point`; both may hold other
 * variables. It is right wherever it has a value, but may have none where a kink is only apparent.
 */
export function derivativeFormula(
  functions: Records<WithSeries>,
  body: Tree,
  name: string,
  point: Tree,
  n: number,
  check: () => void,
): Tree {
  const coefficients = compile(taylor(functions, formulas(check), n + 1), body, {
    variables: [name],
    apply: (S, node, inputs) => (freeVariables(node).includes(name) ? applyNode(S, node, inputs) : [node]),
  })([point, number(1)].slice(0, n + 1));
  if (n === 0) return coefficients[0];
  const factorial = n > 1 ? call("factorial", number(n)) : number(1);
  return productOfTrees([factorial, coefficients[n] ?? number(0), whereDefined(coefficients[0])]);
}
