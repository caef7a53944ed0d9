import { diameter, type Disc, disc, tilted } from "../algebra/disc.js";
import { type Discs, notAnalytic } from "../algebra/discs.js";
import { byRecurrence, isExactly } from "../algebra/exact/calls.js";
import type { Constant } from "../algebra/exact/constant.js";
import { logarithm } from "../algebra/exact/powers.js";
import { roughDisc } from "../algebra/rough-discs.js";
import { branchPointAt, poleAt, type Singularity } from "../algebra/singularity.js";
import { type RunRecurrence, strideOf } from "../algebra/stepping.js";
import type { Taylor } from "../algebra/taylor.js";
import { tabulate } from "../base/index.js";
import type { Series } from "../field/types.js";
import { number, plus } from "../language/build.js";
import type { Tree } from "../language/tree.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { boundOfProduct, boundOfSum, type UpperBound } from "../number/bound.js";
import { added } from "../number/bulk/arithmetic.js";
import { repeated } from "../number/bulk/bulk.js";
import { HALF, ONE, type Ratio, ZERO } from "../number/ratio.js";
import { estimate, log2Lower, log2Upper, type Real } from "../number/real.js";
import { isNegative, isPositive } from "../number/sign.js";
import { digammas, factorials } from "../special/bulk.js";
import { realFactorial } from "../special/combinatorial.js";
import { complexDigamma, complexGamma, complexLoggamma } from "../special/complex/gamma.js";
import { realDigamma, realHarmonic } from "../special/digamma.js";
import { realGamma, realLgamma, realLoggamma } from "../special/gamma.js";
import { reciprocalSum, rising } from "../special/products.js";
import {
  complexStirling,
  complexStirlingSlope,
  splitDigamma,
  splitGamma,
  splitLoggamma,
} from "./gamma-complex.js";
import { expandDigamma, expandGamma, expandLgamma } from "./gamma-expansions.js";
import { everywhere, type FunctionRecord, type FunctionRow, NEVER_ZERO } from "./record.js";

/** The series of log Γ, with this constant term. */
function logSeries<T>({ A, P }: Taylor<T>, x: Series<T>, first: T): Series<T> {
  const higher = (j: number): T => A.div(A.call("zeta", A.int(j), x[0]), A.int(j % 2 ? -j : j));
  const coefficients = tabulate(P.length, (j) => (j > 1 ? higher(j) : j ? A.call("digamma", x[0]) : first));
  return P.compose(coefficients, x);
}

function digammaSeries<T>({ A, P }: Taylor<T>, x: Series<T>): Series<T> {
  const higher = (j: number): T => A.mul(A.call("zeta", A.int(j + 1), x[0]), A.int(j % 2 ? 1 : -1));
  const coefficients = tabulate(P.length, (j) => (j ? higher(j) : A.call("digamma", x[0])));
  return P.compose(coefficients, x);
}

/** Bounds how far ψ moves over a disc in the right half-plane: |ψ′| ≤ 1/m + 1/m² for real parts of at least m. */
function digammaSpread(R: Arithmetic, x: Disc): UpperBound | undefined {
  const parts = diameter(R, x);
  const least = log2Lower(parts);
  return isPositive(parts) ? boundOfProduct(x.spread, boundOfSum(-least, -2 * least)) : undefined;
}

/** The same for log Γ, from ψ at the centre and its spread. */
function logSpread(x: Disc, psi: Real, drift: UpperBound): UpperBound {
  return boundOfProduct(x.spread, boundOfSum(log2Upper(psi), drift - 1));
}

/** The two sides of a reflection formula: π/wave(πx), and the function at 1 − x. */
function reflected(D: Discs, name: string, wave: string, x: Disc): [Disc, Disc] {
  const [pi, mirrored] = [D.call("pi"), D.sub(D.int(1), x)];
  if (estimate(x.centre) > 0.5 || !isPositive(diameter(D.R, mirrored))) notAnalytic();
  return [D.div(pi, D.call(wave, D.mul(pi, x))), D.call(name, mirrored)];
}

/** For a function that a step from x to x + 1 multiplies by x + shift, or to which it adds the reciprocal. */
function unitSteps(shift: Real, join: "mul" | "add"): RunRecurrence {
  const change = join === "mul" ? rising : reciprocalSum;
  return {
    rule: (R) => (x, _, last) => {
      const count = isPositive(last.x) && strideOf(R, x, last.x);
      return count ? R[join](last.value, change(R, R.add(last.x, shift), count)) : undefined;
    },
    restart: (bits) => 4 * bits,
  };
}

export const gammaPoles = (x: Tree): Singularity => poleAt(x, "integers up to 0");
export const factorialPoles = (n: Tree): Singularity => gammaPoles(plus(n, number(1)));
export const AT_INTEGERS = (x: Ratio): boolean => x.den === 1n;

const OF_X = { parameters: "x", singularities: (x: Tree) => [gammaPoles(x)], exponentialOrder: 0 } as const;
const OF_N = {
  parameters: "n",
  singularities: (n: Tree) => [factorialPoles(n)],
  isRationalAt: AT_INTEGERS,
  exponentialOrder: 0,
} as const;

