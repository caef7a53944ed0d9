import {
  addRatios,
  HALF,
  int,
  invertRatio,
  multiplyRatios,
  negateRatio,
  ONE,
  type Ratio,
  ZERO,
} from "../../number/ratio.js";
import type { Recurrence } from "./orthogonal.js";

/** The weight 1 on [−1, 1]. */
export const LEGENDRE: Recurrence = {
  shift: () => ZERO,
  coupling: (k) => ({ num: BigInt(k * k), den: BigInt(4 * k * k - 1) }),
  slope(F, n, x, value, previous) {
    const lower = F.div(F.mul(previous, F.from(n)), F.from(2 * n - 1));
    const bracket = F.sub(lower, F.mul(x, value));
    return F.div(F.mul(bracket, F.from(n)), F.mul(F.sub(F.one, x), F.add(F.one, x)));
  },
};

/** The weight e^(−x²) on the real line. */
export const HERMITE: Recurrence = { shift: () => ZERO, coupling: (k) => multiplyRatios(int(k), HALF) };

const plus = (x: Ratio, n: number): Ratio => addRatios(x, int(n));

function fraction(above: Ratio[], below: Ratio[]): Ratio {
  return [...above, ...below.map(invertRatio)].reduce(multiplyRatios);
}

/** The weight x^α·e^−x on [0, ∞), for α > −1. */
export function laguerre(alpha: Ratio): Recurrence {
  return { shift: (k) => plus(alpha, 2 * k + 1), coupling: (k) => multiplyRatios(int(k), plus(alpha, k)) };
}

/** The weight (1 − x)^α·(1 + x)^β on [−1, 1], for α, β > −1. The first entries have a factor 0/0 cancelled. */
export function jacobi(alpha: Ratio, beta: Ratio): Recurrence {
  const [sum, gap] = [addRatios(alpha, beta), addRatios(beta, negateRatio(alpha))];
  return {
    shift: (k) =>
      k === 0
        ? fraction([gap], [plus(sum, 2)])
        : fraction([gap, sum], [plus(sum, 2 * k), plus(sum, 2 * k + 2)]),
    coupling(k) {
      const middle = plus(sum, 2 * k);
      const last = k === 1 ? ONE : fraction([plus(sum, k)], [plus(middle, -1)]);
      return fraction([int(4 * k), plus(alpha, k), plus(beta, k), last], [middle, middle, plus(middle, 1)]);
    },
  };
}
