import { atMost, boundOfProduct } from "../../number/bound.js";
import {
  centreOf,
  type ComplexArithmetic,
  type ComplexEnclosure,
  isImaginaryZone,
  isRealZone,
  log2Most,
  log2Reach,
  type Zone,
  zone,
} from "../../number/complex/arithmetic.js";
import { complexExp } from "../../number/complex/elementary.js";
import { int, ratio, TWO } from "../../number/ratio.js";
import { estimate } from "../../number/real.js";
import { isNegative } from "../../number/sign.js";
import { rootPi } from "../constants.js";
import { realErf, realErfc } from "../erf.js";

/**
 * erfc z for Re z ≥ 0, far from 0. It is e^(−z²)/(z√π) times ∫e⁻ᵗ(1 + t/z²)^(−½) dt. Along a ray at ±π/4 the
 * remainder of the binomial series is at most 2ⁿ⁺¹ times the first term left out.
 */
export const log2ErfcExcess = (n: number): number => n + 1;

function asymptoticErfc(C: ComplexArithmetic, z: Zone, square: Zone): Zone {
  const step = C.inverse(C.add(square, square));
  let [sum, term] = [C.zero, C.one];
  for (let n = 0; ; n++) {
    const remainder = log2Most(term) + log2ErfcExcess(n);
    if (remainder < -C.R.bits || Math.log2(2 * n + 1) + log2Most(step) > -1) {
      const series = C.times(C.widen(sum, remainder), C.R.inverse(rootPi(C.R)));
      return C.mul(C.div(complexExp(C, C.neg(square)), z), series);
    }
    [sum, term] = [C.add(sum, term), C.times(C.mul(term, step), int(-2 * n - 1))];
  }
}

/** 2z/√π·Σ (−z²)ʲ/(j!·(2j + 1)). Past 2|z|² terms, they fall by half a step. */
function taylorErf(C: ComplexArithmetic, z: Zone): Zone {
  const step = C.neg(C.mul(z, z));
  const turn = 2 ** (log2Most(step) + 1);
  let [sum, power] = [C.zero, C.one];
  for (let j = 0; j < turn || log2Most(power) > -C.R.bits; j++) {
    C.R.budget.check();
    sum = C.add(sum, C.times(power, ratio(1, 2 * j + 1)));
    power = C.times(C.mul(power, step), ratio(1, j + 1));
  }
  return C.mul(C.times(z, C.R.div(TWO, rootPi(C.R))), C.widen(sum, log2Most(power) + 1));
}

/** At an exact point. */
function atPoint(target: ComplexArithmetic, z: Zone, isComplement: boolean): Zone {
  if (isNegative(z.re)) {
    const mirrored = atPoint(target, target.neg(z), isComplement);
    return target.sub(target.int(isComplement ? 2 : 0), mirrored);
  }
  const size = 2 * log2Most(z);
  const isFar = 2 ** size > 2 * Math.LN2 * (target.R.bits + 32);
  // The terms of the series reach e^|z|², and erfc may be as small as its reciprocal.
  const C = target.guarded(
    24 + (isFar ? Math.min(size, 64) : 2 ** size * Math.LOG2E * (isComplement ? 2 : 1)),
  );
  const value = isFar ? asymptoticErfc(C, z, C.mul(z, z)) : taylorErf(C, z);
  return isFar === isComplement ? value : C.sub(C.one, value);
}

/** From the centre, since the series would magnify the radius. The slope is 2/√π·e^(y² − x²) in size. */
function enclose(C: ComplexArithmetic, z: Zone, isComplement: boolean): Zone {
  const { R } = C;
  if (isRealZone(z)) return zone((isComplement ? realErfc : realErf)(R, z.re));
  const [x, y] = C.box(z);
  const exponent = estimate(R.high(R.sub(R.square(y), R.square(x))));
  const slope = 0.18 + atMost(Math.max(exponent * Math.LOG2E, -(2 ** 48)));
  const value = C.widen(atPoint(C, centreOf(z), isComplement), boundOfProduct(log2Reach(z), slope));
  return isImaginaryZone(z) ? zone(int(Number(isComplement)), C.box(value)[1]) : value;
}

export const complexErf: ComplexEnclosure = (C, z) => enclose(C, z, false);
export const complexErfc: ComplexEnclosure = (C, z) => enclose(C, z, true);
