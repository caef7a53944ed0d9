import type { Complex, RealField } from "../../field/types.js";
import type { Interval } from "../../methods/approximate/interval.js";

/** A limit spectrum at one positive point. */
export interface Local<T> {
  readonly density: T;
  readonly distribution: T;
  /** The derivative of the density, inside the support. */
  slope(): T;
}

/** What a method computes, in its working field, and from which all the rest of a `SpectralDensity` follows. */
export interface Law<T> {
  readonly F: RealField<T>;
  readonly ratio: T;
  readonly evaluations: number;
  support(): readonly Interval<T>[];
  at(x: T): Local<T>;
  /** Like `at`, and quicker for a run of nearby points. */
  tracker(): (x: T) => Local<T>;
  /** For z in the closed upper half-plane, and not 0 unless the ratio is below 1. */
  stieltjes(z: Complex<T>): Complex<T>;
  /** For an order of at least 1. */
  moment(order: number): T;
}

/** The mass at 0. */
export function atomOf<T>(F: RealField<T>, ratio: T): T {
  return F.compare(ratio, F.one) > 0 ? F.div(F.sub(ratio, F.one), ratio) : F.zero;
}

/** The point low + (high − low)·sin²(angle/2). In the angle, from 0 to π, square roots at the edges are smooth. */
export function atAngle<T>(F: RealField<T>, [low, high]: Interval<T>, angle: T): T {
  const sine = F.sin(F.div(angle, F.from(2)));
  return F.add(low, F.mul(F.sub(high, low), F.mul(sine, sine)));
}

/** Computes once, on first use. */
export function lazily<V>(compute: () => V): () => V {
  let known: { value: V } | undefined;
  return () => (known ??= { value: compute() }).value;
}
