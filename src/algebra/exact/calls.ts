import { fail } from "../../base/error.js";
import type { FunctionName } from "../../language/tree.js";
import { Arithmetic } from "../../number/arithmetic.js";
import { bernoulli } from "../../number/bernoulli.js";
import { integerFactorial } from "../../number/integer.js";
import type { Ratio } from "../../number/ratio.js";
import * as Q from "../../number/ratio.js";
import { integerOf, isRatio, log2Radius, nearestInteger, type Real } from "../../number/real.js";
import { derived } from "../derived.js";
import { FUNCTIONS } from "../functions.js";
import { exactArc, exactSine } from "./angles.js";
import type { Constant } from "./constant.js";
import * as C from "./constant.js";
import { exponential, logarithm } from "./powers.js";
import type { ConstantRing } from "./ring.js";

/** A recurrence is followed this far to bring an argument into its base range. */
const MAX_SHIFT = 64n;

/** Whether the function is rational at these rational arguments, and its routine finds that exactly. */
function isRationalAt(name: FunctionName, args: readonly Ratio[]): boolean {
  const isOrder = (s: Ratio): boolean => s.den === 1n && s.num <= 0n;
  switch (name) {
    case "factorial":
    case "doublefactorial":
    case "gamma":
    case "harmonic":
      return args[0].den === 1n;
    case "binomial":
      return args[1].den === 1n || args[0].den === args[1].den;
    case "zeta":
    case "polylog":
      return isOrder(args[0]);
    case "lerchphi":
      return isOrder(args[1]) || args[0].num === 0n;
    default:
      return false;
  }
}

const SATURATING: readonly FunctionName[] = ["erf", "tanh", "zeta", "lerchphi"];

function enclosedCall(K: ConstantRing, name: FunctionName, args: readonly Constant[]): Constant {
  // These come exponentially close to a simpler value as an argument grows.
  const largest = SATURATING.includes(name) ? Math.max(...args.map((x) => Math.abs(K.estimate(x)))) : 0;
  const compute = (R: Arithmetic): Real => FUNCTIONS[name](R, ...args.map((x) => C.enclose(R, x)));
  return K.opaque(`${name}(${args.map(C.keyOf).join()})`, compute, args, {
    spread: name === "erf" ? largest ** 2 : largest,
  });
}

function exactFloor(K: ConstantRing, x: Constant): Constant {
  const exact = C.ratioOf(x);
  if (exact) return K.int(Q.floorRatio(exact));
  const size = K.log2Upper(x);
  if (size > C.EXACT_BITS) return enclosedCall(K, "floor", [x]);

  const ball = K.refine(
    (R) => C.enclose(R.guarded(size), x),
    () => K.spreadOf(x),
    (value) => log2Radius(value) < -2,
  );
  const nearest = nearestInteger(ball);
  const side = log2Radius(ball) < -2 ? K.trySign(K.sub(x, K.int(nearest))) : undefined;
  if (side === undefined) fail("undecided", "the argument of floor or ceil cannot be told from an integer");
  return K.int(side < 0 ? nearest - 1n : nearest);
}

/** f(x) from f at the point of (0, 1] that lies a few whole steps away; `step` gives f(t + 1) or undoes it. */
function byRecurrence(
  K: ConstantRing,
  x: Constant,
  base: (t: Constant) => Constant,
  step: (value: Constant, t: Constant, direction: 1 | -1) => Constant,
): Constant | undefined {
  const [rational, rest] = C.splitMultiple(x, K.one);
  const steps = -Q.floorRatio(Q.negateRatio(rational)) - 1n;
  const isPole = K.isZero(rest) && rational.den === 1n && steps < 0n;
  if (steps > MAX_SHIFT || steps < -MAX_SHIFT || isPole) return undefined;
  let t = K.sub(x, K.int(steps));
  let value = base(t);
  for (let j = 0n; j < steps; j++, t = K.add(t, K.one)) value = step(value, t, 1);
  for (let j = 0n; j > steps; j--) value = step(value, (t = K.sub(t, K.one)), -1);
  return value;
}

function is(x: Constant, value: Ratio): boolean {
  const exact = C.ratioOf(x);
  return exact?.num === value.num && exact.den === value.den;
}

function riemannZeta(K: ConstantRing, s: Constant): Constant {
  const n = K.integerOf(s);
  if (n === undefined || n <= 0n || n % 2n || n > MAX_SHIFT) return enclosedCall(K, "zeta", [s]);
  const size = Q.ratio((n % 4n ? 1n : -1n) << (n - 1n), integerFactorial(Number(n)));
  return C.scaleConstant(K.pow(K.constant("pi"), s), Q.multiplyRatios(size, bernoulli(Number(n))));
}

