// Continued fractions. With t(k) = a(k)/(b(k)·b(k − 1)), the part after b(k − 1) is b(k − 1)·w(k), where
// w(k) = t(k)/(1 + w(k + 1)); so t alone decides how the fraction converges.
// See L. Lorentzen and H. Waadeland, Continued Fractions, vol. 1 (2008), chapters 3 and 4.
import { topScale } from "../../algebra/asymptotic/bounds.js";
import { eventualSign } from "../../algebra/asymptotic/compose.js";
import { type Frame, NeedsMoreTerms } from "../../algebra/asymptotic/frame.js";
import type { Expansion } from "../../algebra/asymptotic/types.js";
import { type Constant, ratioOf } from "../../algebra/exact/constant.js";
import { fail, NO_ENCLOSURE, requireFewTerms, tabulate, unless } from "../../base/index.js";
import { bodiesOf, minus, number, over, variable } from "../../language/build.js";
import type { Binder } from "../../language/tree.js";
import { substitute } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { int, ONE, ratio, ratioBits } from "../../number/ratio.js";
import { accuracy, log2Radius, type Real } from "../../number/real.js";
import { isZero } from "../../number/sign.js";
import { analyse, integerAbove, onsetOf } from "../core/analysis.js";
import { indexRange } from "../core/bounds.js";
import type { Computation, Context, Lambda, Solved, Solver } from "../core/context.js";
import { despiteSingleFaults } from "../core/divergence.js";
import { Sampler } from "../core/sampler.js";
import { exactValueAt } from "../core/value-at.js";
import { limitFromTerms } from "../recurrence/samples.js";
import { signRuns } from "../sum/signs.js";
import { smoothTail } from "./smooth-tail.js";

/** Bits handled in an exact value: about a tenth of a second. */
const MAX_EXACT_WORK = 2e7;
const MAX_EXACT_STEPS = 5000n;

class Fraction {
  readonly a: Lambda;
  readonly b: Lambda;
  readonly t: Lambda;
  readonly first: bigint;
  private readonly context: Context;
  private readonly samplers: readonly Sampler[];

  constructor(context: Context, node: Binder, first: bigint) {
    const k = node.variable;
    [this.a, this.b] = bodiesOf(node).map((body) => ({ body: context.fold(body), variable: k }));
    const before = substitute(this.b.body, k, minus(variable(k), number(1)));
    this.t = { body: over(over(this.a.body, this.b.body), before), variable: k };
    this.first = first;
    this.context = context;
    this.samplers = [this.a, this.b, this.t].map((f) => new Sampler(context, f));
  }

  /** As a fraction, while that is cheap. A fault is left for balls, which say at which index it lies. */
  exactly(last: bigint): Constant | undefined {
    const { context, a, b } = this;
    const { K } = context;
    if (last - this.first > MAX_EXACT_STEPS) return undefined;
    return unless(NO_ENCLOSURE, () => {
      let value = K.zero;
      for (let k = last, work = 0; k >= this.first; k--) {
        const [above, below] = [a, b].map((f) => exactValueAt(context, f, K.int(k)));
        const exact = ratioOf((value = K.div(above, K.add(below, value))));
        if (!exact || (work += ratioBits(exact)) > MAX_EXACT_WORK) return undefined;
      }
      return value;
    });
  }

  tAt(R: Arithmetic, k: bigint): Real {
    return this.samplers[2].at(R, int(k));
  }

  /** Up to `last`, with w(last + 1) for the rest. */
  upTo(R: Arithmetic, last: bigint, w: Real = R.zero): Real {
    const [a, b] = this.samplers;
    requireFewTerms(Number(last - this.first));
    let value: Real = R.zero;
    for (let k = last; k >= this.first; k--) {
      const below = b.at(R, int(k));
      const sum = k === last ? R.mul(below, R.add(ONE, w)) : R.add(below, value);
      if (isZero(sum)) fail("undefined", `division by zero at ${this.a.variable} = ${k}`);
      value = R.div(a.at(R, int(k)), sum);
    }
    return value;
  }
}

/** What holds for t from the onset on. */
type Kind = "positive" | "small" | "divergent" | "other";

function kindOf(frame: Frame, t: Expansion): { kind: Kind; growth: number; isSmooth: boolean } {
  const { K, S } = frame;
  const top = topScale(t);
  const isSmooth = frame.waves.size === 0 && !frame.isRough;
  const growth = !top || S.trend(top) <= 0 ? 0 : (top.plainPower ?? NaN);
  const sign = eventualSign(frame, t);
  const margin = frame.add(t, frame.constant(K.number(ratio(1, 4))));
  const found = (kind: Kind): ReturnType<typeof kindOf> => ({ kind, growth, isSmooth });
  // By the theorem of Seidel and Stern, positive elements converge if and only if they grow no faster than about k².
  if (sign === 1) return found(growth <= 2 ? "positive" : growth > 2 && isSmooth ? "divergent" : "other");
  if (frame.trend(t) < 0) {
    frame.requireBelow(t, -2);
    return found("small");
  }
  if (sign !== -1 || growth !== 0) return found("other");
  const side = eventualSign(frame, margin);
  if (side === undefined && !frame.isLastAttempt) throw new NeedsMoreTerms();
  // Worpitzky's theorem holds down to −¼. Below that, the approximants circle for ever.
  if (side !== undefined && side >= 0) return found("small");
  return found(side === -1 && isSmooth && frame.trend(margin) === 0 ? "divergent" : "other");
}

