import { fail, NO_ENCLOSURE, unless } from "../../base/index.js";
import { operatorOf } from "../../language/tree.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { accuracy, exactly, log2Upper, type Real } from "../../number/real.js";
import { holdsZero } from "../../number/sign.js";
import { fitsIn, FLOAT64, type Format } from "./formats.js";
import type { Machine, Operation, Test } from "./program/code.js";
import { exactMachine, extended, type Extended, finitePart, isInfinite } from "./program/exact.js";
import { doubleNear, floatMachine } from "./program/floats.js";
import { Meter } from "./program/meter.js";
import { Runner } from "./program/run.js";
import { shrunk } from "./program/vast.js";
import { type Float, log2Spacing, rounded } from "./rounding.js";
import type { Subject } from "./subject.js";
import type { Inputs } from "./truth.js";
import type { Culprit } from "./types.js";

export type { Culprit };

const CAUSES: Readonly<Record<Culprit["cause"], string>> = {
  cancellation: "nearly equal numbers cancel",
  sensitivity: "it magnifies the rounding of its argument",
  rounding: "its own result is inexact",
  accumulation: "rounding errors pile up in the loop",
  overflow: "it overflows",
  underflow: "it underflows",
  domain: "rounding moved its argument onto a pole or out of its domain",
  branch: "rounding turned this test the other way",
};

export function describeCulprit({ operation, cause, bitsLost }: Culprit, { precision }: Format): string {
  return `${operation}: ${CAUSES[cause]} (${bitsLost} of ${precision} bits)`;
}

/** One value, as the program made it and as it truly is along the same branches. */
interface Traced {
  readonly computed: Float;
  readonly truth: Extended;
  readonly origin?: {
    readonly step: Operation;
    readonly operands: readonly Traced[];
    readonly exact: (...operands: Extended[]) => Extended;
  };
}

/** The last of these outlasts any cancellation between doubles. */
const PRECISIONS = [256, 2400];
/** Each step is kept in memory. */
const MAX_STEPS = 200_000;
const LONGEST_OPERATION = 400;

const asExtended = (x: Float): Extended => (typeof x === "number" ? extended(x) : x);
const isFiniteFloat = (x: Float): boolean => Number.isFinite(doubleNear(x));

/** Runs a program both ways at once, and judges its values at one precision. */
class Tracer {
  /** The first test that went the other way in floats. */
  strayed: Test | undefined;
  readonly root: Traced;
  private readonly R: Arithmetic;
  private readonly format: Format;

  constructor({ request: { context }, program, format }: Subject, R: Arithmetic, point: Inputs) {
    this.R = R;
    this.format = format;
    const [floats, reals] = [floatMachine(context), exactMachine(R, context.reals(R))];
    let steps = 0;
    const machine: Machine<Traced> = {
      step(step, meter) {
        const [inFloats, exact] = [floats.step(step, meter), reals.step(step, meter)];
        return (...operands) => {
          if (++steps > MAX_STEPS) fail("unsupported", "too many steps to trace");
          const computed = inFloats(...operands.map((x) => x.computed));
          return {
            computed,
            truth: exact(...operands.map((x) => x.truth)),
            origin: { step, operands, exact },
          };
        };
      },
      compare: (comparison) => (x, y) => {
        const computed = floats.compare(comparison)(x.computed, y.computed);
        const truly = reals.integerOf(reals.compare(comparison)(x.truth, y.truth));
        if (truly !== undefined && truly !== floats.integerOf(computed)) this.strayed ??= comparison;
        return { computed, truth: asExtended(computed) };
      },
      integerOf: (x) => floats.integerOf(x.computed),
    };
    const inputs = point.map((x) => ({ computed: x, truth: extended(x) }));
    this.root = new Runner(program, machine, new Meter(R.budget)).run(inputs);
  }

  /** The truth as a ball, with a stand-in for one that is vast or infinite. */
  private ballOf(truth: Extended): Real {
    return isInfinite(truth)
      ? this.R.scale(exactly(Math.sign(truth.doubles[0])), 2 ** 20)
      : shrunk(finitePart(truth));
  }

  get isSharp(): boolean {
    return accuracy(this.ballOf(this.root.truth)) > this.format.precision + 8;
  }

  /** None if it is correctly rounded, all if it left the range of its format. */
  wrongBits({ computed, truth, origin }: Traced): number {
    const { R, format } = this;
    const x = this.ballOf(truth);
    if (holdsZero(x)) return computed === 0 ? 0 : format.precision;
    if (!isFiniteFloat(computed)) return format.precision;
    if (!origin) return 0;
    const error = log2Upper(R.sub(this.ballOf(asExtended(computed)), x));
    const spacing = log2Spacing({ ...format, finest: -Infinity, coarsest: Infinity }, x);
    return Math.min(format.precision, Math.max(0, error - spacing + 1));
  }

