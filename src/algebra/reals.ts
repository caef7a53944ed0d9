import { fail } from "../base/error.js";
import type { Scalars } from "../language/algebra.js";
import type { Binder } from "../language/tree.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { pow } from "../number/exponential.js";
import { integerOf, isZero, type Real, requireSign } from "../number/real.js";
import { regularZetaTaylor } from "../special/zeta-taylor.js";
import { CONSTANTS, FUNCTIONS } from "./functions.js";

/** Encloses a sum, limit or integral, given the value of the variable that it depends on. */
export type BinderSolver = (R: Arithmetic, node: Binder, x: Real | undefined) => Real;

const NO_SOLVER: BinderSolver = (_, node) =>
  fail("unsupported", `a nested ${node.name} cannot be evaluated here`);

/** Trees as enclosures: exact fractions while they stay short, else balls. */
export function reals(R: Arithmetic, solve: BinderSolver = NO_SOLVER): Scalars<Real> {
  return {
    number: (value) => R.fromRatio(value.num, value.den),
    constant: (name) => CONSTANTS[name](R),
    add: (x, y) => R.add(x, y),
    sub: (x, y) => R.sub(x, y),
    mul: (x, y) => R.mul(x, y),
    div: (x, y) => R.div(x, y),
    neg: (x) => R.neg(x),
    pow: (x, y) => pow(R, x, y),
    call: (name, args) => FUNCTIONS[name](R, ...args),
    external: (node, args) => node.enclose(R, ...args),
    binder: (node, x) => solve(R, node, x),
    integerOf,
    isZero,
    sign: (x) => requireSign(x, "the argument of abs or sign"),
    regularZetaTaylor: (s, a, length) => regularZetaTaylor(R, s, a, length),
    check: () => R.budget.check(),
  };
}
