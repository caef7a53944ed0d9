// Numbers past the exponents of a ball, such as exp(10²⁰), by their logarithms.
import { catching, fail, TendstoError } from "../../../base/index.js";
import { FUNCTIONS } from "../../../functions/table.js";
import type { Algebra } from "../../../language/compile.js";
import type { Arithmetic } from "../../../number/arithmetic.js";
import { around } from "../../../number/ball.js";
import { halfPi } from "../../../number/circular.js";
import { dyadic } from "../../../number/dyadic.js";
import { HALF, int } from "../../../number/ratio.js";
import { integerOf, isRatio, log2Lower, log2Upper, type Real } from "../../../number/real.js";
import { holdsZero, isPositive, isZero, requireSign, signOf } from "../../../number/sign.js";

/** sign·exp(log), where |log| ≥ 2^(VAST − 1). */
export interface Vast {
  readonly sign: number;
  readonly log: Sized;
}

/** A real number of any size. */
export type Sized = Real | Vast;

/** Far enough below the limit of balls, 2⁵⁰, that their products stay within it. */
const VAST = 40;

export function isVast(x: object): x is Vast {
  return "log" in x;
}

export function signOfSized(x: Sized): number | undefined {
  return isVast(x) ? x.sign : signOf(x);
}

export function isHuge(x: Sized): boolean {
  return isVast(x) && signOfSized(x.log) === 1;
}

/** A ball that every format rounds as it does x. It lies between x and ±1. */
export function shrunk(x: Sized): Real {
  return isVast(x) ? around(dyadic(BigInt(x.sign), (isHuge(x) ? 1 : -1) * 2 ** (VAST - 1))) : x;
}

/** A ball that holds x. */
export function flattened(R: Arithmetic, x: Sized): Real {
  if (isHuge(x)) fail("unsupported", "a number is too large for the function that takes it");
  return isVast(x) ? R.hull(R.zero, shrunk(x)) : x;
}

/** Whether repeated products have brought two balls near the limit of exponents. */
function mayOverflow(x: Real, y: Real): boolean {
  const size = isRatio(x) || isRatio(y) ? 0 : Math.abs(x.mid.size + y.mid.size);
  return size > 2 ** (VAST + 2) && !holdsZero(x) && !holdsZero(y);
}

/** Extends the balls A, which it leaves to do all that they can. */
export function withVastNumbers(R: Arithmetic, A: Algebra<Real>): Algebra<Sized> {
  const flat = (x: Sized): Real => flattened(R, x);
  const sign = (x: Sized): number => (isVast(x) ? x.sign : requireSign(x, "a factor of a vast number"));
  const logOf = (x: Sized): Sized => (isVast(x) ? x.log : A.call("log", R.abs(x)));

  function fromLog(sign: number, log: Sized): Sized {
    if (isHuge(log)) return { sign, log };
    const exponent = flat(log);
    if (log2Upper(exponent) <= VAST)
      return sign < 0 ? R.neg(A.call("exp", exponent)) : A.call("exp", exponent);
    if (log2Lower(exponent) < VAST - 1) fail("undecided", "an exponent is known too roughly");
    return { sign, log };
  }

  const neg = (x: Sized): Sized => (isVast(x) ? { sign: -x.sign, log: x.log } : R.neg(x));

  function mul(x: Sized, y: Sized): Sized {
    if (isVast(x) && !isVast(y)) return mul(y, x);
    if (!isVast(x) && (isVast(y) ? holdsZero(x) && !isHuge(y) : !mayOverflow(x, y))) return R.mul(x, flat(y));
    return !isVast(x) && isZero(x) ? x : fromLog(sign(x) * sign(y), add(logOf(x), logOf(y)));
  }

  function div(x: Sized, y: Sized): Sized {
    if (isVast(y)) return mul(x, { sign: y.sign, log: neg(y.log) });
    return isVast(x) ? mul(x, R.inverse(y)) : R.div(x, y);
  }

  function add(x: Sized, y: Sized): Sized {
    if (!isVast(x)) return isVast(y) ? add(y, x) : R.add(x, y);
    if (!isVast(y) && !isHuge(x)) return isZero(y) ? x : R.add(flat(x), y);
    const [large, small] = isVast(y) && signOfSized(add(x.log, neg(y.log))) === -1 ? [y, x] : [x, y];
    return mul(large, R.add(R.one, flat(div(small, large))));
  }

  function pow(x: Sized, y: Sized): Sized {
    if (!isVast(x) && holdsZero(x)) return A.pow(x, isZero(x) && isVast(y) ? int(y.sign) : flat(y));
    if (!isVast(x) && !isVast(y) && log2Upper(y) + Math.log2(1 + Math.abs(log2Upper(x))) < VAST)
      return A.pow(x, y);
    const parity = sign(x) > 0 ? 1 : requireSign(A.pow(int(-1), flat(y)), "a power of −1");
    return fromLog(parity, mul(y, logOf(x)));
  }

  function extremum(way: number): (x: Sized, y: Sized) => Sized {
    return (x, y) => (sign(add(x, neg(y))) === way ? x : y);
  }

  /** The functions whose formula fails at a vast argument, or which have none. */
  const rules: Readonly<Record<string, (...args: Sized[]) => Sized | undefined>> = {
    log: (x, base) => (base ? undefined : sign(x) > 0 ? logOf(x) : A.call("log", shrunk(x))),
    sqrt: (x) => pow(x, HALF),
    abs: (x) => (sign(x) < 0 ? neg(x) : x),
    sign: (x) => int(sign(x)),
    min: extremum(-1),
    max: extremum(1),
    atan: (x) =>
      isHuge(x) ? R.sub(R.mul(int(sign(x)), halfPi(R)), A.call("atan", flat(div(R.one, x)))) : undefined,
    gamma: (x) => (!isVast(x) && isPositive(x) ? fromLog(1, A.call("lgamma", x)) : undefined),
  };

  function call(name: string, ...args: Sized[]): Sized {
    const { formula } = FUNCTIONS.get(name);
    if (name === "exp") return fromLog(1, args[0]);
    const hasVast = args.some(isVast);
    const direct = hasVast ? rules[name]?.(...args) : undefined;
    const value =
      direct ??
      catching(hasVast ? ["unsupported", "undecided"] : ["unsupported"], () =>
        A.call(name, ...args.map(flat)),
      );
    if (!(value instanceof TendstoError)) return value;
    return rules[name]?.(...args) ?? formula?.(V, ...args) ?? fail(value.code, value.message);
  }

  const V: Algebra<Sized> = {
    ...{ number: A.number, int: A.int, add, neg, mul, div, pow, call },
    sub: (x, y) => (isVast(x) || isVast(y) ? add(x, neg(y)) : R.sub(x, y)),
    external: (node, args) => A.external(node, args.map(flat)),
    binder: (node, values) => A.binder(node, values.map(flat)),
    integerOf: (x) => (isVast(x) ? undefined : integerOf(x)),
  };
  return V;
}
