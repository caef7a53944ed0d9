import { sumOf } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { log2Noise } from "../../../methods/common/rounding.js";
import { roundedVector, type Vector, vectors } from "../../../methods/linear/vector.js";
import type { Coupled } from "./blocks.js";

/** What an outer step holds fixed. */
export interface Level<T> {
  /** λ. */
  readonly multipliers: Vector<T>;
  /** β. */
  readonly penalty: T;
  /** b; 0 without inequalities. */
  readonly barrier: T;
  /** ε. */
  readonly tolerance: T;
}

export interface PrimalDual<T> {
  readonly x: Vector<T>;
  /** x̄. */
  readonly shared: Vector<T>;
  /** z. */
  readonly slack: Vector<T>;
}

export interface Sweep<T> extends PrimalDual<T> {
  /** y. */
  readonly dual: Vector<T>;
  /** L after the sweep, and after its x-step alone. */
  readonly lagrangian: T;
  readonly firstLagrangian: T;
  /** β‖BΔx̄‖² + (β/2)‖Δz‖²: a sweep lowers L by at least this. */
  readonly sureFall: T;
  /** log₂ of the larger of ‖ρAᵀ(BΔx̄ + Δz)‖ and ‖ρBᵀΔz‖, and of the rounding in them. */
  readonly log2Dual: number;
  readonly log2DualNoise: number;
  /** log₂ of ‖Ax + Bx̄ + z‖ and of ‖Ax + Bx̄‖. */
  readonly log2Gap: number;
  readonly log2Primal: number;
  /** Whether x was kept because its step raised L. The residuals then say nothing of stationarity in x. */
  readonly isHeld: boolean;
}

/** Whether x exceeds y by more than `allowed` and their rounding. */
export function risesAbove<T>(F: OrderedField<T>, x: T, y: T, allowed: T = F.zero): boolean {
  const excess = F.sub(F.sub(x, y), allowed);
  return F.compare(excess, F.zero) > 0 && F.log2Abs(excess) > log2Noise(F, F.log2Abs(y));
}

/**
 * One pass over x, x̄, z and y. It starts from y = −λ − βz, on which the fall of L rests. If `mayHold`, an
 * x-step that clearly raises L is ignored. `undefined` if a step or a value is not finite.
 */
export function admmPass<T>(
  F: OrderedField<T>,
  blocks: Coupled<T>,
  level: Level<T>,
  from: PrimalDual<T>,
  mayHold: boolean,
): Sweep<T> | undefined {
  const [V, { A, B }] = [vectors(F), blocks];
  const { multipliers, penalty: beta, barrier, tolerance } = level;
  const [rho, halfBeta] = [F.add(beta, beta), F.div(beta, F.from(2))];
  const step = F.div(F.one, rho);
  const negated = (v: Vector<T>): Vector<T> => v.map((entry) => F.neg(entry));
  const square = (v: Vector<T>): T => V.dot(v, v);

  function lagrangian({ x, shared, slack }: PrimalDual<T>, y: Vector<T>): T | undefined {
    const [f, g] = [blocks.f(x, barrier), blocks.g(shared)];
    if (f === undefined || g === undefined) return undefined;
    const e = V.add(V.add(A.times(x), B.times(shared)), slack);
    const onSlack = F.add(V.dot(multipliers, slack), F.mul(halfBeta, square(slack)));
    return sumOf(F, [f, g, V.dot(y, e), F.mul(beta, square(e)), onSlack]);
  }

  const y = negated(V.addScaled(multipliers, beta, from.slack));
  const offset = V.addScaled(from.slack, step, y);
  const target = negated(V.add(B.times(from.shared), offset));
  const stepped = blocks.xStep(roundedVector(F, target), step, { previous: from.x, barrier, tolerance });
  const reached = stepped && lagrangian({ ...from, x: stepped }, y);
  if (!stepped || reached === undefined) return undefined;
  const before = mayHold ? lagrangian(from, y) : undefined;
  // L may be the small difference of large terms, whose rounding must not hold x.
  const clearRise = F.digits < Infinity ? F.from(`1e-${Math.ceil(F.digits / 2)}`) : F.zero;
  const isHeld =
    before !== undefined && risesAbove(F, reached, before, F.mul(clearRise, F.add(F.one, F.abs(before))));
  const [x, firstLagrangian] = isHeld ? [from.x, before] : [stepped, reached];

  const image = A.times(x);
  const shared = blocks.sharedStep(roundedVector(F, negated(V.add(image, offset))), step);
  if (!shared) return undefined;
  const primal = V.add(image, B.times(shared));
  const slack = V.addScaled(V.add(multipliers, y), rho, primal).map((entry) =>
    F.div(F.neg(entry), F.add(rho, beta)),
  );
  const gap = V.add(primal, slack);
  const dual = V.addScaled(y, rho, gap);
  const after = lagrangian({ x, shared, slack }, dual);
  if (after === undefined || !(F.log2Abs(after) < Infinity)) return undefined;

  const [sharedMove, slackMove] = [B.times(V.sub(shared, from.shared)), V.sub(slack, from.slack)];
  const residuals = [A.transposeTimes(V.add(sharedMove, slackMove)), B.transposeTimes(slackMove)];
  return {
    x,
    shared,
    slack,
    dual,
    lagrangian: after,
    firstLagrangian,
    sureFall: F.add(F.mul(beta, square(sharedMove)), F.mul(halfBeta, square(slackMove))),
    log2Dual: F.log2Abs(rho) + Math.max(...residuals.map(V.log2Abs)),
    log2DualNoise: F.log2Abs(rho) + log2Noise(F, V.log2Abs(A.transposeTimes(target))),
    log2Gap: V.log2Abs(gap),
    log2Primal: V.log2Abs(primal),
    isHeld,
  };
}
