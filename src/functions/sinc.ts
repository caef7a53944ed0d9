import { regularExpansion } from "../algebra/asymptotic/algebra.js";
import { chained, depth, disc, log2Cosh } from "../algebra/disc.js";
import type { InOthers, TaylorKernel } from "../algebra/scalars.js";
import { ENTIRE } from "../algebra/singularity.js";
import { tabulate } from "../base/index.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { sin, sinCos } from "../number/circular.js";
import { termsNeeded } from "../number/hypergeometric.js";
import { integerFactorial } from "../number/integer.js";
import { int, MINUS_ONE, ONE, ratio } from "../number/ratio.js";
import { isWide, log2Upper, type Real } from "../number/real.js";
import { isZero } from "../number/sign.js";
import { COSTS, type FunctionRecord } from "./record.js";

function enclose(R: Arithmetic, x: Real): Real {
  if (isZero(x)) return ONE;
  const quotient = (t: Real): Real => R.div(sin(R, t), t);
  if (!isWide(x)) return quotient(x);
  // It falls all the way from 0 to 4.
  const [size, turn] = [R.abs(x), int(4)];
  if (R.isBelow(turn, size)) return quotient(size);
  const near = R.monotone(R.min(size, turn), (end) => enclose(R, end));
  return R.isBelow(size, turn) ? near : R.hull(near, quotient(R.max(size, turn)));
}

/**
 * The derivatives dⱼ = ∫₀¹ uʲ·cos(xu + jπ/2) du are at most 1/(j + 1), and have x·dⱼ + j·dⱼ₋₁ = sin(x + jπ/2).
 * Run backwards from that bound, the recurrence never divides by x.
 */
const NEAR_ZERO: TaylorKernel = {
  name: "sinc",
  enclose(R, length, x) {
    const size = log2Upper(x);
    const [sine, cosine] = sinCos(R, x);
    const derivatives: Real[] = [];
    let d: Real = R.hull(MINUS_ONE, ONE);
    for (
      let j = length + (size < 2 ? termsNeeded(R, (i) => size - Math.log2(length + i + 1)) : 0);
      j > 0;
      j--
    ) {
      const wave = j % 2 ? cosine : sine;
      const next = R.div(R.sub(j & 2 ? R.neg(wave) : wave, R.mul(x, d)), int(j));
      derivatives[j - 1] = d = R.clamp(next, ratio(-1, j), ratio(1, j));
    }
    let factorial = R.one;
    return tabulate(length, (j) => R.div(derivatives[j], (factorial = R.mul(factorial, int(j || 1)))));
  },
  exact: (A, length, x) =>
    tabulate(A.isZero(x) ? length : 0, (j) =>
      A.number(ratio(j % 2 ? 0 : j & 2 ? -1 : 1, integerFactorial(j + 1))),
    ),
};

const asQuotient: InOthers = (A, x) => (A.integerOf(x) === 0n ? A.int(1) : A.div(A.call("sin", x), x));

export const SINC: FunctionRecord = {
  name: "sinc",
  parameters: "x",
  definition: "sin(x)/x, and 1 at 0",
  enclose,
  formula: asQuotient,
  complex: {
    formula: asQuotient,
    split: (P, z) => P.apartFromZero(z, P.int(1), () => P.div(P.call("sin", z), z)),
  },
  singularities: ENTIRE,
  // The rest keep the formula from dividing by what may be 0.
  series: ({ A, P }, x) =>
    A.log2Lower(x[0]) < -1 ? P.compose(A.coefficients(NEAR_ZERO, P.length, x[0]), x) : undefined,
  expansion: (frame, x) => regularExpansion(frame, "sinc", x),
  exact: (K, x) => (K.trySign(x) ? undefined : K.isZero(x) ? K.one : K.enclosed("sinc", x)),
  disc({ R }, x) {
    if (depth(x) > 0) return undefined;
    const height = log2Cosh(x.spread);
    const w = disc(enclose(R, x.centre), x.spread + height - 1, Infinity, height);
    return chained(R, w, x, () => NEAR_ZERO.enclose(R, 2, x.centre)[1], height - Math.log2(6));
  },
  exponentialOrder: 0,
  wave: "damped",
  cost: COSTS.elementary,
};
