// Programs over a box of inputs, with a bound on the error of every value.
import type { Scalars } from "../../../algebra/scalars.js";
import { fail } from "../../../base/index.js";
import { applyNode } from "../../../language/compile.js";
import type { Arithmetic } from "../../../number/arithmetic.js";
import { atMost, boundOfSum, NO_ERROR, UNBOUNDED, type UpperBound } from "../../../number/bound.js";
import {
  exactly,
  integerOf,
  isExact,
  log2Lower,
  log2Upper,
  type Real,
  twoToThe,
} from "../../../number/real.js";
import { fitsIn, FLOAT64, type Format } from "../formats.js";
import type { Machine, Operation } from "../program/code.js";
import { signsOf, verdictOf } from "../program/exact.js";
import type { Meter } from "../program/meter.js";
import { log2Spacing, rounded } from "../rounding.js";
import { assumedUlps, EXACT, nameOf } from "./library.js";
import {
  compounded,
  type Errors,
  FLAWLESS,
  inherited,
  type Quantity,
  mutuallyTightened,
} from "./propagate.js";

export function flawless(range: Real, format: Format): Quantity {
  return { ...FLAWLESS, truth: range, computed: range, format };
}

/** log₂ of the spacing of a format at the smallest point of x. */
export function leastSpacing(R: Arithmetic, format: Format, x: Real): number {
  return log2Spacing(format, R.low(R.abs(x)));
}

/** Runs programs on ranges. */
export class BoundMachine implements Machine<Quantity> {
  /** The steps that may have called a library. */
  readonly calls = new Set<Operation>();

  private readonly R: Arithmetic;
  private readonly A: Scalars<Real>;
  private readonly libraryUlps: number | undefined;

  constructor(R: Arithmetic, A: Scalars<Real>, libraryUlps: number | undefined) {
    this.R = R;
    this.A = A;
    this.libraryUlps = libraryUlps;
  }

  step(step: Operation, meter: Meter): (...operands: Quantity[]) => Quantity {
    if (step.routine) return step.routine(this, meter);
    const name = nameOf(step);
    const ulps = assumedUlps(step, this.libraryUlps);
    return (...operands) => {
      const [x, y] = operands;
      const isSquare =
        name === "*" ? x === y : name === "^" && y.absolute === NO_ERROR && integerOf(y.truth) === 2n;
      if (isSquare) return this.operate(step, "*", [x, x], undefined);
      this.calls.add(step);
      return this.operate(step, name, operands, ulps);
    };
  }

  compare: Machine<Quantity>["compare"] =
    ({ relation }) =>
    (x, y) => {
      const { R } = this;
      const verdict = (a: Real, b: Real): Real => verdictOf(R, relation, signsOf(R, R.sub(a, b)));
      const truth = verdict(x.truth, y.truth);
      if (x.absolute === NO_ERROR && y.absolute === NO_ERROR) return flawless(truth, FLOAT64);
      const computed = verdict(x.computed, y.computed);
      return {
        truth,
        computed,
        absolute: atMost(log2Upper(R.sub(computed, truth))),
        relative: UNBOUNDED,
        format: FLOAT64,
      };
    };

  integerOf({ truth, absolute }: Quantity): bigint | undefined {
    return absolute === NO_ERROR ? integerOf(truth) : undefined;
  }

  /** Where rounding may turn the test, the floats may take one branch and the truth the other. */
  join(test: Quantity, x: Quantity, y: Quantity): Quantity {
    const { R } = this;
    const isStable = test.absolute === NO_ERROR;
    const across = isStable ? [] : [R.sub(x.computed, y.truth), R.sub(y.computed, x.truth)];
    const truth = R.hull(x.truth, y.truth);
    const errors = mutuallyTightened(truth, {
      absolute: Math.max(
        x.absolute,
        y.absolute,
        ...across.map((gap) => atMost(log2Upper(gap))),
      ) as UpperBound,
      relative: isStable ? (Math.max(x.relative, y.relative) as UpperBound) : UNBOUNDED,
    });
    const format = {
      name: "",
      precision: Math.max(x.format.precision, y.format.precision),
      finest: Math.min(x.format.finest, y.format.finest),
      coarsest: Math.max(x.format.coarsest, y.format.coarsest),
    };
    return { ...errors, truth, computed: R.hull(x.computed, y.computed), format };
  }

