import { tabulate } from "../../base/index.js";
import { cosPi, sinPi } from "../../number/circular.js";
import {
  ComplexArithmetic,
  type ComplexEnclosure,
  isWideZone,
  log2Most,
  type Zone,
  zone,
} from "../../number/complex/arithmetic.js";
import { ratio } from "../../number/ratio.js";
import { twoToThe } from "../../number/real.js";

/**
 * The first Taylor coefficients of an entire f, from its values at n points on a circle of radius ρ. Each is then
 * mixed with those n, 2n, … places later, which Cauchy's estimate on the unit circle bounds by 2·max|f|·ρⁿ.
 */
export function taylorOnCircle(
  target: ComplexArithmetic,
  f: ComplexEnclosure,
  centre: Zone,
  length: number,
): Zone[] {
  const count = Math.max(6, 2 * length);
  const height = log2Most(f(new ComplexArithmetic(target.R.withBits(64)), target.widen(centre, 0)));
  const depth = isWideZone(centre) ? 1 : Math.ceil((target.R.bits + 16) / count);
  const C = target.guarded(depth * length + 16);
  const turn = (k: number): Zone => {
    const share = ratio(2 * k, count);
    return zone(cosPi(C.R, share), sinPi(C.R, share));
  };
  const turns = tabulate(count, turn);
  const values = turns.map((unit) => f(C, C.add(centre, C.times(unit, twoToThe(-depth)))));
  return tabulate(length, (j) => {
    const sum = values.reduce(
      (total, value, k) => C.add(total, C.mul(value, C.conjugate(turns[(j * k) % count]))),
      C.zero,
    );
    return C.widen(C.times(sum, C.R.scale(ratio(1, count), depth * j)), height + 1 - depth * count);
  });
}
