import { UNARY } from "../field/unary.js";
import type { ConstantName, FunctionName } from "../language/tree.js";
import type { Arithmetic, Enclosure } from "../number/arithmetic.js";
import { cachedConstant, pi } from "../number/constants.js";
import { exp, log, nthroot } from "../number/exponential.js";
import { int, ONE, TWO } from "../number/ratio.js";
import { type Real, signOf } from "../number/real.js";
import { realBinomial, realDoubleFactorial, realFactorial } from "../special/combinatorial.js";
import { catalanConstant, eulerConstant, phi } from "../special/constants.js";
import { realDigamma, realHarmonic } from "../special/digamma.js";
import { realErf, realErfc } from "../special/erf.js";
import { realGamma, realLgamma } from "../special/gamma.js";
import { realLerch, realPolylog } from "../special/lerch.js";
import { realZeta } from "../special/zeta.js";

function logarithm(R: Arithmetic, x: Real, base?: Real): Real {
  return base ? R.div(log(R, x), log(R, base)) : log(R, x);
}

function sign(R: Arithmetic, x: Real): Real {
  const known = signOf(x);
  return known === undefined ? R.monotone(x, (end) => sign(R, end)) : int(known);
}

/** The functions of the language, on balls. */
export const FUNCTIONS: Readonly<Record<FunctionName, Enclosure>> = {
  ...UNARY,
  ...{
    nthroot,
    sign,
    factorial: realFactorial,
    doublefactorial: realDoubleFactorial,
    binomial: realBinomial,
    gamma: realGamma,
    lgamma: realLgamma,
    digamma: realDigamma,
    harmonic: realHarmonic,
  },
  ...{ zeta: realZeta, erf: realErf, erfc: realErfc, polylog: realPolylog, lerchphi: realLerch },
  log: logarithm,
  log2: (R, x) => logarithm(R, x, TWO),
  log10: (R, x) => logarithm(R, x, int(10)),
  abs: (R, x) => R.abs(x),
  floor: (R, x) => R.roundDown(x),
  ceil: (R, x) => R.neg(R.roundDown(R.neg(x))),
  min: (R, x, y) => R.min(x, y),
  max: (R, x, y) => R.max(x, y),
};

export const CONSTANTS: Readonly<Record<ConstantName, Enclosure>> = {
  ...{ pi, euler: eulerConstant, catalan: catalanConstant, phi },
  e: cachedConstant((R) => exp(R, ONE)),
};
