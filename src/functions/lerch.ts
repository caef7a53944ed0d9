import { band, direction, eventualSign, powerSeries } from "../algebra/asymptotic/compose.js";
import { expandLog, expandPower, reciprocal } from "../algebra/asymptotic/elementary.js";
import { type Frame, ZERO_EXPANSION } from "../algebra/asymptotic/frame.js";
import type { Expansion } from "../algebra/asymptotic/types.js";
import type { ComplexExpansion, ComplexFrame } from "../algebra/complex/frame.js";
import { isExactly } from "../algebra/exact/calls.js";
import type { Constant } from "../algebra/exact/constant.js";
import { logarithm } from "../algebra/exact/powers.js";
import type { ConstantRing } from "../algebra/exact/ring.js";
import { branchPointAt } from "../algebra/singularity.js";
import { fail, tabulate, unless } from "../base/index.js";
import { minus, number } from "../language/build.js";
import { integerIn } from "../language/tree.js";
import { log } from "../number/exponential.js";
import { ONE } from "../number/ratio.js";
import { log2Lower, log2Upper } from "../number/real.js";
import { isNegative } from "../number/sign.js";
import { complexLerch, complexPolylog } from "../special/complex/polylog.js";
import { realLerch, realPolylog } from "../special/lerch.js";
import { dirichletSeries } from "./dirichlet.js";
import { gammaPoles } from "./gamma.js";
import { discByZones } from "./kernel-parts.js";
import type { FunctionRow } from "./record.js";
import { isWholeBelowOne } from "./zeta.js";
import { lerchSeries } from "./zeta-series.js";

function noExpansion(): never {
  return fail("unsupported", "lerchphi or polylog has no known expansion in these arguments");
}

/** The defining series, for z → 0. Its later terms grow by at most `rise` each, apart from z. */
function atSmallArgument(frame: Frame, z: Expansion, s: Constant, a: Constant): Expansion {
  const { K, order } = frame;
  const coefficients = tabulate(order + 1, (k) => K.pow(K.add(a, K.int(k)), K.neg(s)));
  const start = K.estimate(a) + order;
  if (!(start > 0.5)) noExpansion();
  const rise = Math.max(0, -K.estimate(s)) * Math.log2(1 + 1 / start);
  const remainder = (size: number): number =>
    size + rise < -0.5 ? K.log2Upper(coefficients[order]) + 2 : Infinity;
  const kept = coefficients.slice(0, -1).map((c) => frame.constant(c));
  return powerSeries(frame, kept, z, remainder);
}

/**
 * Watson's lemma for a → ∞: Φ ~ Σ (s)ⱼ·hⱼ/a^(s+j), where hⱼ are the Taylor coefficients of
 * h(t) = 1/(1 − z·e^−t). Cauchy's estimate of h along the positive axis bounds the remainder.
 */
function atLargeOffset(frame: Frame, z: Expansion, s: Constant, a: Expansion): Expansion {
  const { K, S } = frame;
  const R = K.coarse;
  const count = frame.order + Math.max(0, Math.ceil(1 - K.estimate(s)));
  if (count > 200) noExpansion();
  frame.ramification = undefined;
  const h = [reciprocal(frame, frame.sub(frame.int(1), z))];
  for (let j = 1; j < count; j++) {
    // h′ = h − h².
    const square = h.reduce(
      (sum, factor, i) => frame.add(sum, frame.mul(factor, h[j - 1 - i])),
      ZERO_EXPANSION,
    );
    h.push(frame.times(frame.sub(h[j - 1], square), K.div(K.one, K.int(j))));
  }
  let rising = K.one;
  const coefficients = h.map((value, j) => {
    const term = frame.times(value, rising);
    rising = K.mul(rising, K.add(s, K.int(j)));
    return term;
  });
  const range = frame.trend(z) > 0 ? () => R.neg(R.one) : band(frame, z, S.one);
  const derivativeBound = (from: number): number => {
    const ball = range(from);
    if (!ball) return Infinity;
    // For z ≤ 0, |h| ≤ 1 within π/2 of the axis; for 0 < z < 1, |h| ≤ 1/(1 − √z) ≤ 2/(1 − z) within −log(z)/2.
    if (isNegative(ball)) return -count * Math.log2(1.57);
    const top = R.high(R.abs(ball));
    const reach = R.isBelow(top, R.one) ? unless(["undecided", "undefined"], () => log(R, top)) : undefined;
    return reach ? 1 - log2Lower(R.sub(R.one, top)) - count * Math.min(0, log2Lower(reach) - 1) : Infinity;
  };
  const next = log2Upper(K.rough(rising));
  const series = powerSeries(frame, coefficients, reciprocal(frame, a), (size, from) =>
    size <= 0 ? next + derivativeBound(from) : Infinity,
  );
  return frame.mul(expandPower(frame, a, frame.constant(K.neg(s))), series);
}

/**
 * With w = −log z near 0, Liₛ(z) is Σ coefficients[j]·wʲ + θ·wⁿ, where |θ| ≤ 2^next for |w| ≤ 1, plus `factor` times
 * w^(s−1), and for a whole s > 0 times log w too.
 */
