import type { Pair, PairAlgebra } from "../algebra/complex/readings.js";
import { negatedIn } from "../algebra/complex/simplifier.js";
import { roughByEnds } from "../algebra/rough-discs.js";
import { branchPointAt, poleAt } from "../algebra/singularity.js";
import { float64 } from "../field/float64.js";
import { call, number, operation } from "../language/build.js";
import type { Algebra } from "../language/compile.js";
import { ratioIn, type Tree } from "../language/tree.js";
import { squareRoots } from "../number/bulk/arithmetic.js";
import { complexSqrt } from "../number/complex/elementary.js";
import { PRINCIPAL } from "../number/complex/principal.js";
import { nthroot } from "../number/exponential.js";
import { HALF, ratio } from "../number/ratio.js";
import { elementary, enclosedIfExtreme } from "./elementary.js";
import { COSTS, type FunctionRow, NEVER_REAL, WITH_ARGUMENT } from "./record.js";

function oddRoot<T>(A: Algebra<T>, x: T, exponent: T): T {
  return A.mul(A.call("sign", x), A.pow(A.call("abs", x), exponent));
}

/** A Gaussian fraction has a root in radicals, which the exact constants can simplify. */
function splitRoot(P: PairAlgebra, z: Pair): Pair {
  const { T } = P;
  const [x, y] = P.parts(z);
  if (!ratioIn(x) || !ratioIn(y)) return P.pow(z, P.number(HALF));
  const [re, im] = [x, T.neg(x)].map((part) => T.call("sqrt", T.div(T.add(P.modulus(z), part), T.int(2))));
  return P.of(re, negatedIn(y) ? T.neg(im) : im);
}

const ROOT = { singularities: (x: Tree) => [branchPointAt(x)], zeros: WITH_ARGUMENT };

export const ROOTS: readonly FunctionRow[] = [
  {
    ...elementary("sqrt"),
    ...ROOT,
    aliases: "√",
    definition: "The square root",
    formula: (A, x) => A.pow(x, A.number(HALF)),
    rootDegree: () => number(2),
    roughDisc: (_, x) => roughByEnds(Math.sqrt, x),
    bulk: (R, x) => squareRoots(x, R.bits),
    hasShortSeries: true,
    complex: { enclose: complexSqrt, split: splitRoot, realWhere: (x) => [x] },
  },
  {
    ...elementary("cbrt"),
    ...ROOT,
    aliases: "∛",
    definition: "The real cube root",
    formula: (A, x) => oddRoot(A, x, A.number(ratio(1, 3))),
    exact: enclosedIfExtreme("cbrt"),
    rootDegree: () => number(3),
    hasShortSeries: true,
    complex: { formula: PRINCIPAL.cbrt, realWhere: NEVER_REAL },
  },
  {
    ...ROOT,
    name: "nthroot",
    parameters: "x, n",
    definition: "x^(1/n), and for an odd n the real root of a negative x too",
    enclose: nthroot,
    formula: (A, x, n) =>
      (A.integerOf(n) ?? 0n) % 2n ? oddRoot(A, x, A.div(A.int(1), n)) : A.pow(x, A.div(A.int(1), n)),
    singularities: (x, n) => [branchPointAt(x), poleAt(n)],
    exact: enclosedIfExtreme("nthroot"),
    exponentialOrder: 0,
    rootDegree: (_, n) => n,
    cost: COSTS.elementary,
    inDoubles: float64.nthroot,
    complex: { formula: (A, x, n) => A.pow(x, A.div(A.int(1), n)), realWhere: NEVER_REAL },
  },
  { name: "∜", parameters: "x", readAs: (x) => call("nthroot", x, number(4)) },
  { name: "pow", parameters: "x, y", readAs: (x, y) => operation("^", x, y) },
];
