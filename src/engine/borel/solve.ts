// The Borel sum ∫₀^∞ e^−t·Σ f(k)·tᵏ/k! dt, with the inner series continued along the positive axis.
// See G. H. Hardy, Divergent Series (1949), chapter 8, and R. Borghi and E. J. Weniger, Appl. Numer. Math. 94 (2015),
// 149–178, for the convergence of the δ transformation.
import { eventualSign } from "../../algebra/asymptotic/compose.js";
import type { Frame } from "../../algebra/asymptotic/frame.js";
import type { Expansion } from "../../algebra/asymptotic/types.js";
import { tailDivergence } from "../../algebra/asymptotic/verdict.js";
import { periodOfWave } from "../../algebra/asymptotic/waves.js";
import { catching, fail, tabulate, TendstoError } from "../../base/index.js";
import { binder, external, INFINITY, number, sumOfTrees } from "../../language/build.js";
import { addends } from "../../language/shape.js";
import type { Tree } from "../../language/tree.js";
import { wenigerStep } from "../../methods/accelerate/levin.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { int } from "../../number/ratio.js";
import { errorTerm, log2Radius, log2Upper, type Real } from "../../number/real.js";
import { keepingBest } from "../../number/remembered.js";
import { isZero } from "../../number/sign.js";
import { analyse, integerAbove, onsetOf } from "../core/analysis.js";
import { indexRange } from "../core/bounds.js";
import type { Context, Lambda, Solver } from "../core/context.js";
import { Sampler } from "../core/sampler.js";

const MAX_TERMS = 12_000;

/** A series that converges, one whose terms keep their sign and so cannot be summed, or the stride at which they alternate. */
type Kind = "convergent" | "one-signed" | 1 | 2;

function kindOf(frame: Frame, x: Expansion): Kind {
  const { K, S } = frame;
  if (!tailDivergence(frame, x)) return "convergent";
  if (eventualSign(frame, x)) return "one-signed";
  const periods = new Set(x.terms.map(({ wave }) => wave && periodOfWave(S, wave)));
  const [period] = periods;
  if (periods.size > 1 || frame.isRough || (period !== 2n && period !== 4n))
    fail("unsupported", "its terms neither keep their sign nor alternate");
  const [growth] = S.logarithm(x.terms[0].scale);
  const order = growth ? S.compare(growth.scale, S.times(S.levels[0], S.levels[1])) : -1;
  if (order > 0 || (order === 0 && K.assumedSign(K.sub(growth.coefficient, K.one)) > 0))
    fail("unsupported", "its terms grow faster than k!, so that its Borel transform converges nowhere");
  return period === 2n ? 1 : 2;
}

/** The terms at first, first + stride, …, by δ transformations that must agree from different starts. */
function sumAlternating(sampler: Sampler, R: Arithmetic, first: bigint, stride: number): Real {
  const term = (S: Arithmetic, j: number): Real => sampler.at(S, int(first + BigInt(stride * j)));
  const size = Math.max(...[0, 1, 2].map((j) => log2Upper(term(R, j))));
  // The analysis has shown one formula for all these terms.
  if (size === -Infinity) return R.zero;
  const goal = size - R.bits;
  for (let count = 16, extra = 32, before = Infinity; count <= MAX_TERMS;) {
    const S = R.guarded(extra);
    const longer = count + (count >> 3);
    const terms = tabulate(longer + 1, (j) => term(S, j));
    let total = S.zero;
    const sums = terms.map((next) => (total = S.add(total, next)));
    const from = (start: number, length: number): Real | undefined =>
      terms.some(isZero)
        ? undefined
        : wenigerStep<Real>(
            S,
            sums.slice(start, start + length),
            terms.slice(start + 1, start + length + 1),
            { start: start + 1, check: () => R.budget.check() },
          );
    const [value, ...others] = [from(0, longer), from(0, count), from(1, count)];
    if (!value || others.includes(undefined)) break;
    const rounding = Math.max(...[value, ...(others as Real[])].map(log2Radius));
    const miss = Math.max(...(others as Real[]).map((other) => log2Upper(S.sub(value, other))));
    if (miss < goal) return S.widen(value, errorTerm(goal + 2));
    if (rounding < miss - 4) {
      if (count > 256 && miss > before - 2) break;
      [before, count] = [miss, Math.ceil(1.5 * count)];
    }
    extra = 1.6 * (extra + Math.max(0, rounding - goal)) + 16;
  }
  return fail("unsupported", "its Borel sum is approached too slowly, or not at all");
}

interface Part extends Lambda {
  readonly kind: Kind;
  readonly onset: bigint;
  readonly isAssumed: boolean;
}

function classified(context: Context, f: Lambda): Part {
  const analysis = catching(["unsupported"], () => analyse(context, f.body, "integers", kindOf));
  if (analysis instanceof TendstoError)
    fail("unsupported", `cannot find this Borel sum: ${analysis.message}`);
  return {
    ...f,
    kind: analysis.conclusion,
    onset: integerAbove(onsetOf(analysis)),
    isAssumed: analysis.isAssumed,
  };
}

function tailOfPart(context: Context, part: Part, start: bigint): Tree[] {
  const { body, variable, kind } = part;
  if (typeof kind !== "number") return [binder("sum", body, variable, number(start), INFINITY)];
  context.ledger.record("Weniger's δ transformation", "estimated");
  context.ledger.assume("the limit of the δ transformation is the Borel sum, as for a Stieltjes series");
  const sampler = new Sampler(context, part);
  return tabulate(kind, (i) =>
    external(
      "borelsum(…)",
      keepingBest((R) => sumAlternating(sampler, R, start + BigInt(i), kind)),
    ),
  );
}

export const solveBorelSum: Solver = (context, node) => {
  const { variable } = node;
  const [first] = indexRange(context, { ...node, args: [node.args[0], INFINITY] }) as [bigint, number];
  const body = context.fold(node.body);
  const whole = classified(context, { body, variable });
  const isAlternating = typeof whole.kind === "number";
  // A part of another kind may lie below all terms of the expansion.
  const pieces = isAlternating ? addends(body) : [];
  const parts =
    pieces.length > 1 ? pieces.map((piece) => classified(context, { body: piece, variable })) : [whole];
  const hopeless = parts.filter(({ kind }) => kind === "one-signed");
  if (hopeless.length > 0) {
    const reason =
      "terms of one sign that diverge have no Borel sum: the integral is infinite, or meets a singularity";
    const isSure = hopeless.length === 1 && !parts.some(({ isAssumed }) => isAssumed) && !whole.isAssumed;
    fail(
      isSure ? "diverges" : "unsupported",
      isSure ? reason : `it seems to have such a part, and ${reason}`,
    );
  }
  const start = isAlternating
    ? parts.reduce((latest, { onset }) => (onset > latest ? onset : latest), first)
    : first;
  const head = binder("sum", body, variable, number(first), number(start - 1n));
  return context.computation(
    sumOfTrees([head, ...parts.flatMap((part) => tailOfPart(context, part, start))]),
  );
};
