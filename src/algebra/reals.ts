import { fail } from "../base/index.js";
import type { Binder } from "../language/tree.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { pow } from "../number/exponential.js";
import { int } from "../number/ratio.js";
import { integerOf, log2Lower, type Real } from "../number/real.js";
import { isZero, requireSign } from "../number/sign.js";
import { type Defined, type Records, type Scalars, sideOf } from "./scalars.js";

/** Encloses a sum, limit or integral, given the values of its free variables. */
export type BinderSolver = (R: Arithmetic, node: Binder, values: readonly Real[]) => Real;

const NO_SOLVER: BinderSolver = (_, node) =>
  fail("unsupported", `a nested ${node.name} cannot be evaluated here`);

/** Trees as enclosures: exact fractions while they stay short, else balls. */
export function reals(
  functions: Records<Defined>,
  R: Arithmetic,
  solve: BinderSolver = NO_SOLVER,
): Scalars<Real> {
  return {
    number: (value) => R.fromRatio(value.num, value.den),
    int,
    add: (x, y) => R.add(x, y),
    sub: (x, y) => R.sub(x, y),
    mul: (x, y) => R.mul(x, y),
    div: (x, y) => R.div(x, y),
    neg: (x) => R.neg(x),
    pow: (x, y) => pow(R, x, y),
    call: (name, ...args) => functions.get(name).enclose(R, ...args),
    external: (node, args) => node.enclose(R, ...args),
    binder: (node, values) => solve(R, node, values),
    integerOf,
    isZero,
    side: (x) => sideOf(requireSign(x, "the distance to a kink or a jump")),
    log2Lower,
    coefficients: (kernel, length, ...args) => kernel.enclose(R, length, ...args),
    check: () => R.budget.check(),
  };
}
