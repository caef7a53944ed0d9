import { fail, tabulate } from "../base/index.js";
import { series } from "../field/series.js";
import { type BoundOnBox, integrateAnalytic } from "../methods/quadrature/certified.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { exp, expm1, log, pow } from "../number/exponential.js";
import { HALF, int, ONE, TWO } from "../number/ratio.js";
import { errorTerm, estimate, log2Lower, log2Upper, type Real, twoToThe } from "../number/real.js";
import { isPositive } from "../number/sign.js";
import { reciprocalGamma } from "./gamma.js";

/** The series at 0 is used over this many halvings less than its radius, so each term gains as many bits. */
const HEAD_HALVINGS = 6;
const MAX_OCTAVES = 100_000;

/** 1 − z·e^(−t), without cancellation for z near 1 and t near 0. */
function denominator(R: Arithmetic, z: Real, t: Real): Real {
  if (estimate(z) < 0.5) return R.sub(ONE, R.mul(z, exp(R, R.neg(t))));
  return R.sub(R.sub(ONE, z), R.mul(z, expm1(R, R.neg(t))));
}

/** log₂ of a bound on |1/(1 − z·e^(−t))| where t has the given real part and |Im t| ≤ height. */
function log2LogisticBound(R: Arithmetic, z: Real, real: Real, height: Real): number {
  const size = R.mul(R.abs(z), exp(R, R.neg(real)));
  if (isPositive(R.high(z))) {
    const least = denominator(R, R.high(R.abs(z)), R.low(real));
    return isPositive(least) ? -log2Lower(least) : Infinity;
  }
  // While |Im t| ≤ π/2, −z·e^(−t) has no negative real part.
  if (estimate(height) < 1.57) return -Math.max(0, log2Lower(size));
  return -log2Lower(R.sub(size, ONE));
}

/**
 * Φ(z, s, a) = ∫ t^(s−1)·e^(−at)/(1 − z·e^(−t)) dt / Γ(s) over t > 0, for z < 1 and a > 0. Near 0 the
 * integrand's series is integrated term by term, which also continues it to s < 0.
 */
export function lerchIntegral(R: Arithmetic, z: Real, s: Real, a: Real): Real {
  const coarse = R.withBits(64 + Math.max(0, Math.min(log2Upper(s), 64)));
  const pole = isPositive(R.high(z)) ? log2Lower(log(coarse, R.high(R.abs(z)))) - 1 : 0;
  const radius = Math.floor(Math.min(-1, pole, -log2Upper(a)));
  const start = radius - HEAD_HALVINGS;
  const lowest = estimate(R.low(s));
  // For s < 0 the head and the body cancel, the more so the farther the poles lie from 0.
  const S = R.guarded(
    32 + Math.max(0, -lowest) * (HEAD_HALVINGS + 4 + Math.log2(4 + Math.max(0, log2Upper(z)))),
  );
  const power = S.sub(s, ONE);

  const bound: BoundOnBox = (centre, width, height) => {
    const real = coarse.hull(coarse.sub(centre, width), coarse.add(centre, width));
    if (!isPositive(real)) return Infinity;
    const modulus = coarse.hull(real, coarse.add(real, height));
    const rest = coarse.mul(pow(coarse, modulus, power), exp(coarse, coarse.neg(coarse.mul(a, real))));
    return log2Upper(rest) + log2LogisticBound(coarse, z, real, height);
  };

  // Octaves of t, up to where twice the integrand over a bounds all the rest.
  let [end, largest, tail] = [start, -Infinity, Infinity];
  for (; !(tail < largest - S.bits); end++) {
    R.budget.check();
    if (end - start > MAX_OCTAVES) fail("unsupported", "the arguments of lerchphi are too extreme");
    const t = twoToThe(end);
    const size = bound(t, R.zero, R.zero);
    largest = Math.max(largest, size + end);
    const envelope =
      size - log2LogisticBound(coarse, z, t, R.zero) - Math.min(0, log2Lower(denominator(coarse, z, t)));
    tail = coarse.isBelow(coarse.mul(TWO, power), coarse.mul(a, t)) ? envelope + 1 - log2Lower(a) : Infinity;
  }

  const wider = S.guarded(Math.max(0, log2Upper(s)) + 16);
  const f = (t: Real): Real =>
    S.div(exp(S, wider.sub(wider.mul(power, log(wider, t)), wider.mul(a, t))), denominator(S, z, t));
  const range = [twoToThe(start), twoToThe(end - 1)] as const;
  const body = integrateAnalytic(S, f, bound, range, largest - S.bits);
  const { sum, factor, poles } = head(S, z, s, a, radius);
  const total = S.add(sum, S.mul(factor, S.widen(body, errorTerm(tail))));
  return R.mul(total, reciprocalGamma(S, S.add(s, int(poles))));
}

/**
 * The integral from 0 to 2^(radius − HEAD_HALVINGS), where a·2^radius ≤ 1 and no pole lies within 2^radius,
 * as sum/factor. The factor s(s + 1)⋯(s + poles − 1) cancels against 1/Γ(s), so a ball s may hold −n.
 */
function head(
  R: Arithmetic,
  z: Real,
  s: Real,
  a: Real,
  radius: number,
): { sum: Real; factor: Real; poles: number } {
  const poles = Math.max(0, Math.ceil(1.01 - estimate(R.low(s))));
  const count = Math.ceil(R.bits / HEAD_HALVINGS) + poles;
  const end = twoToThe(radius - HEAD_HALVINGS);
  /** The coefficients of e^(−rate·end·u) in u. */
  const decay = (rate: Real): Real[] => {
    let term = R.one;
    return tabulate(count, (j) => (j ? (term = R.div(R.mul(term, R.mul(rate, end)), int(-j))) : term));
  };
  const P = series<Real>(R, count);
  const coefficients = P.div(decay(a), [R.sub(ONE, z), ...P.mul([R.neg(z)], decay(ONE)).slice(1)]);
  let [polar, factor, regular] = [R.zero, R.one, R.zero];
  coefficients.forEach((c, j) => {
    const exponent = R.add(s, int(j));
    if (j >= poles) regular = R.add(regular, R.div(c, exponent));
    else [polar, factor] = [R.add(R.mul(polar, exponent), R.mul(c, factor)), R.mul(factor, exponent)];
  });
  // Cauchy's estimate, with |e^(−at)| ≤ e on the disc.
  const disc = R.hull(R.neg(twoToThe(radius)), twoToThe(radius));
  const remainder = 2.5 + log2LogisticBound(R, z, disc, HALF) - HEAD_HALVINGS * count;
  const sum = R.add(polar, R.mul(factor, R.widen(regular, errorTerm(remainder))));
  return { sum: R.mul(sum, pow(R, end, s)), factor, poles };
}
