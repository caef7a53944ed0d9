import { expandCall } from "../algebra/asymptotic/algebra.js";
import { asymptoticSeries, direction, powerSeries } from "../algebra/asymptotic/compose.js";
import { expandPower, expandSinusoid, reciprocal } from "../algebra/asymptotic/elementary.js";
import type { Frame } from "../algebra/asymptotic/frame.js";
import type { Expansion } from "../algebra/asymptotic/types.js";
import { byRecurrence, isExactly } from "../algebra/exact/calls.js";
import type { Constant } from "../algebra/exact/constant.js";
import * as C from "../algebra/exact/constant.js";
import type { ConstantRing } from "../algebra/exact/ring.js";
import { poleAt } from "../algebra/singularity.js";
import { fail } from "../base/index.js";
import { minus, number } from "../language/build.js";
import { integerIn } from "../language/tree.js";
import { bernoulli } from "../number/bernoulli.js";
import { integerFactorial } from "../number/integer.js";
import { HALF, type Ratio } from "../number/ratio.js";
import * as Q from "../number/ratio.js";
import { log2Lower } from "../number/real.js";
import { complexZeta } from "../special/complex/zeta.js";
import { realZeta } from "../special/zeta.js";
import { dirichletSeries } from "./dirichlet.js";
import { gammaPoles } from "./gamma.js";
import { expandGamma, piTimes, stepsOffPole } from "./gamma-expansions.js";
import { discByZones } from "./kernel-parts.js";
import type { FunctionRecord } from "./record.js";
import { expandComplexZeta, splitZeta } from "./zeta-complex.js";
import { REGULAR_ZETA, zetaSeries } from "./zeta-series.js";

/** An order further from 0 than this is too costly to expand, and ζ at it too long to write out. */
const [LOWEST_EXPANDED, HIGHEST_WRITTEN] = [-200, 64n];

/** ζ(s, a) for a → +∞, by Euler–Maclaurin summation. */
function hurwitzAtInfinity(frame: Frame, s: Constant, a: Expansion): Expansion {
  const { K } = frame;
  const u = reciprocal(frame, a);
  let factor = K.div(s, K.int(2));
  const next = (k: number): Constant => {
    const rise = K.mul(K.add(s, K.int(2 * k - 1)), K.add(s, K.int(2 * k)));
    if (k) factor = K.div(K.mul(factor, rise), K.int((2 * k + 1) * (2 * k + 2)));
    return K.mul(factor, K.number(bernoulli(2 * k + 2)));
  };
  if (K.estimate(s) < LOWEST_EXPANDED) fail("unsupported", "the order of zeta is too far below 0");
  const series = asymptoticSeries(frame, next, frame.mul(u, u), Math.ceil(1 - K.estimate(s) / 2));
  const main = frame.add(frame.times(a, K.div(K.one, K.sub(s, K.one))), frame.constant(K.number(HALF)));
  return frame.mul(expandPower(frame, a, frame.constant(K.neg(s))), frame.add(main, frame.mul(u, series)));
}

function expandZeta(frame: Frame, s: Expansion, a = frame.int(1)): Expansion | undefined {
  const { K } = frame;
  const [order, offset] = [frame.constantOf(s), frame.constantOf(a)];
  if (order && direction(frame, a) > 0) return hurwitzAtInfinity(frame, order, a);
  if (order && direction(frame, a) === 0) {
    if (!stepsOffPole(frame, a)) return undefined;
    const others = expandCall(frame, "zeta", s, frame.add(a, frame.int(1)));
    return frame.add(expandPower(frame, a, frame.neg(s)), others);
  }
  if (!offset || K.trySign(offset) !== 1)
    return fail("unsupported", "zeta has no known expansion in these arguments");
  const way = direction(frame, s);
  if (way > 0) return dirichletSeries(frame, K.one, s, offset);
  if (way < 0 && K.integerOf(offset) !== 1n)
    fail("unsupported", "zeta(s, a) has no known expansion for falling s");
  if (way < 0) {
    const mirrored = frame.sub(frame.int(1), s);
    const twoPi = frame.constant(K.mul(K.int(2), K.pi));
    const wave = expandSinusoid(frame, frame.times(piTimes(frame, s), K.number(HALF)), true);
    const sine = frame.times(wave, K.int(2));
    const size = frame.mul(expandPower(frame, twoPi, frame.neg(mirrored)), expandGamma(frame, mirrored));
    return frame.mul(frame.mul(sine, size), expandCall(frame, "zeta", mirrored, a));
  }
  if (K.integerOf(frame.split(s).constant) !== 1n || frame.trend(frame.split(s).small) >= 0) return undefined;
  const distance = frame.sub(s, frame.int(1));
  const coefficients = K.coefficients(REGULAR_ZETA, frame.order, K.one, offset).map((c) => frame.constant(c));
  // Cauchy's estimate on |s − 1| = ½, where ζ(s, a) − 1/(s − 1) = (a^(1−s) − 1)/(s − 1) + a^−s − s∫{x}(x + a)^(−s−1).
  const extreme = Math.max(K.log2Upper(offset), -log2Lower(K.rough(offset)));
  const next = 1.5 * extreme + Math.log2(extreme + 4) + frame.order + 1.01;
  const regular = powerSeries(frame, coefficients, distance, (size) => (size <= -2 ? next : Infinity));
  return frame.add(regular, reciprocal(frame, distance));
}

function riemannZeta(K: ConstantRing, s: Constant): Constant {
  const n = K.integerOf(s);
  if (n === undefined || n <= 0n || n % 2n || n > HIGHEST_WRITTEN) return K.enclosed("zeta", s);
  const size = Q.ratio((n % 4n ? 1n : -1n) << (n - 1n), integerFactorial(Number(n)));
  return C.scaleConstant(K.pow(K.pi, s), Q.multiplyRatios(size, bernoulli(Number(n))));
}

function exactZeta(K: ConstantRing, s: Constant, a = K.one): Constant | undefined {
  const base = (t: Constant): Constant =>
    isExactly(t, Q.ONE) ? riemannZeta(K, s) : K.enclosed("zeta", s, t);
  if (K.integerOf(s) === undefined || !C.ratioOf(a)) return base(a);
  return byRecurrence(K, a, base, (value, t, way) => K.sub(value, K.div(K.int(way), K.pow(t, s))));
}

export const isWholeBelowOne = (s: Ratio): boolean => s.den === 1n && s.num <= 0n;

export const ZETA: FunctionRecord = {
  name: "zeta",
  parameters: "s[, a]",
  aliases: "ζ",
  definition: "Σ (k + a)⁻ˢ over k ≥ 0, continued; by default a is 1",
  enclose: realZeta,
  series: zetaSeries,
  singularities: (s, a) => [poleAt(minus(s, number(1))), ...(a ? [gammaPoles(a)] : [])],
  expansion: expandZeta,
  exact: exactZeta,
  isRationalAt: isWholeBelowOne,
  disc: discByZones("zeta", complexZeta),
  complex: {
    enclose: complexZeta,
    split: splitZeta,
    expansion: expandComplexZeta,
    realWhere: (s, a) => (a && integerIn(s) === undefined ? [a] : []),
    has: "only poles",
  },
  exponentialOrder: 1,
  mayBeSampled: true,
};
