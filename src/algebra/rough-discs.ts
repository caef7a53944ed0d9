// Discs in doubles: far quicker than `discs`, but blind to cancellation and to numbers beyond their range.
import type { Algebra } from "../language/compile.js";
import { int } from "../number/ratio.js";
import { estimate, isRatio, log2Radius, type Real } from "../number/real.js";
import type { Defined, Records, Scalars } from "./scalars.js";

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
export function roughByEnds(f: (x: number) => number, x: RoughDisc): RoughDisc {
  if (!isPositive(x)) return UNKNOWN;
  // A logarithm near 0 inherits the rounding of its argument undiminished.
  return spanning(f((x.centre - x.radius) * (1 - 2 ** -50)), f((x.centre + x.radius) * (1 + 2 ** -50)));
}

export function roughExp({ centre, radius }: RoughDisc): RoughDisc {
  const reach = radius + (Math.abs(centre) + radius) * 2 ** -50;
  const top = Math.exp(centre + reach);
  const middle = Math.exp(centre);
  return roughDisc(middle, top - middle, Math.exp(centre - reach));
}

function integerOf({ centre, radius }: RoughDisc): bigint | undefined {
  return radius === 0 ? BigInt(centre) : undefined;
}

function pow(x: RoughDisc, y: RoughDisc): RoughDisc {
  const n = Math.abs(y.centre);
  if (y.radius !== 0 || n > 1024) return roughExp(mul(y, roughByEnds(Math.log, x)));
  if (n === 0) return x.radius >= 0 ? exactInteger(1) : UNKNOWN;
  const base = y.centre < 0 ? inverse(x) : x;
  let power = base;
  for (let i = 1; i < n; i++) power = mul(power, base);
  return power;
}

export interface OnRoughDiscs extends Defined {
  readonly roughDisc?: (A: Algebra<RoughDisc>, ...args: RoughDisc[]) => RoughDisc | undefined;
}

/** `A` encloses the constants. */
export function roughDiscs(functions: Records<OnRoughDiscs>, A: Scalars<Real>): Algebra<RoughDisc> {
  function call(name: string, ...args: RoughDisc[]): RoughDisc {
    if (args.length === 0) return roughly(A.call(name));
    const record = functions.get(name);
    return record.roughDisc?.(algebra, ...args) ?? record.formula?.(algebra, ...args) ?? UNKNOWN;
  }

  const algebra: Algebra<RoughDisc> = {
    add,
    mul,
    pow,
    call,
    integerOf,
    number: roughly,
    int: (n) => roughly(int(n)),
    neg: negated,
    sub: (x, y) => add(x, negated(y)),
    div: (x, y) => mul(x, inverse(y)),
    external: (node, args) => (args.length ? UNKNOWN : roughly(A.external(node, []))),
    binder: () => UNKNOWN,
  };
  return algebra;
}
