// Short formulas that numerical libraries have as one operation, with one rounding.
import { branchPointAt, ENTIRE } from "../algebra/singularity.js";
import { number, plus, power } from "../language/build.js";
import { pow } from "../number/exponential.js";
import { TWO, ZERO } from "../number/ratio.js";
import { sqrt } from "../number/roots.js";
import { COSTS, type FunctionRecord } from "./record.js";

export const FUSED: readonly FunctionRecord[] = [
  {
    name: "hypot",
    parameters: "x, y",
    definition: "√(x² + y²)",
    enclose: (R, x, y) => sqrt(R, R.max(ZERO, R.add(R.square(x), R.square(y)))),
    formula: (A, x, y) => A.call("sqrt", A.add(A.pow(x, A.int(2)), A.pow(y, A.int(2)))),
    singularities: (x, y) => [branchPointAt(plus(power(x, number(2)), power(y, number(2))))],
    unfolds: true,
    exponentialOrder: 0,
    cost: COSTS.elementary,
    inDoubles: Math.hypot,
  },
  {
    name: "exp2",
    parameters: "x",
    definition: "2ˣ",
    enclose: (R, x) => pow(R, TWO, x),
    formula: (A, x) => A.pow(A.int(2), x),
    singularities: ENTIRE,
    unfolds: true,
    exponentialOrder: 1,
    cost: COSTS.elementary,
    inDoubles: (x) => 2 ** x,
  },
  {
    name: "fma",
    parameters: "x, y, z",
    definition: "x·y + z",
    enclose: (R, x, y, z) => R.add(R.mul(x, y), z),
    formula: (A, x, y, z) => A.add(A.mul(x, y), z),
    singularities: ENTIRE,
    unfolds: true,
    exponentialOrder: 0,
    cost: COSTS.trivial,
  },
];
