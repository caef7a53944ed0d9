import {
  dot,
  fail,
  type Interruptible,
  requireChoice,
  requireFunction,
  requireList,
  requireRecord,
} from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { withoutOverflow } from "../../methods/common/checked.js";
import { requireCall, requireElement } from "../../methods/common/requirements.js";
import { requireVector } from "../../methods/linear/arguments.js";
import { lu } from "../../methods/linear/lu.js";
import { identity } from "../../methods/linear/matrix.js";
import { applyMatrix, multiplyMatrices } from "../../methods/linear/matrix-arithmetic.js";
import { type Vector, vectors } from "../../methods/linear/vector.js";
import { isIllPosed } from "../grid/conditioning.js";
import { type Datum, type PointFunction, readDatum } from "../grid/equations/operator.js";
import { conditionsOf, type Projection, PROJECTIONS, type Residual, solveConditions } from "./conditions.js";
import { type DomainRule, readRule } from "./sites.js";
import { partialDerivative, requireFunctions, type TrialFunction } from "./trial.js";

/** φ(x) = source(x) + λ·∫ K(x, t)·φ(t) dt, over the domain of the rule. */
export interface FredholmEquation<T> {
  /** K, called with the coordinates of x and then of t; or pairs [a, b], for the degenerate Σ a(x)·b(t). */
  readonly kernel: PointFunction<T> | readonly (readonly [PointFunction<T>, PointFunction<T>])[];
  readonly source: Datum<T>;
  /** Default 1. */
  readonly lambda?: T;
  /** It stands for every integral, so it limits the accuracy. */
  readonly rule: DomainRule<T>;
}

/** Options of `solveFredholm`. */
export interface FredholmOptions<T> extends Pick<Projection<T>, "points" | "tests">, Interruptible {
  /**
   * `direct` (default) has one unknown for each node of the rule, which is Nyström's method, or for each
   * term of a degenerate kernel. The others project on `trial`, as in `weightedResiduals`.
   */
  readonly method?: "direct" | Projection<T>["method"];
  readonly trial?: readonly TrialFunction<T>[];
}

/**
 * The solution of a linear integral equation of the second kind, as a function of the point. It has no
 * error estimate: compare rules or trial spaces of rising size.
 *
 * Breakdown: `undefined` where λ is an eigenvalue of the discrete equation.
 */
export function solveFredholm<T>(
  F: Field<T>,
  equation: FredholmEquation<T>,
  options: FredholmOptions<T> = {},
): PointFunction<T> | undefined {
  requireCall(F, options);
  requireRecord("options", options, ["method", "trial", "points", "tests", "check"]);
  const { method = "direct", trial = [], points, tests, check } = options;
  requireChoice("method", method, ["direct", ...PROJECTIONS]);
  const { nodes, source, factorsAt, moments, asFunction, iterate } = discretized(F, equation, options);
  const V = vectors(F);
  if (method === "direct") {
    if (options.trial ?? points ?? tests)
      fail("invalid", `trial, points and tests need a method among ${PROJECTIONS.join(", ")}`);
    const coupling = moments.ofRows(nodes.map(factorsAt));
    const matrix = identity(F, coupling.length).map((row, i) => V.sub(row, coupling[i]));
    const solve = lu(F, matrix, { check })?.solve;
    const rowSizes = coupling.map((row) => Math.max(0, V.log2Abs(row)));
    const shares =
      solve && !isIllPosed(F, rowSizes, solve) ? solve(moments.of(nodes.map(source))) : undefined;
    return shares && iterate(shares);
  }
  requireFunctions("trial", trial);
  const trialAt = (point: readonly T[]): T[] =>
    trial.map((f, k) => partialDerivative(F, `trial[${k}]`, f, point, []));
  const samples = nodes.map(trialAt);
  const trialMoments = moments.ofRows(samples);
  const log2Terms = trial.map((_, k) => V.log2Abs(samples.map((row) => row[k])));
  const residualAt = (point: readonly T[]): Residual<T> => {
    requireVector(F, "a point", point, nodes[0].length);
    const [own, integrals] = [trialAt(point), V.combine(factorsAt(point), trialMoments)];
    // At a zero of a trial function, the rounding in its integral still has the size of its other values.
    return { row: [...V.sub(own, integrals), source(point)], log2Terms };
  };
  const imposed = conditionsOf(F, { method, rule: equation.rule, points, tests }, trial, residualAt);
  const coefficients = solveConditions(F, imposed, { check });
  return coefficients && asFunction((point) => dot(F, coefficients, trialAt(point)));
}

