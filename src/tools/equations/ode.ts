import { BITS_PER_DIGIT, fail, tabulate, unless } from "../../base/index.js";
import { openRequest, respond } from "../../engine/request.js";
import type { Options } from "../../engine/result.js";
import { type BigFloat, bigfloat } from "../../field/bigfloat.js";
import { float64 } from "../../field/float64.js";
import type { RealField } from "../../field/types.js";
import { minus, number } from "../../language/build.js";
import type { Tree } from "../../language/tree.js";
import { whereDefined } from "../../methods/common/callbacks.js";
import { log2Radius, type Real } from "../../number/real.js";
import { type OdeOptions, type OdeSolution, solveOde } from "../../solvers/ode/solve.js";
import { treesIn } from "../formulas/trees.js";
import type { Chart, Point } from "../plot/types.js";
import { constantsIn, digitsLost } from "./cancellation.js";
import {
  agreement,
  deadlineOf,
  type EquationsResult,
  type Figure,
  namedFigures,
  PRODUCT_POWERS,
  type SolverRun,
  toDigits,
  verdictOn,
} from "./confirm.js";
import { type InitialValueProblem, readInitialValues } from "./initial-values.js";
import { type Illustrated, PLOTTED_POINTS } from "./pictures.js";
import { sentinelFor } from "./sentinel.js";
import { readerFor } from "./statements.js";

export interface FlowOptions extends Options {
  /** The time at which the solution is wanted. */
  readonly to: string;
  /** Earlier times at which it is wanted too, in order. */
  readonly times?: readonly string[];
  /** The independent variable. Default: "t". */
  readonly variable?: string;
  /** Default: whichever a trial in doubles shows to be needed. */
  readonly stiff?: boolean;
}

export interface FlowResult extends EquationsResult {
  /** With `times`: the solution at each of them and at the end, with the time as it was typed. */
  readonly points?: readonly { readonly at: string; readonly values: Readonly<Record<string, Figure>> }[];
}

interface Flow extends InitialValueProblem {
  /** The last is the end. */
  readonly stops: readonly Tree[];
  /** Whether to add the sentinel. */
  readonly isWatched?: boolean;
  check(): void;
}

/** The field has this many digits on top at first. The second run has more again, and is asked for some of them. */
const [FIRST_SPARE, SECOND_SPARE, SECOND_GAIN] = [12, 10, 5];
/** A value that may be 0 is tried once more, with this many digits on top. */
const ZERO_DIGITS = 8;
/** A problem that magnifies errors is given more digits so often. */
const MAX_RAISES = 6;
/** A trial in doubles asks for this many digits, in this many steps. */
const TRIAL = { digits: 4, maxSteps: 1000 };
/** An implicit step costs about this many explicit ones, at many digits. */
const IMPLICIT_COST = 5;

/** The solution of an initial value problem, with the digits on which two precisions agree. */
export function integrateEquations(text: string, options: FlowOptions): Illustrated<FlowResult> {
  let chart: Illustrated<FlowResult>["chart"];
  const result = respond(options, (request) => {
    const { to, times, variable = "t" } = options;
    const typed = [...(times ?? []), to];
    const flow: Flow = {
      ...readInitialValues(text, variable, readerFor(request, options)),
      stops: typed.map((time) => request.readBound("a time", time)),
      check: deadlineOf(request),
    };
    const stiff = options.stiff ?? isStiff(flow);
    let spare = FIRST_SPARE + lostAlong(flow);
    function run(digits: number, more: number, isWatched: boolean): SolverRun {
      const found = followed({ ...flow, isWatched }, digits, spare + more, stiff);
      spare = Math.max(
        found.spare - more,
        FIRST_SPARE + lostAlong(flow, found.values.slice(-flow.labels.length)),
      );
      return found;
    }
    chart = () =>
      trajectory({ ...flow, isWatched: true, check: deadlineOf(openRequest(options)) }, spare, stiff);
    function confirmed(digits: number): Real[] {
      // The sentinel is dear, and the finer run needs it only if the coarser one found something by it.
      const coarse = run(digits, 0, true);
      const plain = agreement(coarse, run(digits + SECOND_GAIN, SECOND_SPARE, false));
      const agrees = plain.every((x, i) => log2Radius(x) <= (coarse.log10Errors[i] + 1) * BITS_PER_DIGIT);
      return agrees ? plain : agreement(coarse, run(digits + SECOND_GAIN, SECOND_SPARE, true));
    }
    const balls = toDigits(request, confirmed, ZERO_DIGITS);
    const n = flow.labels.length;
    const points = typed.map((at, k) => ({
      at,
      values: namedFigures(request, flow.labels, balls.slice(k * n)),
    }));
    const method = `${stiff ? "Radau collocation" : "Gragg–Bulirsch–Stoer"} at two precisions`;
    return {
      ...verdictOn(request, balls, "estimated", method),
      values: points[typed.length - 1].values,
      ...(times && { points }),
    };
  });
  return { result, chart };
}

