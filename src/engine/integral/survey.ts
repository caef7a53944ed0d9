import { fail, Heap, tabulate } from "../../base/index.js";
import { hasSampledPart } from "../../language/walk.js";
import {
  type GaussPlan,
  gaussSum,
  type NodeValues,
  planGauss,
  planSeries,
  roundUpOrder,
} from "../../methods/quadrature/certified.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { boundOfSum, NO_ERROR } from "../../number/bound.js";
import { errorTerm, exactly, isExact, log2Upper, midpoint, type Real } from "../../number/real.js";
import { holdsZero } from "../../number/sign.js";
import type { Context, Lambda } from "../core/context.js";
import { DiscBound } from "../core/disc-bound.js";
import { type RoughBound, roughBound } from "../core/rough-bound.js";
import { Sampler } from "../core/sampler.js";
import { tightened } from "../core/tighten.js";
import type { RangeSum } from "../sum/term-by-term.js";
import { integrateSamples } from "./by-samples.js";
import { hasCheapSeries, integrateSeries, SERIES_METHOD } from "./by-series.js";
import { cutsAroundFeatures } from "./features.js";
import { type Part, sumOfParts } from "./part.js";
import { checkedGauss } from "./past-onset.js";
import { type Piece, planRoughly, PROBE, SPARE_BITS, type Surveyed } from "./rough-plan.js";

/** The ends of a range, at any precision. */
export type Limits = (R: Arithmetic) => readonly [Real, Real];

interface Planned extends Piece, GaussPlan {
  readonly centre: Real;
  readonly half: Real;
  /** Whether `order` counts the terms of a Taylor series, rather than nodes. */
  readonly isSeries: boolean;
}

const MAX_PIECES = 40_000;

/** From here on a cheap Taylor series beats nodes, whose number and cost both grow with the precision. */
const SERIES_BITS = 600;

/**
 * Integrates over ranges that hold no singular point, with a rigorous bound. Pieces are taken largest bound
 * first, so the mass is found, however narrow, before the rest is measured against it. A piece is dropped if
 * wide balls show it negligible, taken by Gauss–Legendre if a complex disc around it bounds the error, and
 * else bisected.
 */
export class Survey {
  private readonly context: Context;
  private readonly formula: Lambda;
  private readonly sampler: Sampler;
  private readonly bound: DiscBound;
  private readonly rough: RoughBound;

  constructor(context: Context, formula: Lambda) {
    this.context = context;
    this.formula = formula;
    this.sampler = new Sampler(context, formula);
    this.bound = new DiscBound(context, formula.body);
    this.rough = roughBound(context, formula.body);
  }

  /** `known` is log₂ of the size of what the integral will be added to. */
  integrate(R: Arithmetic, range: Limits, known: number): RangeSum {
    const rough = range(R.guarded(64));
    const offset = Math.max(...rough.map(log2Upper)) - log2Upper(R.sub(rough[1], rough[0]));
    const [low, high] = offset > 8 && offset < Infinity ? range(R.guarded(64 + offset)) : rough;
    const plan = this.planRoughly(R, low, high, known) ?? this.plan(R, low, high, known);
    if (this.bound.isGuess && !hasSampledPart(this.formula.body))
      this.context.ledger.assume("a function that has no bound off the real axis grows only mildly there");
    let { size } = plan;
    const S = R.guarded(SPARE_BITS + Math.log2(plan.pieces.length + 1));
    let value = S.widen(S.zero, errorTerm(plan.error));
    for (const piece of plan.pieces) {
      const part = this.bound.isGuess
        ? (this.checked(S, piece, size) ?? this.bySamples(S, piece, size))
        : this.enclose(S, piece, size);
      value = S.add(value, part);
      size = Math.max(size, log2Upper(part));
    }
    return { value, size };
  }

  private enclose(R: Arithmetic, piece: Planned, size: number): Real {
    const { centre, half, order, log2Error, priority } = piece;
    const S = R.withBits(R.bits - Math.max(0, size - priority));
    if (piece.isSeries) return R.widen(this.bySeries(S, piece, size - R.bits), errorTerm(log2Error));
    const tolerance = size - R.bits - log2Upper(half);
    // The nodes are balls, so what the integrand loses to cancellation they must have to spare.
    const nodes = S.guarded(16 + this.sampler.extraBits);
    const sum = gaussSum(nodes, this.integrand(S, tolerance), centre, half, order);
    return R.widen(sum, errorTerm(log2Error));
  }

  private bySamples(R: Arithmetic, { low, high }: Piece, known: number): Real {
    const { context, formula, sampler } = this;
    context.ledger.trustSamples(formula.body, "between");
    const ends = [low, ...cutsAroundFeatures(context, formula, R, low, high), high];
    const panel =
      (i: number): Part =>
      (S, size) => {
        const value = integrateSamples(context, sampler, S, [ends[i], ends[i + 1]], size);
        return { value, size: Math.max(size, log2Upper(value)) };
      };
    return sumOfParts(tabulate(ends.length - 1, panel))(R.guarded(Math.log2(ends.length - 1)), known).value;
  }

  private integrand(R: Arithmetic, log2Tolerance: number): NodeValues {
    const { sampler } = this;
    return {
      inBulk: (nodes) => sampler.bulks.sample(R, (f) => f.at(nodes(f.R)), log2Tolerance),
      atEach: (nodes) =>
        sampler.atAll(
          R,
          nodes.map((x) => ({ x, log2Tolerance })),
        ),
    };
  }

