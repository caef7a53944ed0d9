// Discs in doubles: far quicker than `discs`, but blind to cancellation and to numbers beyond their range.
import type { Algebra, Scalars } from "../language/algebra.js";
import type { FunctionName } from "../language/tree.js";
import { estimate, isRatio, log2Radius, type Real } from "../number/real.js";
import { derived } from "./derived.js";

/**
 * A disc with a real centre that holds all values of a function, which is analytic and real on the real axis.
 * The radius is NaN where that is not known, and so is that of everything computed from it.
 */
export interface RoughDisc {
  readonly centre: number;
  readonly radius: number;
  /** No value is smaller than this in size. Values can wind round 0, as those of x² do, and yet keep off it. */
  readonly least: number;
}

export const UNKNOWN: RoughDisc = { centre: NaN, radius: NaN, least: NaN };

/** Outweighs the rounding of a step, the error of `Math` and any underflow. */
export function roughDisc(centre: number, radius: number, least = 0): RoughDisc {
  const size = centre < 0 ? -centre : centre;
  const padded = radius + (radius + size) * 2 ** -44 + 1e-280;
  const gap = (least > size - padded ? least : size - padded) * (1 - 2 ** -44);
  return padded < 1e280 ? { centre, radius: padded, least: gap > 1e-280 ? gap : 0 } : UNKNOWN;
}

const exactInteger = (n: number): RoughDisc => ({ centre: n, radius: 0, least: Math.abs(n) });

export function roughly(x: Real): RoughDisc {
  const centre = estimate(x);
  if (!isRatio(x)) return roughDisc(centre, 2 ** log2Radius(x) * 1.01);
  return x.den === 1n && Number.isSafeInteger(centre) ? exactInteger(centre) : roughDisc(centre, 0);
}

/** The disc with this diameter. */
function spanning(low: number, high: number): RoughDisc {
  return roughDisc((low + high) / 2, (high - low) / 2);
}

/** Whether the disc lies to the right of 0, by so much that the gap can be taken in doubles. */
function isPositive({ centre, radius }: RoughDisc): boolean {
  return radius < 0.999 * centre;
}

const negated = ({ centre, radius, least }: RoughDisc): RoughDisc => ({ centre: -centre, radius, least });

function add(x: RoughDisc, y: RoughDisc): RoughDisc {
  const small = x.least > y.least ? y : x;
  const least = Math.max(x.least, y.least) - (Math.abs(small.centre) + small.radius) * (1 + 2 ** -44);
  return roughDisc(x.centre + y.centre, x.radius + y.radius, least);
}

function mul(x: RoughDisc, y: RoughDisc): RoughDisc {
  const radius = Math.abs(x.centre) * y.radius + (Math.abs(y.centre) + y.radius) * x.radius;
  return roughDisc(x.centre * y.centre, radius, x.least * y.least);
}

function inverse(x: RoughDisc): RoughDisc {
  if (x.centre < 0) return negated(inverse(negated(x)));
  const far = x.centre + x.radius;
  const near = x.centre - x.radius;
  return isPositive(x) && 2 * near > x.least
    ? spanning(1 / far, 1 / near)
    : roughDisc(0, 1 / x.least, 1 / far);
}

/**
 * For log and √. The disc is c·(1 + u)/(1 − u) for |u| up to some bound, in which log is 2·atanh u and √ is
 * the same map of tanh(½·atanh u). Neither series has a negative coefficient, so the real ends are the extremes.
 */
function byEnds(f: (x: number) => number, x: RoughDisc): RoughDisc {
  if (!isPositive(x)) return UNKNOWN;
  // A logarithm near 0 inherits the rounding of its argument undiminished.
  return spanning(f((x.centre - x.radius) * (1 - 2 ** -50)), f((x.centre + x.radius) * (1 + 2 ** -50)));
}

function exp({ centre, radius }: RoughDisc): RoughDisc {
  const reach = radius + (Math.abs(centre) + radius) * 2 ** -50;
  const top = Math.exp(centre + reach);
  const middle = Math.exp(centre);
  return roughDisc(middle, top - middle, Math.exp(centre - reach));
}

/** sin or cos, given its value and its slope at the centre. */
function circular(value: number, slope: number, radius: number): RoughDisc {
  const spread = 2 * Math.abs(value) * Math.sinh(radius / 2) ** 2 + Math.abs(slope) * Math.sinh(radius);
  return radius > 2 ? roughDisc(0, Math.cosh(radius)) : roughDisc(value, spread);
}

/** Its derivative is 1/((z − i)(z + i)). Both poles are equally far from the centre, so 1/(d − t)² bounds it at t. */
function atan(x: RoughDisc): RoughDisc {
  const distance = Math.hypot(1, x.centre);
  if (!(x.radius < 0.99 * distance)) return UNKNOWN;
  return roughDisc(Math.atan(x.centre), (1.001 * x.radius) / (distance * (distance - x.radius)));
}

function integerOf({ centre, radius }: RoughDisc): bigint | undefined {
  return radius === 0 ? BigInt(centre) : undefined;
}

function pow(x: RoughDisc, y: RoughDisc): RoughDisc {
  const n = Math.abs(y.centre);
  if (y.radius !== 0 || n > 1024) return exp(mul(y, byEnds(Math.log, x)));
  if (n === 0) return x.radius >= 0 ? exactInteger(1) : UNKNOWN;
  const base = y.centre < 0 ? inverse(x) : x;
  let power = base;
  for (let i = 1; i < n; i++) power = mul(power, base);
  return power;
}

/** `A` encloses the constants. */
export function roughDiscs(A: Scalars<Real>): Algebra<RoughDisc> {
  function call(name: FunctionName, args: readonly RoughDisc[]): RoughDisc {
    const x = args[0];
    switch (name) {
      case "exp":
        return exp(x);
      case "log":
        if (args.length > 1) break;
        return byEnds(Math.log, x);
      case "sqrt":
        return byEnds(Math.sqrt, x);
      case "sin":
        return circular(Math.sin(x.centre), Math.cos(x.centre), x.radius);
      case "cos":
        return circular(Math.cos(x.centre), Math.sin(x.centre), x.radius);
      case "atan":
        return atan(x);
      case "digamma":
        // |ψ(z) − log z| ≤ 1/Re z, from Gauss's integral.
        return add(byEnds(Math.log, x), roughDisc(0, 1 / (x.centre - x.radius)));
      case "binomial":
        return UNKNOWN;
    }
    return derived(algebra, name, args) ?? UNKNOWN;
  }

  const algebra: Algebra<RoughDisc> = {
    add,
    mul,
    pow,
    call,
    integerOf,
    number: roughly,
    constant: (name) => roughly(A.constant(name)),
    neg: negated,
    sub: (x, y) => add(x, negated(y)),
    div: (x, y) => mul(x, inverse(y)),
    external: (node, args) => (args.length ? UNKNOWN : roughly(A.external(node, []))),
    binder: () => UNKNOWN,
  };
  return algebra;
}
