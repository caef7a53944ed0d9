import { compile } from "../../expression/compile.js";
import { catching, fail, TendstoError, unless } from "../../field/error.js";
import { int } from "../../field/ratio.js";
import { Arithmetic } from "../../field/real/arithmetic.js";
import { exactly, type Real } from "../../field/real/real.js";
import { doubleAt, isDecided, isSharp, log2Ulps, ordinalOf, ulpsBetween, writeDouble } from "./doubles.js";
import { measure, type Measurement, type Subject, writeUlps } from "./measure.js";
import type { Inputs } from "./run.js";
import { truthOf, withInputs } from "./truth.js";

export interface Range {
  readonly variable: string;
  readonly from: number;
  readonly to: number;
  readonly samples: number;
  readonly seed: number;
}

export interface Sample {
  readonly x: number;
  readonly computed: number;
  readonly log2Ulps: number;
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
function* inputsOf({ from, to, samples, seed }: Range): Generator<number> {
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

/** Measures many inputs, and reports on the worst. */
export function sweep(
  subject: Subject,
  inputs: Inputs,
  range: Range,
): { report: Measurement; samples: Sample[] } {
  const { variable } = range;
  const { budget } = subject.request.context.K.coarse;
  const truthAt = truthFunction(subject, inputs, variable);
  const inputsAt = (x: number): Inputs => new Map([[variable, x], ...inputs]);
  const adder = new Arithmetic(128);
  const samples: Sample[] = [];
  let total: Real | undefined = adder.zero;
  let skipped = 0;
  let shortfall: string | undefined;
  for (const x of inputsOf(range)) {
    const isLate = budget.elapsed() > (1 - RESERVE) * budget.seconds;
    const truth = isLate
      ? undefined
      : catching(["undefined", "complex", "diverges", "unsupported", "undecided"], () => truthAt(x));
    if (!truth) {
      shortfall = `ran out of time after ${samples.length} inputs; raise the timeout or take fewer samples`;
      break;
    }
    if (truth instanceof TendstoError && truth.code !== "unsupported" && truth.code !== "undecided")
      skipped++;
    else if (truth instanceof TendstoError || !truth.value) {
      const cause = truth instanceof TendstoError ? `: ${truth.message}` : "";
      shortfall ??= `no true value was found at ${variable} = ${writeDouble(x)}, and perhaps elsewhere${cause}`;
    } else {
      const computed = subject.compute(inputsAt(x));
      const ulps = ulpsBetween(truth.R, computed, truth.value);
      total = total && ulps && adder.add(total, adder.ball(ulps));
      samples.push({ x, computed, log2Ulps: log2Ulps(ulps) });
    }
  }
  if (samples.length === 0)
    fail(
      shortfall ? "unsupported" : "undefined",
      shortfall ?? "the expression has no real value at any input tried",
    );
  const worst = samples.reduce((a, b) => (b.log2Ulps > a.log2Ulps ? b : a));
  const meanUlps = writeUlps(total && adder.div(total, int(samples.length)), -SPARE_BITS, MEAN_DIGITS);
  const report: Measurement = {
    ...measure(subject, inputsAt(worst.x), worst.computed),
    ...(shortfall && { status: "partial", reason: shortfall }),
    sweep: { variable, worstInput: writeDouble(worst.x), meanUlps, samples: samples.length, skipped },
  };
  return { report, samples };
}