  /** The recurrences of a series can widen balls, so the precision rises until the tolerance is met. */
  private bySeries(R: Arithmetic, { centre, half, order }: Planned, log2Tolerance: number): Real {
    this.context.ledger.record(SERIES_METHOD, "proven");
    return tightened(R.guarded(32 + this.sampler.extraBits), log2Tolerance, (S) =>
      integrateSeries(this.context, this.formula.body, S, centre, half, order),
    );
  }

  /** For a function that is known to be analytic around the piece, though only roughly how large it is there. */
  private checked(R: Arithmetic, { centre, half, order }: Planned, size: number): Real | undefined {
    if (hasSampledPart(this.formula.body)) return undefined;
    const tolerance = size - R.bits;
    const S = R.guarded(16 + Math.max(0, log2Upper(centre) - log2Upper(half)));
    const { atEach } = this.integrand(R, tolerance - log2Upper(half) - 4);
    const f: NodeValues = { atEach: (nodes) => atEach(nodes.map(midpoint)) };
    const { value, log2Error } = checkedGauss(S, f, centre, half, roundUpOrder(order + 4));
    if (log2Error > tolerance) return undefined;
    this.context.ledger.record("Gauss–Legendre", "estimated");
    return R.widen(value, errorTerm(tolerance + SPARE_BITS / 2));
  }

  private planRoughly(R: Arithmetic, from: Real, to: Real, known: number): Surveyed<Planned> | undefined {
    const plan = R.bits > SERIES_BITS ? undefined : planRoughly(this.rough, from, to, R.bits, known);
    if (!plan) return undefined;
    const S = R.guarded(160);
    const pieces = plan.pieces.map(({ low, high, priority, order, log2Error }) => {
      const half = S.scale(S.sub(high, low), -1);
      return { low, high, priority, order, log2Error, centre: S.add(low, half), half, isSeries: false };
    });
    return { pieces, size: plan.size, error: plan.error };
  }

  private plan(R: Arithmetic, from: Real, to: Real, known: number): Surveyed<Planned> {
    const isCheap = R.bits > SERIES_BITS && hasCheapSeries(this.formula.body);
    const { sampler, bound } = this;
    const { K } = this.context;
    const queue = new Heap<Piece>();
    /** Bits that tell the ends of a piece apart. */
    const offsetOf = (low: Real, high: Real): number =>
      Math.max(0, Math.max(log2Upper(low), log2Upper(high)) - log2Upper(K.coarse.sub(high, low)));
    const add = (low: Real, high: Real): void => {
      const coarse = K.coarse.guarded(Math.min(offsetOf(low, high), K.giveUpBits()));
      const range = sampler.range(coarse, coarse.hull(low, high));
      queue.push({
        low,
        high,
        priority: range ? log2Upper(range) + log2Upper(coarse.sub(high, low)) : Infinity,
      });
    };
    add(from, to);
    const pieces: Planned[] = [];
    let [size, error] = [known, NO_ERROR];
    for (let count = 0, piece; (piece = queue.pop()); count++) {
      R.budget.check();
      const { low, high, priority } = piece;
      if (priority < size - R.bits - 2 * SPARE_BITS || priority === -Infinity) {
        error = boundOfSum(error, priority);
        continue;
      }
      const offset = offsetOf(low, high);
      if (count > MAX_PIECES) fail("unsupported", "the integrand varies too quickly over too long a range");
      if (
        !(offset < K.giveUpBits()) ||
        log2Upper(K.coarse.sub(high, low)) < log2Upper(K.coarse.sub(to, from)) - 2 * K.giveUpBits()
      ) {
        fail(
          "unsupported",
          `the integrand cannot be bounded near ${this.formula.variable} = ${K.coarse.format(low, 12)}`,
        );
      }
      const S = R.guarded(80 + offset + sampler.extraBits);
      const half = S.scale(S.sub(high, low), -1);
      const centre = S.add(low, half);
      const inside = midpoint(S.add(centre, S.mul(half, exactly(PROBE))));
      const probe = sampler.at(K.coarse, inside, size - log2Upper(half) - SPARE_BITS);
      const local = log2Upper(probe) + log2Upper(half);
      const scale = Math.max(size, holdsZero(probe) ? Math.min(priority, log2Upper(half)) - R.bits : local);
      const height = (mid: Real, radius: Real): number => bound.height(mid, radius, sampler.extraBits);

      const tolerance = scale - R.bits - SPARE_BITS;
      const isSeries = isCheap && isExact(centre) && isExact(half);
      const plan = isSeries
        ? planSeries(K.coarse, height, centre, half, tolerance, 1.5 * R.bits)
        : planGauss(K.coarse, height, centre, half, tolerance, R.bits);
      if (plan) {
        pieces.push({ ...piece, ...plan, centre, half, isSeries });
        size = Math.max(size, scale - 2);
      } else {
        const middle = K.coarse.guarded(offset).round(midpoint(S.ball(centre)));
        add(low, midpoint(middle));
        add(midpoint(middle), high);
      }
    }
    return { pieces, size, error };
  }
}

export function integrateBySurvey(
  context: Context,
  formula: Lambda,
  R: Arithmetic,
  range: Limits,
  known: number,
): RangeSum {
  return new Survey(context, formula).integrate(R, range, known);
}
