import { integerPower } from "../../field/generic.js";
import { crossing } from "../crossing.js";
import type { Interval } from "../law.js";
import type { Population } from "./population.js";

/** An interval of the support, with the real values of u at its edges. */
export interface Component<T> {
  readonly edges: Interval<T>;
  readonly roots: Interval<T>;
}

/**
 * The edges are the images of the real roots of ψ(u) = 1: one below the population, one above, and two in
 * each of its gaps in which ψ, which is convex there, dips below 1.
 */
export function components<T>(population: Population<T>): Component<T>[] {
  const { F, C, ratio, least, greatest } = population;
  const slope = (u: T): T => population.inverse(C.of(u)).slope.re;
  const image = (u: T): T => F.mul(u, population.inverse(C.of(u)).quotient.re);
  const [minusOne, two] = [F.neg(F.one), F.from(2)];
  // 1/√ψ − 1, which is −1 at a pole and nearly linear, in a form that keeps a small slope.
  const clearance = (u: T): T => {
    const rise = slope(u);
    const root = F.sqrt(F.abs(F.sub(F.one, rise)));
    return F.div(rise, F.mul(root, F.add(F.one, root)));
  };
  const rootBetween = (pole: T, clear: T): T =>
    crossing(F, clearance, pole, clear, [minusOne, clearance(clear)]);

  const margin = F.mul(F.mul(two, F.sqrt(ratio)), greatest);
  const order = F.compare(ratio, F.one);
  // ψ(0) = γ.
  const lowest =
    order === 0
      ? F.zero
      : order < 0
        ? rootBetween(least, F.zero)
        : crossing(F, clearance, F.zero, F.neg(margin), [clearance(F.zero), clearance(F.neg(margin))]);
  const roots = [lowest];
  let covered = least;
  for (const { low, high } of population.pieces) {
    if (F.compare(covered, low) < 0) {
      // The derivative of 1/√ψ, which unlike that of ψ stays bounded beside an atom.
      const tilt = (u: T): T =>
        F.div(population.bend(C.of(u)).re, integerPower(F, F.sqrt(F.abs(F.sub(F.one, slope(u)))), 3));
      const bound = F.div(F.one, low);
      const bottom = crossing(F, tilt, covered, low, [bound, F.neg(bound)]);
      const isInside = !F.equals(bottom, covered) && !F.equals(bottom, low);
      const pair =
        isInside && F.compare(slope(bottom), F.zero) > 0
          ? [rootBetween(covered, bottom), rootBetween(low, bottom)]
          : [];
      if (pair.length > 0 && F.compare(image(pair[0]), image(pair[1])) < 0) roots.push(...pair);
    }
    if (F.compare(covered, high) < 0) covered = high;
  }
  roots.push(rootBetween(greatest, F.add(greatest, margin)));
  return roots.flatMap((u, k) =>
    k % 2 ? [] : [{ roots: [u, roots[k + 1]], edges: [image(u), image(roots[k + 1])] }],
  );
}
