import { type Divergence, tailDivergence } from "../../algebra/asymptotic/verdict.js";
import { type Constant, enclose, keyOf, ratioOf, scaleConstant } from "../../algebra/exact/constant.js";
import { roughly } from "../../algebra/rough-discs.js";
import { catching, fail, TendstoError, unless } from "../../base/index.js";
import { minus, number, over, plus, power, times, variable } from "../../language/build.js";
import { degreeOf } from "../../language/shape.js";
import { print } from "../../language/text/print.js";
import { ratioIn, type Tree } from "../../language/tree.js";
import { hasSampledPart, substitute } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { HALF, ratio } from "../../number/ratio.js";
import { isShortRatio, log2Upper, midpoint, type Real, twoToThe } from "../../number/real.js";
import { analyse, type Analysis, onsetOf } from "../core/analysis.js";
import type { Context, Lambda } from "../core/context.js";
import { DiscBound } from "../core/disc-bound.js";
import { diverge } from "../core/divergence.js";
import { heightOf, roughBound } from "../core/rough-bound.js";
import { Sampler } from "../core/sampler.js";
import { solveBy, type Strategy } from "../core/strategy.js";
import { branchAt, findBreakpoint, hazardsOf } from "./breakpoints.js";
import { integrateSeries, SERIES_METHOD } from "./by-series.js";
import { integrateToInfinity } from "./infinite.js";
import { type Part, SURVEY_METHOD } from "./part.js";
import { linearBreakpoints } from "./pieces.js";
import { isPlainlyAnalytic } from "./rough-plan.js";
import { integrateBySurvey } from "./survey.js";

const MAX_SEGMENTS = 5000;
const MAX_DEGREE = 40;

/** One side of a singular point c, as an integral to infinity in t, where x = c ± 1/t. */
interface SingularEnd {
  readonly formula: Lambda;
  readonly analysis: Analysis;
  readonly onset: number;
}

/** An integral diverges at a finite point. */
export class DivergesAt extends TendstoError {
  readonly point: Constant;
  /** Whether the integrand grows there as it does at a simple pole. */
  readonly isSimple: boolean;

  constructor(message: string, point: Constant, isSimple: boolean) {
    super("diverges", message);
    this.point = point;
    this.isSimple = isSimple;
  }
}

export interface Subdivision {
  readonly parts: Part[];
  /** Where the range was split. */
  readonly points: Constant[];
}

export type RangeStrategy = Strategy<
  [context: Context, f: Lambda, low: Constant, high: Constant],
  Subdivision
>;

/** Whether the expansion is exact, and made of powers and logarithms alone. */
function isElementary({ frame, expansion, conclusion }: Analysis): boolean {
  return (
    !conclusion &&
    !expansion.rest &&
    !frame.isRough &&
    !frame.isSampled &&
    !frame.hasExponentials &&
    frame.waves.size === 0
  );
}

/** A point between `from` and `to`, off the centre, which symmetry often makes special. */
function pointBetween(R: Arithmetic, from: Real, to: Real): Real {
  return midpoint(R.ball(R.add(from, R.mul(R.sub(to, from), ratio(4099, 8192)))));
}

/** The integrand as it is around x, with its kinks and jumps resolved. */
function branchAround(context: Context, formula: Lambda, R: Arithmetic, x: Real): Lambda {
  return { ...formula, body: context.fold(branchAt(context, R, formula.body, x)) };
}

/** log₂ of the length of a segment, and the precision that tells its points apart. */
function scaleOf({ K }: Context, low: Constant, high: Constant): { scale: number; R: Arithmetic } {
  const scale = Math.floor(K.log2Upper(K.sub(high, low)));
  return { scale, R: K.coarse.guarded(32 + Math.max(K.log2Upper(low), K.log2Upper(high)) - scale) };
}

/** The integral of a polynomial, which is a fraction if its coefficients and bounds are. */
const asPolynomial: RangeStrategy = (context, { body }, a, b) => {
  const degree = degreeOf(body);
  if (degree > MAX_DEGREE) return undefined;
  const { K } = context;
  const [length, height] = [K.sub(b, a), ratioIn(body)];
  const exact = height && ratioOf(scaleConstant(length, height));
  const halfOf = (S: Arithmetic, x: Constant): Real => enclose(S, scaleConstant(x, HALF));
  const bySeries = (S: Arithmetic): Real =>
    integrateSeries(context, body, S, halfOf(S, K.add(a, b)), halfOf(S, length), degree + 1);
  const part: Part = (R, known) => {
    const value = exact ?? bySeries(R.guarded(16));
    context.ledger.record(SERIES_METHOD, "proven");
    return { value, size: Math.max(known, log2Upper(value)) };
  };
  return { parts: [part], points: [] };
};

