import { inField } from "../../algebra/field.js";
import { type Budget, MAX_TERMS } from "../../base/budget.js";
import { catching, fail, TendstoError } from "../../base/error.js";
import { float64 } from "../../field/float64.js";
import type { Algebra } from "../../language/algebra.js";
import { applyNode } from "../../language/compile.js";
import type { Binder, FunctionName, Tree } from "../../language/tree.js";
import { infinitySign, operands } from "../../language/walk.js";

export type Inputs = ReadonlyMap<string, number>;

const GENERIC = /* @__PURE__ */ inField(float64);

/** What a program would call, where the generic algebra would round correctly instead. */
const NATIVE: Readonly<Partial<Record<FunctionName, (...args: number[]) => number>>> = {
  log: (x, base) => (base === undefined ? Math.log(x) : Math.log(x) / Math.log(base)),
  log2: Math.log2,
  log10: Math.log10,
  sign: Math.sign,
  ceil: Math.ceil,
  min: Math.min,
  max: Math.max,
  nthroot: float64.nthroot,
};

/** IEEE 754 arithmetic with the functions of `Math`. Those that it lacks are correctly rounded, and NaN where undefined. */
export const DOUBLES: Algebra<number> = {
  ...GENERIC,
  call(name, args) {
    const value = catching(["invalid", "undefined", "complex", "diverges"], () =>
      NATIVE[name] ? NATIVE[name](...args) : GENERIC.call(name, args),
    );
    return value instanceof TendstoError ? NaN : value;
  },
};

const STEPS_BETWEEN_CHECKS = 1024;

/** Runs a tree as a program would: every literal and every operation rounded, and loops from their first index up. */
export class FloatProgram {
  private readonly budget: Budget;
  private readonly literals = new Map<Tree, number>();
  private steps = 0;

  constructor(budget: Budget) {
    this.budget = budget;
  }

  run(node: Tree, inputs: Inputs): number {
    if (++this.steps % STEPS_BETWEEN_CHECKS === 0) this.budget.check();
    if (node.kind === "variable")
      return inputs.get(node.name) ?? fail("invalid", `${node.name} has no value`);
    if (node.kind === "binder") return this.loop(node, inputs);
    if (node.kind === "number" || node.kind === "constant") {
      const value = this.literals.get(node) ?? applyNode(DOUBLES, node, []);
      this.literals.set(node, value);
      return value;
    }
    return applyNode(
      DOUBLES,
      node,
      operands(node).map((operand) => this.run(operand, inputs)),
    );
  }

  private loop({ name, body, variable, args }: Binder, inputs: Inputs): number {
    const isLoop = name === "sum" || name === "product";
    if (!isLoop || args.some(infinitySign))
      fail(
        "invalid",
        `${isLoop ? "an infinite" : "the"} ${name} cannot be run in doubles; give your own result as the claim`,
      );
    const [first, last] = args.map((bound) => this.run(bound, inputs));
    if (!Number.isSafeInteger(first) || !Number.isSafeInteger(last) || last - first >= MAX_TERMS)
      fail(
        "invalid",
        `to be run in doubles, a ${name} needs whole bounds and at most 20 million terms; or give a claim`,
      );
    const scope = new Map(inputs);
    let total = name === "sum" ? 0 : 1;
    for (let k = first; k <= last; k++) {
      const term = this.run(body, scope.set(variable, k));
      total = name === "sum" ? total + term : total * term;
    }
    return total;
  }
}
