import { badArgument, fail } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { requireElement } from "../common/requirements.js";
import { requireVector } from "../linear/arguments.js";
import type { Vector } from "../linear/vector.js";

/** The entries of a checked vector, in an array of their own. */
export function readVector<T>(F: Field<T>, name: string, x: Vector<T>, length?: number): T[] {
  requireVector(F, name, x, length);
  return Array.from(x);
}

/** Like `readVector`, for entries that must be distinct. */
export function readNodes<T>(F: Field<T>, name: string, nodes: Vector<T>): T[] {
  const points = readVector(F, name, nodes);
  points.forEach((x, i) => {
    const first = points.findIndex((y, j) => j === i || F.equals(x, y));
    if (first < i)
      fail("invalid", `${name} must be distinct, but entries ${first} and ${i} are both ${F.format(x, 15)}`);
  });
  return points;
}

/** The spacing of a table. */
export function readStep<T>(F: Field<T>, step: T): T {
  requireElement(F, "step", step);
  return F.isZero(step) ? badArgument("step", 0, "nonzero") : step;
}
