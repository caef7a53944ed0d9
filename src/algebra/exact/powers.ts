import { fail, integerPower } from "../../base/index.js";
import { exp, log, pow } from "../../number/exponential.js";
import { bitBound, log2Integer } from "../../number/integer.js";
import type { Ratio } from "../../number/ratio.js";
import * as Q from "../../number/ratio.js";
import { log2Upper } from "../../number/real.js";
import { exactRoot } from "../../number/roots.js";
import type { Atom, Constant, Factor, Product } from "./constant.js";
import * as C from "./constant.js";
import type { ConstantRing } from "./ring.js";

const MAX_EXPANDED_DEGREE = 12n;
const MAX_TRIAL_DIVISOR = 1000n;

function integerAtom(K: ConstantRing, n: bigint): Atom {
  return K.atom(`#${n.toString(32)}`, () => ({
    sign: 1,
    integer: n,
    power: (R, exponent) => pow(R, Q.int(n), exponent),
  }));
}

/** n > 0 as powers of small primes and of one cofactor, which is a square or a cube only if it is very long. */
function factorise(K: ConstantRing, n: bigint): [Atom, bigint][] {
  const factors: [Atom, bigint][] = [];
  let rest = n;
  for (let p = 2n; p <= MAX_TRIAL_DIVISOR && p * p <= rest; p += p === 2n ? 1n : 2n) {
    let count = 0n;
    while (rest % p === 0n) {
      K.check();
      // Taking out the largest p^(2^j) keeps 10^100000 cheap.
      let [power, times] = [p, 1n];
      while (rest % (power * power) === 0n) [power, times] = [power * power, 2n * times];
      [rest, count] = [rest / power, count + times];
    }
    if (count) factors.push([integerAtom(K, p), count]);
  }
  let count = 1n;
  for (const degree of rest > MAX_TRIAL_DIVISOR ** 2n ? [2, 2, 2, 3, 3, 5, 7] : []) {
    const root = exactRoot(Q.int(rest), degree);
    if (root) [rest, count] = [root.num, count * BigInt(degree)];
  }
  return rest > 1n ? [...factors, [integerAtom(K, rest), count]] : factors;
}

function factorsOfRatio(K: ConstantRing, x: Ratio): Factor[] {
  const side = (n: bigint, sign: bigint): Factor[] =>
    factorise(K, n).map(([atom, count]) => [atom, Q.int(sign * count)]);
  return C.mergeFactors(side(x.num, 1n), side(x.den, -1n));
}

/** The product in normal form: whole powers of integers and of sums are multiplied out. */
function normalised(K: ConstantRing, coefficient: Ratio, factors: readonly Factor[]): Constant {
  const kept: Factor[] = [];
  let released = K.one;
  for (let i = 0; i < factors.length; i++) {
    const atom = factors[i][0];
    const exponent = factors[i][1];
    if (!atom.integer && !atom.sum) {
      if (exponent.num !== 0n) kept.push(factors[i]);
      continue;
    }
    const whole = Q.floorRatio(exponent);
    const isReleased = atom.integer
      ? Math.abs(Number(whole)) * bitBound(atom.integer) < C.EXACT_BITS
      : atom.sum && whole > 0n && whole <= MAX_EXPANDED_DEGREE;
    const rest = isReleased ? Q.addRatios(exponent, Q.int(-whole)) : exponent;
    if (isReleased && whole !== 0n)
      released = K.mul(released, K.pow(atom.sum ?? K.int(atom.integer ?? 1n), K.int(whole)));
    if (rest.num !== 0n) kept.push([atom, rest]);
  }
  const product = { terms: [C.productTerm(coefficient, kept)] };
  return released === K.one ? product : K.mul(product, released);
}

export function multiplyConstants(K: ConstantRing, x: Constant, y: Constant): Constant {
  const first = C.ratioOf(x);
  if (first) return C.scaleConstant(y, first);
  const second = C.ratioOf(y);
  if (second) return C.scaleConstant(x, second);
  K.check();
  let total = K.zero;
  for (const a of x.terms) {
    for (const b of y.terms) {
      const coefficient = Q.multiplyRatios(a.coefficient, b.coefficient);
      total = C.addConstants(total, normalised(K, coefficient, C.mergeFactors(a.factors, b.factors)));
    }
  }
  return total;
}

function hasPositiveFactors(x: Constant): boolean {
  return x.terms.length === 1 && x.terms[0].factors.every(([atom]) => atom.sign === 1);
}

