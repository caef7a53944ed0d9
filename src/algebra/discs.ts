import { fail } from "../base/index.js";
import type { Algebra } from "../language/compile.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { boundOfProduct, boundOfSum } from "../number/bound.js";
import { int, ONE } from "../number/ratio.js";
import { accuracy, estimate, integerOf, log2Upper, midpoint, type Real } from "../number/real.js";
import {
  chained,
  depth,
  diameter,
  type Disc,
  disc,
  isPoint,
  log2LogGap,
  nearCentre,
  pointDisc,
  shapeOf,
  tangentOf,
  variableDisc,
  withShape,
  withTangent,
} from "./disc.js";
import type { Records, Scalars } from "./scalars.js";
import { taylor, type WithSeries } from "./taylor.js";

export interface Discs extends Algebra<Disc> {
  readonly R: Arithmetic;
  /** Encloses values at real points. */
  readonly A: Scalars<Real>;
  /** For a function with no bound off the real axis, given its range along it. The result is then an estimate. */
  guess(centre: Real, range: Real): Disc;
}

export interface OnDiscs extends WithSeries {
  readonly disc?: (D: Discs, ...args: Disc[]) => Disc | undefined;
  readonly exponentialOrder?: number;
}

export function notAnalytic(): never {
  return fail("undecided", "a singularity may lie nearby");
}

/**
 * Trees as bounds over complex discs; an `undecided` error where a singularity cannot be ruled out. For
 * the few functions without such a bound, the range along the real axis stands in and `onGuess` is called.
 */
export function discs(
  functions: Records<OnDiscs>,
  R: Arithmetic,
  A: Scalars<Real>,
  onGuess: () => void,
): Discs {
  /** log(x + y) = log x + log(1 + y/x), useful where x outweighs y throughout. */
  function dominatedLogSpread(x: Disc, y: Disc): number {
    return boundOfSum(x.logSpread, 1 + log2LogGap(y.height - depth(x)));
  }

  function add(x: Disc, y: Disc): Disc {
    const logSpread = Math.min(dominatedLogSpread(x, y), dominatedLogSpread(y, x));
    const centre = A.add(x.centre, y.centre);
    const sum = disc(centre, boundOfSum(x.spread, y.spread), logSpread, boundOfSum(x.height, y.height));
    const [a, b] = [tangentOf(x), tangentOf(y)];
    return withTangent(sum, R.add(a.slope, b.slope), boundOfSum(a.bend, b.bend));
  }

  function mul(x: Disc, y: Disc, centre = A.mul(x.centre, y.centre)): Disc {
    const fromY = boundOfProduct(y.spread, log2Upper(x.centre));
    const spread = boundOfSum(boundOfProduct(x.spread, y.height), fromY);
    const height = boundOfProduct(x.height, y.height);
    const product = disc(centre, spread, boundOfSum(x.logSpread, y.logSpread), height);
    const [a, b] = [shapeOf(x), shapeOf(y)];
    const tilts = Math.abs(a.tilt) + Math.abs(b.tilt);
    const shaped = withShape(product, a.tilt + b.tilt, boundOfSum(a.bend, b.bend), tilts);
    const [s, t] = [tangentOf(x), tangentOf(y)];
    const fromT = boundOfProduct(log2Upper(x.centre), t.bend);
    const bends = boundOfSum(fromT, boundOfProduct(log2Upper(y.centre), s.bend));
    const slope = R.add(R.mul(x.centre, t.slope), R.mul(y.centre, s.slope));
    return withTangent(shaped, slope, boundOfSum(bends, boundOfProduct(x.spread, y.spread)));
  }

  function pow(x: Disc, y: Disc): Disc {
    if (!isPoint(y)) return call("exp", mul(y, call("log", x)));
    const centre = A.pow(x.centre, y.centre);
    if (isPoint(x)) return pointDisc(centre);
    const [size, p] = [log2Upper(y.centre), estimate(y.centre)];
    const isPolynomial = (integerOf(y.centre) ?? -1n) >= 0n;
    if (!isPolynomial && x.logSpread === Infinity) notAnalytic();
    const heightOfPower = (q: number): number => (q === 0 ? 0 : q * (q > 0 ? x.height : depth(x)));
    // The mean value theorem, along a segment that stays in the disc.
    const change = size + heightOfPower(p - 1) + x.spread;
    const power = disc(centre, change, boundOfProduct(size, x.logSpread), heightOfPower(p));
    const curvature = size + log2Upper(R.sub(y.centre, ONE)) - 1 + nearCentre(x, p - 2);
    const bent = chained(R, power, x, () => R.div(R.mul(y.centre, centre), x.centre), curvature);
    return x.logShape && accuracy(y.centre) > 50
      ? withShape(bent, p * x.logShape.tilt, size + x.logShape.bend)
      : bent;
  }

  function guess(centre: Real, range: Real): Disc {
    onGuess();
    return disc(centre, 1 + log2Upper(R.sub(range, midpoint(centre))));
  }

  function call(name: string, ...args: Disc[]): Disc {
    const centre = (): Real => A.call(name, ...args.map((arg) => arg.centre));
    const varying = args.findIndex((arg) => !isPoint(arg));
    if (varying < 0) return pointDisc(centre());
    const record = functions.get(name);
    const known = record.disc?.(algebra, ...args) ?? record.formula?.(algebra, ...args);
    if (known) return known;
    // The mean value theorem, over the whole disc in which the values of the argument lie.
    const x = args[varying];
    const slope =
      varying === args.length - 1 &&
      record.derivative?.(algebra, ...args.with(varying, variableDisc(x.centre, x.spread)));
    if (slope) return disc(centre(), boundOfProduct(x.spread, slope.height));
    // A series over the diameter shows that no singularity lies on it.
    const along = args.map((arg) => (isPoint(arg) ? [arg.centre] : [diameter(R, arg), ONE]));
    return guess(centre(), taylor(functions, A, 2).call(name, ...along)[0]);
  }

  /** A part that can only be sampled is taken to vary slowly. */
  function sampled(centre: Real, inputs: readonly Disc[]): Disc {
    if (inputs.every(isPoint)) return pointDisc(centre);
    onGuess();
    return disc(centre, log2Upper(centre) - 4);
  }

  const centres = (inputs: readonly Disc[]): Real[] => inputs.map((w) => w.centre);

  const algebra: Discs = {
    ...{ R, A, add, mul, pow, call, guess },
    number: (value) => pointDisc(A.number(value)),
    int: (n) => pointDisc(int(n)),
    neg: (x) => ({
      ...x,
      centre: A.neg(x.centre),
      tangent: x.tangent && { ...x.tangent, slope: R.neg(x.tangent.slope) },
    }),
    sub: (x, y) => add(x, algebra.neg(y)),
    div: (x, y) => mul(x, pow(y, pointDisc(R.neg(ONE))), A.div(x.centre, y.centre)),
    external: (node, args) => sampled(A.external(node, centres(args)), args),
    binder: (node, values) => sampled(A.binder(node, centres(values)), values),
    integerOf: (x) => (isPoint(x) ? integerOf(x.centre) : undefined),
  };
  return algebra;
}
