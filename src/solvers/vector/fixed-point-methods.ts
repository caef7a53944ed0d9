import { fail, requireChoice } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { checkedJacobian, type VectorMap } from "../../methods/linear/callbacks.js";
import { identity, type Matrix } from "../../methods/linear/matrix.js";
import { addMatrices } from "../../methods/linear/matrix-arithmetic.js";
import { type Vector, vectors } from "../../methods/linear/vector.js";
import { differenceJacobian } from "../../methods/roots/jacobian.js";
import { adjustedAndersonIterates, type AdjustedOptions } from "./anderson/adjusted.js";
import { andersonIterates } from "./anderson/anderson.js";
import { constrainedAndersonIterates, type ConstrainedOptions } from "./anderson/constrained.js";
import { MIXING_METHODS, type MixingMethod, type MixingOptions } from "./anderson/mixer.js";
import { cycleIterates, type CycleOptions } from "./cycling.js";
import { type ExtrapolatorName, EXTRAPOLATORS } from "./extrapolators.js";
import type { MapCaller } from "./fixed-point-samples.js";

/** The names that `fixedPoint` takes as `method`. */
export type FixedPointMethod =
  "safeguarded" | "plain" | MixingMethod | "constrained-anderson" | "adjusted-anderson" | ExtrapolatorName;

const METHODS = [
  "safeguarded",
  "plain",
  ...MIXING_METHODS,
  "constrained-anderson",
  "adjusted-anderson",
  ...Object.keys(EXTRAPOLATORS),
];

/** The options of every method. Each reads its own and ignores the rest. */
export interface MethodChoice<T>
  extends
    Omit<MixingOptions<T>, "method">,
    Omit<CycleOptions<T>, "method">,
    ConstrainedOptions<T>,
    AdjustedOptions<T> {
  /** Default: `"safeguarded"`. Any other runs as published, and may fail where plain iteration would not. */
  readonly method?: FixedPointMethod;
  /** For `"adjusted-anderson"`: the Jacobian of g. Default: by differences, at n calls of g. */
  readonly jacobian?: (x: Vector<T>) => Matrix<T>;
}

export function requireIteration(method: FixedPointMethod): void {
  requireChoice("method", method, METHODS);
}

/** The steps of a method other than the default, all of whose calls go through `sample`. It ends at a breakdown. */
export function namedSteps<T>(
  F: Field<T>,
  sample: MapCaller<T>,
  x0: Vector<T>,
  options: MethodChoice<T>,
): Iterator<unknown> {
  const { method } = options;
  const g: VectorMap<T> = (x) => sample(x)?.image ?? outside();
  if (method === "plain") return andersonIterates(F, g, x0, { memory: 0, relaxation: options.relaxation });
  if (method === "constrained-anderson") return constrainedAndersonIterates(F, g, x0, options);
  if (method === "adjusted-anderson") {
    const f: VectorMap<T> = (x) => vectors(F).sub(x, g(x));
    const given = options.jacobian && checkedJacobian(F, options.jacobian);
    const jacobian = (x: Vector<T>): Matrix<T> =>
      given
        ? addMatrices(F, identity(F, x.length), given(x) ?? outside(), F.neg(F.one))
        : differenceJacobian(F, f, x);
    return adjustedAndersonIterates(F, f, jacobian, x0, options);
  }
  if (MIXING_METHODS.includes(method as MixingMethod))
    return andersonIterates(F, g, x0, { ...options, method: method as MixingMethod });
  return cycleIterates(F, g, x0, { ...options, method: method as ExtrapolatorName });
}

function outside(): never {
  return fail("undefined", "the point is outside the domain of g");
}
