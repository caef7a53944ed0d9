import { tailDivergence } from "../../asymptotic/verdict.js";
import { type Constant, enclose, keyOf } from "../../exact/constant.js";
import { minus, number, over, plus, power, variable } from "../../expression/build.js";
import { print } from "../../expression/text/print.js";
import type { Tree } from "../../expression/tree.js";
import { substitute } from "../../expression/walk.js";
import { catching, fail, TendstoError } from "../../field/error.js";
import { ratio } from "../../field/ratio.js";
import { midpoint, powerOfTwo } from "../../field/real/real.js";
import { type Analysis, analyse, onsetOf } from "../core/analysis.js";
import type { Context, Formula } from "../core/context.js";
import { DiscBound } from "../core/disc-bound.js";
import { diverge } from "../core/divergence.js";
import { hasSampledPart, Sampler } from "../core/sampler.js";
import { branchAt, findBreakpoint } from "./breakpoints.js";
import { integrateToInfinity } from "./infinite.js";
import { type Part, SURVEY_METHOD } from "./part.js";
import { hazardsOf } from "./singular.js";
import { integrateBySurvey } from "./survey.js";

const MAX_SEGMENTS = 5000;

/** One side of a singular point c, as an integral to infinity in t, where x = c ± 1/t. */
interface SingularEnd {
  readonly formula: Formula;
  readonly analysis: Analysis;
  readonly onset: number;
}

export interface Subdivision {
  readonly parts: Part[];
  /** Where the range was split. */
  readonly points: Constant[];
}

/**
 * Splits [a, b] at every pole, kink and jump. Next to each such point the expansion there shows that the
 * integral converges and that no other lies near; the stretches between are surveyed.
 */
export function subdivide(context: Context, formula: Formula, a: Constant, b: Constant): Subdivision {
  const { K } = context;
  const { body, variable: name } = formula;
  const hazards = hazardsOf(body);
  const ends = new Map<string, SingularEnd | undefined>();
  const wholeBound = new DiscBound(context, body);

  function isRegular(bound: DiscBound, point: Constant, scale: number): boolean {
    const R = K.coarse.guarded(256 + K.log2Upper(point) - scale);
    return [24, 200].some((depth) => bound.height(enclose(R, point), powerOfTwo(scale - depth)) < Infinity);
  }

  function singularEnd(point: Constant, side: 1 | -1): SingularEnd | undefined {
    const key = `${side}${keyOf(point)}`;
    if (ends.has(key)) return ends.get(key);
    const near = (t: Tree): Tree => (side > 0 ? plus : minus)(K.toTree(point), over(number(1), t));
    const t = variable(name);
    const mapped = { body: over(substitute(body, name, near(t)), power(t, number(2))), variable: name };
    const place = `${name} = ${K.describe(point)}`;
    const analysis = catching(["unsupported", "complex"], () =>
      analyse(context, mapped.body, "reals", tailDivergence),
    );
    if (analysis instanceof TendstoError && !hasSampledPart(body)) {
      fail(analysis.code, `just ${side > 0 ? "above" : "below"} ${place}: ${analysis.message}`);
    }
    if (analysis instanceof TendstoError) return void ends.set(key, undefined);
    const subject = `at ${place}, with ${name} = ${print(near(variable("t")))} and t growing, the integrand in t`;
    if (analysis.conclusion) diverge(analysis, analysis.conclusion, subject, "t");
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
    const scale = Math.floor(K.log2Upper(K.sub(high, low)));
    const R = K.coarse.guarded(32 + Math.max(K.log2Upper(low), K.log2Upper(high)) - scale);
    const sides = [low, high].map((point, i) => {
      const end = isRegular(wholeBound, point, scale) ? undefined : singularEnd(point, i ? -1 : 1);
      const start = end && K.pow(K.int(2), K.int(Math.max(Math.ceil(end.onset), 2 - scale)));
      return { point, end, start, inner: start ? K.add(point, K.div(K.int(i ? -1 : 1), start)) : point };
    });
    // Kinks crowd towards a rough end without limit, so its far part takes them all, from a fixed point on.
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
      Math.max(0, ...sides.map(({ start }) => (start ? K.log2Upper(start) + scale : 0))),
    );
    const [from, to] = sides.map(({ inner }) => enclose(placing, inner));
    // Where a sampled part hides the behaviour at an end, the search keeps off that end.
    const inset = hasSampledPart(body) ? placing.scale(placing.sub(to, from), -40) : placing.zero;
    const point = findBreakpoint(context, placing, hazards, placing.add(from, inset), placing.sub(to, inset));
    if (point) {
      points.push(point);
      pending.push([point, high], [low, point]);
      continue;
    }
    const inside = midpoint(
      placing.ball(placing.add(from, placing.mul(placing.sub(to, from), ratio(4099, 8192)))),
    );
    new Sampler(context, formula).at(K.coarse, inside, Infinity);
    const branch = { body: context.fold(branchAt(context, placing, body, inside)), variable: name };
    const branchBound = new DiscBound(context, branch.body);
    const [first, last] = sides.map(({ point: edge, end, start, inner }) => {
      if (!end || !start || (branch.body !== body && isRegular(branchBound, edge, scale))) return edge;
      tails.push(integrateToInfinity(context, end.formula, start, end.analysis));
      return inner;
    });
    middles.push((S, known) => {
      if (!hasSampledPart(body)) context.ledger.record(SURVEY_METHOD, "proven");
      return integrateBySurvey(context, branch, S, (T) => [enclose(T, first), enclose(T, last)], known);
    });
  }
  return { parts: [...middles, ...tails], points };
}
