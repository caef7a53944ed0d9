import fc from "fast-check";
import { ratio } from "../../src/number/ratio.js";
import { realBinomial, realDoubleFactorial, realFactorial } from "../../src/special/combinatorial.js";
import { realDigamma, realHarmonic } from "../../src/special/digamma.js";
import { realErf, realErfc } from "../../src/special/erf.js";
import { realGamma, realLgamma, reciprocalGamma } from "../../src/special/gamma.js";
import { realLerch, realPolylog } from "../../src/special/lerch.js";
import { realZeta } from "../../src/special/zeta.js";
import { testEnclosure } from "../number/enclosures.js";
import { anySize, between } from "../number/numbers.js";

const any = fc.oneof(between(-3, 3), between(-40, 40), anySize(5));
const order = fc.oneof(
  between(-4, 6),
  fc.integer({ min: -6, max: 6 }).map((n) => ratio(n, 1)),
);
const offset = fc.oneof(between(0.01, 3), between(-5, 50));
const z = fc.oneof(between(-0.9, 0.9), between(-6, 1.5));

const unary = {
  gamma: realGamma,
  lgamma: realLgamma,
  reciprocalGamma,
  digamma: realDigamma,
  harmonic: realHarmonic,
  factorial: realFactorial,
  doublefactorial: realDoubleFactorial,
  erf: realErf,
  erfc: realErfc,
  zeta: realZeta,
};
for (const [name, f] of Object.entries(unary)) testEnclosure(name, f, any);
testEnclosure("binomial", realBinomial, any, any);
testEnclosure("Hurwitz zeta", realZeta, order, offset);
testEnclosure("polylog", realPolylog, order, z);
testEnclosure("lerchphi", realLerch, z, order, offset);
