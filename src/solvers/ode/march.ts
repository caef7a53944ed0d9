import { type Interruptible, requireFunction, requireInteger } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireCall, requireElement, requireField } from "../../methods/common/requirements.js";
import { requireShape } from "../../methods/linear/arguments.js";
import { ifFiniteVector, type Vector } from "../../methods/linear/vector.js";
import { type OdePoint, requireStep, type Stepper } from "./problem.js";

/** The start, and then the state after each step of length h, without end. A breakdown yields `undefined` and ends. */
export function march<T>(
  F: Field<T>,
  stepper: Stepper<T>,
  t0: T,
  y0: Vector<T>,
  h: T,
): Generator<OdePoint<T> | undefined> {
  requireField(F);
  requireFunction("the stepper", stepper);
  requireStep(F, t0, y0, h);
  return (function* () {
    let point = { t: t0, y: y0 };
    for (let k = 1n; ; k++) {
      yield point;
      const y = stepper(point.t, point.y, h);
      if (y !== undefined) requireShape("the result of a step", y, y0.length);
      if (y === undefined || !ifFiniteVector(F, y)) return yield undefined;
      point = { t: F.add(t0, F.mul(F.from(k), h)), y };
    }
  })();
}

/** The state at t1 after `count` equal steps from t0; `undefined` if one breaks down. */
export function advance<T>(
  F: Field<T>,
  stepper: Stepper<T>,
  t0: T,
  y0: Vector<T>,
  t1: T,
  count: number,
  options: Interruptible = {},
): Vector<T> | undefined {
  requireCall(F, options);
  const { check } = options;
  requireRun(F, stepper, t0, y0, t1);
  requireInteger("the number of steps", count, 1);
  let done = 0;
  for (const point of march(F, stepper, t0, y0, F.div(F.sub(t1, t0), F.from(count)))) {
    if (done++ === count) return point?.y;
    check?.();
  }
  return undefined;
}

export function requireRun<T>(F: Field<T>, stepper: Stepper<T>, t0: T, y0: Vector<T>, t1: T): void {
  requireFunction("the stepper", stepper);
  requireElement(F, "t1", t1);
  requireStep(F, t0, y0, t1);
}