const atLinearSwitches: RangeStrategy = (context, formula, a, b) => {
  const points = hasSampledPart(formula.body) ? undefined : linearBreakpoints(context, formula.body, a, b);
  if (!points) return undefined;
  const wide = context.K.coarse.withBits(512);
  const pieces = [a, ...points].map((low, i) => {
    const high = points.at(i) ?? b;
    const middle = scaleConstant(context.K.add(low, high), HALF);
    const exact = ratioOf(middle);
    const R = exact && isShortRatio(exact) ? wide : scaleOf(context, low, high).R;
    const branch = branchAround(context, formula, R, midpoint(enclose(R, middle)));
    return solveBy([asPolynomial, subdivideBySearch], context, branch, low, high);
  });
  return {
    parts: pieces.flatMap((piece) => piece.parts),
    points: [...points, ...pieces.flatMap((piece) => piece.points)],
  };
};

const STRATEGIES: readonly RangeStrategy[] = [asPolynomial, atLinearSwitches, subdivideBySearch];

/** Splits [a, b] into parts with no pole, kink or jump inside. */
export function subdivide(context: Context, formula: Lambda, a: Constant, b: Constant): Subdivision {
  return solveBy(STRATEGIES, context, formula, a, b);
}

/**
 * Splits [a, b] at every pole, kink and jump. Next to each such point the expansion there shows that the
 * integral converges and that no other lies near; the stretches between are surveyed.
 */
