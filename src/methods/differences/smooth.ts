import { badArgument, dot, fail, type Interruptible, requireInteger, tabulate } from "../../base/index.js";
import { rational as Q } from "../../field/rational.js";
import type { Field } from "../../field/types.js";
import { withoutOverflow } from "../common/checked.js";
import { requireCall } from "../common/requirements.js";
import { inContainerOf, type Vector } from "../linear/vector.js";
import { readStep, readVector } from "./arguments.js";
import { fromRational } from "./functional.js";
import { undeterminedWeights } from "./weights.js";

/** Options of `smooth`. */
export interface SmoothOptions<T> extends Interruptible {
  /** The odd number of values in each fit. Default 5. */
  readonly window?: number;
  /** The degree of each fit, below `window`. Default 2. */
  readonly degree?: number;
  /** Give this derivative of each fit. Default 0. */
  readonly derivative?: number;
  /** The spacing of the values. Default 1. */
  readonly step?: T;
}

/**
 * Smooths or differentiates evenly spaced data: each entry comes from the least-squares polynomial of the
 * window around it (Gram's formulas; the Savitzky–Golay filter). Near an end the window stays inside the
 * data. Polynomials up to `degree` come through exactly. With `degree` = `window` − 1 nothing is
 * smoothed, and the derivatives are those of the plain stencils.
 */
export function smooth<T>(F: Field<T>, values: Vector<T>, options: SmoothOptions<T> = {}): Vector<T> {
  requireCall(F, options);
  const { window = 5, degree = 2, derivative = 0, check } = options;
  const data = readVector(F, "values", values);
  requireInteger(`the window, with ${data.length} values,`, window, 1, data.length);
  if (window % 2 === 0) badArgument("window", window, "odd");
  requireInteger("degree", degree, 0, window - 1);
  requireInteger("derivative", derivative, 0, degree);
  const step = readStep(F, options.step ?? F.one);

  const half = (window - 1) / 2;
  const samples = tabulate(window, (j) => ({ at: Q.from(j - half) }));
  const firstHalf = tabulate(half + 1, (place) => {
    const formula = undeterminedWeights(Q, samples, { ...samples[place], derivative }, { degree, check });
    return (formula ?? fail("undefined", "the window fixes no fit")).weights.map((w) => fromRational(F, w));
  });
  const mirrored = (weights: T[]): T[] => weights.toReversed().map((w) => (derivative % 2 ? F.neg(w) : w));
  const smoothed = data.map((_, i) => {
    check?.();
    const start = Math.min(Math.max(i - half, 0), data.length - window);
    const weights = firstHalf[i - start] ?? mirrored(firstHalf[start + window - 1 - i]);
    let value = dot(F, weights, data.slice(start, start + window));
    for (let k = 0; k < derivative; k++) value = F.div(value, step);
    return withoutOverflow(F, "a smoothed value", value);
  });
  return inContainerOf(values, smoothed);
}