/**
 * The successive approximations φ₀ = source, φₖ₊₁ = source + λ·∫ K·φₖ, which sum the Neumann series. They
 * converge if |λ| is below every eigenvalue; beyond that, `wynnEpsilon` on their values still may.
 * They end if they overflow.
 */
export function fredholmIterates<T>(
  F: Field<T>,
  equation: FredholmEquation<T>,
  options: Interruptible = {},
): Generator<PointFunction<T>> {
  requireCall(F, options);
  const { nodes, source, factorsAt, moments, asFunction, iterate } = discretized(F, equation, options);
  const [V, factors, start] = [vectors(F), nodes.map(factorsAt), nodes.map(source)];
  function* iterates(): Generator<PointFunction<T>> {
    yield asFunction(source);
    for (let shares = moments.of(start); V.log2Abs(shares) < Infinity;) {
      options.check?.();
      yield iterate(shares);
      shares = moments.of(V.add(start, applyMatrix(F, factors, shares)));
    }
  }
  return iterates();
}

/** Under a rule every kernel is degenerate: λ·∫ K·φ = factorsAt(x)·moments.of(φ at the nodes). */
interface Discretized<T> {
  readonly nodes: readonly T[][];
  source(point: readonly T[]): T;
  factorsAt(point: readonly T[]): T[];
  readonly moments: {
    of(values: Vector<T>): Vector<T>;
    ofRows(rows: readonly Vector<T>[]): readonly Vector<T>[];
  };
  asFunction(f: (point: readonly T[]) => T): PointFunction<T>;
  /** source + λ·∫ K·φ, for the φ with these moments. */
  iterate(shares: Vector<T>): PointFunction<T>;
}

function discretized<T>(
  F: Field<T>,
  equation: FredholmEquation<T>,
  { check }: Interruptible,
): Discretized<T> {
  requireRecord("the equation", equation, ["kernel", "source", "lambda", "rule"]);
  const { kernel, lambda = F.one } = equation;
  requireElement(F, "lambda", lambda);
  const { points: nodes, weights } = readRule(F, "rule", equation.rule);
  const source = readDatum(F, "source", equation.source);
  const scaled = weights.map((weight) => F.mul(lambda, weight));
  const V = vectors(F);
  let factors: ((point: readonly T[]) => T)[];
  let moments: Discretized<T>["moments"];
  if (Array.isArray(kernel)) {
    requireList("kernel", kernel);
    const pairs = kernel.map((pair, k) => {
      requireList(`kernel[${k}]`, pair, 2);
      return [0, 1].map((side) => readDatum<T>(F, `kernel[${k}][${side}]`, pair[side]));
    });
    factors = pairs.map(([a]) => a);
    const rows = pairs.map(([, b]) => nodes.map((t, j) => F.mul(scaled[j], b(t))));
    moments = {
      of: (values) => applyMatrix(F, rows, values),
      ofRows: (matrix) => multiplyMatrices(F, rows, matrix),
    };
  } else {
    requireFunction("kernel", kernel);
    const K = readDatum(F, "kernel", kernel as PointFunction<T>);
    factors = nodes.map((t) => (x) => K([...x, ...t]));
    moments = {
      of: (values) => values.map((value, j) => F.mul(scaled[j], value)),
      ofRows: (matrix) => matrix.map((row, j) => V.scale(scaled[j], row)),
    };
  }
  const factorsAt = (point: readonly T[]): T[] => {
    check?.();
    return factors.map((factor) => factor(point));
  };
  const asFunction: Discretized<T>["asFunction"] =
    (f) =>
    (...point) => {
      requireVector(F, "the point", point, nodes[0].length);
      return withoutOverflow(F, "the solution", f(point));
    };
  const iterate = (shares: Vector<T>): PointFunction<T> =>
    asFunction((x) => F.add(source(x), V.dot(factorsAt(x), shares)));
  return { nodes, source, factorsAt, moments, asFunction, iterate };
}
