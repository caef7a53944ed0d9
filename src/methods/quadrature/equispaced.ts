import {
  fail,
  integerPower,
  type Interruptible,
  requireInteger,
  requireOptions,
  sumOf,
  tabulate,
} from "../../base/index.js";
import { rational as Q } from "../../field/rational.js";
import { series } from "../../field/series.js";
import type { Field } from "../../field/types.js";
import { integerFactorial } from "../../number/integer.js";
import { eulerMaclaurinTerms } from "../accelerate/euler-maclaurin.js";
import { withoutOverflow } from "../common/checked.js";
import { readStep, readVector } from "../differences/arguments.js";
import { fromRational } from "../differences/functional.js";
import { differenceTable } from "../differences/table.js";
import { undeterminedWeights } from "../differences/weights.js";
import { partialSums } from "../iterate/sequence.js";
import type { Vector } from "../linear/vector.js";
import type { Rule } from "./rule.js";

/** Options of `newtonCotes`. */
export interface NewtonCotesOptions extends Interruptible {
  /** Leave out the ends: the nodes are the inner ones of `points` + 1 equal parts. Default false. */
  readonly open?: boolean;
}

/** With h the spacing of its nodes, the rule falls short by errorConstant·h^(degree + 2)·f^(degree + 1)(ξ). */
export interface NewtonCotesRule<T> extends Rule<T> {
  readonly degree: number;
  readonly errorConstant: T;
}

/** The exact work is cubic, and long before this the rules are of no use. */
const MAX_POINTS = 100;

/**
 * The Newton–Cotes rule with this many evenly spaced nodes on [−1, 1]: 2 for the trapezoidal rule, 3 for
 * Simpson's, 5 for Boole's. An odd number gains a degree. Closed rules of 9 nodes, or of 11 and more,
 * have negative weights that magnify errors; repeat a short one with `compositeRule`.
 */
export function newtonCotes<T>(
  F: Field<T>,
  points: number,
  options: NewtonCotesOptions = {},
): NewtonCotesRule<T> {
  requireOptions(options);
  const { open = false, check } = options;
  requireInteger("the number of nodes", points, open ? 1 : 2, MAX_POINTS);
  const halfLength = Q.div(Q.from(open ? points + 1 : points - 1), Q.from(2));
  const samples = tabulate(points, (j) => ({ at: Q.div(Q.from(2 * j + 1 - points), Q.from(2)) }));
  const { weights, degree, errorTerms } =
    undeterminedWeights(Q, samples, { from: Q.neg(halfLength), to: halfLength }, { check }) ??
    fail("undefined", "the nodes fix no rule");
  return {
    nodes: samples.map(({ at }) => fromRational(F, Q.div(at, halfLength))),
    weights: weights.map((w) => fromRational(F, Q.div(w, halfLength))),
    degree,
    errorConstant: fromRational(F, errorTerms[0].constant),
  };
}

const DEFAULT_GREGORY_ORDER = 6;
const MAX_GREGORY_ORDER = 500;

/**
 * Gregory's integral of evenly spaced values: the trapezoidal sum, and then the estimate after the
 * differences of each order up to `order` (default 6, or what the table has) correct its ends.
 *
 * Kernel: differences up to order 2m make it exact through degree 2m + 1. High orders magnify errors in
 * the values, and the series need not converge: stop where the estimates agree best.
 */
export function gregory<T>(F: Field<T>, values: Vector<T>, step: T, order?: number): T[] {
  const trapezoid = trapezoidalSum(F, values);
  const last = order ?? Math.min(DEFAULT_GREGORY_ORDER, values.length - 1);
  requireInteger("order", last, 0, Math.min(values.length - 1, MAX_GREGORY_ORDER));
  // The coefficients of x/log(1 + x): 1, 1/2, −1/12, 1/24, …
  const S = series(Q, last + 2);
  const logarithm = tabulate(last + 2, (k) => Q.fromRatio(k % 2 ? -1n : 1n, BigInt(k + 1)));
  const coefficients = S.div(S.one, logarithm);
  const [atStart, atEnd] = [values.slice(0, last + 1), Array.from(values.slice(-last - 1)).reverse()].map(
    (end) => differenceTable(F, end),
  );
  const corrections = tabulate(last, (k) =>
    F.neg(F.mul(fromRational(F, coefficients[k + 2]), F.add(atStart[k + 1][0], atEnd[k + 1][0]))),
  );
  return estimates(F, [trapezoid, ...corrections], readStep(F, step));
}

/**
 * The Euler–Maclaurin integral of evenly spaced values: the trapezoidal sum, and then the estimate after
 * each pair of derivatives corrects it. `atStart` and `atEnd` hold the odd ones f′, f‴, … at the two ends.
 *
 * Kernel: m pairs make it exact through degree 2m + 1.
 */
export function correctedTrapezoid<T>(
  F: Field<T>,
  values: Vector<T>,
  step: T,
  atStart: Vector<T>,
  atEnd: Vector<T>,
): T[] {
  const trapezoid = trapezoidalSum(F, values);
  const h = readStep(F, step);
  const [first, last] = [readVector(F, "atStart", atStart), readVector(F, "atEnd", atEnd, atStart.length)];
  const taylor = first.flatMap((derivative, j) => {
    const rise = F.mul(F.sub(last[j], derivative), integerPower(F, h, 2 * j + 1));
    return [F.zero, F.div(rise, F.from(integerFactorial(2 * j + 1)))];
  });
  return estimates(F, [trapezoid, ...eulerMaclaurinTerms(F, taylor).slice(1)], h);
}

/** The trapezoidal sum for the step 1. */
function trapezoidalSum<T>(F: Field<T>, values: Vector<T>): T {
  const y = readVector(F, "values", values);
  requireInteger("the number of values", y.length, 2);
  return F.add(sumOf(F, y.slice(1, -1)), F.div(F.add(y[0], y[y.length - 1]), F.from(2)));
}

function estimates<T>(F: Field<T>, terms: readonly T[], step: T): T[] {
  return Array.from(partialSums(F, terms), (sum) => withoutOverflow(F, "the integral", F.mul(step, sum)));
}
