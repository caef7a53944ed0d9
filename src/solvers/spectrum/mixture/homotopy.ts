import { unless } from "../../../base/index.js";
import type { Complex } from "../../../field/types.js";
import { andersonMixer, type MixingOptions } from "../../vector/anderson/mixer.js";
import { atomOf } from "../law.js";
import { afterSteps, type DensityEstimate } from "../table.js";
import type { Mixture } from "./equation.js";

export interface HomotopySettings<T> extends Pick<MixingOptions<T>, "memory" | "damping"> {
  readonly tolerance: T;
  readonly maxSteps: number;
  /** The height above the axis at which the homotopy starts. */
  readonly unit: T;
}

/**
 * Damped Anderson mixing at x + i·unit·ξ², where ξ falls tenfold, from 1 to the tolerance, after each step that
 * is no longer than the one before. A step that leaves the upper half-plane is replaced by the plain one.
 */
export function mixDown<T>(
  mixture: Mixture<T>,
  x: T,
  settings: HomotopySettings<T>,
): { estimate: DensityEstimate<T>; e: Complex<T>[] } {
  const { F, C } = mixture;
  const { tolerance, maxSteps, unit, memory, damping } = settings;
  const mixer = andersonMixer(C, { method: "damped-anderson", memory, damping });
  const atom = C.of(atomOf(F, mixture.ratio));
  const ten = F.from(10);
  let e = mixture.weights.map(() => C.i);
  let [level, previous] = [F.one, Infinity];
  let isDone = false;
  for (let evaluations = 1; ; evaluations++) {
    const z = C.of(x, F.mul(unit, F.mul(level, level)));
    const { image, stieltjes } = unless(["undefined"], () => mixture.evaluate(z, e)) ?? {};
    const mixed = image && mixer.next(e, image);
    if (!mixed || !stieltjes)
      return { estimate: { reason: "breakdown", best: undefined, ...afterSteps(evaluations) }, e };
    if (isDone || evaluations > maxSteps) {
      const value = F.div(C.add(stieltjes, C.div(atom, z)).im, F.pi());
      return {
        estimate: isDone
          ? { reason: "converged", value, ...afterSteps(evaluations) }
          : { reason: "budget", best: value, ...afterSteps(evaluations) },
        e,
      };
    }
    const next = Array.from(mixed).every(({ im }) => F.compare(im, F.zero) > 0) ? Array.from(mixed) : image;
    const change = Math.max(...next.map((part, k) => C.log2Abs(C.sub(part, e[k]))));
    isDone = F.equals(level, tolerance) && change < F.log2Abs(tolerance);
    const lower = F.div(level, ten);
    // Rounding must not add a level just above the tolerance.
    if (change <= previous) level = F.log2Abs(lower) < F.log2Abs(tolerance) + 1e-6 ? tolerance : lower;
    [e, previous] = [next, change];
  }
}
