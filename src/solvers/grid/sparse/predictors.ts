import { dot, integerPower, requireInteger, requireRecord, sumOf } from "../../../base/index.js";
import type { Field } from "../../../field/types.js";
import { withoutOverflow } from "../../../methods/common/checked.js";
import { requireElement, requireField } from "../../../methods/common/requirements.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { requireMatrix, transpose } from "../../../methods/linear/matrix.js";

const MAX_LEVEL = 1000;

/** The ξ for which combining at this level, in the plane, turns an error term h_x^i·h_y^j into ξ·H_x^i·H_y^j. */
export function errorTransfer<T>(F: Field<T>, i: number, j: number, level: number): T {
  requireField(F);
  for (const [name, count] of Object.entries({ i, j, level })) requireInteger(name, count, 0, MAX_LEVEL);
  const [a, b, n] = [1n << BigInt(i), 1n << BigInt(j), BigInt(level)];
  if (i === j) return F.fromRatio(1n + (1n - a) * n, a ** n);
  return F.fromRatio(a ** n * (a * b - a) + b ** n * (b - a * b), (a * b) ** n * (b - a));
}

/** The advection c_t + a(t)·c_x + b(t)·c_y = 0, and how it is solved. */
export interface AdvectionErrorModel<T> {
  /** The order p of the scheme in space. */
  readonly order: number;
  /** Its error constant φ: −1/12 for third-order upwinding. */
  readonly constant: T;
  /** The root grid's steps. For a single grid, give its own steps and level 0. */
  readonly rootSteps: readonly [T, T];
  readonly level: number;
  /** [∫|a| dt, ∫|b| dt] over each part between combinations. */
  readonly distances: readonly (readonly [T, T])[];
  /** Of the solution at the point: ∂ₓ^(p+1), ∂ᵧ^(p+1), and their product ∂ₓ^(p+1)∂ᵧ^(p+1). */
  readonly derivatives: readonly [T, T, T];
}

/**
 * The leading error of the combined solution at one point, as `total` = `single` + `cross`. Only the cross
 * term sets it apart from the finest grid's. The model does not hold where the speeds vary in space.
 */
export function predictCombinationError<T>(
  F: Field<T>,
  model: AdvectionErrorModel<T>,
): { single: T; cross: T; total: T } {
  requireField(F);
  requireRecord("the model", model, ["order", "constant", "rootSteps", "level", "distances", "derivatives"]);
  const { order, constant, rootSteps, level, distances, derivatives } = model;
  requireInteger("order", order, 1, MAX_LEVEL);
  requireElement(F, "constant", constant);
  requireVector(F, "rootSteps", rootSteps, 2);
  requireMatrix(F, "distances", distances, { columns: 2 });
  requireVector(F, "derivatives", derivatives, 3);
  const travelled = transpose(distances).map((parts) => Array.from(parts));
  const scales = rootSteps.map((step) => F.mul(constant, integerPower(F, step, order)));
  const shares = scales.map((scale, axis) => F.mul(scale, sumOf(F, travelled[axis])));
  const single = F.mul(errorTransfer(F, order, 0, level), dot(F, shares, derivatives));
  const overlap = dot(F, travelled[0], travelled[1]);
  const transfer = errorTransfer(F, order, order, level);
  const cross = [...scales, overlap, derivatives[2]].reduce((x, y) => F.mul(x, y), transfer);
  return { single, cross, total: withoutOverflow(F, "the prediction", F.add(single, cross)) };
}

/**
 * The cell updates that take the combination on [−1, 1]² to t = 1, with 2^rootLevel root cells a side and
 * a time step of a tenth of each grid's shorter step. Level 0 gives the cost of a single grid.
 */
export function combinationCost(rootLevel: number, level: number): bigint {
  for (const [name, count] of Object.entries({ rootLevel, level })) requireInteger(name, count, 0, MAX_LEVEL);
  const n = BigInt(level);
  const saved = level % 2 ? 11n << ((3n * n + 1n) / 2n - 2n) : 4n << ((3n * n) / 2n);
  return (5n * (5n * 4n ** n - saved)) << BigInt(3 * rootLevel);
}
