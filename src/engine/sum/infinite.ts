import { isSteep, topScale } from "../../algebra/asymptotic/bounds.js";
import { type Divergence, limitDivergence, tailDivergence } from "../../algebra/asymptotic/verdict.js";
import { catching, fail, TendstoError, unless } from "../../base/index.js";
import { binder, INFINITY, number, plus, sumOfTrees } from "../../language/build.js";
import { ratioIn, type Tree } from "../../language/tree.js";
import { hasSampledPart } from "../../language/walk.js";
import { analyse, type Analysis, integerAbove, onsetOf } from "../core/analysis.js";
import { type Computation, type Context, hasCallback, type Lambda, type Solved } from "../core/context.js";
import { diverge } from "../core/divergence.js";
import { Sampler } from "../core/sampler.js";
import { partsByKind, withWavesShown } from "../tails/parts.js";
import { byAlternation } from "./alternating.js";
import { sumFromSamples } from "./by-samples.js";
import { direct, directAtLength } from "./direct.js";
import { enclosure } from "./enclosure.js";
import { byEulerMaclaurin, slowWaves } from "./euler-maclaurin.js";
import { byNeville, byRichardson, nevilleOnProducts } from "./ladder.js";
import { inBlocks } from "./periodic.js";
import { overPlateaus } from "./plateaus.js";
import { sumRange } from "./range.js";
import { signRuns } from "./signs.js";
import { fadesOut, sizeOfTerms, type Tail, type TailStrategy, termsOf } from "./tail.js";
import { windowed } from "./windowed.js";

/** In the order tried. The first that applies and passes its check gives the answer. */
const STRATEGIES: readonly TailStrategy[] = [
  direct,
  nevilleOnProducts,
  byNeville,
  byAlternation,
  slowWaves,
  windowed,
  byEulerMaclaurin,
  byRichardson,
  directAtLength,
  enclosure,
];

/** With a later onset than this, a series is first split or regrouped if it can be. */
const LATE_ONSET = 7;

function seriesOf(body: Tree, { variable }: Lambda, first: bigint): Tree {
  return binder("sum", body, variable, number(first), INFINITY);
}

/** The series in whole periods. Its terms must tend to 0 for that to keep its sum. */
function regrouped(context: Context, formula: Lambda, first: bigint): Computation | undefined {
  const blocks = inBlocks(context, formula, first);
  if (!blocks) return undefined;
  for (const member of blocks.members) {
    const analysis = analyse(context, member, "integers", limitDivergence);
    const { frame, expansion } = analysis;
    const terms = expansion.terms.slice(0, 1);
    if (frame.trend(expansion) >= 0)
      diverge(analysis, { terms, kind: "persistent" }, `one term in ${blocks.period}`, formula.variable);
  }
  return context.computation(seriesOf(blocks.formula.body, formula, 0n));
}

/** The series as a sum of series of different kinds. Single parts may have poles that the whole has not. */
function split(context: Context, formula: Lambda, first: bigint, latest: bigint): Computation | undefined {
  const parts = partsByKind(context, formula, "integers");
  if (!parts) return undefined;
  const from = (start: bigint): Computation => {
    const head = binder("sum", formula.body, formula.variable, number(first), number(start - 1n));
    return context.computation(plus(head, sumOfTrees(parts.map((part) => seriesOf(part, formula, start)))));
  };
  const early = from(first > 4n ? first : 4n);
  return (R) => unless(["undefined", "complex"], () => early(R)) ?? from(latest)(R);
}

function byStrategies(
  context: Context,
  formula: Lambda,
  first: bigint,
  analysis: Analysis,
  onset: number,
  start: bigint,
): Computation {
  const sampler = new Sampler(context, formula);
  const at = termsOf(sampler);
  let strategies = STRATEGIES;
  return (R) => {
    const head = sumRange(context, formula, R, first, start - 1n);
    const size = sizeOfTerms(R, at, start, head.size);
    const tail: Tail = {
      ...formula,
      context,
      analysis,
      sampler,
      onset,
      at,
      start,
      size,
      isRandomAccess: !hasSampledPart(formula.body),
    };
    const top = topScale(analysis.expansion);
    const isSlowWave = analysis.frame.waves.size > 0 && top && !isSteep(context.S, top);
    if (isSlowWave && analysis.frame.isSampled && !fadesOut(tail, R, hasCallback(formula.body))) {
      fail("unsupported", "part of the term can only be sampled, and the samples are not seen to tend to 0");
    }
    for (const strategy of strategies) {
      const sum = unless(["unsupported", "undecided"], () => strategy(tail, R));
      if (!sum) continue;
      // At a higher precision the same one is likely to serve again.
      if (strategy !== enclosure)
        strategies = [strategy, ...STRATEGIES.filter((other) => other !== strategy)];
      context.ledger.record(sum.method, sum.strength);
      return R.add(head.value, sum.value);
    }
    return fail("unsupported", "the series converges, but no method here passed its check on it");
  };
}

/** The sum of the terms from `first` to infinity. The caller may have their analysis already. */
export function sumToInfinity(
  context: Context,
  formula: Lambda,
  first: bigint,
  given?: Analysis<Divergence | undefined>,
): Solved {
  const { body, variable } = formula;
  const plateaus = overPlateaus(context, formula, first);
  if (plateaus) return context.computation(plateaus);
  const analysis =
    given ??
    catching(["unsupported", "undecided", "complex"], () =>
      analyse(context, body, "integers", tailDivergence),
    );
  if (analysis instanceof TendstoError) {
    const fallback = regrouped(context, formula, first) ?? sumFromSamples(context, formula, first);
    if (fallback) return fallback;
    // An undefined term is the better explanation, if there is one near the start.
    sumRange(context, formula, context.K.coarse, first, first + 200n);
    return fail(analysis.code, `cannot tell how the terms behave for large ${variable}: ${analysis.message}`);
  }
  const { frame, expansion, conclusion } = analysis;
  const startAt = (onset: number): bigint => (integerAbove(onset) > first ? integerAbove(onset) : first);
  if (conclusion) {
    unless(["unsupported", "undecided"], () =>
      signRuns(context, formula, first, startAt(onsetOf(analysis)), "any"),
    );
    diverge(analysis, conclusion, "the term", variable);
  }
  const onset = onsetOf(analysis);
  const start = startAt(onset);
  const before = binder("sum", body, variable, number(first), number(start - 1n));
  const shown = withWavesShown(context, analysis, body);
  if (shown !== body) return context.computation(plus(before, seriesOf(shown, formula, start)));
  if (!topScale(expansion)) {
    const head = context.fold(before);
    const exact = ratioIn(head);
    return exact ? context.K.number(exact) : context.computation(head);
  }
  const isMixed = frame.waves.size > 0 && (frame.hasHarmonics || expansion.terms.some((term) => !term.wave));
  const isLate = Number(start) > 2 ** LATE_ONSET;
  const isAwkward = frame.isRough || (frame.waves.size > 0 && (isLate || isMixed));
  return (
    (frame.waves.size > 0 || isLate || frame.transients.size > 0 || frame.isRough
      ? split(context, formula, first, start)
      : undefined) ??
    (isAwkward ? regrouped(context, formula, first) : undefined) ??
    byStrategies(context, formula, first, analysis, onset, start)
  );
}
