import { catching, type ErrorCode, fail, TendstoError, unless } from "../../base/index.js";
import { compile } from "../../language/compile.js";
import { Arithmetic } from "../../number/arithmetic.js";
import { int } from "../../number/ratio.js";
import { exactly, type Real } from "../../number/real.js";
import { doubleAt, isDecided, isSharp, log2Ulps, ordinalOf, ulpsBetween, writeDouble } from "./doubles.js";
import { measure, type Measurement, NO_VALUE, type Subject, writeUlps } from "./measure.js";
import type { Inputs } from "./run.js";
import { LEAST_SPARE_BITS, truthOf, withInputs } from "./truth.js";

export interface SweepRange {
  readonly variable: string;
  readonly from: number;
  readonly to: number;
  readonly samples: number;
  readonly seed: number;
}

export interface Measured {
  readonly x: number;
  readonly computed: number;
  /** Left out where it is infinite. */
  readonly ulps?: Real;
}

/** 2⁶⁴ over the golden ratio: its multiples fill a range evenly however early the sweep is cut short. */
const GOLDEN = 0x9e3779b97f4a7c15n;
/** One input in this many is spread by value, since few of the doubles in a range lie near its larger end. */
const BY_VALUE = 4;
const PRECISIONS = [128, 512, 2400, 4800];
const SPARE_BITS = 40;
const MEAN_DIGITS = 6;
/** The share of the time that is kept for the report on the worst input. */
const RESERVE = 0.1;

/** The ends, 0 if it lies between, then the rest; or every double, if there are no more than `samples`. */
function* inputsOf({ from, to, samples, seed }: SweepRange): Generator<number> {
  const [first, count] = [ordinalOf(from), ordinalOf(to) - ordinalOf(from) + 1n];
  if (count <= samples) {
    for (let i = 0n; i < count; i++) yield doubleAt(first + i);
    return;
  }
  const fixed = [from, to, ...(from < 0 && to > 0 ? [0] : [])].slice(0, samples);
  yield* fixed;
  const start = BigInt(seed + 1) * 0xbf58476d1ce4e5b9n;
  for (let i = fixed.length; i < samples; i++) {
    const phase = BigInt.asUintN(64, start + BigInt(i) * GOLDEN);
    const share = Number(phase) / 2 ** 64;
    const byValue = Math.min(to, Math.max(from, from * (1 - share) + to * share));
    yield i % BY_VALUE === 0 ? byValue : doubleAt(first + ((phase * count) >> 64n));
  }
}

/** The truth as a function of the swept variable: on plain balls where they suffice, else by the whole engine. */
function truthFunction(
  { request, tree }: Subject,
  inputs: Inputs,
  variable: string,
): (x: number) => { R: Arithmetic; value?: Real } {
  const { context } = request;
  const open = withInputs(tree, inputs);
  const folded = context.fold(open);
  const levels = PRECISIONS.map((bits) => {
    const R = context.K.coarse.withBits(bits);
    return { R, f: compile(context.reals(R), folded) };
  });
  return (x) => {
    for (const { R, f } of levels) {
      const value = unless(["undecided"], () => f(exactly(x)));
      if (value && isSharp(R, value, SPARE_BITS) && isDecided(R, value)) return { R, value };
      if (context.ledger.shortfall || context.ledger.methods.size > 0) break;
    }
    return truthOf(request, withInputs(open, new Map([[variable, x]])));
  };
}

const HAS_NO_REAL_VALUE: readonly ErrorCode[] = ["undefined", "complex", "diverges"];

export function worstOf(samples: readonly Measured[]): Measured {
  return samples.reduce((a, b) => (log2Ulps(b.ulps) > log2Ulps(a.ulps) ? b : a));
}

function meanUlps(samples: readonly Measured[]): string {
  const R = new Arithmetic(128);
  const total = samples.reduce<Real | undefined>((sum, { ulps }) => sum && ulps && R.add(sum, ulps), R.zero);
  return writeUlps(total && R.div(total, int(samples.length)), -SPARE_BITS, MEAN_DIGITS);
}

/** Measures many inputs, and reports on the worst. */
export function sweep(
  subject: Subject,
  inputs: Inputs,
  range: SweepRange,
): { report: Measurement; samples: Measured[] } {
  const { variable } = range;
  const { budget } = subject.request.context.K.coarse;
  const truthAt = truthFunction(subject, inputs, variable);
  const inputsAt = (x: number): Inputs => new Map([[variable, x], ...inputs]);
  const samples: Measured[] = [];
  const coarse = new Arithmetic(64);
  const sampleAt = (x: number): Measured => {
    if (budget.elapsed() > (1 - RESERVE) * budget.seconds) fail("timeout", "out of time");
    const { R, value = fail("undecided", "it is not known well enough to count ulps") } = truthAt(x);
    const computed = subject.compute(inputsAt(x));
    const ulps = ulpsBetween(R, computed, value);
    return { x, computed, ulps: ulps && coarse.round(coarse.ball(ulps)) };
  };
  let skipped = 0;
  let shortfall: string | undefined;
  for (const x of inputsOf(range)) {
    const sample = catching(NO_VALUE, () => sampleAt(x));
    if (!(sample instanceof TendstoError)) samples.push(sample);
    else if (HAS_NO_REAL_VALUE.includes(sample.code)) skipped++;
    else if (sample.code !== "timeout")
      shortfall ??= `no true value was found at ${variable} = ${writeDouble(x)}, and perhaps elsewhere: ${sample.message}`;
    else {
      shortfall = `ran out of time after ${samples.length} inputs; raise the timeout or take fewer samples`;
      break;
    }
  }
  if (samples.length === 0)
    fail(
      shortfall ? "unsupported" : "undefined",
      shortfall ?? "the expression has no real value at any input tried",
    );
  const worst = worstOf(samples);
  const detail = measure(subject, inputsAt(worst.x), worst.computed);
  const reason = shortfall ?? (detail.ulps === undefined ? detail.reason : undefined);
  const report: Measurement = {
    ...detail,
    ulps: detail.ulps ?? writeUlps(worst.ulps, -LEAST_SPARE_BITS),
    ...(reason && { status: "partial", reason }),
    sweep: {
      variable,
      worstInput: writeDouble(worst.x),
      meanUlps: meanUlps(samples),
      samples: samples.length,
      skipped,
    },
  };
  return { report, samples };
}
