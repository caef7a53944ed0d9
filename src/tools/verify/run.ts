import { inField } from "../../algebra/field.js";
import { type Budget, catching, fail, MAX_TERMS, TendstoError } from "../../base/index.js";
import { float64 } from "../../field/float64.js";
import { FUNCTIONS } from "../../functions/table.js";
import { type Algebra, compile } from "../../language/compile.js";
import { type Binder, infinitySign, type Tree } from "../../language/tree.js";
import { freeVariables } from "../../language/walk.js";

export type Inputs = ReadonlyMap<string, number>;

const GENERIC = /* @__PURE__ */ inField(FUNCTIONS, float64);

/** IEEE 754 arithmetic with the functions of `Math`. Those that it lacks are correctly rounded, and NaN where undefined. */
export const DOUBLES: Algebra<number> = {
  ...GENERIC,
  call(name, ...args) {
    const value = catching(
      ["invalid", "undefined", "complex", "diverges"],
      () => FUNCTIONS.get(name).inDoubles?.(...args) ?? GENERIC.call(name, ...args),
    );
    return value instanceof TendstoError ? NaN : value;
  },
};

const STEPS_BETWEEN_CHECKS = 64;

/** Runs a tree as a program would: every literal and every operation rounded, and loops from their first index up. */
export class FloatProgram {
  private readonly budget: Budget;
  private readonly algebra: Algebra<number> = {
    ...DOUBLES,
    binder: (node, values) => this.loop(node, values),
  };
  private readonly compiled = new Map<Tree, (...point: number[]) => number>();
  private steps = 0;

  constructor(budget: Budget) {
    this.budget = budget;
  }

  run(tree: Tree, inputs: Inputs): number {
    if (++this.steps % STEPS_BETWEEN_CHECKS === 0) this.budget.check();
    let f = this.compiled.get(tree);
    if (!f) this.compiled.set(tree, (f = compile(this.algebra, tree)));
    return f(
      ...freeVariables(tree).map((name) => inputs.get(name) ?? fail("invalid", `${name} has no value`)),
    );
  }

  private loop(node: Binder, outer: readonly number[]): number {
    const { name, body, variable, args } = node;
    const scope = new Map(freeVariables(node).map((free, i) => [free, outer[i]]));
    const isLoop = name === "sum" || name === "product";
    if (!isLoop || args.some(infinitySign))
      fail(
        "invalid",
        `${isLoop ? "an infinite" : "the"} ${name} cannot be run in doubles; give your own result as the claim`,
      );
    const [first, last] = args.map((bound) => this.run(bound, scope));
    if (!Number.isSafeInteger(first) || !Number.isSafeInteger(last) || last - first >= MAX_TERMS)
      fail(
        "invalid",
        `to be run in doubles, a ${name} needs whole bounds and at most 20 million terms; or give a claim`,
      );
    let total = name === "sum" ? 0 : 1;
    for (let k = first; k <= last; k++) {
      const term = this.run(body, scope.set(variable, k));
      total = name === "sum" ? total + term : total * term;
    }
    return total;
  }
}