  /** `ulps` is left out for a step that is correctly rounded. */
  private operate(
    step: Operation,
    name: string,
    args: readonly Quantity[],
    ulps: number | undefined,
  ): Quantity {
    const { R, A } = this;

    const apply = (values: Real[]): Real =>
      name === "*" && args[0] === args[1] ? R.square(values[0]) : applyNode(A, step.node, values);
    const raw = apply(args.map((x) => x.computed));
    const truth = args.every((x) => x.absolute === NO_ERROR) ? raw : apply(args.map((x) => x.truth));
    const before = mutuallyTightened(truth, inherited(R, A, step, name, args, truth));
    const own = this.roundingErrors(step, name, args, raw, ulps);
    const computed = this.computedRange(step, raw, ulps);
    // The ranges alone bound the error of a constant best, and of a function that is not smooth.
    const apart = atMost(log2Upper(R.sub(computed, truth)));
    const absolute = Math.min(apart, boundOfSum(before.absolute, own.absolute)) as UpperBound;
    const errors = mutuallyTightened(truth, {
      absolute,
      relative: compounded(before.relative, own.relative),
    });
    return { ...errors, truth, computed, format: step.format };
  }

  /** Rounding is monotonic. A library's error may double just past an end, where a binade begins. */
  private computedRange(step: Operation, raw: Real, ulps: number | undefined): Real {
    const { R } = this;
    const { format, rounding } = step;
    const [low, high] = [R.low(raw), R.high(raw)].map((end, i) => {
      const reach = ulps && R.mul(exactly(i ? ulps : -ulps), twoToThe(log2Spacing(format, end) + 1));
      const float = reach
        ? rounded(format, R.add(end, reach), i ? "up" : "down")
        : rounded(format, end, rounding);
      if (typeof float === "number" && !Number.isFinite(float))
        fail("unsupported", `${step.describe()} may overflow`);
      return typeof float === "number" ? exactly(float) : float;
    });
    return R.hull(low, high);
  }

  /** Bounds on what rounding adds, relative to the `raw` result of the computed operands. */
  private roundingErrors(
    step: Operation,
    name: string,
    args: readonly Quantity[],
    raw: Real,
    ulps: number | undefined,
  ): Errors {
    const { R } = this;
    const { format, rounding } = step;
    const areNarrow = args.every((x) => fitsIn(x.format, format));
    const isSum = name === "+" || name === "-";
    if (areNarrow && (EXACT.has(name) || (isSum && args.some((x) => R.isZero(x.computed))))) return FLAWLESS;
    const isNearest = rounding === "nearest" || rounding === "away";
    const log2Ulps = Math.log2(ulps ?? (isNearest ? 0.5 : 1));
    const top = R.high(R.abs(raw));
    // A directed rounding may stop at the largest number, however far the result is past it.
    if (log2Upper(top) >= format.coarsest + format.precision - 1e-9 && !isNearest)
      fail("unsupported", `${step.describe()} may overflow`);
    const spacing = log2Spacing(format, top);
    // A sum is a multiple of the finer spacing of its terms.
    const grain = isSum ? Math.min(...args.map((x) => leastSpacing(R, x.format, x.computed))) : -Infinity;
    if (spacing <= grain) return FLAWLESS;
    const isNormal = grain >= format.finest || log2Lower(raw) > format.finest + format.precision - 1 + 1e-9;
    const relative = isNormal ? atMost(log2Ulps + 1 - format.precision) : UNBOUNDED;
    const isScaling =
      areNarrow &&
      (name === "*" ? args : name === "/" ? [args[1]] : []).some((x) => this.isPowerOfTwo(x.computed));
    if (isScaling) return isNormal ? FLAWLESS : { absolute: atMost(log2Ulps + format.finest), relative };
    // A power of two is not rounded at all, so as an end it counts with the binade below.
    const isCapped = ulps === undefined && spacing > format.finest && this.isPowerOfTwo(top);
    return { absolute: atMost(log2Ulps + spacing - Number(isCapped)), relative };
  }

  private isPowerOfTwo(x: Real): boolean {
    const power = Math.round(log2Upper(x));
    return isExact(x) && Number.isFinite(power) && this.R.equals(this.R.abs(x), twoToThe(power));
  }
}
