import { fail, requireInteger, tabulate } from "../../../base/index.js";
import type { ElementaryField, Field } from "../../../field/types.js";
import { type Interval, span } from "../../../methods/approximate/interval.js";
import { chebyshevNodes } from "../../../methods/approximate/nodes.js";
import { requireElement } from "../../../methods/common/requirements.js";
import { readNodes } from "../../../methods/differences/arguments.js";
import { inverse } from "../../../methods/linear/lu.js";
import { type Matrix, transpose } from "../../../methods/linear/matrix.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import type { Slope } from "../problem.js";

/** The line from `start` to `end`, plus Λ of a polynomial, where (Λy)(t) = ∫ₐᵗ y − τ·∫ₐᵇ y and τ = (t − a)/(b − a). */
export interface Arc<T> {
  readonly start: Vector<T>;
  readonly end: Vector<T>;
  /** The Chebyshev coefficients of that polynomial. Powers of t would cancel at a high degree. */
  readonly series: readonly Vector<T>[];
}

/** Interpolation at fixed nodes. */
export interface Collocation<T> {
  readonly nodes: readonly T[];
  /** The series of the polynomial that interpolates f along a curve; `undefined` where f has no value. */
  along(f: Slope<T>, curve: Arc<T>): Vector<T>[] | undefined;
  /** The integrals of the Lagrange polynomials over the interval. */
  readonly weights: Vector<T>;
}

const MAX_DEGREE = 1000;

/** Curves on one interval. */
export class Curves<T> {
  readonly interval: Interval<T>;
  private readonly F: Field<T>;
  private readonly length: T;

  constructor(F: Field<T>, interval: Interval<T>) {
    this.F = F;
    this.interval = span(F, interval).interval;
    this.length = F.sub(interval[1], interval[0]);
  }

  /** The curve as a function. It takes exactly the given values at the ends. */
  evaluator({ start, end, series }: Arc<T>): (t: T) => Vector<T> {
    const V = vectors(this.F);
    return (t) => {
      requireElement(this.F, "t", t);
      return V.combine(this.basisAt(t, series.length), [start, end, ...series]);
    };
  }

  /** ∫ₐᵇ of the polynomial with this series. */
  integral(series: readonly Vector<T>[]): Vector<T> {
    const { F } = this;
    const moments = series.map((_, k) => (k % 2 ? F.zero : F.div(this.length, F.from(1 - k * k))));
    return vectors(F).combine(moments, series);
  }

  /** On the given nodes, or on the zeros of the Chebyshev polynomial after the given degree. */
  collocation(choice: number | Vector<T>): Collocation<T> {
    const { F, interval } = this;
    const V = vectors(F);
    if (typeof choice === "number") requireInteger("degree", choice, 0, MAX_DEGREE);
    const nodes =
      typeof choice === "number"
        ? chebyshevNodes(F as ElementaryField<T>, choice + 1, { interval })
        : readNodes(F, "nodes", choice);
    const values = nodes.map((t) => this.chebyshevAt(this.shareAt(t), nodes.length));
    // On their own nodes the Chebyshev polynomials are orthogonal, which spares the cubic work of an inverse.
    const analysis: Matrix<T> =
      typeof choice === "number"
        ? transpose(values).map((row, k) => V.scale(F.fromRatio(k ? 2n : 1n, BigInt(nodes.length)), row))
        : (inverse(F, values) ?? fail("invalid", "the nodes are too close to tell apart"));
    const bases = new Map<number, T[][]>();
    return {
      nodes,
      weights: this.integral(analysis),
      along: (f, { start, end, series }) => {
        const basis = bases.get(series.length) ?? nodes.map((t) => this.basisAt(t, series.length));
        bases.set(series.length, basis);
        const terms = [start, end, ...series];
        const slopes = nodes.map((t, i) => f(t, V.combine(basis[i], terms)));
        return slopes.every((slope) => slope !== undefined)
          ? analysis.map((row) => V.combine(row, slopes))
          : undefined;
      },
    };
  }

  private shareAt(t: T): T {
    return this.F.div(this.F.sub(t, this.interval[0]), this.length);
  }

  private chebyshevAt(share: T, count: number): T[] {
    const { F } = this;
    const x = F.sub(F.add(share, share), F.one);
    const values = [F.one, x];
    for (let k = 2; k < count; k++) values.push(F.sub(F.mul(F.add(x, x), values[k - 1]), values[k - 2]));
    return values.slice(0, count);
  }

  /** 1 − τ, τ, and Λ of the first `count` Chebyshev polynomials, at t. */
  private basisAt(t: T, count: number): T[] {
    const { F } = this;
    const share = this.shareAt(t);
    const values = this.chebyshevAt(share, count + 2);
    // Λ is the antiderivative less its chord, and the chord of T[k] is T[0] or T[1].
    const bows = values.map((value, k) =>
      k < 2 ? F.zero : F.div(F.sub(value, values[k % 2]), F.from(4 * k)),
    );
    return [
      F.sub(F.one, share),
      share,
      ...tabulate(count, (k) => F.mul(this.length, F.sub(bows[k + 1], bows[k - 1] ?? F.zero))),
    ];
  }
}