/** t0, t1 and the times that cut the range into `count` equal parts. */
function evenTimes<T>(F: RealField<T>, t0: T, t1: T, count: number): T[] {
  const inner = tabulate(count, (k) =>
    F.add(t0, F.mul(F.sub(t1, t0), F.fromRatio(BigInt(k), BigInt(count)))),
  );
  return [...inner, t1];
}

/** One call of the solver. The sentinel, if there is one, is the last component. */
function solved<T>(F: RealField<T>, flow: Flow, options: OdeOptions<T> & { digits: number }): OdeSolution<T> {
  const [t0, ...stops] = constantsIn(F, [flow.t0, ...flow.stops]);
  const t1 = stops[stops.length - 1];
  const span = minus(flow.stops[flow.stops.length - 1], flow.t0);
  const sentinel = flow.isWatched && !F.equals(t0, t1) && sentinelFor(flow.slopes, span, options.digits);
  const extra = sentinel ? [sentinel] : [];
  const { values } = treesIn(F, [...flow.slopes, ...extra], flow.variables, PRODUCT_POWERS);
  const y0 = constantsIn(F, [...flow.start, ...extra.map(() => number(1))]);
  if (!whereDefined(() => values([t0, ...y0]), Boolean))
    fail("invalid", "the right side has no real value at the start");
  return solveOde(F, (t, y) => values([t, ...y]), t0, y0, t1, {
    times: stops,
    check: flow.check,
    ...options,
  });
}

/** The digits that the right side loses to cancellation, at a state and at times all over the range. */
function lostAlong(flow: Flow, state?: readonly BigFloat[]): number {
  const F = bigfloat(20);
  const [t0, t1, ...y0] = constantsIn(F, [flow.t0, flow.stops[flow.stops.length - 1], ...flow.start]);
  const points = evenTimes(F, t0, t1, 4).map((t) => [t, ...(state ?? y0)]);
  return digitsLost(F, points, (B, point) => treesIn(B, flow.slopes, flow.variables).values(point));
}

function isStiff(flow: Flow): boolean {
  const trial = (stiff: boolean): OdeSolution<number> | undefined =>
    unless(["invalid"], () => solved(float64, { ...flow, stops: flow.stops.slice(-1) }, { ...TRIAL, stiff }));
  const explicit = trial(false);
  if (explicit?.reason !== "budget") return false;
  const implicit = trial(true);
  const covered = ({ t }: OdeSolution<number>): number => Math.abs(t - constantsIn(float64, [flow.t0])[0]);
  return (
    implicit !== undefined &&
    (implicit.reason !== "budget" || covered(implicit) > IMPLICIT_COST * covered(explicit))
  );
}

/** All the components at each stop in turn, and the digits on top that they took. */
function followed(
  flow: Flow,
  digits: number,
  firstSpare: number,
  stiff: boolean,
): SolverRun & { readonly spare: number } {
  const n = flow.labels.length;
  for (let [raises, spare] = [0, firstSpare]; ; raises++) {
    const F = bigfloat(digits + spare);
    const { reason, t, points }: OdeSolution<BigFloat> = solved(F, flow, { digits, stiff });
    if (reason === "converged")
      return {
        values: points.flatMap(({ y }) => [...y].slice(0, n)),
        log10Errors: points.flatMap(({ log10Errors }) => log10Errors.slice(0, n)),
        spare,
      };
    const place = `${flow.variables[0]} = ${F.format(t, Math.min(digits, 10))}`;
    if (reason === "blow-up") fail("unsupported", `the solution seems to grow without bound near ${place}`);
    if (reason === "vanishing-step") fail("unsupported", `the solution cannot be followed past ${place}`);
    if (reason === "budget")
      fail("unsupported", `the steps ran out at ${place}${stiff ? "" : "; try --stiff"}`);
    if (raises === MAX_RAISES)
      fail("unsupported", `the problem magnifies errors by more than ${spare} digits`);
    spare *= 2;
  }
}

/** Each component against time, as far as a solution to a few digits is sure of it. */
function trajectory(flow: Flow, spare: number, stiff: boolean): Chart {
  const F = bigfloat(TRIAL.digits + spare);
  const [t0, t1] = constantsIn(F, [flow.t0, flow.stops[flow.stops.length - 1]]);
  const { points } = solved(F, flow, {
    digits: TRIAL.digits,
    stiff,
    times: evenTimes(F, t0, t1, PLOTTED_POINTS),
  });
  const curves = flow.labels.map((label, i) => {
    const sizes = points.map(({ y }) => Math.abs(F.toNumber(y[i])));
    const visible = Math.log10(Math.max(...sizes.filter(Number.isFinite))) - 2;
    const point = ({ t, y, log10Errors }: (typeof points)[0]): Point => [
      F.toNumber(t),
      log10Errors[i] <= visible ? F.toNumber(y[i]) : NaN,
    ];
    return { label, points: points.map(point) };
  });
  return { title: "The solution", xLabel: flow.variables[0], yLabel: flow.labels.join(", "), curves };
}
