import { enclose } from "../../algebra/exact/constant.js";
import { stepping } from "../../algebra/stepping.js";
import { type ErrorCode, fail, NO_ENCLOSURE, tabulate, TendstoError, unless } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { compile } from "../../language/compile.js";
import { hasSampledPart } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { type Bulk, gathered } from "../../number/bulk/bulk.js";
import { int, printRatio, ratio } from "../../number/ratio.js";
import { isRatio, log2Upper, type Real } from "../../number/real.js";
import { BatchedRun, type RunPlan } from "./batched-run.js";
import { BulkSampler } from "./bulk-sampler.js";
import { CHECK_INTERVAL, type Chunk, type ChunkSource, type ChunkValue, type SamplePoint } from "./chunk.js";
import { chunkLength } from "./chunk-length.js";
import type { Context, Lambda } from "./context.js";
import { type Portable, toPortable } from "./portable.js";
import { Refiner } from "./refiner.js";

const FAULTS: readonly ErrorCode[] = ["undefined", "complex", "undecided", "diverges"];

/** Evaluates a formula at points, each at the precision that cancellation there calls for. */
export class Sampler {
  private readonly context: Context;
  private readonly formula: Lambda;
  private readonly refiner: Refiner;
  private readonly isSampled: boolean;
  /** The quicker way for a run of points, where it serves. */
  readonly bulks: BulkSampler;
  /** The formula as it went into the last batch. */
  private portable: Portable | undefined;

  constructor(context: Context, formula: Lambda) {
    const { K, ledger } = context;
    const { body } = formula;
    this.context = context;
    this.formula = formula;
    this.isSampled = hasSampledPart(body);
    this.bulks = new BulkSampler(context, body);
    this.refiner = new Refiner({
      compile: (R) => compile(context.reals(R), body, { apply: stepping(FUNCTIONS, R) }),
      giveUpBits: () => K.giveUpBits(),
      hasShortfall: () => Boolean(ledger.shortfall),
      settle: (R, x, isStuck) =>
        this.isSampled
          ? undefined
          : unless(["undecided", "unsupported"], () => {
              const exact = K.evaluate(body, K.fromReal(x));
              return isStuck || K.isZero(exact) ? enclose(R, exact) : undefined;
            }),
    });
  }

  /** What the last point lost to cancellation: a good guess for the next. */
  get extraBits(): number {
    return this.refiner.extraBits;
  }

  /** One evaluation with at least the bits of R. */
  once(R: Arithmetic, x: Real): Real {
    return this.refiner.once(R, x);
  }

  /** The range over a wide ball, or undefined where that cannot be bounded. */
  range(R: Arithmetic, x: Real): Real | undefined {
    if (this.isSampled) return undefined;
    return unless(NO_ENCLOSURE, () => this.once(R, x));
  }

  /** The value to the relative accuracy of R, or to within 2^log2Tolerance if that comes first. */
  at(R: Arithmetic, x: Real, log2Tolerance = -Infinity): Real {
    if (this.context.ledger.samples++ % CHECK_INTERVAL === 0 || R.bits > 1024) R.budget.check();
    if (this.isSampled) this.context.ledger.noteSample(x);
    try {
      return this.refiner.refined(R, x, log2Tolerance);
    } catch (error) {
      if (error instanceof TendstoError && FAULTS.includes(error.code)) this.failAt(R, x, error);
      throw error;
    }
  }

  /** Like `at`, for a lone point far out. */
  probe(R: Arithmetic, x: Real, log2Tolerance: number): Real {
    return this.context.ledger.probing(() => this.at(R, x, log2Tolerance));
  }

  /** Like `at`, for many points. */
  atAll(R: Arithmetic, points: readonly SamplePoint[]): Real[] {
    const sampleFrom = this.batched(R, "points", points.length, (from, count) => ({
      kind: "points",
      count,
      points: points.slice(from, from + count),
    }));
    return points.map(({ x, log2Tolerance }, i) => sampleFrom(i)?.value ?? this.at(R, x, log2Tolerance));
  }

  /** Like `at`, for the integers from `first` on. It is quickest when they are asked for in order. */
  termsFrom(R: Arithmetic, first: bigint, log2Tolerance: number, length = Infinity): (n: bigint) => Real {
    const sampleFrom = this.batched(R, "terms", length, (from, count) => ({
      kind: "terms",
      first: first + BigInt(from),
      count,
      log2Tolerance,
    }));
    return (n) => sampleFrom(Number(n - first))?.value ?? this.at(R, int(n), log2Tolerance);
  }

  /** The values at `count` integers from `first` on, to within 2^log2Tolerance or to R.bits beside the largest. */
  run(R: Arithmetic, first: bigint, count: number, log2Tolerance: number): Bulk {
    const quick = this.bulks.terms(R, first, count, log2Tolerance, "largest");
    if (quick) return quick;
    const term = this.termsFrom(R, first, log2Tolerance, count);
    const values = tabulate(count, (i) => term(first + BigInt(i)));
    return gathered(values, R.bits + 16);
  }

  /**
   * Reads a run of `count` points through the request's evaluator of batches. The result gives the sample that
   * starts at an index, or undefined where the point is to be taken by `at`.
   */
  batched(
    R: Arithmetic,
    kind: Chunk["kind"],
    count: number,
    chunk: RunPlan["chunk"],
  ): (index: number) => ChunkValue | undefined {
    const { body } = this.formula;
    const run = new BatchedRun({
      count,
      chunk,
      chunkLength: () => (this.isSampled ? Infinity : chunkLength(body, R.bits, kind)),
      open: (chunks) => this.open(R, chunks),
    });
    return (index) => {
      const sample = run.sampleFrom(index);
      if (sample) {
        this.context.ledger.samples += sample.count;
        this.refiner.extraBits = sample.extraBits;
      }
      return sample;
    };
  }

  private open(R: Arithmetic, chunks: readonly Chunk[]): ChunkSource | undefined {
    const { context, extraBits } = this;
    const S = R.withBits(this.refiner.startingBits(R));
    if (!this.portable || this.portable.bits < S.bits) {
      this.portable = unless(NO_ENCLOSURE, () =>
        toPortable(this.formula.body, S.bits, (closed) => compile(context.reals(S), closed)()),
      );
    }
    const formula = this.portable;
    const [giveUpBits, hasShortfall] = [context.K.giveUpBits(), Boolean(context.ledger.shortfall)];
    return (
      formula &&
      context.evaluator({ formula, bits: R.bits, extraBits, giveUpBits, hasShortfall, chunks }, R.budget)
    );
  }

  private failAt(R: Arithmetic, x: Real, fault: TendstoError): never {
    const place =
      isRatio(x) && log2Upper(x) < 200 && x.den < 10n ** 6n
        ? printRatio(ratio(x.num, x.den))
        : R.format(x, 10);
    return fail(fault.code, `${fault.message} at ${this.formula.variable} = ${place}`);
  }
}
