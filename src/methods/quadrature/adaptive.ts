import { dot, type Interruptible, log2Sum, sumOf } from "../../base/index.js";
import type { RealField } from "../../field/types.js";
import { isFiniteIn } from "../common/checked.js";
import { requireFinite } from "../common/requirements.js";
import { type Feature, log2Unseen, survey } from "../common/survey.js";
import type { StoppingOptions } from "../iterate/driver.js";
import { gaussLegendre } from "./classical.js";
import {
  type FiniteIntegrand,
  type IntegralEstimate,
  integrate,
  type Integration,
  log2SumNoise,
  surveyed,
} from "./integration.js";
import { onInterval, type Rule } from "./rule.js";

/** Options of `adaptiveGauss`. */
export interface AdaptiveOptions<T> extends StoppingOptions {
  /** f at a and at b. With them, a kink or jump between an end and the nearest node is found too. */
  readonly ends?: readonly [T, T];
  /** Look beside a, b and 0 on every scale, for what the nodes would step over: some 30 calls. Default: true. */
  readonly survey?: boolean;
}

/**
 * ∫ f over [a, b] by Gauss–Legendre rules. Each step takes the piece with the largest error and doubles
 * its order if that has been paying off, else bisects it. So it is quick on analytic integrands, and
 * closes in on kinks and jumps. f is never sampled at a or b; for a singularity there, use `tanhSinh`.
 */
export function adaptiveGauss<T>(
  F: RealField<T>,
  f: (x: T) => T,
  a: T,
  b: T,
  options: AdaptiveOptions<T> = {},
): Integration<T> {
  requireFinite(F, "a", a);
  requireFinite(F, "b", b);
  function* estimates(sample: FiniteIntegrand<T>): Iterable<IntegralEstimate<T> | undefined> {
    if (F.equals(a, b))
      return yield { value: F.zero, log2Error: -Infinity, log2Floor: -Infinity, log2Norm: -Infinity };
    const features = options.survey === false ? [] : survey(F, surveyed(sample), a, b);
    yield* new Subdivision(F, sample, features, options).estimates(
      { x: a, y: options.ends?.[0] },
      { x: b, y: options.ends?.[1] },
    );
  }
  return integrate(F, f, estimates, options, { maxSteps: 500 + 20 * F.digits });
}

/** An end of a piece, with the value of f if it lies inside the range. */
interface End<T> {
  readonly x: T;
  readonly y?: T;
}

type Ends<T> = readonly [End<T>, End<T>];

/** What one rule gives on one piece. */
interface Measurement<T> {
  readonly ends: Ends<T>;
  readonly order: number;
  readonly value: T;
  /** The first moment about the centre. Two rules may agree by chance on the value, but hardly on both. */
  readonly moment: T;
  readonly log2Norm: number;
  readonly log2EdgeError: number;
}

interface Piece<T> extends Measurement<T> {
  /** How far the last two rules, and the samples at the ends, disagree. */
  readonly log2Discord: number;
  readonly log2Error: number;
  /** The bits by which the last rise in order cut the discord. */
  readonly gain: number;
}

interface EdgeRule<T> extends Rule<T> {
  /** Weights that extrapolate the samples to −1 and to 1. */
  readonly edges: readonly (readonly T[])[];
}

const FIRST_ORDER = 7;
/** Nodes cost the square of the order, so past this one bisection is cheaper. */
const MAX_RAISED_ORDER = 300;
/** The margin between two rules' disagreement and the error claimed. */
const SAFETY_BITS = 5;
/** Discord that hardly falls on bisection is taken to last for at most this many more. */
const MAX_BISECTIONS_AHEAD = 1000;

/** Odd and even orders alternate: two even rules would both overlook a jump near the centre. */
const nextOrder = (order: number): number => 2 * order + 1 + (order % 2);

class Subdivision<T> {
  private readonly F: RealField<T>;
  private readonly sample: FiniteIntegrand<T>;
  private readonly features: readonly Feature<T>[];
  private readonly options: Interruptible;
  private readonly rules = new Map<number, EdgeRule<T>>();

  constructor(
    F: RealField<T>,
    sample: FiniteIntegrand<T>,
    features: readonly Feature<T>[],
    options: Interruptible,
  ) {
    this.F = F;
    this.sample = sample;
    this.features = features;
    this.options = options;
  }

