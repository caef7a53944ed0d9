import { expansions } from "../algebra/asymptotic/algebra.js";
import { topScale } from "../algebra/asymptotic/bounds.js";
import { direction, eventualSign } from "../algebra/asymptotic/compose.js";
import { isIntegerValued } from "../algebra/asymptotic/elementary.js";
import type { Frame } from "../algebra/asymptotic/frame.js";
import type { Expansion } from "../algebra/asymptotic/types.js";
import { isClosedPair } from "../algebra/complex/pairs.js";
import type { Pair, PairAlgebra } from "../algebra/complex/readings.js";
import { type StepRule, strideOf } from "../algebra/stepping.js";
import { fail } from "../base/index.js";
import { minus, number, over } from "../language/build.js";
import type { Algebra } from "../language/compile.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { HALF, int, ONE, ratio } from "../number/ratio.js";
import { integerOf, isRatio, type Real } from "../number/real.js";
import { isPositive } from "../number/sign.js";
import { binomials } from "../special/bulk.js";
import { realBinomial, realDoubleFactorial } from "../special/combinatorial.js";
import { rising } from "../special/products.js";
import { AT_INTEGERS, factorialPoles } from "./gamma.js";
import { splitReciprocalGamma } from "./gamma-complex.js";
import { expandGamma } from "./gamma-expansions.js";
import { everywhere, type FunctionRow } from "./record.js";

/** Up to this many factors, a binomial coefficient is written as a polynomial. */
const MAX_FACTORS = 64n;

function doubleFactorialFormula<T>(A: Algebra<T>, n: T): T {
  const half = A.mul(n, A.number(HALF));
  const oddness = A.mul(A.sub(A.int(1), A.call("cos", A.mul(A.call("pi"), n))), A.number(ratio(1, 4)));
  const even = A.mul(A.pow(A.int(2), half), A.call("factorial", half));
  return A.mul(even, A.pow(A.div(A.int(2), A.call("pi")), oddness));
}

function binomialFormula<T>(A: Algebra<T>, n: T, k: T): T {
  const factorial = (x: T): T => A.call("factorial", x);
  if ((A.integerOf(k) ?? 0n) < 0n) return A.mul(A.int(0), n);
  const count = [A.integerOf(k), A.integerOf(A.sub(n, k))].find(
    (j) => j !== undefined && j >= 0n && j <= MAX_FACTORS,
  );
  if (count === undefined) return A.div(factorial(n), A.mul(factorial(k), factorial(A.sub(n, k))));
  let product = A.int(1);
  for (let j = 0n; j < count; j++) product = A.div(A.mul(product, A.sub(n, A.int(j))), A.int(j + 1n));
  return product;
}

function splitBinomial(P: PairAlgebra, n: Pair, k: Pair): Pair | undefined {
  if ((P.integerOf(P.sub(n, k)) ?? 0n) < 0n) return P.int(0);
  if (isClosedPair(k)) return undefined;
  const below = [k, P.sub(n, k)].map((z) => splitReciprocalGamma(P, P.add(z, P.int(1))));
  return below.reduce((product, factor) => P.mul(product, factor), P.call("factorial", n));
}

/** With the reciprocals of the gamma functions below, which have no poles to divide by. */
function expandBinomial(frame: Frame, n: Expansion, k: Expansion): Expansion | undefined {
  const A = expansions(frame);
  const [one, others, top] = [A.int(1), A.sub(n, k), A.integerOf(n)];
  if (A.integerOf(k) !== undefined) return undefined;
  if (A.integerOf(others) !== undefined) {
    // The polynomial in n is wrong wherever k is a negative integer.
    if (eventualSign(frame, A.add(k, one)) === 1) return undefined;
    if (isIntegerValued(frame, k) && direction(frame, k) < 0) return A.int(0);
    const whole = A.call("floor", k);
    const staysBetween = frame.constantOf(whole) && eventualSign(frame, A.sub(k, whole)) === 1;
    return staysBetween
      ? undefined
      : fail("unsupported", "binomial(n, k) drops to 0 at each negative integer k");
  }
  if (top !== undefined && top < 0n && isIntegerValued(frame, k) && direction(frame, k) > 0)
    return A.mul(A.pow(A.int(-1), k), A.call("binomial", A.sub(k, A.int(top + 1n)), k));
  const first = expandGamma(frame, A.add(k, one), -1);
  const second = topScale(A.sub(others, k)) ? expandGamma(frame, A.add(others, one), -1) : first;
  return A.mul(expandGamma(frame, A.add(n, one)), A.mul(first, second));
}

function binomialRule(R: Arithmetic): StepRule {
  return (n, k, { x: n0, other: k0, value }) => {
    const rest0 = R.sub(n0, k0);
    const below = strideOf(R, k, k0, 0n);
    const rest = strideOf(R, R.sub(n, k), rest0, 0n);
    if (below === undefined || rest === undefined || !isPositive(k0) || !isPositive(rest0)) return undefined;
    const product = (from: Real, count: number): Real => rising(R, R.add(from, ONE), count);
    const step = R.div(product(n0, below + rest), R.mul(product(k0, below), product(rest0, rest)));
    const next = R.mul(value, step);
    const whole = isRatio(next) ? integerOf(next) : undefined;
    return whole === undefined ? next : int(whole);
  };
}

export const COMBINATORIAL: readonly FunctionRow[] = [
  {
    name: "doublefactorial",
    parameters: "n",
    definition: "n!! = n(n − 2)(n − 4)⋯, continued",
    enclose: realDoubleFactorial,
    ...everywhere(doubleFactorialFormula),
    singularities: (n) => [factorialPoles(over(n, number(2)))],
    exact: (K, n) => K.enclosed("doublefactorial", n),
    isRationalAt: AT_INTEGERS,
    exponentialOrder: 0,
  },
  {
    name: "binomial",
    parameters: "n, k",
    aliases: "binom",
    foreignNames: "choose comb combinations ncr",
    definition: "n!/(k!·(n − k)!): a polynomial in n for an integer k ≥ 0, and 0 for an integer k < 0",
    enclose: realBinomial,
    formula: binomialFormula,
    complex: { formula: binomialFormula, split: splitBinomial },
    singularities: (n, k) => [n, k, minus(n, k)].map(factorialPoles),
    expansion: expandBinomial,
    exact: (K, n, k) => K.enclosed("binomial", n, k),
    isRationalAt: (n, k) => k.den === 1n || n.den === k.den,
    exponentialOrder: 0,
    bulk: (R, n, k) => binomials(n, k, R.bits),
    recurrence: { rule: binomialRule, restart: (bits) => 4 * bits },
  },
];