/** Cuts the fraction ever later, with a bound on the rest; undefined if that narrows too slowly. */
function enclosed(fraction: Fraction, R: Arithmetic, kind: Kind, onset: bigint): Real | undefined {
  const S = R.guarded(32);
  const most = Math.max(2048, 48 * R.bits);
  for (let count = 16, before = Infinity; count <= most; count *= 2) {
    const last = onset + BigInt(count);
    const t = fraction.tAt(S, last + 1n);
    const w = kind === "positive" ? S.hull(S.zero, t) : S.widen(S.zero, S.scale(t, 1));
    const value = unless(["undecided"], () => fraction.upTo(S, last, w));
    if (!value) continue;
    const gain = before - log2Radius(value);
    // Where only rounding is left, more precision is for the caller to ask.
    if (
      accuracy(value) >= R.bits ||
      log2Radius(value) < -2 * S.bits ||
      (gain < 0.01 && accuracy(value) > R.bits / 2)
    )
      return value;
    if (count >= 256 && (gain * most) / count < R.bits - accuracy(value)) return undefined;
    before = log2Radius(value);
  }
  return undefined;
}

/** From smooth tails at two places, which must give the same value. */
function fromSmoothTails(fraction: Fraction, R: Arithmetic, onset: bigint): Real | undefined {
  const S = R.guarded(48);
  for (let count = Math.ceil(S.bits / 3), tries = 0; tries < 3; count *= 2, tries++) {
    const [near, far] = [2, 3].map((place) => {
      const last = 4n * onset + BigInt(place * count);
      return fraction.upTo(
        S,
        last,
        smoothTail(
          S,
          tabulate(count, (i) => fraction.tAt(S, last + BigInt(i + 1))),
        ),
      );
    });
    const value = S.widen(far, S.add(S.scale(S.abs(S.sub(far, near)), 4), S.scale(S.abs(far), -R.bits - 8)));
    if (accuracy(value) >= R.bits) return value;
  }
  return undefined;
}

/** Where a and b have both settled their signs, which may be long before t follows its expansion. */
function signsSettle(context: Context, { a, b, first }: Fraction): bigint | undefined {
  const onsets = [a, b].map(({ body }) => {
    const analysis = unless(NO_ENCLOSURE, () => analyse(context, body, "integers", eventualSign));
    return analysis?.conclusion ? onsetOf(analysis) : Infinity;
  });
  const onset = Math.max(...onsets) < Infinity ? integerAbove(Math.max(...onsets)) + 1n : undefined;
  return onset !== undefined && onset < first ? first : onset;
}

function toInfinity(context: Context, node: Binder, fraction: Fraction): Solved {
  const { ledger } = context;
  const { a, t, first } = fraction;
  const analysis = unless(NO_ENCLOSURE, () => analyse(context, t.body, "integers", kindOf));
  const { kind = "other", growth = 0, isSmooth = false } = analysis?.conclusion ?? {};
  const reach = analysis ? integerAbove(onsetOf(analysis)) + 1n : 0n;
  const onset = reach > first ? reach : first;
  if (kind === "divergent") {
    const end = signRuns(context, a, first, onset, "known").find(({ sign }) => sign === 0);
    if (end) return context.constant({ ...node, args: [number(first), number(end.first - 1n)] });
    const reason =
      growth > 2
        ? "its even and its odd approximants near different limits"
        : "its approximants keep circling";
    fail(
      analysis?.isAssumed ? "unsupported" : "diverges",
      `${analysis?.isAssumed ? "it seems that " : ""}${reason}`,
    );
  }
  const approximants = {
    body: { ...node, args: [number(first), variable(a.variable)] },
    variable: a.variable,
  };
  const signed = kind === "positive" ? signsSettle(context, fraction) : undefined;
  const earliest = signed !== undefined && signed < onset ? signed : onset;
  let sampled: Computation | undefined;
  return (R) => {
    const bounded = kind !== "other" && growth < 2 && enclosed(fraction, R, kind, earliest);
    if (bounded) ledger.record("continued fraction with a tail bound", "proven");
    const smooth = !bounded && kind === "positive" && isSmooth && fromSmoothTails(fraction, R, onset);
    if (smooth) ledger.record("continued fraction with a smooth tail", "estimated");
    return (
      bounded ||
      smooth ||
      despiteSingleFaults(approximants.body, () =>
        (sampled ??= limitFromTerms(context, approximants, Number(onset)))(R),
      )
    );
  };
}

export const solveContinuedFraction: Solver = (context, node) => {
  const [first, last] = indexRange(context, node);
  if (first > last) return context.K.zero;
  if (typeof first === "number") fail("invalid", "a continued fraction must start at an integer");
  const fraction = new Fraction(context, node, first);
  if (typeof last === "number") return toInfinity(context, node, fraction);
  return fraction.exactly(last) ?? ((R) => fraction.upTo(R.guarded(32), last));
};