  *estimates(a: End<T>, b: End<T>): Generator<IntegralEstimate<T> | undefined> {
    const pieces: Piece<T>[] = [];
    let fresh = [this.begin([a, b])];
    while (fresh.every((piece) => piece !== undefined)) {
      pieces.push(...fresh);
      const total = (size: (piece: Piece<T>) => number): number => pieces.map(size).reduce(log2Sum);
      const values = pieces.map((piece) => piece.value);
      const log2Norm = total((piece) => piece.log2Norm);
      const longestSum = pieces.length + Math.max(...this.rules.keys());
      yield {
        value: sumOf(this.F, values),
        log2Error: total((piece) => piece.log2Error),
        log2Floor: log2SumNoise(this.F, log2Norm, longestSum),
        log2Norm,
      };
      const at = pieces.reduce(
        (worst, piece, i) => (piece.log2Error > pieces[worst].log2Error ? i : worst),
        0,
      );
      const [worst] = pieces.splice(at, 1);
      // Half a bit for each node is what a function analytic well around the piece gives.
      const isAnalytic =
        worst.gain >= worst.order / 2 && worst.order <= Math.min(2 * this.F.digits, MAX_RAISED_ORDER);
      fresh = isAnalytic ? [this.raise(worst, worst.log2Discord)] : this.bisect(worst);
    }
    yield undefined;
  }

  private begin(ends: Ends<T>): Piece<T> | undefined {
    const first = this.measure(ends, FIRST_ORDER);
    return first && this.raise(first, first.log2Norm);
  }

  private raise(coarser: Measurement<T>, lastDiscord: number): Piece<T> | undefined {
    const { F } = this;
    const finer = this.measure(coarser.ends, nextOrder(coarser.order));
    if (!finer) return undefined;
    const changes = [F.sub(finer.value, coarser.value), F.sub(finer.moment, coarser.moment)];
    const log2Discord = changes.map((change) => F.log2Abs(change)).reduce(log2Sum, finer.log2EdgeError);
    const isNoise = log2Discord <= log2SumNoise(F, finer.log2Norm, finer.order);
    const log2Error = log2Discord + (isNoise ? 0 : SAFETY_BITS);
    const unseen = this.unseenIn(finer.ends);
    // No order shows a feature that lies between the nodes of all.
    if (unseen > log2Error) return { ...finer, log2Discord: unseen, log2Error: unseen, gain: 0 };
    return { ...finer, log2Discord, log2Error, gain: lastDiscord - log2Discord };
  }

  private unseenIn([a, b]: Ends<T>): number {
    const { F } = this;
    const inside = this.features.filter(({ at }) => F.compare(at, a.x) * F.compare(at, b.x) <= 0);
    return log2Unseen(inside, F.log2Abs(F.sub(b.x, a.x)));
  }

  private bisect({ ends: [a, b], log2Discord }: Piece<T>): (Piece<T> | undefined)[] {
    const { F } = this;
    const x = F.add(a.x, F.div(F.sub(b.x, a.x), F.from(2)));
    const y = F.equals(x, a.x) || F.equals(x, b.x) ? undefined : this.sample(x);
    if (y === undefined) return [undefined];
    return [this.begin([a, { x, y }]), this.begin([{ x, y }, b])].map((half) => {
      if (!half || half.log2Error === half.log2Discord) return half;
      // Near a singularity each bisection removes little, and the error is the sum of all to come.
      const removed = Math.max(1 - 2 ** (half.log2Discord - log2Discord), 1 / MAX_BISECTIONS_AHEAD);
      return { ...half, log2Error: half.log2Error - Math.log2(removed) };
    });
  }

  /** No node sees the gap next to an end, so f there is compared with the interpolant. */
  private measure(ends: Ends<T>, order: number): Measurement<T> | undefined {
    const { F } = this;
    const rule = this.rule(order);
    const { nodes, weights } = onInterval(F, rule, ends[0].x, ends[1].x);
    const values = nodes.map((x) => this.sample(x));
    if (!values.every((y) => y !== undefined)) return undefined;
    const terms = values.map((y, i) => F.mul(y, weights[i]));
    const [value, moment] = [sumOf(F, terms), dot(F, terms, rule.nodes)];
    const misfits = ends.map(({ y }, side) =>
      y === undefined ? -Infinity : F.log2Abs(F.sub(y, dot(F, rule.edges[side], values))),
    );
    const log2Norm = terms.map((term) => F.log2Abs(term)).reduce(log2Sum);
    const log2EdgeError = misfits.reduce(log2Sum) + F.log2Abs(weights[0]);
    return [value, moment].every((x) => isFiniteIn(F, x)) && log2EdgeError < Infinity
      ? { ends, order, value, moment, log2Norm, log2EdgeError }
      : undefined;
  }

  private rule(order: number): EdgeRule<T> {
    const known = this.rules.get(order);
    if (known) return known;
    const { F } = this;
    const { nodes, weights } = gaussLegendre(F, order, this.options);
    // The Lagrange polynomial of the node x, with weight w, is ±√(w(1 + x)/(2(1 − x))) at 1.
    const toUpper = nodes.map((x, i) => {
      const size = F.sqrt(F.div(F.mul(weights[i], F.add(F.one, x)), F.mul(F.from(2), F.sub(F.one, x))));
      return (order - i) % 2 ? size : F.neg(size);
    });
    const rule = { nodes, weights, edges: [toUpper.toReversed(), toUpper] };
    this.rules.set(order, rule);
    return rule;
  }
}
