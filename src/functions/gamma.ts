import { diameter, type Disc, disc, tilted } from "../algebra/disc.js";
import { type Discs, notAnalytic } from "../algebra/discs.js";
import { byRecurrence, isExactly } from "../algebra/exact/calls.js";
import type { Constant } from "../algebra/exact/constant.js";
import { logarithm } from "../algebra/exact/powers.js";
import { roughDisc } from "../algebra/rough-discs.js";
import { poleAt, type Singularity } from "../algebra/singularity.js";
import { type RunRecurrence, type StepRule, strideOf } from "../algebra/stepping.js";
import type { Taylor } from "../algebra/taylor.js";
import { tabulate } from "../base/generic.js";
import type { Series } from "../field/series-types.js";
import { number, plus } from "../language/build.js";
import type { Tree } from "../language/tree.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { boundOfSum } from "../number/bound.js";
import { added } from "../number/bulk/arithmetic.js";
import { repeated } from "../number/bulk/bulk.js";
import { HALF, ONE, type Ratio, ZERO } from "../number/ratio.js";
import { estimate, isNegative, isPositive, log2Lower, log2Upper, type Real } from "../number/real.js";
import { digammas, factorials } from "../special/bulk.js";
import { realFactorial } from "../special/combinatorial.js";
import { realDigamma, realHarmonic } from "../special/digamma.js";
import { realGamma, realLgamma } from "../special/gamma.js";
import { reciprocalSum, rising } from "../special/products.js";
import { expandDigamma, expandGamma, expandLgamma } from "./gamma-expansions.js";
import { type FunctionRow, NEVER_ZERO } from "./record.js";

/** The series of log Γ, with this constant term. */
function logSeries<T>({ A, F, P }: Taylor<T>, x: Series<T>, first: T): Series<T> {
  const coefficient = (j: number): T =>
    j < 2
      ? j
        ? A.call("digamma", x[0])
        : first
      : F.div(A.call("zeta", A.int(j), x[0]), A.int(j % 2 ? -j : j));
  return P.compose(tabulate(P.length, coefficient), x);
}

/**
 * Bounds ψ over a disc in the right half-plane, where |ψ′| ≤ 1/m + 1/m² for real parts of at least m, and log Γ
 * by that. Undefined for a disc that does not lie there.
 */
function spreadsOn(
  { R, A }: Discs,
  x: Disc,
): { digamma: number; logarithm(): { spread: number; psi: Real } } | undefined {
  const parts = diameter(R, x);
  if (!isPositive(parts)) return undefined;
  const digamma = x.spread + boundOfSum(-log2Lower(parts), -2 * log2Lower(parts));
  return {
    digamma,
    logarithm() {
      const psi = A.call("digamma", x.centre);
      return { spread: x.spread + boundOfSum(log2Upper(psi), digamma - 1), psi };
    },
  };
}

/** The two sides of a reflection formula: π/wave(πx), and the function at 1 − x. */
function reflected(D: Discs, name: string, wave: string, x: Disc): [Disc, Disc] {
  const [pi, mirrored] = [D.call("pi"), D.sub(D.int(1), x)];
  if (estimate(x.centre) > 0.5 || !isPositive(diameter(D.R, mirrored))) notAnalytic();
  return [D.div(pi, D.call(wave, D.mul(pi, x))), D.call(name, mirrored)];
}

/** For a function whose step from x to x + 1 needs only x + shift. */
function unitSteps(
  shift: Real,
  advance: (R: Arithmetic, value: Real, from: Real, count: number) => Real,
): RunRecurrence {
  const rule =
    (R: Arithmetic): StepRule =>
    (x, _, last) => {
      const count = strideOf(R, x, last.x);
      return count && isPositive(last.x) ? advance(R, last.value, R.add(last.x, shift), count) : undefined;
    };
  return { rule, restart: (bits) => 4 * bits };
}

const byProducts = (shift: Real): RunRecurrence =>
  unitSteps(shift, (R, value, from, count) => R.mul(value, rising(R, from, count)));
const bySums = (shift: Real): RunRecurrence =>
  unitSteps(shift, (R, value, from, count) => R.add(value, reciprocalSum(R, from, count)));

