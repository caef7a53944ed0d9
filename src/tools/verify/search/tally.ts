import { catching, type ErrorCode, fail, TendstoError, unless } from "../../../base/index.js";
import { Arithmetic } from "../../../number/arithmetic.js";
import { int } from "../../../number/ratio.js";
import { errorTerm, type Real } from "../../../number/real.js";
import { errorKeys, type Measured, measure, NO_VALUE, ON_BOUNDARY } from "../measure.js";

import { requireTimeToSearch } from "../program/meter.js";
import { type InputTrial, trialAt } from "../trial.js";
import { describeInputs, namedInputs, type Subject } from "../subject.js";
import { type Inputs, TrueValues } from "../truth.js";
import type { SweepSummary, VerifySample } from "../types.js";
import { writeUlps } from "../ulps.js";

const HAS_NO_REAL_VALUE: readonly ErrorCode[] = ["undefined", "complex", "diverges"];
const MEAN_DIGITS = 6;

const MOST_DOTS = 4000;
const SUMS = /* @__PURE__ */ new Arithmetic(96);

/** Measures inputs one at a time, and keeps what a report needs of them. */
export class Tally {
  measured = 0;
  /** The inputs at which there is no real value. */
  skipped = 0;
  /** Those at which none was found. */
  missed = 0;
  isOutOfTime = false;
  worst: InputTrial | undefined;
  /** The first inputs, for a picture. */
  readonly dots: Pick<InputTrial, "point" | "score">[] = [];
  private readonly subject: Subject;
  private readonly onSample: ((sample: VerifySample) => void) | undefined;
  private readonly precondition: TrueValues | undefined;
  private shortfall: string | undefined;
  private isAssumed = false;
  private total: Real | undefined = SUMS.zero;
  private averaged = 0;

  constructor(subject: Subject, onSample?: (sample: VerifySample) => void) {
    this.subject = subject;
    this.onSample = onSample;
    this.precondition = subject.precondition && new TrueValues(subject.request, subject.precondition);
  }

  get tried(): number {
    return this.measured + this.skipped + this.missed;
  }

  /** An input that fails the precondition is passed over. Only a fair one counts towards the mean: one that was not chosen for its error. */
  take(point: Inputs, isFair: boolean, computed?: number): InputTrial | undefined {
    const { subject, onSample, precondition } = this;
    const { budget } = subject.request.context.K.coarse;
    const sample = catching(NO_VALUE, () => {
      if (this.tried % 256 === 0) budget.check();
      requireTimeToSearch(budget);
      const isAllowed = !precondition || unless(HAS_NO_REAL_VALUE, () => precondition.holdsAt(point));
      return isAllowed
        ? trialAt(subject, point, { needsNearest: onSample !== undefined }, computed)
        : undefined;
    });
    if (!sample) return undefined;
    if (sample instanceof TendstoError) return void this.miss(point, isFair, sample);
    const { worst } = this;
    this.measured++;
    this.isAssumed ||= sample.isAssumed === true;
    if (
      !worst ||
      (sample.isPastLimit === worst.isPastLimit ? sample.score > worst.score : sample.isPastLimit)
    )
      this.worst = sample;
    if (isFair) {
      this.total = this.total && sample.ulps && SUMS.add(this.total, SUMS.ball(sample.ulps));
      this.averaged++;
    }
    if (this.dots.length < MOST_DOTS) this.dots.push({ point, score: sample.score });
    if (onSample) {
      const { computed = "", nearest = "", ulps = "" } = errorKeys(subject, sample);
      onSample({ inputs: namedInputs(subject, point), computed, nearest, ulps });
    }
    return sample;
  }

  private miss(point: Inputs, isFair: boolean, { code, message }: TendstoError): void {
    if (HAS_NO_REAL_VALUE.includes(code)) this.skipped++;
    else if (code !== "timeout") {
      this.missed++;
      const place = describeInputs(namedInputs(this.subject, point));
      this.shortfall ??= `no error could be measured at ${place}, and perhaps elsewhere: ${message}`;
    } else {
      this.isOutOfTime = true;
      if (isFair)
        this.shortfall = `ran out of time after ${this.measured} inputs; raise the timeout or take fewer samples`;
    }
  }

  /** The record of the worst input. `isWhole` says that every input in question was taken. */
  report(
    isWhole: boolean,
    assumed: readonly string[] = [],
  ): Measured & { record: { sweep: SweepSummary }; worst: InputTrial } {
    const { subject, worst, shortfall, total, averaged } = this;
    if (this.tried === 0 && !shortfall)
      fail("unsupported", "none of the inputs drawn passes the precondition");
    if (!worst)
      fail(
        shortfall ? "unsupported" : "undefined",
        shortfall ?? "the expression has no real value at any input tried",
      );
    const { record } = measure(subject, worst.point, worst.computed);
    const reason = shortfall ?? (record.ulps === undefined ? record.reason : undefined);
    const worstInputs = namedInputs(subject, worst.point);
    const [variable = ""] = subject.variables;
    const mean = total && averaged > 0 && SUMS.widen(SUMS.div(total, int(averaged)), errorTerm(-90));
    const sweep: SweepSummary = {
      variable,
      worstInput: worstInputs[variable] ?? "",
      worstInputs,
      meanUlps: mean === false ? writeUlps(worst.ulps, MEAN_DIGITS) : writeUlps(mean, MEAN_DIGITS),
      samples: this.measured,
      skipped: this.skipped,
      ...(this.missed > 0 && { missed: this.missed }),
      exhaustive: isWhole && !shortfall,
    };
    const assumes = [
      ...new Set([...assumed, ...(record.assumes ?? []), ...(this.isAssumed ? [ON_BOUNDARY] : [])]),
    ];
    return {
      record: {
        ...(record.ulps === undefined && errorKeys(subject, worst)),
        ...record,
        ...(reason && { status: "partial", reason }),
        ...(assumes.length > 0 && { assumes }),
        sweep,
      },
      isPastLimit: worst.isPastLimit,
      format: subject.format,
      worst,
    };
  }
}
