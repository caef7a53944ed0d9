import { asRest, firstPoint, isSteep, sizeOf, tailOf, topScale } from "../../algebra/asymptotic/bounds.js";
import { accumulate, derivative } from "../../algebra/asymptotic/calculus.js";
import { termsToTree } from "../../algebra/asymptotic/to-tree.js";
import type { Expansion, Wave } from "../../algebra/asymptotic/types.js";
import { tailDivergence } from "../../algebra/asymptotic/verdict.js";
import { type Constant, enclose } from "../../algebra/exact/constant.js";
import { fail, unless } from "../../base/index.js";
import { binder, number } from "../../language/build.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { exp } from "../../number/exponential.js";
import { int, ratio } from "../../number/ratio.js";
import { errorTerm, estimate, log2Upper, midpoint, type Real } from "../../number/real.js";
import { analyse, type Analysis, calmOf, integerAbove, onsetOf } from "../core/analysis.js";
import type { Context, Lambda } from "../core/context.js";
import { heightOf, isTelling, roughBound } from "../core/rough-bound.js";
import { Sampler } from "../core/sampler.js";
import { firstOf, tentatively } from "../core/strategy.js";
import { partsByKind, withWavesShown } from "../tails/parts.js";
import { integrateByParts } from "./by-parts.js";
import { type Far, type FarStrategy, type Part, sumOfParts, SURVEY_METHOD } from "./part.js";
import { integrateAlgebraically, integrateLogarithmically } from "./past-onset.js";
import { integrateBySurvey } from "./survey.js";
import { integrateWaves, straightened } from "./waves.js";

/** A survey is quicker than summing waves for up to this many radians. */
const FEW_RADIANS = 2 ** 11;
/** Up to this many octaves, a survey's proof costs little more than an estimate. */
const FEW_OCTAVES = 6;
/** log₂ of the x past which exp(x²) leaves the range of exponents. */
const MAX_EXPONENTIAL_REACH = 22;
const MAX_RAMIFICATION = 4n;
const ORDERS = [6, 12, 24];

function surveyTo(far: Far, R: Arithmetic, end: Real): Real {
  const { context, start, size } = far;
  if (!R.isBelow(enclose(R, start), end)) return R.zero;
  context.ledger.record(SURVEY_METHOD, "proven");
  return integrateBySurvey(context, far, R, (S) => [enclose(S, start), end], size).value;
}

/** An integrand that falls faster than any power is cut where the rigorous bound on the rest is negligible. */
function cutOff(far: Far, R: Arithmetic, radians: number): Real | undefined {
  const { context, analysis, size } = far;
  const { S, K } = context;
  const { frame, expansion } = analysis;
  const whole = asRest(S, expansion);
  const rest = whole && isSteep(S, whole.scale) ? tailOf(S, whole) : undefined;
  const from = rest && firstPoint((at) => sizeOf(S, rest, at) < size - R.bits - 2, far.from + 0.01, 0.02);
  if (from === undefined) return undefined;
  const end = integerAbove(from);
  const phaseAtEnd = (wave: Wave): number =>
    K.log2Upper(K.evaluate(termsToTree(S, wave.phase, "x"), K.int(end)));
  if ([...frame.waves].some((wave) => 2 ** phaseAtEnd(wave) > radians)) return undefined;
  const stepping = binder("integral", far.body, far.variable, K.toTree(far.start), number(end));
  const value = frame.isRough ? context.computation(stepping)(R) : surveyTo(far, R, int(end));
  return R.widen(value, errorTerm(sizeOf(S, rest, from)));
}

/** A convergent series in a root of 1/x becomes an analytic integrand on a finite range. */
function bySubstitution(far: Far, R: Arithmetic): Real | undefined {
  const { context, analysis, start, size } = far;
  const q = analysis.frame.ramification;
  if (!q || q > MAX_RAMIFICATION || !analysis.expansion.rest) return undefined;
  const safe = onsetOf(analysis) + Number(q);
  const near = safe > far.from ? int(integerAbove(safe)) : enclose(R.guarded(64), start);
  const rest = integrateAlgebraically(new Sampler(context, far), R, near, q, size);
  if (rest) context.ledger.record("Gauss–Legendre after a power substitution", "estimated");
  return rest && R.add(rest, safe > far.from ? surveyTo(far, R, near) : R.zero);
}

/** The analysis with the antiderivative as its conclusion, if it already has all the terms that this needs. */
function exactAntiderivative(analysis: Analysis): Analysis<Expansion> | undefined {
  const { frame, expansion } = analysis;
  const conclusion = expansion.rest ? undefined : unless(["unsupported"], () => accumulate(frame, expansion));
  return conclusion && !conclusion.rest ? { ...analysis, conclusion } : undefined;
}