function seriesAtOne(
  { K, order: least }: Frame,
  s: Constant,
): { coefficients: Constant[]; next: number; factor: Constant; hasLog: boolean } {
  const n = K.integerOf(s);
  const order = K.estimate(s);
  if (!(Math.abs(order) < 100)) noExpansion();
  const count = Math.max(least, Math.ceil(order) + 1, Math.ceil(-order));
  const scaled = (j: number, value: Constant): Constant =>
    K.div(K.mul(value, K.int((-1) ** j)), K.call("factorial", K.int(j)));
  const coefficients = tabulate(count, (j) =>
    scaled(j, n === BigInt(j + 1) ? K.call("harmonic", K.int(j)) : K.call("zeta", K.sub(s, K.int(j)))),
  );
  // By the functional equation |ζ(−m)| ≤ 4·m!/(2π)^(m+1) for m ≥ 1, and for w ≤ 1 these bounds fall by half or more.
  const excess = K.sub(K.int(count), s);
  const next = 3 + K.log2Upper(scaled(count, K.call("factorial", excess))) - 2.65 * (K.estimate(excess) + 1);
  const hasLog = n !== undefined && n > 0n;
  return {
    coefficients,
    next,
    hasLog,
    factor: hasLog ? scaled(Number(n) - 1, K.int(-1)) : K.call("gamma", K.sub(K.one, s)),
  };
}

/** Liₛ(z) for z → 1 from below. */
function polylogAtOne(frame: Frame, z: Expansion, s: Constant): Expansion {
  const { K } = frame;
  const w = frame.neg(expandLog(frame, z));
  const { coefficients, next, factor, hasLog } = seriesAtOne(frame, s);
  const regular = powerSeries(
    frame,
    coefficients.map((c) => frame.constant(c)),
    w,
    (size) => (size <= 0 ? next : Infinity),
  );
  const power = frame.times(expandPower(frame, w, frame.constant(K.sub(s, K.one))), factor);
  return frame.add(regular, hasLog ? frame.mul(power, expandLog(frame, w)) : power);
}

/** The same from any side, for a real order. */
function complexPolylogAtOne(
  E: ComplexFrame,
  order: ComplexExpansion,
  z: ComplexExpansion,
): ComplexExpansion | undefined {
  const { K } = E.frame;
  const [s, limit] = [E.constantOf(order), E.nearLimit(z)?.limit];
  if (!s || !K.isZero(s[1]) || !limit || K.integerOf(limit[0]) !== 1n || !K.isZero(limit[1]))
    return undefined;
  const w = E.neg(E.log(z));
  const { coefficients, next, factor, hasLog } = seriesAtOne(E.frame, s[0]);
  const regular = E.series(
    coefficients.map((c) => E.constant(c)),
    w,
    next,
    0,
  );
  const power = E.mul(E.exp(E.mul(E.constant(K.sub(s[0], K.one)), E.log(w))), E.constant(factor));
  return E.add(regular, hasLog ? E.mul(power, E.log(w)) : power);
}

function expandLerch(frame: Frame, z: Expansion, s: Expansion, a: Expansion): Expansion | undefined {
  const { K } = frame;
  const [argument, order, offset] = [z, s, a].map((x) => frame.constantOf(x));
  if (!order) {
    const isInDisc = argument && K.trySign(K.sub(K.call("abs", argument), K.one)) !== 1;
    const applies = isInDisc && offset && K.trySign(offset) === 1 && direction(frame, s) > 0;
    return applies ? dirichletSeries(frame, argument, s, offset) : noExpansion();
  }
  const gap = frame.sub(frame.int(1), z);
  if (eventualSign(frame, gap) !== 1) noExpansion();
  const [isNearOne, way] = [frame.trend(gap) < 0, direction(frame, a)];
  if (way > 0 && !isNearOne) return atLargeOffset(frame, z, order, a);
  if (argument && way === 0) return undefined;
  if (!offset || frame.trend(z) > 0) return noExpansion();
  if (frame.trend(z) < 0) return atSmallArgument(frame, z, order, offset);
  if (!isNearOne) return undefined;
  return K.integerOf(offset) === 1n
    ? frame.mul(polylogAtOne(frame, z, order), reciprocal(frame, z))
    : noExpansion();
}

function exactLerch(K: ConstantRing, z: Constant, s: Constant, a: Constant): Constant | undefined {
  if (K.isZero(z)) return K.pow(a, K.neg(s));
  if (isExactly(z, ONE) && K.trySign(K.sub(s, K.one)) === 1) return K.call("zeta", s, a);
  if (!isExactly(s, ONE) || !isExactly(a, ONE) || K.trySign(K.sub(K.one, z)) !== 1) return undefined;
  return K.neg(K.div(logarithm(K, K.sub(K.one, z)), z));
}

export const LERCH_FAMILY: readonly FunctionRow[] = [
  {
    name: "polylog",
    parameters: "s, z",
    definition: "Liₛ(z) = Σ zᵏ/kˢ over k ≥ 1, continued to every z < 1",
    enclose: realPolylog,
    formula: (A, s, z) => A.mul(z, A.call("lerchphi", z, s, A.int(1))),
    singularities: (_, z) => [branchPointAt(minus(z, number(1)))],
    isRationalAt: isWholeBelowOne,
    disc: discByZones("polylog", complexPolylog),
    exponentialOrder: 1,
    mayBeSampled: true,
    complex: {
      enclose: complexPolylog,
      expansion: complexPolylogAtOne,
      realWhere: (_, z) => [minus(number(1), z)],
    },
  },
  {
    name: "lerchphi",
    parameters: "z, s, a",
    definition: "Φ(z, s, a) = Σ zᵏ/(k + a)ˢ over k ≥ 0, continued to every z < 1",
    enclose: realLerch,
    series: lerchSeries,
    singularities: (z, _, a) => [branchPointAt(minus(z, number(1))), gammaPoles(a)],
    expansion: expandLerch,
    exact: exactLerch,
    isRationalAt: (z, s) => isWholeBelowOne(s) || z.num === 0n,
    disc: discByZones("lerchphi", complexLerch),
    exponentialOrder: 1,
    mayBeSampled: true,
    complex: {
      enclose: complexLerch,
      realWhere: (z, s, a) => [minus(number(1), z), ...(integerIn(s) === undefined ? [a] : [])],
    },
  },
];