  /** The operand whose error alone would move the value furthest. */
  worstOperand({ truth, origin }: Traced): Traced | undefined {
    if (!origin) return undefined;
    const { operands, exact } = origin;
    if (operands.length < 2) return operands[0];
    const effects = operands.map((operand) => {
      if (!isFiniteFloat(operand.computed)) return Infinity;
      const args = operands.map((other) => (other === operand ? asExtended(other.computed) : other.truth));
      const moved = unless([...NO_ENCLOSURE, "invalid"], () => exact(...args));
      return moved ? log2Upper(this.R.sub(this.ballOf(moved), this.ballOf(truth))) : Infinity;
    });
    return operands[effects.indexOf(Math.max(...effects))];
  }

  causeOf(
    { computed, truth }: Traced,
    step: Operation,
    operands: readonly Traced[],
    source?: Traced,
  ): Culprit["cause"] {
    const { format, routine, node } = step;
    const x = this.ballOf(truth);
    const normal = format.finest + format.precision - 1;
    const isSubnormal = fitsIn(format, FLOAT64) && Math.abs(doubleNear(computed)) < 2 ** normal;
    if (!holdsZero(x) && log2Upper(x) < normal && isSubnormal) return "underflow";
    if (!isFiniteFloat(rounded(format, x))) return "overflow";
    if (routine) return "accumulation";
    if (!isFiniteFloat(computed) && operands.every((operand) => isFiniteFloat(operand.computed)))
      return "domain";
    const isInherited =
      source !== undefined &&
      isFiniteFloat(source.computed) &&
      !holdsZero(this.R.sub(this.ballOf(asExtended(source.computed)), this.ballOf(source.truth)));
    if (operatorOf(node) === "+" || operatorOf(node) === "-") return "cancellation";
    return isInherited ? "sensitivity" : "rounding";
  }
}

/** Follows the largest error from the result down to its source. A step in a loop answers for all its turns. */
function steepestStep(
  tracer: Tracer,
  precision: number,
): (Omit<Culprit, "operation"> & { step: Operation }) | undefined {
  const losses = new Map<Operation, { total: number; most: number; cause: () => Culprit["cause"] }>();
  // A step cannot be blamed for more than survives in those after it.
  let surviving = precision;
  for (let value: Traced | undefined = tracer.root; value?.origin;) {
    const [here, { step, operands }] = [value, value.origin];
    const source = tracer.worstOperand(value);
    surviving = Math.min(surviving, tracer.wrongBits(value));
    const lost = Math.max(0, surviving - (source ? tracer.wrongBits(source) : 0));
    const { total, most, cause } = losses.get(step) ?? { total: 0, most: -1 };
    const ownCause = (): Culprit["cause"] => tracer.causeOf(here, step, operands, source);
    losses.set(step, {
      total: total + lost,
      most: Math.max(most, lost),
      cause: cause && most > lost ? cause : ownCause,
    });
    value = source;
  }
  const [worst] = [...losses].reverse().sort(([, a], [, b]) => b.total - a.total);
  if (!worst || worst[1].total < 1) return undefined;
  const [step, { total, most, cause }] = worst;
  return { step, cause: most < total / 2 ? "accumulation" : cause(), bitsLost: Math.round(total) };
}

/** Undefined if no operation lost a whole bit. `errorBits` are the wrong bits of the result. */
export function culpritOf(subject: Subject, point: Inputs, errorBits: number): Culprit | undefined {
  const { precision } = subject.format;
  const failures = [...NO_ENCLOSURE, "timeout"] as const;
  const quoted = (text: string): string =>
    text.length > LONGEST_OPERATION ? `${text.slice(0, LONGEST_OPERATION - 1)}…` : text;
  for (const bits of PRECISIONS) {
    const tracer = unless(
      failures,
      () => new Tracer(subject, subject.request.context.K.coarse.withBits(bits), point),
    );
    if (!tracer || !(tracer.isSharp || bits === PRECISIONS.at(-1))) continue;
    const bitsLost = Math.round(Math.min(precision, errorBits));
    const isUnexplained = tracer.wrongBits(tracer.root) < bitsLost - 2;
    if (isUnexplained && !subject.isOwnTruth) return undefined;
    if (isUnexplained && tracer.strayed)
      return { operation: quoted(tracer.strayed.describe()), cause: "branch", bitsLost };
    const worst = unless(failures, () => steepestStep(tracer, precision));
    return (
      worst && { operation: quoted(worst.step.describe()), cause: worst.cause, bitsLost: worst.bitsLost }
    );
  }
  return undefined;
}
