import fc from "fast-check";
import { ratio } from "../../src/number/ratio.js";
import { binomial, doublefactorial, factorial } from "../../src/special/combinatorial.js";
import { digamma, harmonic } from "../../src/special/digamma.js";
import { erf, erfc } from "../../src/special/erf.js";
import { gamma, lgamma, reciprocalGamma } from "../../src/special/gamma.js";
import { lerchphi, polylog } from "../../src/special/lerch.js";
import { zeta } from "../../src/special/zeta.js";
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
  gamma,
  lgamma,
  reciprocalGamma,
  digamma,
  harmonic,
  factorial,
  doublefactorial,
  erf,
  erfc,
  zeta,
};
for (const [name, f] of Object.entries(unary)) testEnclosure(name, f, any);
testEnclosure("binomial", binomial, any, any);
testEnclosure("Hurwitz zeta", zeta, order, offset);
testEnclosure("polylog", polylog, order, z);
testEnclosure("lerchphi", lerchphi, z, order, offset);