export const GAMMA_FAMILY: readonly FunctionRow[] = [
  {
    ...OF_X,
    name: "gamma",
    aliases: "Γ",
    namesake: "euler for Euler's constant",
    definition: "Γ(x) = ∫₀^∞ tˣ⁻¹e⁻ᵗ dt, continued",
    enclose: realGamma,
    series: (S, x) => S.mul([S.A.call("gamma", x[0])], S.P.exp(logSeries(S, x, S.F.zero))),
    expansion: (frame, x) => expandGamma(frame, x),
    exact(K, x) {
      const base = (t: Constant): Constant =>
        isExactly(t, ONE) ? K.one : isExactly(t, HALF) ? K.call("sqrt", K.pi) : K.enclosed("gamma", t);
      return byRecurrence(K, x, base, (value, t, way) => K.mul(value, K.pow(t, K.int(way))));
    },
    isRationalAt: AT_INTEGERS,
    zeros: NEVER_ZERO,
    disc(D, x) {
      const drift = digammaSpread(D.R, x);
      if (drift === undefined) return D.div(...reflected(D, "gamma", "sin", x));
      const psi = realDigamma(D.R, x.centre);
      const w = disc(realGamma(D.R, x.centre), Infinity, logSpread(x, psi, drift));
      return tilted(D.R, w, x, psi, x.spread + drift - 1);
    },
    unitRatio: (x) => x,
    bulk: (R, x) => factorials(added(x, repeated(ONE, x.values.length, R.bits), -1, R.bits)),
    recurrence: unitSteps(ZERO, "mul"),
    complex: { enclose: complexGamma, split: splitGamma, has: "only poles" },
  },
  {
    ...OF_X,
    name: "lgamma",
    foreignNames: "lngamma gammaln",
    definition: "The logarithm of the absolute value of Γ(x)",
    enclose: realLgamma,
    series: (S, x) => logSeries(S, x, S.A.call("lgamma", x[0])),
    expansion: expandLgamma,
    exact: (K, x) => (K.log2Upper(x) < 6 ? logarithm(K, K.call("abs", K.call("gamma", x))) : undefined),
    disc(D, x) {
      const drift = digammaSpread(D.R, x);
      if (drift !== undefined)
        return disc(realLgamma(D.R, x.centre), logSpread(x, realDigamma(D.R, x.centre), drift));
      const [factor, mirrored] = reflected(D, "lgamma", "sin", x);
      return D.sub(D.call("log", isNegative(factor.centre) ? D.neg(factor) : factor), mirrored);
    },
    complex: { formula: (A, z) => A.call("re", A.call("loggamma", z)) },
  },
  {
    ...OF_X,
    name: "digamma",
    aliases: "ψ psi",
    definition: "ψ(x) = Γ′(x)/Γ(x)",
    enclose: realDigamma,
    series: digammaSeries,
    expansion: expandDigamma,
    exact(K, x) {
      const known = (n: number): Constant => K.neg(K.add(K.call("euler"), logarithm(K, K.int(n))));
      const base = (t: Constant): Constant =>
        isExactly(t, ONE) ? known(1) : isExactly(t, HALF) ? known(4) : K.enclosed("digamma", t);
      return byRecurrence(K, x, base, (value, t, way) => K.add(value, K.div(K.int(way), t)));
    },
    disc(D, x) {
      const drift = digammaSpread(D.R, x);
      if (drift === undefined) return D.neg(D.sub(...reflected(D, "digamma", "tan", x)));
      return disc(realDigamma(D.R, x.centre), drift);
    },
    // |ψ(z) − log z| ≤ 1/Re z, from Gauss's integral.
    roughDisc: (A, x) => A.add(A.call("log", x), roughDisc(0, 1 / (x.centre - x.radius))),
    bulk: digammas,
    recurrence: unitSteps(ZERO, "add"),
    complex: {
      enclose: complexDigamma,
      split: splitDigamma,
      expansion: complexStirlingSlope,
      has: "only poles",
    },
  },
  {
    ...OF_N,
    name: "factorial",
    definition: "n! = Γ(n + 1)",
    enclose: realFactorial,
    ...everywhere((A, n) => A.call("gamma", A.add(n, A.int(1)))),
    zeros: NEVER_ZERO,
    bulk: (_, n) => factorials(n),
    recurrence: unitSteps(ONE, "mul"),
  },
  {
    ...OF_N,
    name: "harmonic",
    definition: "1 + 1/2 + ⋯ + 1/n, continued as ψ(n + 1) + γ",
    enclose: realHarmonic,
    ...everywhere((A, n) => A.add(A.call("digamma", A.add(n, A.int(1))), A.call("euler"))),
    recurrence: unitSteps(ONE, "add"),
  },
];

export const LOGGAMMA: FunctionRecord = {
  ...OF_X,
  name: "loggamma",
  parameters: "z",
  definition: "The logarithm of Γ(z) that is real for z > 0, with its cut along the negative axis",
  enclose: realLoggamma,
  // The power is 1, but has no real value on the cut.
  formula: (A, x) => A.mul(A.call("lgamma", x), A.pow(A.call("sqrt", x), A.int(0))),
  series: (S, x) => logSeries(S, x, S.A.call("loggamma", x[0])),
  singularities: (x) => [branchPointAt(x)],
  complex: {
    enclose: complexLoggamma,
    split: splitLoggamma,
    expansion: complexStirling,
    realWhere: (x) => [x],
  },
};