/** x > 0 as a product of positive atoms, if need be by making an atom of the sum. */
function positiveFactors(K: ConstantRing, x: Constant): Factor[] {
  if (hasPositiveFactors(x))
    return C.mergeFactors(factorsOfRatio(K, x.terms[0].coefficient), x.terms[0].factors);
  const size = K.coarse.abs(x.terms[0].coefficient) as Ratio;
  const sum = C.scaleConstant(x, Q.invertRatio(size));
  const { factors } = K.opaque(`(${C.keyOf(sum)})`, (R) => C.enclose(R, sum), [sum], { sign: 1, sum })
    .terms[0];
  return C.mergeFactors(factorsOfRatio(K, size), factors);
}

function raised(K: ConstantRing, coefficient: Ratio, factors: readonly Factor[], exponent: Ratio): Constant {
  const powers = factors.map((factor): Factor => [factor[0], Q.multiplyRatios(factor[1], exponent)]);
  return normalised(K, coefficient, powers);
}

/** A single product to an integer power, if its coefficient stays short. */
function integerPowerOfProduct(
  K: ConstantRing,
  { coefficient, factors }: Product,
  n: bigint,
): Constant | undefined {
  const base = n < 0n ? Q.invertRatio(coefficient) : coefficient;
  const count = n < 0n ? -n : n;
  const size = Math.max(log2Integer(base.num), log2Integer(base.den));
  if (factors.length === 0 && size * Number(count) < C.EXACT_BITS && size > 0)
    return C.rationalConstant({ num: base.num ** count, den: base.den ** count });
  if (size === 0) return raised(K, count % 2n ? base : Q.ONE, factors, Q.int(n));
  if (size * Number(count) >= C.EXACT_BITS) return undefined;

  return raised(K, { num: base.num ** count, den: base.den ** count }, factors, Q.int(n));
}

export function exactPower(K: ConstantRing, x: Constant, y: Constant): Constant {
  const n = K.integerOf(y);
  if (n === 0n) return K.one;
  if (n === 1n || x === K.one) return x;
  if (n !== undefined && n > 0n && n <= MAX_EXPANDED_DEGREE && x.terms.length > 1)
    return integerPower(K, x, n);
  const sign = K.trySign(x);
  if (sign === 0) {
    return K.sign(y) > 0
      ? K.zero
      : fail("undefined", n === undefined ? "a negative power of 0" : "division by zero");
  }
  const enclosed = (): Constant =>
    K.opaque(`${C.keyOf(x)}^(${C.keyOf(y)})`, (R) => pow(R, C.enclose(R, x), C.enclose(R, y)), [x, y]);
  if (sign === undefined || (sign < 0 && n === undefined)) return enclosed();
  const short = n !== undefined && x.terms.length === 1 && integerPowerOfProduct(K, x.terms[0], n);
  if (short) return short;
  const size = sign < 0 ? K.neg(x) : x;
  const exponent = C.ratioOf(y);
  if (!exponent) return exponential(K, K.mul(y, logarithm(K, size)));

  return raised(K, sign < 0 && exponent.num % 2n ? Q.MINUS_ONE : Q.ONE, positiveFactors(K, size), exponent);
}

/** e^x as a product with one factor for each term of x. */
export function exponential(K: ConstantRing, x: Constant): Constant {
  return x.terms.reduce((total, { coefficient, factors, key }) => {
    const [atom, exponent] = factors.length === 1 ? factors[0] : [];
    if (atom?.logarithmOf && exponent?.num === 1n && exponent.den === 1n) {
      return K.mul(total, K.pow(atom.logarithmOf, C.rationalConstant(coefficient)));
    }
    const unit = { terms: [{ coefficient: Q.ONE, factors, key }] };
    const base = K.atom(`exp(${key})`, () => ({
      sign: 1,
      exponentOf: unit,
      spread: K.spreadOf(unit),
      power(R, multiple) {
        const wider = R.guarded(Math.min(log2Upper(multiple) + K.log2Upper(unit), 64) + 8);
        return exp(R, wider.mul(multiple, C.enclose(wider, unit)));
      },
    }));
    return K.mul(total, C.atomConstant(base, coefficient));
  }, K.one);
}

/** log x as a sum with one term for each factor of x. */
export function logarithm(K: ConstantRing, x: Constant): Constant {
  const enclosed = (argument: Constant): Constant =>
    K.opaque(`log(${C.keyOf(argument)})`, (R) => log(R, C.enclose(R, argument)), [argument], {
      logarithmOf: argument,
      sign: (K.integerOf(argument) ?? 0n) > 1n ? 1 : undefined,
    });
  if (K.isZero(x)) fail("undefined", "the logarithm of 0");
  if (K.integerOf(x) === 1n) return K.zero;
  if (K.trySign(x) !== 1) return enclosed(x);
  return positiveFactors(K, x).reduce((total, [atom, exponent]) => {
    const own =
      atom.exponentOf ?? enclosed(atom.integer ? K.int(atom.integer) : (atom.sum ?? C.atomConstant(atom)));
    return K.add(total, C.scaleConstant(own, exponent));
  }, K.zero);
}
