import { BITS_PER_DIGIT, fail, tabulate, unless } from "../../../base/index.js";
import type { Complex } from "../../../field/types.js";
import type { Interval } from "../../../methods/approximate/interval.js";
import type { Vector } from "../../../methods/linear/vector.js";
import { solveOde } from "../../ode/solve.js";
import { afterSteps, type DensityEstimate, type TablePoint } from "../table.js";
import type { PopulationLaw } from "./law.js";
import type { SourceLaw } from "./population.js";

/** The plain iteration v ← −1/(z − γ·I₁(v)) from −1/z, which in u is u ← u + z − z(u) from z, with those residuals. */
export function* plainIterates<T>(
  population: SourceLaw<T>,
  z: Complex<T>,
): Generator<{ u: Complex<T>; residual: Complex<T> }> {
  const { C } = population;
  for (let u = z; ;) {
    const residual = unless(["undefined"], () => population.linearize(z, [u]).residual[0]);
    if (!residual || C.isZero(u) || !(C.log2Abs(residual) < Infinity)) return;
    yield { u, residual };
    u = C.add(u, residual);
  }
}

/** The plain iteration at x + iη², until its residual is at most η. */
export function plainEstimate<T>(
  population: SourceLaw<T>,
  x: T,
  tolerance: T,
  maxSteps: number,
): DensityEstimate<T> {
  const { F, C, ratio } = population;
  const z = C.of(x, F.mul(tolerance, tolerance));
  // Above a ratio of 1 the term in 1/z is the atom's.
  const pole = F.compare(ratio, F.one) < 0 ? F.mul(F.sub(F.one, ratio), C.div(C.one, z).im) : F.zero;
  const density = (u: Complex<T>): T => F.div(F.sub(pole, C.div(C.one, u).im), F.mul(F.pi(), ratio));
  let evaluations = 0;
  for (const { u, residual } of plainIterates(population, z)) {
    evaluations++;
    if (C.log2Abs(residual) <= F.log2Abs(tolerance))
      return { reason: "converged", value: density(u), ...afterSteps(evaluations) };
    if (evaluations >= maxSteps) return { reason: "budget", best: density(u), ...afterSteps(evaluations) };
  }
  return { reason: "breakdown", best: undefined, ...afterSteps(evaluations) };
}

/** ⌈ε^−½⌉ equally spaced points of one interval, by integrating du/dx = 1/z′(u) from its middle, since the edges are singular. */
export function integratedPoints<T>(
  population: SourceLaw<T>,
  law: PopulationLaw<T>,
  [low, high]: Interval<T>,
  tolerance: T,
): TablePoint<T>[] {
  const { F, C } = population;
  const cells = Math.max(Math.ceil(F.toNumber(tolerance) ** -0.5 - 1e-9) - 1, 4);
  const spacing = F.div(F.sub(high, low), F.from(cells));
  const place = (k: T): T => F.add(low, F.mul(spacing, k));
  const middle = cells >> 1;
  const start = law.solve(C.of(place(F.from(middle))));
  // Time counts cells, and the state is u less its start over Im u there, so that a tolerance means the same at any scale.
  const unscaled = (y: Vector<T>): Complex<T> =>
    C.of(F.add(start.re, F.mul(start.im, y[0])), F.mul(start.im, y[1]));
  const rate = C.of(F.div(spacing, start.im));
  const f = (_: T, y: Vector<T>): T[] => {
    const { re, im } = C.div(rate, population.inverse(unscaled(y)).slope);
    return [re, im];
  };
  const places = -F.log2Abs(tolerance) / BITS_PER_DIGIT;
  const outwards = (direction: number, count: number): TablePoint<T>[] => {
    const times = tabulate(count, (k) => F.from(middle + direction * (k + 1)));
    const { reason, points } = solveOde(F, f, F.from(middle), [F.zero, F.one], times[count - 1], {
      times,
      places,
      digits: places,
    });
    // Where two components nearly touch, the equation is nearly singular inside; Newton's method takes over there.
    const reached = reason === "converged" ? points : [];
    return times.map((k, i) => [
      place(k),
      law.densityOf(reached[i] ? unscaled(reached[i].y) : law.solve(C.of(place(k)))),
    ]);
  };
  if (F.isZero(start.im)) fail("unsupported", `an interval of the support is too narrow for ${F.name}`);
  return [
    [low, F.zero],
    ...outwards(-1, middle - 1).reverse(),
    [place(F.from(middle)), law.densityOf(start)],
    ...outwards(1, cells - middle - 1),
    [high, F.zero],
  ];
}