/** The closed forms and reductions that make equal values of the special functions look equal. */
function reduceSpecial(K: ConstantRing, name: FunctionName, args: readonly Constant[]): Constant | undefined {
  const [x, y] = args;
  const plain = (...at: Constant[]): Constant => enclosedCall(K, name, at);
  switch (name) {
    case "gamma": {
      const base = (t: Constant): Constant =>
        is(t, Q.ONE) ? K.one : is(t, Q.HALF) ? K.call("sqrt", [K.constant("pi")]) : plain(t);
      return byRecurrence(K, x, base, (value, t, direction) => K.mul(value, K.pow(t, K.int(direction))));
    }
    case "lgamma":
      return K.log2Upper(x) < 6 ? logarithm(K, K.call("abs", [K.call("gamma", [x])])) : undefined;
    case "digamma": {
      const atOne = K.neg(K.constant("euler"));
      const base = (t: Constant): Constant =>
        is(t, Q.ONE) ? atOne : is(t, Q.HALF) ? K.sub(atOne, logarithm(K, K.int(4))) : plain(t);
      return byRecurrence(K, x, base, (value, t, direction) => K.add(value, K.div(K.int(direction), t)));
    }
    case "zeta": {
      if (!y) return riemannZeta(K, x);
      if (K.integerOf(x) === undefined || !C.ratioOf(y)) return is(y, Q.ONE) ? riemannZeta(K, x) : undefined;
      const base = (t: Constant): Constant => (is(t, Q.ONE) ? riemannZeta(K, x) : plain(x, t));
      return byRecurrence(K, y, base, (value, t, direction) =>
        K.sub(value, K.div(K.int(direction), K.pow(t, x))),
      );
    }
    case "lerchphi":
      if (K.isZero(x)) return K.pow(args[2], K.neg(y));
      if (is(x, Q.ONE) && K.trySign(K.sub(y, K.one)) === 1) return K.call("zeta", [y, args[2]]);
      if (!is(y, Q.ONE) || !is(args[2], Q.ONE) || K.trySign(K.sub(K.one, x)) !== 1) return undefined;
      return K.neg(K.div(logarithm(K, K.sub(K.one, x)), x));
    case "erf":
      if (K.isZero(x)) return K.zero;
      return x.terms[0].coefficient.num < 0n ? K.neg(plain(K.neg(x))) : undefined;
    case "erfc":
      return K.estimate(x) < 4 ? K.sub(K.one, K.call("erf", [x])) : undefined;
    default:
      return undefined;
  }
}

/** A function of the language at exact constants. */
export function applyExactly(K: ConstantRing, name: FunctionName, args: readonly Constant[]): Constant {
  const [x] = args;
  const ratios = args.map(C.ratioOf).filter((value) => value !== undefined);
  if (ratios.length === args.length && isRationalAt(name, ratios)) {
    const value = FUNCTIONS[name](new Arithmetic(64, K.coarse.budget, C.EXACT_BITS), ...ratios);
    const whole = isRatio(value) ? integerOf(value) : undefined;
    if (whole !== undefined) return K.number(Q.int(whole));
    return isRatio(value) ? K.fromReal(value) : enclosedCall(K, name, args);
  }
  switch (name) {
    case "exp":
      return exponential(K, x);
    case "log":
      if (args.length === 1) return logarithm(K, x);
      break;
    case "sin":
    case "cos":
      return exactSine(K, x, name === "cos" ? Q.HALF : Q.ZERO);
    case "asin":
    case "acos":
    case "atan":
      return exactArc(K, name, x) ?? enclosedCall(K, name, args);
    case "abs":
    case "sign": {
      const sign = K.trySign(x);
      if (sign === undefined && name === "abs") return enclosedCall(K, name, args);
      if (sign === undefined) fail("undecided", "the argument of sign cannot be told from 0");
      return K.mul(K.int(sign), name === "abs" ? x : K.one);
    }
    case "floor":
      return exactFloor(K, x);
    case "tan":
      if (K.isZero(K.call("cos", args))) fail("undefined", "tan has a pole at each odd multiple of pi/2");
      break;
    case "acosh":
    case "atanh":
      if (K.isZero(K.sub(x, K.int(name === "acosh" ? 1 : 0)))) return K.zero;
      return enclosedCall(K, name, args);
    case "binomial":
    case "doublefactorial":
      return enclosedCall(K, name, args);
    case "tanh":
    case "asinh":
    case "cbrt":
    case "nthroot":
      // Their formulas overflow, cancel or need a sign, where the functions themselves do not.
      if (K.log2Upper(x) > 1000 || K.trySign(x) === undefined || (name === "tanh" && K.log2Upper(x) > 8)) {
        return enclosedCall(K, name, args);
      }
  }
  return reduceSpecial(K, name, args) ?? derived(K, name, args) ?? enclosedCall(K, name, args);
}
