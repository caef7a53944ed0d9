import {
  badArgument,
  BITS_PER_DIGIT,
  fail,
  type Interruptible,
  requireChoice,
  requireInteger,
  requireRecord,
} from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { requireCall, requireElement, requireRange } from "../../../methods/common/requirements.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import { sampleGrid } from "../sampling.js";
import { applySums } from "../weighted-sum.js";
import { assemble, type Assembly, type DifferenceProblem } from "./assembly.js";
import { type PointFunction, readDatum } from "./operator.js";
import { shiftedSolver, spectralBound, systemOf } from "./system.js";

/** A value for each node, or a function of the coordinates. Given values override it. */
export type InitialField<T> = Vector<T> | PointFunction<T>;

/** The time steps of a march. */
export interface MarchOptions<T> extends Interruptible {
  readonly step: T;
  readonly steps: number;
  /** The starting time. Default 0. */
  readonly from?: T;
  /** Take a step past the limit of stability, instead of refusing it. */
  readonly allowUnstable?: boolean;
}

const SCHEMES = { explicit: "0", "crank-nicolson": "1/2", implicit: "1" };

/** Options of `marchParabolic`. */
export interface ParabolicOptions<T> extends MarchOptions<T> {
  /** A name, or the weight θ of the new time, from 0 to 1. Default `crank-nicolson`, the only one of second order. */
  readonly scheme?: "explicit" | "crank-nicolson" | "implicit" | T;
}

/** Options of `marchHyperbolic`. */
export interface HyperbolicOptions<T> extends MarchOptions<T> {
  /** ∂u/∂t at the start. Default 0. */
  readonly velocity?: InitialField<T>;
}

/** The field after each step, or `undefined` and an end if it overflows or its equations are singular. */
export type March<T> = Generator<{ readonly t: T; readonly values: Vector<T> } | undefined>;

const MARCH_OPTIONS = ["step", "steps", "from", "allowUnstable", "check"];

/**
 * ∂u/∂t = L u + source, by the θ-method. Below θ = ½ it refuses a step past 2/((1 − 2θ)·‖L‖∞), which for
 * the explicit heat equation is Δx²/2. Strong convection or growth can be unstable within that limit.
 */
export function marchParabolic<T>(
  F: OrderedField<T>,
  problem: DifferenceProblem<T>,
  initial: InitialField<T>,
  options: ParabolicOptions<T>,
): March<T> {
  requireCall(F, options);
  requireRecord("options", options, [...MARCH_OPTIONS, "scheme"]);
  const { assembly, timeAt, march } = prepare(F, problem, options);
  const { step, scheme = "crank-nicolson" } = options;
  if (typeof scheme === "string") requireChoice("scheme", scheme, Object.keys(SCHEMES));
  const theta =
    typeof scheme === "string"
      ? F.from(SCHEMES[scheme as keyof typeof SCHEMES])
      : requireRange(F, "scheme", scheme, "from 0 to 1");
  const [V, { rows, forcing }] = [vectors(F), assembly];
  const [implicit, explicit] = [F.mul(theta, step), F.mul(F.sub(F.one, theta), step)];
  requireStable(F, F.div(F.mul(F.sub(explicit, implicit), spectralBound(F, rows)), F.from(2)), 1, options);
  const solve = F.isZero(theta)
    ? (rhs: Vector<T>) => rhs
    : shiftedSolver(F, rows, F.one, F.neg(implicit), options);

  let u = readInitial(F, "initial", initial, problem, assembly);
  let before = forcing(timeAt(0));
  return march((k) => {
    const after = forcing(timeAt(k + 1));
    // Solving for the change keeps the rounding of a stiff system from the field itself.
    const rhs = V.combine([step, explicit, implicit], [applySums(F, rows, u), before, after]);
    const change = V.log2Abs(rhs) < Infinity ? solve?.(rhs) : undefined;
    before = after;
    return change && (u = V.add(u, change));
  });
}

/**
 * ∂²u/∂t² = L u + source, by centred differences in time, of second order. It refuses a step past 2/√‖L‖∞,
 * which on the line is the Courant number 1; there a string released from rest is followed exactly.
 */
export function marchHyperbolic<T>(
  F: OrderedField<T>,
  problem: DifferenceProblem<T>,
  initial: InitialField<T>,
  options: HyperbolicOptions<T>,
): March<T> {
  requireCall(F, options);
  requireRecord("options", options, [...MARCH_OPTIONS, "velocity"]);
  const { assembly, timeAt, march } = prepare(F, problem, options);
  const { step, velocity = () => F.zero } = options;
  const [V, square, { rate }] = [vectors(F), F.mul(step, step), systemOf(F, assembly)];
  requireStable(F, F.div(F.mul(square, spectralBound(F, assembly.rows)), F.from(4)), 2, options);

  let u = readInitial(F, "initial", initial, problem, assembly);
  let change = V.scale(step, readInitial(F, "velocity", velocity, problem, assembly));
  return march((k) => {
    change = V.addScaled(change, k === 0 ? F.div(square, F.from(2)) : square, rate(timeAt(k), u));
    return (u = V.add(u, change));
  });
}

function prepare<T>(
  F: OrderedField<T>,
  problem: DifferenceProblem<T>,
  { step, steps, from = F.zero, check }: MarchOptions<T>,
): {
  assembly: Assembly<T>;
  timeAt: (k: number) => T;
  march: (next: (k: number) => Vector<T> | undefined) => March<T>;
} {
  const assembly = assemble(F, problem, { check });
  requireRange(F, "step", step, "positive");
  requireInteger("steps", steps, 0);
  requireElement(F, "from", from);
  const { field } = systemOf(F, assembly);
  const timeAt = (k: number): T => F.add(from, F.mul(F.from(k), step));
  function* march(next: (k: number) => Vector<T> | undefined): March<T> {
    for (let k = 0; k < steps; k++) {
      check?.();
      const [unknowns, t] = [next(k), timeAt(k + 1)];
      if (!unknowns || !(vectors(F).log2Abs(unknowns) < Infinity)) return yield undefined;
      yield { t, values: field(unknowns, t) };
    }
  }
  return { assembly, timeAt, march };
}

function readInitial<T>(
  F: OrderedField<T>,
  name: string,
  initial: InitialField<T>,
  { axes }: DifferenceProblem<T>,
  assembly: Assembly<T>,
): Vector<T> {
  const { unknowns } = systemOf(F, assembly);
  if (typeof initial !== "function") {
    requireVector(F, name, initial, assembly.given.length);
    return unknowns(initial);
  }
  const datum = readDatum(F, name, initial);
  return unknowns(sampleGrid(F, axes, (...point) => datum(point)));
}

/** `load` is 1 at the limit of stability, and grows as this power of the step. */
function requireStable<T>(
  F: OrderedField<T>,
  load: T,
  power: number,
  { step, allowUnstable = false }: MarchOptions<T>,
): void {
  if (typeof allowUnstable !== "boolean") badArgument("allowUnstable", allowUnstable, "true or false");
  // Rounded nodes put the spacing off by many roundings, so the limit counts to half the digits.
  const isAtLimit = F.log2Abs(F.sub(load, F.one)) <= (-F.digits * BITS_PER_DIGIT) / 2;
  if (allowUnstable || F.compare(load, F.one) <= 0 || isAtLimit) return;
  const limit = F.toNumber(step) / F.toNumber(load) ** (1 / power);
  fail(
    "invalid",
    `the step ${F.format(step, 6)} is past the limit of stability, ${Number(limit.toPrecision(6))}; shorten it, or set allowUnstable`,
  );
}
