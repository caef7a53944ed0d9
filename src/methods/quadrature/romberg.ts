import { log2Sum } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { richardson, type Sample } from "../accelerate/richardson.js";
import { stepCounts } from "../accelerate/steps.js";
import { requireFinite } from "../common/requirements.js";
import { survey } from "../common/survey.js";
import { withObservedErrors } from "../iterate/converge.js";
import type { SecondLook, StoppingOptions } from "../iterate/driver.js";
import {
  allowingFor,
  type FiniteIntegrand,
  type IntegralEstimate,
  integrate,
  type Integration,
  log2SumNoise,
  surveyed,
} from "./integration.js";

/**
 * Romberg's method: trapezoidal sums on halved steps, extrapolated in h². It needs only field operations,
 * and in `rational` it integrates polynomials exactly. f must be smooth on all of [a, b].
 *
 * Each step doubles the samples. By default it takes from 6 steps to 18, which reach some 80 digits at best.
 * A period of f can hide between evenly spaced samples, so the answer is checked on a grid that shares none.
 */
export function romberg<T>(
  F: Field<T>,
  f: (x: T) => T,
  a: T,
  b: T,
  options: StoppingOptions = {},
): Integration<T> {
  requireFinite(F, "a", a);
  requireFinite(F, "b", b);
  let confirm: SecondLook<T>;
  function checked(sample: FiniteIntegrand<T>): Iterable<IntegralEstimate<T> | undefined> {
    confirm = onOtherGrid(F, sample, a, b);
    const features = survey(F, surveyed(sample), a, b);
    return allowingFor(features, estimates(F, sample, a, b), (level) => F.log2Abs(F.sub(b, a)) - level);
  }
  return integrate(F, f, checked, options, {
    minSteps: 6,
    maxSteps: 18,
    confirm: (...all) => confirm(...all),
  });
}

/** The distance from the sum of the integrals over two parts of the range, in the golden ratio. */
function onOtherGrid<T>(F: Field<T>, sample: FiniteIntegrand<T>, a: T, b: T): SecondLook<T> {
  const cut = F.add(a, F.mul(F.sub(b, a), F.fromRatio(987n, 1597n)));
  const parts = [estimates(F, sample, a, cut), estimates(F, sample, cut, b)];
  const sums: (T | undefined)[] = [];
  return ({ value, log2Error }, _, steps) => {
    // The last three estimates agree, so the first of them had samples enough. The parts may take a step more.
    let distance = Infinity;
    for (let level = Math.max(steps - 3, 0); level < steps && distance > log2Error; level++) {
      while (sums.length <= level) {
        const [left, right] = parts.map((part) => part.next().value as IntegralEstimate<T> | undefined);
        sums.push(left && right && F.add(left.value, right.value));
      }
      const sum = sums[level];
      distance = sum === undefined ? Infinity : F.log2Abs(F.sub(sum, value));
    }
    return Math.max(log2Error, distance);
  };
}

function* estimates<T>(
  F: Field<T>,
  sample: FiniteIntegrand<T>,
  a: T,
  b: T,
): Generator<IntegralEstimate<T> | undefined> {
  const length = F.sub(b, a);
  let [log2Norm, log2Floor] = [-Infinity, -Infinity];
  let brokeDown = false;

  function* trapezoids(): Generator<Sample<T>> {
    let [total, log2Total] = [F.zero, -Infinity];
    for (const count of stepCounts("halving")) {
      const step = F.fromRatio(1n, BigInt(count));
      for (const x of count === 1 ? [a, b] : oddPoints(count)) {
        const value = sample(x);
        brokeDown = value === undefined;
        if (value === undefined) return;
        total = F.add(total, count === 1 ? F.div(value, F.from(2)) : value);
        log2Total = log2Sum(log2Total, F.log2Abs(value));
      }
      log2Norm = log2Total + F.log2Abs(length) - Math.log2(count);
      log2Floor = log2SumNoise(F, log2Norm, count);
      yield [step, F.div(F.mul(total, length), F.from(count))];
    }
  }

  function* oddPoints(count: number): Generator<T> {
    for (let i = 1; i < count; i += 2) yield F.add(a, F.div(F.mul(length, F.from(i)), F.from(count)));
  }

  for (const estimate of withObservedErrors(F, richardson(F, trapezoids(), { spacing: 2 }), 2)) {
    yield estimate && { ...estimate, log2Floor, log2Norm };
  }
  if (brokeDown) yield undefined;
}