function subdivideBySearch(context: Context, formula: Lambda, a: Constant, b: Constant): Subdivision {
  const { K } = context;
  const { body, variable: name } = formula;
  const rough = roughBound(context, body);
  const surveyed =
    (branch: Lambda, first: Constant, last: Constant): Part =>
    (S, known) => {
      if (!hasSampledPart(body)) context.ledger.record(SURVEY_METHOD, "proven");
      return integrateBySurvey(context, branch, S, (T) => [enclose(T, first), enclose(T, last)], known);
    };
  if (isPlainlyAnalytic(rough, K.rough(a), K.rough(b)))
    return { parts: [surveyed(formula, a, b)], points: [] };
  const hazards = hazardsOf(K, body);
  const ends = new Map<string, SingularEnd | undefined>();
  const wholeBound = new DiscBound(context, body);

  /** The halvings of 2^scale that give a disc around the point in which the integrand is analytic, if any do. */
  function regularDepth(bound: DiscBound, point: Constant, scale: number): number | undefined {
    const { centre, radius } = roughly(K.rough(point));
    if (bound === wholeBound && heightOf(rough(centre, radius + 2 ** (scale - 24))) < Infinity) return 24;
    const R = K.coarse.guarded(256 + K.log2Upper(point) - scale);
    return [24, 200].find((depth) => bound.height(enclose(R, point), twoToThe(scale - depth)) < Infinity);
  }

  function beside(point: Constant, side: 1 | -1, t: Tree, unit = number(1)): Tree {
    return (side > 0 ? plus : minus)(K.toTree(point), over(unit, t));
  }

  /** The integrand in t, where x = point ± unit/t. */
  function awayFrom(point: Constant, side: 1 | -1, unit = number(1)): Lambda {
    const t = variable(name);
    const inT = substitute(body, name, beside(point, side, t, unit));
    return { body: over(times(unit, inT), power(t, number(2))), variable: name };
  }

  /** A whole segment from one end, if the expansion there is exact all the way, as for √x·log x. */
  function fromOneEnd(point: Constant, side: 1 | -1, length: Constant): Part | undefined {
    const mapped = awayFrom(point, side, K.toTree(K.add(length, length)));
    const analysis = unless(["unsupported", "undecided", "complex"], () => {
      const found = analyse(context, mapped.body, "reals", tailDivergence);
      return isElementary(found) && onsetOf(found) <= 1 ? found : undefined;
    });
    return analysis && integrateToInfinity(context, mapped, K.int(2), analysis);
  }

  function singularEnd(point: Constant, side: 1 | -1): SingularEnd | undefined {
    const key = `${side}${keyOf(point)}`;
    if (ends.has(key)) return ends.get(key);
    const near = (t: Tree): Tree => beside(point, side, t);
    const mapped = awayFrom(point, side);
    const place = `${name} = ${K.describe(point)}`;
    const analysis = catching(["unsupported", "complex"], () =>
      analyse(context, mapped.body, "reals", tailDivergence),
    );
    if (analysis instanceof TendstoError && !hasSampledPart(body)) {
      fail(analysis.code, `just ${side > 0 ? "above" : "below"} ${place}: ${analysis.message}`);
    }
    if (analysis instanceof TendstoError) return void ends.set(key, undefined);
    const subject = `at ${place}, with ${name} = ${print(near(variable("t")))} and t growing, the integrand in t`;
    if (analysis.conclusion) {
      const {
        terms: [top],
      } = analysis.conclusion;
      const fault = catching(["diverges"], () =>
        diverge(analysis, analysis.conclusion as Divergence, subject, "t"),
      );
      throw new DivergesAt(fault.message, point, !top.wave && top.scale === context.S.monomial(-1));
    }
    const end = { formula: mapped, analysis, onset: onsetOf(analysis) };
    ends.set(key, end);
    return end;
  }

  const [middles, tails, points]: [Part[], Part[], Constant[]] = [[], [], []];
  const pending = [[a, b]];
  for (let count = 0, segment; (segment = pending.pop()); count++) {
    if (count > 2 * MAX_SEGMENTS)
      fail("unsupported", `the integrand has more than ${MAX_SEGMENTS} kinks, jumps or singular points`);
    const [low, high] = segment;
    const { scale, R } = scaleOf(context, low, high);
    const sides = [low, high].map((point, i) => {
      const depth = regularDepth(wholeBound, point, scale);
      const end = depth ? undefined : singularEnd(point, i ? -1 : 1);
      const start = end && K.pow(K.int(2), K.int(Math.max(Math.ceil(end.onset), 2 - scale)));
      return {
        point,
        depth,
        end,
        start,
        inner: start ? K.add(point, K.div(K.int(i ? -1 : 1), start)) : point,
      };
    });
    const exactSide = sides.findIndex(({ end }) => end && isElementary(end.analysis));
    const whole =
      exactSide < 0 ? undefined : fromOneEnd(segment[exactSide], exactSide ? -1 : 1, K.sub(high, low));
    if (whole) {
      tails.push(whole);
      continue;
    }
    // Kinks crowd towards a rough end without limit, so its far part takes them all, from some point on.
    if (sides.some(({ end }) => end?.analysis.frame.isRough)) {
      pending.push(
        sides.map(({ point, end, start, inner }) => {
          if (!start || !end?.analysis.frame.isRough) return point;
          tails.push(integrateToInfinity(context, end.formula, start, end.analysis));
          return inner;
        }),
      );
      continue;
    }
    const placing = R.guarded(
      Math.max(0, ...sides.map(({ start, depth = 0 }) => (start ? K.log2Upper(start) + scale : depth - 24))),
    );
    const [from, to] = sides.map(({ inner }) => enclose(placing, inner));
    const isPlain = isPlainlyAnalytic(rough, from, to);
    // The search keeps off an end where a sampled part hides the behaviour, and off one that is known to be regular,
    // though a hazard may vanish there.
    const [fromInset, toInset] = sides.map(({ depth }) =>
      hasSampledPart(body)
        ? placing.scale(placing.sub(to, from), -40)
        : depth
          ? twoToThe(scale - depth - 1)
          : placing.zero,
    );
    const point = isPlain
      ? undefined
      : findBreakpoint(context, placing, hazards, placing.add(from, fromInset), placing.sub(to, toInset));
    if (point) {
      points.push(point);
      pending.push([point, high], [low, point]);
      continue;
    }
    const inside = isPlain ? undefined : pointBetween(placing, from, to);
    if (inside) new Sampler(context, formula).at(K.coarse, inside, Infinity);
    const branch = inside ? branchAround(context, formula, placing, inside) : formula;
    const branchBound = new DiscBound(context, branch.body);
    const [first, last] = sides.map(({ point: edge, end, start, inner }) => {
      if (!end || !start || (branch.body !== body && regularDepth(branchBound, edge, scale))) return edge;
      tails.push(integrateToInfinity(context, end.formula, start, end.analysis));
      return inner;
    });
    middles.push(surveyed(branch, first, last));
  }
  return { parts: [...middles, ...tails], points };
}
