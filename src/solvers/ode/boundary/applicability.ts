import { badArgument, requireFunction, requireInteger, tabulate } from "../../../base/index.js";
import type { RealField } from "../../../field/types.js";
import { type Interval, span } from "../../../methods/approximate/interval.js";
import { requireElement, requireField, requireRealField } from "../../../methods/common/requirements.js";
import { requireVector } from "../../../methods/linear/arguments.js";
import { eigenvalues } from "../../../methods/linear/eigenvalues.js";
import { lu } from "../../../methods/linear/lu.js";
import { type Matrix, requireMatrix } from "../../../methods/linear/matrix.js";
import { applyMatrix, scaleMatrix, shiftDiagonal } from "../../../methods/linear/matrix-arithmetic.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import type { RightSide } from "../problem.js";

/** What is known of f within `radius` of the segments that join the candidates for u(a) to those for u(b). */
export interface SlopeBounds<T> {
  readonly interval: Interval<T>;
  /** The K with |f(t, u) − f(t, v)| ≤ K·|u − v|, component by component. */
  readonly lipschitz: Matrix<T>;
  /** δ = sup f − inf f. */
  readonly oscillation: Vector<T>;
  readonly radius: Vector<T>;
  /** The error of the best polynomial of this degree for f along an iterate. Default: no interpolation. */
  readonly interpolation?: { readonly degree: number; readonly bestError: Vector<T> };
}

/** Whether the convergence theorem covers a boundary problem, and what it then promises. */
export interface Applicability<T> {
  /** Whether `radius` is at least `leastRadius`, and the spectral radius is below its limit. */
  readonly holds: boolean;
  readonly leastRadius: Vector<T>;
  /** Of K, and its limit 10/(3ℓ) for an interval of length ℓ. */
  readonly spectralRadius: T;
  readonly spectralLimit: T;
  /** Whether it is below 2/ℓ too, so that one large degree serves all iterates if f is Lipschitz in t. */
  readonly allowsFixedDegree: boolean;
  /** A bound on |limit − v[m]| at t for fixed ends; `undefined` unless the conditions hold. */
  errorBound(m: number, t: T): Vector<T> | undefined;
}

/**
 * The sufficient conditions of Rontó, Rontó and Shchobak for the parametrised iteration to converge. It often
 * does where they fail. The interpolation error stays in the bound however large m is.
 */
export function applicability<T>(F: RealField<T>, bounds: SlopeBounds<T>): Applicability<T> {
  requireRealField(F, "the applicability test");
  if (bounds?.interval === undefined)
    badArgument("bounds", bounds, "{ interval, lipschitz, oscillation, radius }");
  const V = vectors(F);
  const { lipschitz, oscillation, radius, interpolation } = bounds;
  const [a, b] = span(F, bounds.interval).interval;
  requireBounds(F, "oscillation", oscillation);
  const n = oscillation.length;
  requireBounds(F, "radius", radius, n);
  requireMatrix(F, "lipschitz", lipschitz, { rows: n, columns: n });
  lipschitz.forEach((row, i) => requireBounds(F, `lipschitz[${i}]`, row));
  let misfit = oscillation.map(() => F.zero);
  if (interpolation) {
    requireInteger("degree", interpolation.degree, 0);
    requireBounds(F, "bestError", interpolation.bestError, n);
    // One more than a bound on the Lebesgue constant of the Chebyshev nodes.
    const growth = F.div(F.mul(F.from(2), F.log(F.from(interpolation.degree + 1))), F.pi());
    misfit = V.scale(F.add(F.from(2), growth), interpolation.bestError);
  }
  const length = F.abs(F.sub(b, a));
  const leastRadius = V.scale(F.div(length, F.from(4)), V.addScaled(oscillation, F.from(2), misfit));
  // By Perron and Frobenius, the spectral radius is itself an eigenvalue.
  const spectralRadius = eigenvalues(F, lipschitz)[n - 1].re;
  const spectralLimit = F.div(F.from("10/3"), length);
  const holds =
    F.compare(spectralRadius, spectralLimit) < 0 &&
    Array.from(radius).every((r, i) => F.compare(r, leastRadius[i]) >= 0);
  const contraction = scaleMatrix(F, F.div(F.one, spectralLimit), lipschitz);
  return {
    holds,
    leastRadius,
    spectralRadius,
    spectralLimit,
    allowsFixedDegree: F.compare(F.mul(spectralRadius, length), F.from(2)) < 0,
    errorBound(m, t) {
      requireInteger("m", m, 0, 1_000_000);
      requireElement(F, "t", t);
      const arch = F.div(F.mul(F.sub(t, a), F.sub(b, t)), length);
      if (F.compare(arch, F.zero) < 0) badArgument("t", F.format(t), "within the interval");
      if (!holds) return undefined;
      let remaining = oscillation;
      for (let k = 0; k < m; k++) remaining = applyMatrix(F, contraction, remaining);
      const total = lu(F, shiftDiagonal(F, scaleMatrix(F, F.neg(F.one), contraction), F.one))?.solve(
        V.add(remaining, misfit),
      );
      return total && V.scale(F.mul(F.from("20/9"), arch), total);
    },
  };
}

const MAX_SAMPLES = 1_000_000;

/**
 * sup f − inf f over a grid of `points` in each direction, on the interval times a box for u. It is the true
 * oscillation if f is monotonic in each variable alone, and otherwise may fall short of it.
 */
export function sampledOscillation<T>(
  F: RealField<T>,
  f: RightSide<T>,
  interval: Interval<T>,
  box: readonly Interval<T>[],
  points = 5,
): Vector<T> {
  requireField(F);
  requireFunction("f", f);
  if (!Array.isArray(box) || box.length === 0) badArgument("box", box, "an array of intervals");
  requireInteger("points", points, 2, Math.floor(MAX_SAMPLES ** (1 / (box.length + 1))));
  const axes = [interval, ...box].map((range) => {
    const { fromUnit } = span(F, range);
    return tabulate(points, (k) => fromUnit(F.fromRatio(BigInt(2 * k + 1 - points), BigInt(points - 1))));
  });
  const [least, most]: T[][] = [[], []];
  for (let index = 0; index < points ** axes.length; index++) {
    const [t, ...u] = axes.map((axis, j) => axis[Math.floor(index / points ** j) % points]);
    const slope = f(t, u);
    requireVector(F, "the result of f", slope, box.length);
    Array.from(slope).forEach((entry, i) => {
      if (index === 0 || F.compare(entry, least[i]) < 0) least[i] = entry;
      if (index === 0 || F.compare(entry, most[i]) > 0) most[i] = entry;
    });
  }
  return vectors(F).sub(most, least);
}

function requireBounds<T>(F: RealField<T>, name: string, x: Vector<T>, length?: number): void {
  requireVector(F, name, x, length);
  for (let i = 0; i < x.length; i++)
    if (F.compare(x[i], F.zero) < 0) badArgument(`${name}[${i}]`, F.format(x[i]), "at least 0");
}
