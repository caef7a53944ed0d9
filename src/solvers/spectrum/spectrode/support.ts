import { integerPower, log2Sum } from "../../../base/index.js";
import type { Interval } from "../../../methods/approximate/interval.js";
import { crossing } from "../crossing.js";
import type { Slab, SourceLaw } from "./population.js";

/** An interval of the support, with the real values of u at its edges. */
export interface Component<T> {
  readonly edges: Interval<T>;
  readonly roots: Interval<T>;
}

/**
 * The edges are the images of the real roots of ψ(u) = 1: one below the population, one above, and two in
 * each of its gaps in which ψ, which is convex there, dips below 1.
 */
export function components<T>(population: SourceLaw<T>): Component<T>[] {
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
  let [reaching] = population.pieces;
  for (const piece of population.pieces) {
    const [covered, low] = [reaching.high, piece.low];
    if (F.compare(covered, low) < 0 && !isBridged(population, reaching, piece)) {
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
    if (F.compare(covered, piece.high) < 0) reaching = piece;
  }
  roots.push(rootBetween(greatest, F.add(greatest, margin)));
  return roots.flatMap((u, k) =>
    k % 2 ? [] : [{ roots: [u, roots[k + 1]], edges: [image(u), image(roots[k + 1])] }],
  );
}

/** Whether two atoms alone keep ψ well above 1 between them: their terms have the minimum γ·(Σ ∛(w·t²))³/distance². */
function isBridged<T>({ F, ratio }: SourceLaw<T>, left: Slab<T>, right: Slab<T>): boolean {
  if (![left, right].every(({ low, high }) => F.equals(low, high))) return false;
  const [a, b] = [left, right].map(({ low, weight }) => (F.log2Abs(weight) + 2 * F.log2Abs(low)) / 3);
  return F.log2Abs(ratio) + 3 * log2Sum(a, b) - 2 * F.log2Abs(F.sub(right.low, left.low)) > 0.01;
}
