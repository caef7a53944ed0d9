import type { Constant } from "../../algebra/exact/constant.js";
import type { Constants } from "../../algebra/exact/constants.js";
import { NO_ENCLOSURE, unless } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { pi } from "../../number/constants.js";
import { toRatio } from "../../number/dyadic.js";
import { exp, log } from "../../number/exponential.js";
import { type Ratio, ratioBits, simplestBetween } from "../../number/ratio.js";
import { accuracy, log2Upper, type Real } from "../../number/real.js";
import { holdsZero, isNegative } from "../../number/sign.js";
import type { Equation } from "./equation.js";

/** A way to write a number with one fraction: the fraction's value from the number's, and back. */
type Form = readonly [
  toFraction: (R: Arithmetic, x: Real) => Real,
  fromFraction: (K: Constants, fraction: Constant, isNegative: boolean) => Constant,
];

const FORMS: readonly Form[] = [
  [(_, x) => x, (_, q) => q],
  [(R, x) => R.div(x, pi(R)), (K, q) => K.mul(q, K.pi)],
  [(R, x) => R.square(x), (K, q, isBelow) => K.mul(K.int(isBelow ? -1 : 1), K.call("sqrt", q))],
  [exp, (K, q) => K.call("log", q)],
  [log, (K, q) => K.call("exp", q)],
];

const MAX_SIZE = 2 ** 14;

/** The simplest fraction in x, if it is much shorter than chance would make it. */
function shortFraction(R: Arithmetic, x: Real): Ratio | undefined {
  if (!(Math.abs(log2Upper(x)) < MAX_SIZE)) return undefined;
  const fraction = simplestBetween(...(R.ends(x).map(toRatio) as [Ratio, Ratio]));
  return ratioBits(fraction) <= 0.75 * accuracy(x) ? fraction : undefined;
}

/** A simple constant in the range at which the equation holds exactly. */
export function recognize(equation: Equation, R: Arithmetic, range: Real): Constant | undefined {
  const { K } = equation.context;
  if (holdsZero(range)) return equation.vanishesAt(K.zero) ? K.zero : undefined;
  for (const [toFraction, fromFraction] of FORMS) {
    const x = unless(NO_ENCLOSURE, () => {
      const fraction = shortFraction(R, toFraction(R, range));
      return fraction && fromFraction(K, K.number(fraction), isNegative(range));
    });
    if (x && equation.vanishesAt(x)) return x;
  }
  return undefined;
}
