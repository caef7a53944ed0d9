import { tailOf, topScale } from "../../algebra/asymptotic/bounds.js";
import { eventualSign } from "../../algebra/asymptotic/compose.js";
import { expandLog, timesSign } from "../../algebra/asymptotic/elementary.js";
import { type Frame, NeedsMoreTerms } from "../../algebra/asymptotic/frame.js";
import type { Expansion } from "../../algebra/asymptotic/types.js";
import { type Divergence, tailDivergence } from "../../algebra/asymptotic/verdict.js";
import { frequencyOf } from "../../algebra/asymptotic/waves.js";
import { catching, fail, TendstoError } from "../../base/index.js";
import { call, negate } from "../../language/build.js";
import { hasSampledPart } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { exp } from "../../number/exponential.js";
import { int } from "../../number/ratio.js";
import { log2Upper, type Real } from "../../number/real.js";
import { keepingBest } from "../../number/remembered.js";
import { isZero } from "../../number/sign.js";
import { analyse, type Analysis, integerAbove, onsetOf } from "../core/analysis.js";
import type { Computation, Context, Lambda, SeriesStrategy } from "../core/context.js";
import { diverge } from "../core/divergence.js";
import { Sampler } from "../core/sampler.js";
import { sumToInfinity } from "./infinite.js";
import { shortRange, sumRange } from "./range.js";
import { signRuns } from "./signs.js";
import { forEachIndex } from "./term-by-term.js";

/** e to a computed power, which needs absolute where other numbers need relative accuracy. */
function exponential(R: Arithmetic, logarithm: Computation): Real {
  const value = logarithm(R);
  const size = log2Upper(value);
  return exp(R, size > 12 && size < 50 ? logarithm(R.guarded(size)) : value);
}

/** The product from first to last, however long. */
export function multiplyRange(
  context: Context,
  formula: Lambda,
  R: Arithmetic,
  first: bigint,
  last: bigint,
): Real {
  const isLong = last - first > 4 * shortRange(R) && !hasSampledPart(formula.body);
  const runs = isLong
    ? catching(["unsupported"], () => signRuns(context, formula, first, last, "known"))
    : undefined;
  let product = R.one;
  if (!runs || runs instanceof TendstoError || runs.length > 100) {
    const sampler = new Sampler(context, formula);
    const S = R.guarded(Math.log2(Math.max(1, Number(last - first))) + 4);
    forEachIndex(R, first, last, (n) => (product = S.mul(product, sampler.at(S, int(n)))));
    return product;
  }
  if (runs.some((run) => run.sign === 0)) return R.zero;
  for (const run of runs) {
    const logarithm = { ...formula, body: call("log", run.sign < 0 ? negate(formula.body) : formula.body) };
    const size = exponential(R, (S) => sumRange(context, logarithm, S, run.first, run.last).value);
    product = R.mul(product, run.sign < 0 && (run.last - run.first) % 2n === 0n ? R.neg(size) : size);
  }
  return product;
}

/** What the factors from the onset on multiply to. */
type Fate = { readonly logarithm: Expansion } | "vanishes" | "flips" | Divergence;

function converges(fate: Fate): fate is { readonly logarithm: Expansion } {
  return typeof fate === "object" && "logarithm" in fate;
}

function fateOf(frame: Frame, factor: Expansion): Fate {
  const { K, S } = frame;
  if (!topScale(factor) || frame.trend(factor) < 0) return "vanishes";
  const logarithm = expandLog(frame, timesSign(frame, factor, factor));
  const divergence = tailDivergence(frame, logarithm);
  if (!divergence) return eventualSign(frame, factor) === 1 ? { logarithm } : "flips";
  const steady = logarithm.terms.find((term) => !term.wave && tailDivergence(frame, { terms: [term] }));
  if (!steady && logarithm.rest && tailOf(S, logarithm.rest) === undefined) throw new NeedsMoreTerms();
  if (!steady || K.sign(steady.coefficient) > 0) return divergence;
  // The logarithm falls for good, provided that no wave swings further than the steady part travels.
  const isMild = logarithm.terms.every(({ wave, scale }) => {
    const frequency = wave && frequencyOf(S, wave);
    return (
      !wave ||
      S.compare(scale, steady.scale) < 0 ||
      (frequency && !K.isZero(frequency) && S.compare(scale, S.times(steady.scale, S.levels[0])) <= 0)
    );
  });
  if (!isMild) throw new NeedsMoreTerms();
  return "vanishes";
}

/** The product of the factors from `first` to infinity. */
export const multiplyToInfinity: SeriesStrategy = (context, formula, first) => {
  const { K } = context;
  const { body, variable } = formula;
  const analysis = catching(["unsupported"], () => analyse(context, body, "integers", fateOf));
  if (analysis instanceof TendstoError && !hasSampledPart(body)) {
    fail("unsupported", `cannot tell how the factors behave for large ${variable}: ${analysis.message}`);
  }
  const onset = integerAbove(analysis instanceof TendstoError ? 3 : onsetOf(analysis));
  const start = onset > first ? onset : first;
  function fromLogarithms(given?: Analysis<undefined>): Computation {
    const sum = sumToInfinity(context, { body: context.fold(call("log", body)), variable }, start, given);
    const tail = typeof sum === "function" ? keepingBest(sum) : context.computation(K.toTree(sum));
    return (R) => {
      const head = multiplyRange(context, formula, R, first, start - 1n);
      return isZero(head) ? head : R.mul(head, exponential(R, tail));
    };
  }
  if (analysis instanceof TendstoError) return fromLogarithms();
  const fate = analysis.conclusion;
  if (converges(fate))
    return fromLogarithms({ ...analysis, expansion: fate.logarithm, conclusion: undefined });
  const runs = signRuns(context, formula, first, start, fate === "vanishes" ? "any" : "known");
  context.ledger.record("asymptotic expansion", "proven");
  if (fate === "vanishes" || runs.some((run) => run.sign === 0)) return K.zero;
  if (fate !== "flips") diverge(analysis, fate, "the logarithm of the factor", variable);
  return fail(
    analysis.isAssumed ? "unsupported" : "diverges",
    "the partial products keep changing sign and do not tend to 0",
  );
};
