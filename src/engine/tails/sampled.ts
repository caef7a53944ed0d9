import { expandTree } from "../../algebra/asymptotic/algebra.js";
import type { Frame } from "../../algebra/asymptotic/frame.js";
import type { Expansion } from "../../algebra/asymptotic/types.js";
import type { Constant } from "../../algebra/exact/constant.js";
import { fail, NO_ENCLOSURE, tabulate, unless } from "../../base/index.js";
import { call, number, over, plus, power, productOfTrees, times, variable } from "../../language/build.js";
import { isBinder, isExternal, isSampled, type Tree } from "../../language/tree.js";
import { freeVariables, someNode, substitute } from "../../language/walk.js";
import { nevilleCoefficient } from "../../methods/accelerate/neville.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { atMost } from "../../number/bound.js";
import { entryOf } from "../../number/bulk/bulk.js";
import { toRatio } from "../../number/dyadic.js";
import { int, type Ratio, ratio, simplestBetween } from "../../number/ratio.js";
import { errorTerm, log2Radius, log2Upper, type Real } from "../../number/real.js";
import { holdsZero } from "../../number/sign.js";
import type { Context } from "../core/context.js";
import { Sampler } from "../core/sampler.js";
import { firstOf } from "../core/strategy.js";
import { type Extrapolated, type Extrapolation, limitOnLadder } from "./extrapolate.js";
import { approaches } from "./far-samples.js";
import { lastTurn, SAMPLED_REACH } from "./turns.js";

/** The radii that are tried in turn, since samples alone do not tell where the asymptotics set in. */
const RADII = [4, 48, 600];
/** A fit is checked on samples out to at least this many times its radius. */
const FIT_REACH = 16;
/** On the reals, samples keep off the integers, where sin(πx) would pass for 0. */
const DETUNING = ratio(1009, 997);

export function sampledSequence(sampler: Sampler): Extrapolation["sequence"] {
  return (R, log2Tolerance) => {
    const value = (n: bigint): Real => sampler.at(R, int(n), log2Tolerance);
    return { value, change: (n, count) => R.sub(value(n + BigInt(count)), value(n)) };
  };
}

/** A sequence that is a power series in 1/n from some radius on. */
class PowerSeries {
  private readonly context: Context;
  private readonly sampler: Sampler;
  readonly radius: number;
  /** Whether some part has no body that could have been analysed. */
  private readonly isOpaque: boolean;
  private best: { bits: number; fit: Extrapolated } | undefined;

  constructor(context: Context, body: Tree, name: string, radius: number) {
    this.context = context;
    this.sampler = new Sampler(context, { body, variable: name });
    this.radius = radius;
    this.isOpaque = someNode(body, (node) => isExternal(node) && isSampled(node));
  }

  size(): number {
    const R = this.context.K.coarse;
    return Math.max(...[1, 2, 5].map((m) => log2Upper(this.sampler.at(R, int(m * this.radius)))));
  }

  private fit(R: Arithmetic): Extrapolated {
    if (this.best && this.best.bits >= R.bits) return this.best.fit;
    const { K } = this.context;
    const fit = limitOnLadder(K, R, {
      sequence: sampledSequence(this.sampler),
      ladder: [{ exponent: K.int(-1), logs: 0 }],
      radius: this.radius,
      earliest: this.radius,
      isRandomAccess: false,
      size: this.size(),
    });
    if (!fit) fail("unsupported", "its samples follow no power series in 1/n");
    if (this.isOpaque && !approaches(this.sampler, R, fit.limit, this.size() + Math.log2(this.radius), 1))
      fail("unsupported", "its samples far out leave the power series in 1/n that the near ones follow");
    this.best = { bits: R.bits, fit };
    return fit;
  }

  /** The coefficient of n^−j. Each power costs about as many bits as the sum of the abscissas has. */
  coefficient(R: Arithmetic, j: number, last = j): Real {
    const { limit, samples } = this.fit(
      R.guarded(last * (2 * Math.log2(R.bits + 16 * last) + Math.log2(this.radius))),
    );
    const { R: S, start, stride } = samples;
    const values = samples.values.values.map((_, i) => entryOf(samples.values, i));
    const loss = j * Math.log2(stride * (start + values.length) * values.length);
    const value = S.mul(nevilleCoefficient(S, values, j, { start }), int(BigInt(stride) ** BigInt(j)));
    return S.widen(value, errorTerm(log2Radius(limit) + loss));
  }

  constant(j: number, last: number): Constant {
    return this.context.K.opaque({}, (R) => this.coefficient(R, j, last), [], { isFitted: true });
  }