/** Powers and logarithms: numerically as far as need be, and the expansion term by term from there on. */
function byExpansion(far: Far, R: Arithmetic): Real | undefined {
  const { context, body, start, size } = far;
  const { S } = context;
  const exact = exactAntiderivative(far.analysis);
  for (const order of ORDERS) {
    const analysis = exact ?? analyse(context, body, "reals", accumulate, R.bits > 1000 ? 2 * order : order);
    const { terms, rest } = analysis.conclusion;
    const onset = onsetOf(analysis);
    const cut = firstPoint((at) => sizeOf(S, rest, at) < size - R.bits - 2, Math.max(onset, far.from));
    // A far cut is costly where the integrand cancels, so more terms are tried first.
    const reach = analysis.frame.hasExponentials ? MAX_EXPONENTIAL_REACH : 16 * R.bits;
    if (cut === undefined || (cut > reach && order !== ORDERS.at(-1))) continue;
    const antiderivative = new Sampler(context, { ...far, body: termsToTree(S, terms, far.variable) });
    const beyond = (x: Real): Real =>
      R.widen(R.neg(antiderivative.at(R, x, size - R.bits)), errorTerm(sizeOf(S, rest, cut)));
    const W = R.guarded(64);
    if (cut === far.from) return beyond(enclose(W, start));
    const calm = Math.max(onset + 2, calmOf(analysis.frame, R.bits, onset));
    if (cut < calm + FEW_OCTAVES) {
      const end = int(integerAbove(cut + 0.01));
      return R.add(surveyTo(far, R, end), beyond(end));
    }
    const near = calm > far.from ? int(integerAbove(calm)) : enclose(W, start);
    const span = int(Math.ceil((cut - log2Upper(near)) * Math.LN2 + 0.01));
    const margin = ratio(Math.floor(8 * Math.LN2 * Math.min(log2Upper(near) - onset, 4)), 8);
    const whole = asRest(S, far.analysis.expansion);
    const weighted = whole && { ...whole, scale: S.times(whole.scale, S.levels[0]) };
    const heightFrom = (at: number): number => sizeOf(S, weighted, at);
    const sampler = new Sampler(context, far);
    const middle = integrateLogarithmically(sampler, R, near, span, margin, size, heightFrom);
    context.ledger.record("Gauss–Legendre in log x", "estimated");
    const lead = calm > far.from ? surveyTo(far, R, near) : R.zero;
    return R.add(R.add(lead, middle), beyond(W.mul(near, exp(W, span))));
  }
  return undefined;
}

/** Whether a wave turns faster than one whose phase is log x, which is smooth in that variable. */
function isOscillating({ frame }: Analysis): boolean {
  const { S } = frame;
  return [...frame.waves].some(
    (wave) => S.compare(derivative(frame, wave.phase)[0].scale, S.monomial(-1)) > 0,
  );
}

const inStraightVariable: FarStrategy = (far, R) => {
  const straight = isOscillating(far.analysis) ? straightened(far) : undefined;
  return (
    straight &&
    unless(
      ["unsupported"],
      () => integrateToInfinity(far.context, straight, straight.start)(R, far.size).value,
    )
  );
};

/** A cut is tried first where few waves come before it, and last where any number do. */
function withCuts(...others: FarStrategy[]): readonly FarStrategy[] {
  return [(far, R) => cutOff(far, R, FEW_RADIANS), ...others, (far, R) => cutOff(far, R, Infinity)];
}

const STEADY = withCuts(tentatively(["undecided"], bySubstitution), tentatively(["undecided"], byExpansion));
const WAVING = withCuts(inStraightVariable, integrateByParts, tentatively(["undecided"], integrateWaves));

function sizeNear(context: Context, formula: Lambda, start: Constant, known: number): number {
  const { coarse } = context.K;
  const x = context.K.rough(start);
  const rough = roughBound(context, formula.body);
  const sampler = new Sampler(context, formula);
  const sizes = [17, 23, 37].map((n) => {
    const disc = rough((estimate(x) * n) / 16, 0);
    if (isTelling(disc)) return heightOf(disc);
    const point = midpoint(coarse.mul(x, ratio(n, 16)));
    return log2Upper(sampler.at(coarse, point, known - log2Upper(x) - 8));
  });
  const size = Math.max(known, Math.max(...sizes) + log2Upper(x) - 4);
  return size > -Infinity ? size : 0;
}

/** The integral from `start` > 0 to infinity, for a convergent integrand with no singular point from there on. */
export function integrateToInfinity(
  context: Context,
  formula: Lambda,
  start: Constant,
  given?: Analysis,
): Part {
  const { K } = context;
  const analysis = given ?? analyse(context, formula.body, "reals", tailDivergence);
  if (!given && analysis.conclusion) fail("unsupported", "a part of the integral does not converge alone");
  const onset = onsetOf(analysis);
  const from = Math.log2(K.estimate(start)) < Infinity ? Math.log2(K.estimate(start)) : K.log2Upper(start);
  if (from < onset - 1e-9) {
    const later = integerAbove(onset);
    const lead: Part = (R, known) =>
      integrateBySurvey(context, formula, R, (S) => [enclose(S, start), int(later)], known);
    return sumOfParts([lead, integrateToInfinity(context, formula, K.int(later), analysis)]);
  }
  if (!topScale(analysis.expansion)) return (R, known) => ({ value: R.zero, size: known });
  const shown = withWavesShown(context, analysis, formula.body);
  if (shown !== formula.body) return integrateToInfinity(context, { ...formula, body: shown }, start);
  const isRegular = !isOscillating(analysis) && !analysis.frame.isRough;
  const parts = isRegular ? undefined : partsByKind(context, formula, "reals");
  if (parts)
    return sumOfParts(parts.map((body) => integrateToInfinity(context, { ...formula, body }, start)));

  return (R, known) => {
    const size = sizeNear(context, formula, start, known);
    const far: Far = { ...formula, context, analysis, start, from, size };
    const value = firstOf(isRegular ? STEADY : WAVING, far, R);
    return {
      value:
        value ??
        fail("unsupported", "the integral converges, but no method here passed its check on its far part"),
      size,
    };
  };
}
