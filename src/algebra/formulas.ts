import { fail } from "../base/error.js";
import type { Series } from "../field/series-types.js";
import type { Algebra, Scalars } from "../language/algebra.js";
import { call, minus, negate, number, over, plus, power, productOfTrees, times } from "../language/build.js";
import { applyNode } from "../language/compile.js";
import type { FunctionName, Tree } from "../language/tree.js";
import { freeVariables, operands } from "../language/walk.js";
import { addRatios, multiplyRatios, negateRatio, type Ratio } from "../number/ratio.js";
import { derived } from "./derived.js";
import { taylor } from "./taylor.js";

const noFormula = (): never => fail("unsupported", "this derivative has no formula");

/** Works out numbers, and otherwise builds the node. It never drops an operand, so a tree keeps its domain. */
function folding(exactly: (x: Ratio, y: Ratio) => Ratio, build: (x: Tree, y: Tree) => Tree): typeof build {
  return (x, y) =>
    x.kind === "number" && y.kind === "number" ? number(exactly(x.value, y.value)) : build(x, y);
}

/** Trees as scalars. */
function formulas(check: () => void): Scalars<Tree> {
  return {
    number,
    constant: (name) => ({ kind: "constant", name }),
    add: folding(addRatios, plus),
    sub: folding((x, y) => addRatios(x, negateRatio(y)), minus),
    mul: folding(multiplyRatios, times),
    div: over,
    pow: power,
    neg: (x) => (x.kind === "number" ? number(negateRatio(x.value)) : negate(x)),
    call: (name, args) => call(name, ...args),
    external: noFormula,
    binder: noFormula,
    regularZetaTaylor: noFormula,
    integerOf: (x) => (x.kind === "number" && x.value.den === 1n ? x.value.num : undefined),
    isZero: (x) => x.kind === "number" && x.value.num === 0n,
    sign: () => fail("undecided", "a formula has no one sign"),
    check,
  };
}

/** 1 wherever x has a value, and without a value elsewhere. */
const whereDefined = (x: Tree): Tree => power(x, number(0));

const PIECEWISE: readonly FunctionName[] = ["min", "max", "ceil", "nthroot"];

/** Taylor series whose coefficients are trees, with no value at a kink or a jump. */
function formulaSeries(length: number, check: () => void): Algebra<Series<Tree>> {
  const smooth = taylor(formulas(check), length);
  const algebra: Algebra<Series<Tree>> = {
    ...smooth,
    call(name, args) {
      const [x] = args;
      if (args.every((arg) => arg.length === 1)) return smooth.call(name, args);
      if (name === "sign") return [over(call("abs", x[0]), x[0])];
      if (name === "abs") return smooth.mul(algebra.call("sign", args), x);
      if (name !== "floor")
        return (PIECEWISE.includes(name) && derived(algebra, name, args)) || smooth.call(name, args);
      const whole = call("floor", x[0]);
      return [times(whole, whereDefined(over(number(1), minus(x[0], whole))))];
    },
  };
  return algebra;
}

/**
 * A tree for the n-th derivative of `body` in the variable `name` at `point`; both may hold other
 * variables. It is right wherever it has a value, but may have none where a kink is only apparent.
 */
export function derivativeFormula(body: Tree, name: string, point: Tree, n: number, check: () => void): Tree {
  const A = formulaSeries(n + 1, check);
  const known = new Map<Tree, Series<Tree>>();
  function seriesOf(node: Tree): Series<Tree> {
    if (!freeVariables(node).includes(name)) return [node];
    let value = known.get(node);
    if (!value)
      known.set(
        node,
        (value = applyNode(A, node, operands(node).map(seriesOf), [point, number(1)].slice(0, n + 1))),
      );
    return value;
  }
  const coefficients = seriesOf(body);
  if (n === 0) return coefficients[0];
  const factorial = n > 1 ? call("factorial", number(n)) : number(1);
  return productOfTrees([factorial, coefficients[n] ?? number(0), whereDefined(coefficients[0])]);
}
