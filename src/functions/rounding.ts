// Remainders and roundings. Each is written in `floor`, whose steps and periods the analysis knows.
import type { InOthers } from "../algebra/scalars.js";
import { poleAt, type Singularity, stepAt } from "../algebra/singularity.js";
import { fail } from "../base/index.js";
import { number, over, plus } from "../language/build.js";
import type { Algebra } from "../language/compile.js";
import type { Tree } from "../language/tree.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { HALF, ONE, ZERO } from "../number/ratio.js";
import { isExact, type Real } from "../number/real.js";
import { isNegative, isZero } from "../number/sign.js";
import { COSTS, type FunctionRecord } from "./record.js";

const PLAIN = { parameters: "x", exponentialOrder: 0, cost: COSTS.trivial, unfolds: true } as const;

/** A jump with no plateau beside it. */
function sawtoothAt(argument: Tree): Singularity {
  return { kind: "branch point", argument, values: "integers" };
}

function remainder(R: Arithmetic, x: Real, y: Real): Real {
  if (isZero(y)) fail("undefined", "a remainder after division by zero");
  const whole = R.roundDown(R.div(x, y));
  return isExact(whole) ? R.sub(x, R.mul(y, whole)) : R.hull(ZERO, y);
}

const remainderFormula = <T>(A: Algebra<T>, x: T, y: T): T =>
  A.sub(x, A.mul(y, A.call("floor", A.div(x, y))));

/** ⌊x + shift⌋ for x ≥ 0, continued as an odd function. */
function symmetric(
  shift: typeof HALF,
): Pick<FunctionRecord, "enclose" | "singularities"> & { formula: InOthers } {
  const at = (R: Arithmetic, x: Real): Real =>
    isNegative(x) ? R.neg(at(R, R.neg(x))) : R.roundDown(R.add(x, shift));
  return {
    enclose(R, x) {
      const [low, high] = [at(R, R.low(x)), at(R, R.high(x))];
      return R.equals(low, high) ? low : R.hull(low, high);
    },
    formula(A, x) {
      const below = A.call("ceil", A.sub(x, A.number(shift)));
      return A.call("if", A.call("<", x, A.int(0)), below, A.call("floor", A.add(x, A.number(shift))));
    },
    singularities: (x) => [stepAt(plus(x, number(shift)), "integers"), stepAt(x)],
  };
}

export const ROUNDINGS: readonly FunctionRecord[] = [
  {
    ...PLAIN,
    name: "mod",
    parameters: "x, y",
    definition: "x − y·floor(x/y), which has the sign of y",
    enclose: remainder,
    formula: remainderFormula,
    singularities: (x, y) => [poleAt(y), sawtoothAt(over(x, y))],
  },
  {
    ...PLAIN,
    name: "frac",
    definition: "x − floor(x)",
    enclose: (R, x) => remainder(R, x, ONE),
    formula: (A, x) => A.sub(x, A.call("floor", x)),
    singularities: (x) => [sawtoothAt(x)],
  },
  {
    ...PLAIN,
    ...symmetric(HALF),
    name: "round",
    hasRivalMeaning: true,
    definition: "The nearest integer; a half goes away from 0",
    inDoubles: (x) => Math.sign(x) * Math.round(Math.abs(x)),
  },
  {
    ...PLAIN,
    ...symmetric(ZERO),
    name: "trunc",
    definition: "The integer part, towards 0",
    inDoubles: Math.trunc,
  },
];