  /** A rate or an exponent, as a simple fraction if it looks like one. Later fits fail if it is not. */
  parameter(j: number, divisor: Constant): Constant {
    const { K } = this.context;
    const R = K.coarse;
    const value = R.div(this.coefficient(R, j, 1), K.rough(divisor));
    const isMeasured = log2Radius(value) < -48 && Math.abs(log2Upper(value)) < 1000;
    const simplest = isMeasured
      ? simplestBetween(...(R.ends(value).map(toRatio) as [Ratio, Ratio]))
      : undefined;
    return simplest && simplest.den <= 1000n ? K.number(simplest) : K.div(this.constant(j, 1), divisor);
  }
}

/** g(n) = shape(n)·series(1/n), with shape = n!^q·rⁿ·n^p. */
interface Behaviour {
  readonly shape: Tree;
  readonly series: PowerSeries;
  /** log₂ of the point before which it need not hold. */
  readonly turn: number;
}

/** Reads q, r and p off the ratio of successive samples, which tends to r·n^q·(1 + p/n). */
function findBehaviour(context: Context, g: Tree, name: string, radius: number): Omit<Behaviour, "turn"> {
  const { K } = context;
  const n = variable(name);
  const next = plus(n, number(1));
  const growth = over(substitute(g, name, next), g);
  const sampler = new Sampler(context, { body: growth, variable: name });
  const [near, far] = [8, 16].map((m) => log2Upper(sampler.at(K.coarse, int(m * radius))));
  const q = Math.round(far - near);
  if (!(Math.abs(q) <= 16)) fail("unsupported", "its samples change too fast to model");
  const ratios = new PowerSeries(context, over(growth, power(next, number(q))), name, radius);
  const r = ratios.parameter(0, K.one);
  const p = ratios.parameter(1, r);
  const factors = [power(n, K.toTree(p))];
  if (q) factors.push(power(call("factorial", n), number(q)));
  if (K.integerOf(r) !== 1n) factors.push(power(K.toTree(r), n));
  const shape = productOfTrees(factors);
  return { shape, series: new PowerSeries(context, over(g, shape), name, radius) };
}

/** Keyed by nodes, which belong to one request. */
const BEHAVIOURS = {
  integers: new WeakMap<Tree, Behaviour | "none">(),
  reals: new WeakMap<Tree, Behaviour | "none">(),
};

/**
 * The expansion of a sub-tree from its samples alone, or undefined if they fit no behaviour. It assumes that
 * the behaviour seen goes on, so it counts as an assumption.
 */
export function sampledExpansion(context: Context, frame: Frame, node: Tree): Expansion | undefined {
  const { K, S } = context;
  const [name] = freeVariables(node);
  const stretch = frame.isDiscrete ? int(1) : DETUNING;
  const domain = frame.isDiscrete ? "integers" : "reals";
  const behaviours = BEHAVIOURS[domain];
  let behaviour = behaviours.get(node);
  if (!behaviour) {
    const g = substitute(node, name, times(number(stretch), variable(name)));
    const turn = lastTurn(context, node, domain);
    const attempt = (radius: number) => (): Behaviour | undefined =>
      unless([...NO_ENCLOSURE, "diverges"], () => {
        const found = findBehaviour(context, g, name, radius);
        found.series.coefficient(K.coarse, 0);
        return { ...found, turn };
      });
    const seesTurn = (radius: number): boolean =>
      turn <= Math.min(SAMPLED_REACH, Math.log2(FIT_REACH * radius));
    behaviour =
      firstOf(
        RADII.slice(0, isBinder(node) ? 2 : 3)
          .filter(seesTurn)
          .map(attempt),
      ) ?? "none";
    behaviours.set(node, behaviour);
  }
  if (behaviour === "none") return undefined;
  const { shape, series, turn } = behaviour;
  K.assumptions++;
  context.ledger.trustSamples(node, "beyond");
  frame.isSampled = true;
  frame.conditions.push((from) => from >= Math.max(Math.log2(series.radius), turn));
  const rough = tabulate(frame.order + 1, (j) => series.coefficient(K.coarse, j, frame.order));
  // To show that a coefficient is 0 takes many more samples, so that waits until more terms are called for.
  const doubtful = frame.isLastAttempt ? -1 : rough.findIndex(holdsZero);
  const count = doubtful < 0 ? frame.order : doubtful;
  const terms = tabulate(count, (j) => ({
    coefficient: K.mul(series.constant(j, frame.order), K.pow(K.number(stretch), K.int(j))),
    scale: S.monomial(-j),
  }));
  const bound = Math.max(log2Upper(rough[count]), series.size() + count * Math.log2(series.radius)) + 2;
  const inner = frame.build(terms, [{ scale: S.monomial(-count), bound: () => atMost(bound) }]);
  return frame.mul(expandTree(frame, substitute(shape, name, over(variable(name), number(stretch)))), inner);
}
