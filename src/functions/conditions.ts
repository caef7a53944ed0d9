import type { InOthers } from "../algebra/scalars.js";
import { ENTIRE, stepAt } from "../algebra/singularity.js";
import { tabulate } from "../base/index.js";
import { minus } from "../language/build.js";
import { type ComparisonName, COMPARISONS } from "../language/conditions.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { int, ONE, ratio, ZERO } from "../number/ratio.js";
import type { Real } from "../number/real.js";
import { signOf } from "../number/sign.js";
import { COSTS, type FunctionRecord } from "./record.js";

const PLAIN = { exponentialOrder: 0, cost: COSTS.trivial } as const;

function comparison(name: ComparisonName): FunctionRecord {
  const signs: readonly number[] = COMPARISONS[name];
  const [below, at, above] = [-1, 0, 1].map((sign) => Number(signs.includes(sign)));
  return {
    ...PLAIN,
    name,
    parameters: "x, y",
    definition: "1 if it holds, else 0",
    enclose(R, x, y) {
      const sign = signOf(R.sub(x, y));
      return sign === undefined ? R.hull(ZERO, ONE) : int(Number(signs.includes(sign)));
    },
    // The parabola through its values at the three signs.
    formula(A, x, y) {
      const sign = A.call("sign", A.sub(x, y));
      const bend = A.mul(A.number(ratio(above + below - 2 * at, 2)), sign);
      return A.add(A.int(at), A.mul(sign, A.add(A.number(ratio(above - below, 2)), bend)));
    },
    singularities: (x, y) => [stepAt(minus(x, y))],
    inDoubles: (x, y) => (x < y ? below : x > y ? above : x === y ? at : Number(name === "!=")),
  };
}

const blend: InOthers = (A, c, a, b) => A.add(A.mul(c, a), A.mul(A.sub(A.int(1), c), b));

function encloseBlend(R: Arithmetic, c: Real, a: Real, b: Real): Real {
  return R.monotone(c, (end) => R.add(R.mul(end, a), R.mul(R.sub(ONE, end), b)));
}

export const CONDITIONS: readonly FunctionRecord[] = [
  // `compile` takes the branch where it can tell which, and comes here only with a condition that may be either 0 or 1.
  // The jumps are those of the comparisons in it.
  {
    ...PLAIN,
    name: "if",
    parameters: "condition, a, b",
    definition: "a where the condition holds, else b; only that one is evaluated",
    enclose: encloseBlend,
    formula: blend,
    series: ({ A, F }, c, a, b) =>
      c.length > 1
        ? undefined
        : tabulate(Math.max(a.length, b.length), (j) => A.call("if", c[0], a[j] ?? F.zero, b[j] ?? F.zero)),
    singularities: ENTIRE,
  },
  ...(Object.keys(COMPARISONS) as ComparisonName[]).map(comparison),
];
