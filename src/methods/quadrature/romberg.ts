import { log2Sum } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { richardson, type Sample } from "../accelerate/richardson.js";
import { stepCounts } from "../accelerate/steps.js";
import { requireFinite } from "../common/requirements.js";
import { withObservedErrors } from "../iterate/converge.js";
import type { StoppingOptions } from "../iterate/driver.js";
import {
  type FiniteIntegrand,
  type IntegralEstimate,
  integrate,
  type Integration,
  log2SumNoise,
} from "./integration.js";

/**
 * Romberg's method: trapezoidal sums on halved steps, extrapolated in h². It needs only field operations,
 * and in `rational` it integrates polynomials exactly. f must be smooth on all of [a, b].
 *
 * Each step doubles the samples. By default it takes from 6 steps, so that a short period cannot
 * hide between them, to 18; that reaches some 80 digits at best.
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
  return integrate(F, f, (sample) => estimates(F, sample, a, b), options, { minSteps: 6, maxSteps: 18 });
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
