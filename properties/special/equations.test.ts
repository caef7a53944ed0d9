import fc from "fast-check";
import { expect, test } from "vitest";
import { unless } from "../../src/base/error.js";
import { Arithmetic } from "../../src/number/arithmetic.js";
import { pi } from "../../src/number/constants.js";
import { exp, log, pow } from "../../src/number/exponential.js";
import { HALF, int, ONE, type Ratio, TWO } from "../../src/number/ratio.js";
import { log2Radius, log2Upper, type Real } from "../../src/number/real.js";
import { sqrt } from "../../src/number/roots.js";
import { realBinomial, realDoubleFactorial, realFactorial } from "../../src/special/combinatorial.js";
import { realDigamma, realHarmonic } from "../../src/special/digamma.js";
import { realErf, realErfc } from "../../src/special/erf.js";
import { realGamma, realLgamma } from "../../src/special/gamma.js";
import { realLerch, realPolylog } from "../../src/special/lerch.js";
import { realZeta } from "../../src/special/zeta.js";
import { between, overlap } from "../number/numbers.js";

const R = new Arithmetic(100);
const plus = (x: Real, n: number) => R.add(x, int(n));
const twice = (x: Real) => R.scale(x, 1);
const half = (x: Real) => R.scale(x, -1);

/** Away from poles the two sides overlap, and are narrow enough for that to mean 18 digits. */
function equation(name: string, domains: fc.Arbitrary<Ratio>[], sides: (...args: Real[]) => [Real, Real]) {
  test(name, () =>
    fc.assert(
      fc.property(fc.tuple(...domains), (args) => {
        const pair = unless(["undefined"], () => sides(...args));
        fc.pre(pair !== undefined);
        expect(overlap(...pair)).toBe(true);
        for (const side of pair) expect(log2Radius(side)).toBeLessThan(Math.max(log2Upper(side), 0) - 60);
      }),
    ),
  );
}

const real = fc.oneof(between(-4, 4), between(-400, 400));
const order = between(-4, 6);
const offset = between(0.01, 20);

equation("Γ(x + 1) = x·Γ(x)", [real], (x) => [realFactorial(R, x), R.mul(x, realGamma(R, x))]);
equation("Γ(x)·Γ(x + ½) = 2^(1−2x)·√π·Γ(2x)", [real], (x) => [
  R.mul(realGamma(R, x), realGamma(R, R.add(x, HALF))),
  R.mul(R.mul(pow(R, TWO, R.sub(ONE, twice(x))), sqrt(R, pi(R))), realGamma(R, twice(x))),
]);
equation("exp lgamma = |Γ|", [real], (x) => [exp(R, realLgamma(R, x)), R.abs(realGamma(R, x))]);
equation("ψ(x) + ψ(x + ½) = 2ψ(2x) − log 4", [real], (x) => [
  R.add(realDigamma(R, x), realDigamma(R, R.add(x, HALF))),
  R.sub(twice(realDigamma(R, twice(x))), log(R, int(4))),
]);
equation("H(x) = H(x − 1) + 1/x", [real], (x) => [
  realHarmonic(R, x),
  R.add(realHarmonic(R, plus(x, -1)), R.inverse(x)),
]);
equation("x!! = x·(x − 2)!!", [real], (x) => [
  realDoubleFactorial(R, x),
  R.mul(x, realDoubleFactorial(R, plus(x, -2))),
]);
equation("Pascal's rule", [real, real], (n, k) => [
  realBinomial(R, plus(n, 1), plus(k, 1)),
  R.add(realBinomial(R, n, k), realBinomial(R, n, plus(k, 1))),
]);
equation("erfc(−x) − erf x = 1", [between(-15, 15)], (x) => [
  R.sub(realErfc(R, R.neg(x)), realErf(R, x)),
  ONE,
]);
equation("ζ(s, ½) = (2ˢ − 1)·ζ(s)", [between(-30, 60)], (s) => [
  realZeta(R, s, HALF),
  R.mul(plus(pow(R, TWO, s), -1), realZeta(R, s)),
]);
equation("ζ(s, a) + ζ(s, a + ½) = 2ˢ·ζ(s, 2a)", [order, offset], (s, a) => [
  R.add(realZeta(R, s, a), realZeta(R, s, R.add(a, HALF))),
  R.mul(pow(R, TWO, s), realZeta(R, s, twice(a))),
]);
equation("Liₛ(z) + Liₛ(−z) = 2^(1−s)·Liₛ(z²)", [order, between(0, 0.999)], (s, z) => [
  R.add(realPolylog(R, s, z), realPolylog(R, s, R.neg(z))),
  R.mul(pow(R, TWO, R.sub(ONE, s)), realPolylog(R, s, R.square(z))),
]);
equation("Li₂(z) + Li₂(z/(z − 1)) = −½·log²(1 − z)", [between(-5000, 0)], (z) => [
  R.add(realPolylog(R, TWO, z), realPolylog(R, TWO, R.div(z, plus(z, -1)))),
  R.neg(half(R.square(log(R, R.sub(ONE, z))))),
]);
equation("Φ(z, s, a) = a^−s + z·Φ(z, s, a + 1)", [between(-20, 0.99), order, offset], (z, s, a) => [
  realLerch(R, z, s, a),
  R.add(pow(R, a, R.neg(s)), R.mul(z, realLerch(R, z, s, plus(a, 1)))),
]);
equation("2ˢ·Φ(−1, s, 2a) = ζ(s, a) − ζ(s, a + ½)", [order, offset], (s, a) => [
  R.mul(pow(R, TWO, s), realLerch(R, int(-1), s, twice(a))),
  R.sub(realZeta(R, s, a), realZeta(R, s, R.add(a, HALF))),
]);
