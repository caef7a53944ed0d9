// All that there is to say about one input.
import { BITS_PER_DIGIT, catching, TendstoError } from "../../base/index.js";
import { figuresOf, figuresOfRatios, sureDigits } from "../../engine/report.js";
import { failureOf } from "../../engine/request.js";
import { Arithmetic } from "../../number/arithmetic.js";
import * as D from "../../number/dyadic.js";

import { accuracy, isExact, isRatio, log2Upper } from "../../number/real.js";
import { holdsZero, isZero } from "../../number/sign.js";
import { formatBound } from "../../number/text.js";
import { culpritOf } from "./culprit.js";
import type { Format } from "./formats.js";
import { finitePart, isEdge, isInfinite } from "./program/exact.js";
import { flattened, isHuge, isVast } from "./program/vast.js";
import { roundedLook, type InputTrial, trialAt } from "./trial.js";
import type { Subject } from "./subject.js";
import type { Look, Inputs, TruthRecord } from "./truth.js";
import type { VerifyResult } from "./types.js";
import { writeUlps, writeUlpsPast } from "./ulps.js";

export type Measurement = Omit<VerifyResult, "seconds">;

/** A record, and whether it shows an error past the limit. */
export interface Measured {
  readonly record: Measurement;
  readonly isPastLimit: boolean;
  readonly format: Format;
}

export const NO_VALUE = ["undefined", "complex", "diverges", "unsupported", "undecided", "timeout"] as const;
export const ON_BOUNDARY =
  "a true value that no precision parts from a tie, a power of two or the limit is taken to lie on it";
const [DOUBLE_DIGITS, TELLING_BITS] = [17, 90];
/** A longer fraction is given by its digits alone. */
const LONGEST_FRACTION_BITS = 20_000;

/** −log₁₀ of the relative error, rounded down. */
function correctDigits({ computed, error, look: { R, value } }: InputTrial): number {
  if (!error || !Number.isFinite(computed)) return 0;
  const truth = flattened(R, finitePart(value));

  if (isZero(error) || (computed === 0 && holdsZero(truth) && !isVast(value))) return DOUBLE_DIGITS;
  const digits = Math.floor((log2Upper(truth) - log2Upper(error)) / BITS_PER_DIGIT);
  return Math.max(0, Math.min(DOUBLE_DIGITS, digits));
}

/** What a look on balls shows of the truth. */
function recordOf({ request }: Subject, { R, value }: Look): TruthRecord {
  const { digits, context } = request;
  const printer = new Arithmetic(64);
  const [method, strength] = [
    "ball arithmetic",
    context.ledger.isEstimated ? "estimated" : "proven",
  ] as const;
  if (isInfinite(value))
    return { status: "exact", method: "IEEE 754", reason: "at a pole the true value counts as infinite" };
  const x = finitePart(value);
  if (isVast(x))
    return {
      status: strength,
      method,
      reason: `the true value is too ${isHuge(x) ? "large" : "small"} to write`,
    };
  if (
    strength === "proven" &&
    (isRatio(x) || (isExact(x) && Math.abs(x.mid.exponent) < LONGEST_FRACTION_BITS))
  ) {
    const exact = isRatio(x) ? x : D.toRatio(x.mid);
    return { status: "exact", ...figuresOfRatios(printer, [exact], digits), method: "rational arithmetic" };
  }
  if (holdsZero(x)) return { status: "zero", value: "0", error: formatBound(R, x), method };
  const sure = Math.min(digits, sureDigits(x));
  if (sure === digits) return { status: strength, ...figuresOf(printer, x, digits), method };
  const figures = sure > 0 && figuresOf(printer, x, sure);
  return {
    status: figures ? "partial" : "unknown",
    ...figures,
    method,
    reason: "no more digits could be confirmed",
  };
}

const isWhole = ({ status }: TruthRecord): boolean => ["exact", "proven", "estimated"].includes(status);

/** The first of some looks, then the rest. */
function* resumed(first: Look, rest: Iterable<Look>): Generator<Look> {
  yield first;
  yield* rest;
}

/** The looks that give the truth to more than a double's digits, however tiny it is; failing those, the last. */
function* telling(looks: Iterable<Look>): Generator<Look> {
  let vague: Look | undefined;
  for (const look of looks) {
    const { value } = look;
    vague = isEdge(value) || isVast(value) || accuracy(value) > TELLING_BITS ? undefined : look;
    if (!vague) yield look;
  }
  if (vague) yield vague;
}

/** The record of the truth, and the looks from which to count ulps. The engine's word comes first. */
function survey(subject: Subject, point: Inputs): { record: TruthRecord; looks: Iterable<Look> } {
  const { truth } = subject;
  const engine = truth.engineLooks(point);
  const first = truth.isFormula ? catching(NO_VALUE, () => engine.next().value as Look) : undefined;
  const look = first instanceof TendstoError ? undefined : first;
  const record = look?.record;
  if (record && (truth.hasBinder || record.status === "exact"))
    return { record, looks: resumed(look, engine) };
  if (record && isWhole(record)) return { record, looks: telling(truth.looks(point)) };
  if (first instanceof TendstoError && truth.hasBinder) throw first;
  let best = record;
  const fault = catching(NO_VALUE, () => {
    for (const closer of truth.looks(point))
      if (isWhole((best = closer.record ?? recordOf(subject, closer)))) break;
  });
  if (fault && !record) throw first instanceof TendstoError ? first : fault;
  return { record: best as TruthRecord, looks: telling(truth.looks(point)) };
}

/** The keys that tell of the error. */
export function errorKeys(subject: Subject, sample: InputTrial): Partial<Measurement> {
  const { format, limit, write } = subject;
  const { ulps, look, isPastLimit } = sample;
  const isAtPole = isInfinite(look.value) && sample.score === -Infinity;
  const nearest = isAtPole ? sample.computed : roundedLook(format, look);
  return {
    computed: write(sample.computed),
    ...(nearest !== undefined && { nearest: write(nearest) }),
    ulps: isPastLimit && ulps && limit ? writeUlpsPast(look.R, ulps, limit) : writeUlps(ulps),
    correctDigits: correctDigits(sample),
  };
}

export function measure(subject: Subject, point: Inputs, computed: number): Measured {
  const unmeasured = (record: TruthRecord): Measured => ({
    record: { ...record, computed: subject.write(computed) },
    isPastLimit: false,
    format: subject.format,
  });
  const truth = catching(NO_VALUE, () => survey(subject, point));
  if (truth instanceof TendstoError) return unmeasured(failureOf(truth));
  const sample = catching(NO_VALUE, () =>
    trialAt(subject, point, { looks: truth.looks, needsNearest: true }, computed),
  );
  if (sample instanceof TendstoError)
    return unmeasured({ ...truth.record, status: "partial", reason: truth.record.reason ?? sample.message });
  const record = (truth.record.status === "zero" && sample.look.record) || truth.record;
  const culprit =
    !subject.claim && sample.score > 0 ? culpritOf(subject, point, sample.score + 1) : undefined;
  const assumes = [
    ...(record.assumes ?? []),
    ...(sample.isAssumed && record.status !== "zero" ? [ON_BOUNDARY] : []),
  ];
  return {
    record: {
      ...record,
      ...(record.status === "zero" && { reason: "the true value cannot be told from 0, and is taken as 0" }),
      ...errorKeys(subject, sample),
      ...(culprit && { culprit }),
      ...(assumes.length > 0 && { assumes }),
    },
    isPastLimit: sample.isPastLimit,
    format: subject.format,
  };
}
