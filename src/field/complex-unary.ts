// The elementary functions on zones, good relative to their modulus. A narrow zone off the axes takes a short formula
// at its centre, in the forms of W. Kahan, "Branch cuts for complex elementary functions" (1987), which do not cancel.
// Any other takes the formula that defines the principal value.
import { unless } from "../base/index.js";
import { atan2, sinCos } from "../number/circular.js";
import {
  type ComplexArithmetic,
  type ComplexEnclosure,
  isImaginaryZone,
  isRealZone,
  isWideZone,
  log2Least,
  log2Most,
  log2Reach,
  type Zone,
  zone,
} from "../number/complex/arithmetic.js";
import { onZones, PRIMITIVES, PRINCIPAL } from "../number/complex/principal.js";
import { expm1, log1p } from "../number/exponential.js";
import { ONE, TWO } from "../number/ratio.js";
import { log2Lower, log2Upper, midpoint } from "../number/real.js";
import { sqrt } from "../number/roots.js";
import { holdsZero, isNegative, isPositive, isZero, signOf } from "../number/sign.js";
import type { UnaryName } from "./types.js";
import { UNARY } from "./unary.js";

/** The value, or undefined where the zone is too near a cut or a pole. */
type Shortcut = (C: ComplexArithmetic, z: Zone) => Zone | undefined;

/** With q = e^(−2|x|), it is (±(1 − q²) + 4iq·sin y·cos y)/((1 − q)² + 4q·cos² y). */
const tanhAtCentre: Shortcut = (C, z) => {
  const { R } = C;
  const x = midpoint(z.re);
  const fall = expm1(R, R.scale(R.neg(R.abs(x)), 1));
  const [sine, cosine] = sinCos(R, midpoint(z.im));
  const weight = R.mul(R.scale(R.add(fall, ONE), 2), cosine);
  const divisor = R.add(R.square(fall), R.mul(weight, cosine));
  if (holdsZero(divisor)) return undefined;
  const rise = R.mul(fall, R.add(fall, TWO));
  const value = zone(R.div(isNegative(x) ? rise : R.neg(rise), divisor), R.div(R.mul(weight, sine), divisor));
  // Its slope is 1 − tanh², for as long as it has moved by less than 1.
  const spread = log2Reach(z) + 2 * Math.max(0, log2Most(value)) + 2.4;
  return spread < 0 ? C.widen(value, spread) : undefined;
};

/** log₂ of a bound below |1 − z²|, if z keeps off the real axis outside (−1, 1). */
function clearanceOf(C: ComplexArithmetic, z: Zone): number | undefined {
  const [x, y] = C.box(z);
  if (holdsZero(y) && !(log2Upper(x) < -0.01)) return undefined;
  // One of the two factors is at least 1.
  return log2Least(zone(C.R.sub(C.R.abs(x), ONE), y)) + Math.max(0, log2Lower(x), log2Lower(y));
}

const atanhAtCentre: Shortcut = (C, z) => {
  const { R } = C;
  const clearance = clearanceOf(C, z);
  if (clearance === undefined) return undefined;
  const [x, y] = [R.abs(midpoint(z.re)), midpoint(z.im)];
  const [gap, square] = [R.sub(ONE, x), R.square(y)];
  const size = R.scale(log1p(R, R.div(R.scale(x, 2), R.add(R.square(gap), square))), -2);
  const angle = atan2(R, R.scale(y, 1), R.sub(R.mul(gap, R.add(ONE, x)), square));
  return C.widen(
    zone(isNegative(midpoint(z.re)) ? R.neg(size) : size, R.scale(angle, -1)),
    log2Reach(z) - clearance,
  );
};

/** With α the mean distance of z from ±1, asin z = asin(x/α) ± i·acosh α. It gives acos z with `isCosine`. */
function arcAtCentre(isCosine: boolean): Shortcut {
  return (C, z) => {
    const { R } = C;
    const clearance = clearanceOf(C, z);
    const [x, y] = [midpoint(z.re), midpoint(z.im)];
    if (clearance === undefined || isZero(y)) return undefined;
    const [size, square] = [R.abs(x), R.square(y)];
    const [sum, gap] = [R.add(size, ONE), R.sub(size, ONE)];
    const [far, near] = [sum, R.abs(gap)].map((side) => R.add(sqrt(R, R.add(R.square(side), square)), side));
    // α − 1 and α − |x|: one is a sum of two excesses of a distance over its side, and the other is |1 − |x|| more.
    const less = R.scale(R.add(R.div(square, far), R.div(square, near)), -1);
    const more = R.add(less, R.abs(gap));
    const [overOne, overX] = isPositive(gap) ? [more, less] : [less, more];
    const side = sqrt(R, R.mul(overX, R.add(overX, R.scale(size, 1))));
    const height = log1p(R, R.add(overOne, sqrt(R, R.mul(overOne, R.add(overOne, TWO)))));
    const angle = isCosine ? atan2(R, side, x) : atan2(R, x, side);
    return C.widen(
      zone(angle, isNegative(y) === isCosine ? height : R.neg(height)),
      log2Reach(z) - clearance / 2,
    );
  };
}

/** −i·f(iz). */
function turned(f: Shortcut): Shortcut {
  return (C, z) => {
    const value = f(C, C.timesI(z));
    return value && C.neg(C.timesI(value));
  };
}

const [asinAtCentre, acosAtCentre] = [arcAtCentre(false), arcAtCentre(true)];

const SHORTCUTS: Partial<Record<UnaryName, Shortcut>> = {
  tanh: tanhAtCentre,
  tan: turned(tanhAtCentre),
  atanh: atanhAtCentre,
  atan: turned(atanhAtCentre),
  asin: asinAtCentre,
  asinh: turned(asinAtCentre),
  acos: acosAtCentre,
  acosh(C, z) {
    const side = signOf(C.box(z)[1]);
    const value = side ? acosAtCentre(C, z) : undefined;
    return value && (side === 1 ? C.timesI(value) : C.neg(C.timesI(value)));
  },
};

/** Those that are z + O(z²), and those whose formulas cancel for a large z. */
const NEAR_IDENTITY: readonly UnaryName[] = ["asin", "asinh", "atan", "atanh", "expm1", "log1p"];
const CANCELLING: readonly UnaryName[] = ["asin", "asinh", "acos", "atanh", "atan"];

export function complexUnary(name: UnaryName): ComplexEnclosure {
  if (name in PRIMITIVES) return PRIMITIVES[name as keyof typeof PRIMITIVES];
  const formula = PRINCIPAL[name as keyof typeof PRINCIPAL];
  return (C, z) => {
    const real =
      isRealZone(z) && name !== "cbrt" && unless(["complex", "undecided"], () => UNARY[name](C.R, z.re));
    if (real) return zone(real);
    const quick = !isRealZone(z) && !isImaginaryZone(z) && !isWideZone(z) && SHORTCUTS[name]?.(C, z);
    if (quick) return quick;
    const size = log2Most(z);
    const nearIdentity = NEAR_IDENTITY.includes(name) ? -size : 0;
    if (nearIdentity > C.R.bits) return C.widen(z, 2 * size);
    return formula(
      onZones(C.guarded(8 + Math.max(nearIdentity, CANCELLING.includes(name) ? 2 * size : 0))),
      z,
    );
  };
}
