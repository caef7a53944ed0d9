import { badArgument, dot, fail, type Interruptible, requireInteger } from "../../base/index.js";
import type { Field, OrderedField } from "../../field/types.js";
import { type Ratio, ratio, ZERO } from "../../number/ratio.js";
import { withoutOverflow } from "../common/checked.js";
import { requireField, requireOrderedCall } from "../common/requirements.js";
import { log2Largest, safeScale } from "../common/sizes.js";
import { readVector } from "../differences/arguments.js";
import { gramSchmidt } from "../linear/gram-schmidt.js";
import type { Vector } from "../linear/vector.js";
import { orthogonalPolynomial } from "../polynomial/orthogonal.js";
import { type ChebyshevSeries, chebyshevSeries, chebyshevValues } from "./chebyshev.js";
import { span } from "./interval.js";

/** Options of `fitPolynomial`. */
export interface FitOptions<T> extends Interruptible {
  /** A factor, at least 0, on each squared error. Default: all 1. */
  readonly weights?: Vector<T>;
}

/**
 * The polynomial of this degree with the least sum of squared errors at the nodes, which may repeat, as a
 * series on their range. It makes the Chebyshev polynomials orthogonal on the nodes, and so avoids the
 * normal equations. Exact in an exact field.
 *
 * Breakdown: `undefined` where the nodes crowd so that rounding cannot tell the polynomials apart.
 */
export function fitPolynomial<T>(
  F: OrderedField<T>,
  nodes: Vector<T>,
  values: Vector<T>,
  degree: number,
  options: FitOptions<T> = {},
): ChebyshevSeries<T> | undefined {
  requireOrderedCall(F, options);
  const { weights, check } = options;
  const x = readVector(F, "nodes", nodes);
  const y = readVector(F, "values", values, x.length);
  const given = weights === undefined ? x.map(() => F.one) : readVector(F, "weights", weights, x.length);
  requireInteger("degree", degree, 0);
  given.forEach(
    (w, j) => F.compare(w, F.zero) < 0 && badArgument(`weights[${j}]`, F.format(w), "at least 0"),
  );
  const counted = x.filter((_, j) => !F.isZero(given[j])).sort(F.compare);
  const distinct = counted.filter((node, j) => j === 0 || !F.equals(node, counted[j - 1]));
  if (distinct.length <= degree)
    fail("invalid", `degree ${degree} needs ${degree + 1} distinct nodes that count, not ${distinct.length}`);

  const range = span(F, distinct.length > 1 ? [distinct[0], distinct[distinct.length - 1]] : undefined);
  const [weightScale, valueScale] = [given, y].map((list) => safeScale(F, log2Largest(F, list)));
  const w = given.map((weight) => F.mul(weight, weightScale));
  const inner = (u: Vector<T>, v: Vector<T>): T => {
    const products = w.map((_, j) => F.mul(u[j], v[j]));
    return dot(F, w, products);
  };
  const basis = gramSchmidt(F, { innerProduct: inner });
  const rows = x.map((node, j) => chebyshevValues(F, degree, F.isZero(w[j]) ? F.zero : range.toUnit(node)));
  for (let k = 0; k <= degree; k++) {
    check?.();
    if (!basis.append(rows.map((row) => row[k]))) return undefined;
  }
  const scaled = basis.fit(y.map((value) => F.mul(value, valueScale)));
  const coefficients = scaled.map((c) => withoutOverflow(F, "a coefficient", F.div(c, valueScale)));
  return chebyshevSeries(F, coefficients, range);
}

/**
 * Gram's monic polynomial of this degree, constant first: orthogonal to all lower degrees on `points`
 * nodes of spacing 1 that are centred on 0.
 */
export function gramPolynomial<T>(F: Field<T>, degree: number, points: number): T[] {
  requireField(F);
  requireInteger("the number of points", points, 1);
  requireInteger(`the degree, on ${points} points,`, degree, 0, points - 1);
  const coupling = (k: number): Ratio => {
    const square = BigInt(k * k);
    return ratio(square * (BigInt(points) ** 2n - square), 16n * square - 4n);
  };
  return orthogonalPolynomial(F, { shift: () => ZERO, coupling }, degree).map((c) =>
    withoutOverflow(F, "a coefficient", c),
  );
}
