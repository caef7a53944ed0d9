import { badArgument, fail, requireFunction, requireInteger } from "../../base/index.js";
import type { Field, OrderedField } from "../../field/types.js";
import { checkedResult } from "../common/callbacks.js";
import { isFiniteIn } from "../common/checked.js";
import { isElement } from "../common/requirements.js";

/** A distribution to sample from. The nearer its density is to a multiple of f, the smaller the variance. */
export interface Importance<T> {
  /** How many uniform numbers make one point. */
  readonly dimension: number;
  /** The point for numbers u in (0, 1): for one variable, the inverse of the distribution function. */
  readonly point: (u: readonly T[]) => readonly T[];
  /** The density of those points, with integral 1. It must be positive wherever f is not 0. */
  readonly density: (x: readonly T[]) => T;
}

/** A box, as the two ends of each axis, or a distribution. */
export type Domain<T> = readonly (readonly [T, T])[] | Importance<T>;

/** The function on the unit cube whose mean is the integral of f over the domain. */
export function integrandOnCube<T>(
  F: Field<T>,
  f: (x: readonly T[]) => T,
  domain: Domain<T>,
): { dimension: number; integrand: (u: readonly T[]) => T } {
  requireFunction("f", f);
  const shown = (x: readonly T[]): string => x.map((entry) => F.format(entry, 6)).join(", ");
  function valueOf(name: string, g: (x: readonly T[]) => T, x: readonly T[]): T {
    const value = checkedResult(F, name, g(x));
    return isFiniteIn(F, value) ? value : fail("undefined", `${name} is not finite at (${shown(x)})`);
  }

  if (Array.isArray(domain)) {
    const box: readonly (readonly [T, T])[] = domain;
    requireInteger("the number of axes", box.length, 1);
    box.forEach((ends, i) => {
      if (
        !Array.isArray(ends) ||
        ends.length !== 2 ||
        !ends.every((end) => isElement(F, end) && isFiniteIn(F, end))
      )
        badArgument(`axis ${i} of the box`, ends, `a pair of finite elements of ${F.name}`);
    });
    const lengths = box.map(([low, high]) => F.sub(high, low));
    const volume = lengths.reduce((product, length) => F.mul(product, length));
    if (F.isZero(volume) && !lengths.some((length) => F.isZero(length)))
      fail("unsupported", `the volume of the box underflows ${F.name}; use bigfloat`);
    const point = (u: readonly T[]): T[] => u.map((part, i) => F.add(box[i][0], F.mul(part, lengths[i])));
    return { dimension: box.length, integrand: (u) => F.mul(volume, valueOf("f", f, point(u))) };
  }

  const { dimension, point, density } = (domain ?? {}) as Importance<T>;
  if (typeof point !== "function" || typeof density !== "function")
    badArgument("the domain", domain, "an array of [low, high] pairs, or { dimension, point, density }");
  requireInteger("dimension", dimension, 1);
  return {
    dimension,
    integrand(u) {
      const x = point(u);
      if (!Array.isArray(x) || !x.every((entry) => isElement(F, entry)))
        badArgument("the result of point", x, `an array of elements of ${F.name}`);
      const weight = valueOf("density", density, x);
      if (F.isZero(weight) || ("compare" in F && (F as OrderedField<T>).compare(weight, F.zero) < 0))
        badArgument(`the density at (${shown(x)})`, F.format(weight), "positive");
      return F.div(valueOf("f", f, x), weight);
    },
  };
}
