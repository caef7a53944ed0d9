import { badArgument, fail, requireFunction, sumOf } from "../../../base/index.js";
import type { OrderedField, RealField } from "../../../field/types.js";
import { checkedResult } from "../../../methods/common/callbacks.js";
import { ifFinite } from "../../../methods/common/checked.js";
import { log2Noise } from "../../../methods/common/rounding.js";
import { requireEntries } from "../../../methods/linear/arguments.js";
import { leastSquaresSolver } from "../../../methods/linear/least-squares.js";
import { log2Size, type Matrix, requireMatrix, transpose } from "../../../methods/linear/matrix.js";
import { applyMatrix, multiplyMatrices, shiftDiagonal } from "../../../methods/linear/matrix-arithmetic.js";
import { ifFiniteVector, type Vector } from "../../../methods/linear/vector.js";
import { newtonStep } from "./newton-step.js";
import type { SplitProblem, StepContext } from "./problem.js";

/** A problem with its defaults filled in and its callbacks checked. `undefined` stands for a value that is not finite. */
export interface Coupled<T> {
  readonly sizes: { readonly x: number; readonly shared: number; readonly constraints: number };
  readonly A: Operators<T>;
  readonly B: Operators<T>;
  /** f with its barrier; `undefined` outside the inequalities. */
  f(x: Vector<T>, barrier: T): T | undefined;
  g(shared: Vector<T>): T | undefined;
  xStep(target: Vector<T>, step: T, context: StepContext<T>): Vector<T> | undefined;
  sharedStep(target: Vector<T>, step: T): Vector<T> | undefined;
  readonly hasBarrier: boolean;
}

interface Operators<T> {
  times(x: Vector<T>): Vector<T>;
  transposeTimes(y: Vector<T>): Vector<T>;
}

export function blocksOf<T>(F: OrderedField<T>, problem: SplitProblem<T>): Coupled<T> {
  if (typeof problem !== "object" || problem === null) badArgument("the problem", problem, "an object");
  const { A, B, f, g = () => F.zero, inequalities } = problem;
  requireMatrix(F, "B", B);
  if (A !== undefined) requireMatrix(F, "A", A, { rows: B.length });
  requireFunction("f", f);
  requireFunction("g", g);
  if (inequalities) requireFunction("inequalities.values", inequalities.values);
  if (inequalities && !("log" in F)) fail("invalid", `a barrier needs log, which ${F.name} does not have`);
  const sizes = { x: A ? A[0].length : B.length, shared: B[0].length, constraints: B.length };

  const scalar = (name: string, value: T): T | undefined => ifFinite(F, checkedResult(F, name, value));
  function vector(name: string, value: Vector<T>, length?: number): Vector<T> | undefined {
    requireEntries(F, `the result of ${name}`, value, length);
    return ifFiniteVector(F, Array.from(value));
  }
  function withBarrier(x: Vector<T>, barrier: T): T | undefined {
    if (!inequalities) return scalar("f", f(x));
    const values = vector("inequalities.values", inequalities.values(x));
    if (!values || Array.from(values).some((value) => F.compare(value, F.zero) >= 0)) return undefined;
    const [cost, logs] = [scalar("f", f(x)), values.map((value) => (F as RealField<T>).log(F.neg(value)))];
    return cost === undefined ? undefined : F.sub(cost, F.mul(barrier, sumOf(F, logs)));
  }

  const { xStep } = problem;
  if (xStep !== undefined) requireFunction("xStep", xStep);
  const sharedStep = sharedStepOf(F, problem);
  return {
    sizes,
    A: A ? operators(F, A) : { times: (x) => x, transposeTimes: (y) => y },
    B: operators(F, B),
    f: withBarrier,
    g: (shared) => scalar("g", g(shared)),
    xStep: xStep
      ? (target, step, context) => vector("xStep", xStep(target, step, context), sizes.x)
      : newtonStep(F, problem, withBarrier),
    sharedStep(target, step) {
      const shared = sharedStep(target, step);
      return vector("the step for the shared variables", shared, sizes.shared);
    },
    hasBarrier: inequalities !== undefined,
  };
}

function operators<T>(F: OrderedField<T>, M: Matrix<T>): Operators<T> {
  const transposed = transpose(M);
  return { times: (x) => applyMatrix(F, M, x), transposeTimes: (y) => applyMatrix(F, transposed, y) };
}

function sharedStepOf<T>(
  F: OrderedField<T>,
  problem: SplitProblem<T>,
): (target: Vector<T>, step: T) => Vector<T> {
  const { B, g, sharedStep, sharedProximal } = problem;
  if (sharedStep !== undefined && sharedProximal !== undefined)
    fail("invalid", "give sharedStep or sharedProximal, not both");
  if (sharedStep !== undefined) {
    requireFunction("sharedStep", sharedStep);
    return sharedStep;
  }
  if (sharedProximal === undefined) {
    if (g) fail("invalid", "a problem with g needs sharedStep or sharedProximal");
    return leastSquaresSolver(F, B).solve;
  }
  requireFunction("sharedProximal", sharedProximal);
  const transposed = transpose(B);
  const gram = multiplyMatrices(F, transposed, B);
  const copies = gram[0][0];
  if (
    F.isZero(copies) ||
    log2Size(F, shiftDiagonal(F, gram, F.neg(copies))) > log2Noise(F, log2Size(F, gram))
  )
    fail("invalid", "sharedProximal needs BᵀB to be a multiple of the identity; give sharedStep instead");
  return (target, step) =>
    sharedProximal(
      applyMatrix(F, transposed, target).map((entry) => F.div(entry, copies)),
      F.div(step, copies),
    );
}
