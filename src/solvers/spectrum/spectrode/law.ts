import type { Complex } from "../../../field/types.js";
import { solveAt } from "../continuation.js";
import { type Law, lazily } from "../law.js";
import type { SourceLaw } from "./population.js";
import { type Component, components } from "./support.js";

export interface PopulationLaw<T> extends Law<T> {
  /** u = −1/v at a z in the closed upper half-plane. */
  solve(z: Complex<T>): Complex<T>;
  /** The density at the point whose solution is u. */
  densityOf(u: Complex<T>): T;
}

export function populationLaw<T>(population: SourceLaw<T>): PopulationLaw<T> {
  const { F, C, ratio } = population;
  const parts = lazily(() => components(population));
  const [pi, two] = [F.pi(), F.from(2)];
  const densityOf = (u: Complex<T>): T => F.div(F.abs(C.div(C.one, u).im), F.mul(pi, ratio));

  /** For one atom, u runs over the half circle on the two roots, with its real part linear in x. */
  function onHalfCircle({ edges: [low, high], roots: [first, last] }: Component<T>, x: T): Complex<T> {
    const stretch = F.div(F.sub(last, first), F.sub(high, low));
    const [before, after] = [F.mul(stretch, F.sub(x, low)), F.mul(stretch, F.sub(high, x))];
    return C.of(F.add(first, before), F.mul(F.sqrt(before), F.sqrt(after)));
  }

  /** The first component that ends above x, and whether it holds x. */
  function locate(x: T): { index: number; isInside: boolean } {
    const index = parts().findIndex(({ edges }) => F.compare(x, edges[1]) < 0);
    return { index, isInside: index >= 0 && F.compare(x, parts()[index].edges[0]) > 0 };
  }

  function solve(z: Complex<T>): Complex<T> {
    if (C.isZero(z) && F.compare(ratio, F.one) <= 0) return z;
    const { index, isInside } = F.isZero(z.im) ? locate(z.re) : { index: -1, isInside: false };
    return solveAt(population, z, isInside ? [onHalfCircle(parts()[index], z.re)] : undefined).y[0];
  }

  /** The imaginary part of the logarithmic potential, which has a closed form in u. */
  function distribution(x: T, u: Complex<T>): T {
    const turn = F.div(F.mul(F.sub(ratio, F.one), F.atan2(F.abs(u.im), u.re)), ratio);
    return F.add(F.div(F.add(turn, population.angle(u)), pi), F.mul(x, densityOf(u)));
  }

  const law: PopulationLaw<T> = {
    F,
    ratio,
    solve,
    tracker: () => law.at,
    densityOf,
    get evaluations() {
      return population.evaluations;
    },
    support: lazily(() => parts().map(({ edges }) => edges)),
    moment: (order) => population.moment(order),
    stieltjes(z) {
      const u = solve(z);
      return C.neg(C.div(population.cauchy(u), C.isZero(z) ? population.inverse(u).quotient : C.div(z, u)));
    },
    at(x) {
      const { index, isInside } = locate(x);
      if (index < 0) return { density: F.zero, distribution: F.one, slope: () => F.zero };
      // All real u in a gap give the same mass.
      const inGap = (): T =>
        F.div(F.add(parts()[index].roots[0], parts()[Math.max(index - 1, 0)].roots[index > 0 ? 1 : 0]), two);
      const u = isInside ? solve(C.of(x)) : C.of(inGap());
      return {
        density: densityOf(u),
        get distribution() {
          return distribution(x, u);
        },
        slope() {
          if (F.isZero(u.im)) return F.zero;
          const change = C.div(C.div(C.one, u), C.mul(u, population.inverse(u).slope));
          return F.div(change.im, F.mul(pi, ratio));
        },
      };
    },
  };
  return law;
}