export const gammaPoles = (x: Tree): Singularity => poleAt(x, "integers up to 0");
export const AT_INTEGERS = (x: Ratio): boolean => x.den === 1n;

const OF_X = { parameters: "x", singularities: (x: Tree) => [gammaPoles(x)], exponentialOrder: 0 } as const;
const OF_N = {
  parameters: "n",
  singularities: (n: Tree) => [gammaPoles(plus(n, number(1)))],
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
      const spreads = spreadsOn(D, x);
      if (!spreads) return D.div(...reflected(D, "gamma", "sin", x));
      const { spread, psi } = spreads.logarithm();
      return tilted(
        D.R,
        disc(realGamma(D.R, x.centre), Infinity, spread),
        x,
        psi,
        x.spread + spreads.digamma - 1,
      );
    },
    unitRatio: (x) => x,
    bulk: (R, x) => factorials(added(x, repeated(ONE, x.values.length, R.bits), -1, R.bits)),
    recurrence: byProducts(ZERO),
  },
  {
    ...OF_X,
    name: "lgamma",
    foreignNames: "loggamma lngamma gammaln",
    definition: "The logarithm of the absolute value of Γ(x)",
    enclose: realLgamma,
    series: (S, x) => logSeries(S, x, S.A.call("lgamma", x[0])),
    expansion: expandLgamma,
    exact: (K, x) => (K.log2Upper(x) < 6 ? logarithm(K, K.call("abs", K.call("gamma", x))) : undefined),
    disc(D, x) {
      const spreads = spreadsOn(D, x);
      if (spreads) return disc(realLgamma(D.R, x.centre), spreads.logarithm().spread);
      const [factor, mirrored] = reflected(D, "lgamma", "sin", x);
      return D.sub(D.call("log", isNegative(factor.centre) ? D.neg(factor) : factor), mirrored);
    },
  },
  {
    ...OF_X,
    name: "digamma",
    aliases: "ψ psi",
    definition: "ψ(x) = Γ′(x)/Γ(x)",
    enclose: realDigamma,
    series({ A, P }, x) {
      const size = (j: number): (typeof x)[0] =>
        j ? A.call("zeta", A.int(j + 1), x[0]) : A.call("digamma", x[0]);
      return P.compose(
        tabulate(P.length, (j) => (j && j % 2 === 0 ? A.neg(size(j)) : size(j))),
        x,
      );
    },
    expansion: expandDigamma,
    exact(K, x) {
      const atOne = K.neg(K.call("euler"));
      const base = (t: Constant): Constant =>
        isExactly(t, ONE)
          ? atOne
          : isExactly(t, HALF)
            ? K.sub(atOne, logarithm(K, K.int(4)))
            : K.enclosed("digamma", t);
      return byRecurrence(K, x, base, (value, t, way) => K.add(value, K.div(K.int(way), t)));
    },
    disc(D, x) {
      const spreads = spreadsOn(D, x);
      return spreads
        ? disc(realDigamma(D.R, x.centre), spreads.digamma)
        : D.neg(D.sub(...reflected(D, "digamma", "tan", x)));
    },
    // |ψ(z) − log z| ≤ 1/Re z, from Gauss's integral.
    roughDisc: (A, x) => A.add(A.call("log", x), roughDisc(0, 1 / (x.centre - x.radius))),
    bulk: digammas,
    recurrence: bySums(ZERO),
  },
  {
    ...OF_N,
    name: "factorial",
    definition: "n! = Γ(n + 1)",
    enclose: realFactorial,
    formula: (A, n) => A.call("gamma", A.add(n, A.int(1))),
    zeros: NEVER_ZERO,
    bulk: (_, n) => factorials(n),
    recurrence: byProducts(ONE),
  },
  {
    ...OF_N,
    name: "harmonic",
    definition: "1 + 1/2 + ⋯ + 1/n, continued as ψ(n + 1) + γ",
    enclose: realHarmonic,
    formula: (A, n) => A.add(A.call("digamma", A.add(n, A.int(1))), A.call("euler")),
    recurrence: bySums(ONE),
  },
];
