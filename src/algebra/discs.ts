import { fail } from "../base/error.js";
import type { Algebra, Scalars } from "../language/algebra.js";
import { compile } from "../language/compile.js";
import type { Binder, FunctionName, Tree } from "../language/tree.js";
import { isOuterOnly, nodesWithin } from "../language/walk.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { atMost, boundOfProduct, boundOfSum } from "../number/bound.js";
import { ONE } from "../number/ratio.js";
import {
  accuracy,
  errorTerm,
  estimate,
  integerOf,
  isNegative,
  isPositive,
  log2Lower,
  log2Radius,
  log2Upper,
  midpoint,
  type Real,
} from "../number/real.js";
import { derived } from "./derived.js";
import { depth, type Disc, disc, log2LogGap, shapeOf, tangentOf, withShape, withTangent } from "./disc.js";

const { LOG2E } = Math;

function notAnalytic(): never {
  return fail("undecided", "a singularity may lie nearby");
}

/**
 * Trees as bounds over complex discs; an `undecided` error where a singularity cannot be ruled out. For
 * the few functions without such a bound, the range along the real axis stands in and `onGuess` is called.
 */
export function discs(R: Arithmetic, A: Scalars<Real>, onGuess: () => void): Algebra<Disc> {
  const point = (value: Real): Disc => disc(value, -Infinity);
  const isPoint = (w: Disc): boolean => w.spread === -Infinity;
  /** The real parts of w. */
  const diameter = (w: Disc): Real => {
    const reach = R.high(errorTerm(w.spread));
    return R.hull(R.sub(w.centre, reach), R.add(w.centre, reach));
  };

  /** log(x + y) = log x + log(1 + y/x), useful where x outweighs y throughout. */
  function dominatedLogSpread(x: Disc, y: Disc): number {
    return boundOfSum(x.logSpread, 1 + log2LogGap(y.height - depth(x)));
  }

  function add(x: Disc, y: Disc): Disc {
    const logSpread = Math.min(dominatedLogSpread(x, y), dominatedLogSpread(y, x));
    const sum = disc(
      A.add(x.centre, y.centre),
      boundOfSum(x.spread, y.spread),
      logSpread,
      boundOfSum(x.height, y.height),
    );
    const [a, b] = [tangentOf(x), tangentOf(y)];
    return withTangent(sum, R.add(a.slope, b.slope), boundOfSum(a.bend, b.bend));
  }

  function mul(x: Disc, y: Disc, centre = A.mul(x.centre, y.centre)): Disc {
    const spread = boundOfSum(
      boundOfProduct(x.spread, y.height),
      boundOfProduct(y.spread, log2Upper(x.centre)),
    );
    const product = disc(
      centre,
      spread,
      boundOfSum(x.logSpread, y.logSpread),
      boundOfProduct(x.height, y.height),
    );
    const [a, b] = [shapeOf(x), shapeOf(y)];
    const shaped = withShape(
      product,
      a.tilt + b.tilt,
      boundOfSum(a.bend, b.bend),
      Math.abs(a.tilt) + Math.abs(b.tilt),
    );
    const [s, t] = [tangentOf(x), tangentOf(y)];
    const bends = boundOfSum(
      boundOfProduct(log2Upper(x.centre), t.bend),
      boundOfProduct(log2Upper(y.centre), s.bend),
    );
    const slope = R.add(R.mul(x.centre, t.slope), R.mul(y.centre, s.slope));
    return withTangent(shaped, slope, boundOfSum(bends, boundOfProduct(x.spread, y.spread)));
  }

  /** w = g(x), given g′ at the centre and log₂ of a bound on |g″|/2 over the values of x. */
  function chained(w: Disc, x: Disc, derivative: () => Real, curvature: number): Disc {
    if (!x.tangent || !(curvature + 2 * x.spread < w.spread)) return w;
    const rate = derivative();
    return withTangent(
      w,
      R.mul(rate, x.tangent.slope),
      boundOfSum(boundOfProduct(log2Upper(rate), x.tangent.bend), curvature + 2 * x.spread),
    );
  }

  /** log₂ of the largest |u|^q within the spread of x, if that keeps well off 0. */
  function nearCentre(x: Disc, q: number): number {
    const share = 2 ** (x.spread - log2Lower(x.centre));
    if (!(share < 0.75)) return Infinity;
    return atMost(
      q * (q > 0 ? log2Upper(x.centre) + Math.log2(1 + share) : log2Lower(x.centre) + Math.log2(1 - share)),
    );
  }

  /** w = e^(factor·x) times something whose logarithm moves by at most 2^bend. */
  function tilted(w: Disc, x: Disc, factor: Real, bend: number): Disc {
    const tangent = tangentOf(x);
    const tilt = R.mul(factor, tangent.slope);
    const bends = [bend, boundOfProduct(log2Upper(factor), tangent.bend), log2Radius(tilt)];
    return withShape(w, estimate(tilt), bends.reduce(boundOfSum));
  }

  function pow(x: Disc, y: Disc): Disc {
    if (!isPoint(y)) return call("exp", [mul(y, call("log", [x]))]);
    const centre = A.pow(x.centre, y.centre);
    if (isPoint(x)) return point(centre);
    const [size, p] = [log2Upper(y.centre), estimate(y.centre)];
    const isPolynomial = (integerOf(y.centre) ?? -1n) >= 0n;
    if (!isPolynomial && x.logSpread === Infinity) notAnalytic();
    const heightOfPower = (q: number): number => (q === 0 ? 0 : q * (q > 0 ? x.height : depth(x)));
    // The mean value theorem, along a segment that stays in the disc.
    const power = disc(
      centre,
      size + heightOfPower(p - 1) + x.spread,
      boundOfProduct(size, x.logSpread),
      heightOfPower(p),
    );
    const curvature = size + log2Upper(R.sub(y.centre, ONE)) - 1 + nearCentre(x, p - 2);
    const bent = chained(power, x, () => R.div(R.mul(y.centre, centre), x.centre), curvature);
    return x.logShape && accuracy(y.centre) > 50
      ? withShape(bent, p * x.logShape.tilt, size + x.logShape.bend)
      : bent;
  }

  /** log₂ of a bound on |ψ′| over w, whose real parts are at least m > 0: 1/m + 1/m². */
  function trigammaBound(w: Disc): number {
    const least = log2Lower(diameter(w));
    return boundOfSum(-least, -2 * least);
  }

  function gammaFamily(name: "gamma" | "lgamma" | "digamma", x: Disc): Disc {
    if (!isPositive(diameter(x))) {
      if (isPositive(x.centre) && estimate(x.centre) > 0.5) notAnalytic();
      const [pi, mirrored] = [algebra.constant("pi"), algebra.sub(point(ONE), x)];
      if (!isPositive(diameter(mirrored))) notAnalytic();
      const factor = algebra.div(pi, call(name === "digamma" ? "tan" : "sin", [mul(pi, x)]));
      if (name === "gamma") return algebra.div(factor, gammaFamily(name, mirrored));
      if (name === "digamma") return algebra.sub(gammaFamily(name, mirrored), factor);
      const size = isNegative(factor.centre) ? algebra.neg(factor) : factor;
      return algebra.sub(call("log", [size]), gammaFamily(name, mirrored));
    }
    const centre = A.call(name, [x.centre]);
    const slopeSpread = x.spread + trigammaBound(x);
    if (name === "digamma") return disc(centre, slopeSpread);
    const psi = A.call("digamma", [x.centre]);
    const change = x.spread + boundOfSum(log2Upper(psi), slopeSpread - 1);
    if (name === "lgamma") return disc(centre, change);
    return tilted(disc(centre, Infinity, change), x, psi, x.spread + slopeSpread - 1);
  }

  function errorFunction(name: "erf" | "erfc", x: Disc): Disc {
    const centre = A.call(name, [x.centre]);
    // Over the disc around c of radius r, −Re z² is at most r² − c²/2, and at most −(|c| − r)² if r ≤ |c|/2.
    const [r, c] = [2 ** x.spread, 2 ** log2Lower(x.centre)];
    const bell = atMost((2 * r <= c ? -Math.min((c - r) ** 2, 1e300) : r * r - (c * c) / 2) * LOG2E);
    return disc(centre, 0.18 + x.spread + bell);
  }

  function guess(centre: Real, range: () => Real): Disc {
    onGuess();
    return disc(centre, 1 + log2Upper(R.sub(range(), midpoint(centre))));
  }

  function call(name: FunctionName, args: readonly Disc[]): Disc {
    const [x] = args;
    const centre = (): Real =>
      A.call(
        name,
        args.map((arg) => arg.centre),
      );
    if (args.every(isPoint)) return point(centre());
    switch (name) {
      case "exp": {
        const top = estimate(R.high(diameter(x))) * LOG2E;
        const power = disc(
          centre(),
          x.spread + atMost(Math.max(top, -1e300)),
          x.spread,
          Math.max(top, -1e300),
        );
        return tilted(
          chained(power, x, () => power.centre, atMost(Math.max(top, -1e300)) - 1),
          x,
          ONE,
          -Infinity,
        );
      }
      case "log":
        if (args.length > 1) break;
        if (x.logSpread === Infinity) notAnalytic();
        return chained(disc(centre(), x.logSpread), x, () => R.inverse(x.centre), nearCentre(x, -2) - 1);
      case "sin":
      case "cos": {
        const cosh = x.spread > 9 ? 2 ** x.spread * LOG2E : Math.log2(Math.cosh(2 ** x.spread));
        const derivative = (): Real =>
          name === "sin" ? A.call("cos", [x.centre]) : R.neg(A.call("sin", [x.centre]));
        return chained(disc(centre(), x.spread + cosh, Infinity, cosh), x, derivative, cosh - 1);
      }
      case "atan": {
        if (depth(x) > 0.5) {
          const rest = call("atan", [algebra.div(point(ONE), x)]);
          return disc(centre(), rest.spread);
        }
        // The derivative is 1/((z − i)(z + i)), and both poles are equally far from the centre.
        const gap = Math.hypot(1, 2 ** log2Lower(x.centre)) * (1 - 1e-9) - 2 ** x.spread;
        return gap > 0 ? disc(centre(), x.spread - 2 * Math.log2(gap)) : notAnalytic();
      }
      case "abs":
      case "sign":
        if (x.logSpread === Infinity) notAnalytic();
        return name === "sign" ? point(centre()) : isNegative(x.centre) ? algebra.neg(x) : x;
      case "floor":
        return log2Radius(R.roundDown(diameter(x))) === -Infinity ? point(centre()) : notAnalytic();
      case "gamma":
      case "lgamma":
      case "digamma":
        return gammaFamily(name, x);
      case "erf":
      case "erfc":
        return errorFunction(name, x);
      case "zeta":
      case "lerchphi":
        return guess(centre(), () => A.call(name, args.map(diameter)));
    }
    return derived(algebra, name, args) ?? notAnalytic();
  }

  /** A part that can only be sampled is taken to vary slowly. */
  function sampled(centre: Real, x: Disc | undefined, swell = 0): Disc {
    if (!x || isPoint(x)) return point(centre);
    onGuess();
    return disc(centre, log2Upper(centre) - 4 + swell);
  }

  /** How far the exponentials of the outer variable in a binder's body outgrow their values at the centre. */
  function swellWithin(node: Binder, x: Disc): number {
    const isPeaked = (part: Tree): boolean =>
      part.kind === "call" && ["exp", "cosh", "tanh", "erf", "erfc"].includes(part.name);
    const parts = [...nodesWithin(node)].filter((part) => isPeaked(part) && isOuterOnly(part, node));
    const swell = (part: Tree): number => {
      const w = compile(algebra, part)(x);
      return w.height - Math.max(0, log2Upper(w.centre));
    };
    return Math.max(0, ...parts.map(swell));
  }

  const algebra: Algebra<Disc> = {
    ...{ add, mul, pow, call },
    number: (value) => point(A.number(value)),
    constant: (name) => point(A.constant(name)),
    neg: (x) => ({
      ...x,
      centre: A.neg(x.centre),
      tangent: x.tangent && { ...x.tangent, slope: R.neg(x.tangent.slope) },
    }),
    sub: (x, y) => add(x, algebra.neg(y)),
    div: (x, y) => mul(x, pow(y, point(R.neg(ONE))), A.div(x.centre, y.centre)),
    external: (node, args) =>
      sampled(
        A.external(
          node,
          args.map((arg) => arg.centre),
        ),
        args[0],
      ),
    binder: (node, x) => sampled(A.binder(node, x?.centre), x, x && swellWithin(node, x)),
    integerOf: (x) => (isPoint(x) ? integerOf(x.centre) : undefined),
  };
  return algebra;
}
