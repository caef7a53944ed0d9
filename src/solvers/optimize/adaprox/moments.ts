import { badArgument, requireChoice } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { roundedMul } from "../../../methods/common/checked.js";
import { isBelow, larger } from "../../../methods/common/ordered.js";
import { requireRange, withRoots } from "../../../methods/common/requirements.js";
import { type Vector, zerosLike } from "../../../methods/linear/vector.js";

export const SCHEMES = ["pgm", "adagrad", "adam", "amsgrad", "adamx", "padam"] as const;
/** How `adaProxIterates` averages the gradient and its square. */
export type MomentScheme = "pgm" | "adagrad" | "adam" | "amsgrad" | "adamx" | "padam";

/** The moment scheme of an adaptive proximal method. */
export interface MomentOptions<T> {
  /** Default: `"amsgrad"`. `"pgm"` is the plain proximal gradient method, and the only one without roots. */
  readonly scheme?: MomentScheme;
  /** The memory of the mean gradient, in [0, 1). Default: 0.9. AMSGrad, AdamX and PAdam also take a function of the step t ≥ 1. */
  readonly beta1?: T | ((t: number) => T);
  /** The memory of the mean square, in [0, 1). Default: 0.999. */
  readonly beta2?: T;
  /** What Adam adds to its scale ψ. Default: 10⁻⁸. */
  readonly epsilon?: T;
  /** The least mean square that the other schemes use, since a zero gradient would give 0/0. Default: 10⁻¹⁶. */
  readonly floor?: T;
  /** PAdam's power, in (0, 1/2]. Default: 1/8. */
  readonly power?: T;
  /** False makes AMSGrad and PAdam use the mean square itself, not its running maximum. Default: true. */
  readonly keepsMaximum?: boolean;
}

/** A step is −α·direction/scale, entry by entry: the φ and ψ of the paper. Without a scale, ψ is 1. */
export interface ScaledStep<T> {
  readonly direction: Vector<T>;
  readonly scale?: Vector<T>;
}

/** Table 1 of Melchior, Joseph and Moolekamp, "Proximal Adam": a function to feed the gradients of steps 1, 2, … */
export function momentEstimator<T>(
  F: OrderedField<T>,
  options: MomentOptions<T>,
): (gradient: Vector<T>) => ScaledStep<T> {
  const { scheme = "amsgrad", keepsMaximum = true, beta1 = F.from("0.9"), beta2 = F.from("0.999") } = options;
  const { epsilon = F.from("1e-8"), floor = F.from("1e-16"), power = F.from("1/8") } = options;
  requireChoice("scheme", scheme, SCHEMES);
  if (typeof beta1 !== "function" || scheme === "adam") requireRange(F, "beta1", beta1 as T, "in [0, 1)");
  requireRange(F, "beta2", beta2, "in [0, 1)");
  requireRange(F, "epsilon", epsilon, "at least 0");
  requireRange(F, "floor", floor, "at least 0");
  requireRange(F, "power", power, "positive");
  if (isBelow(F, F.from("1/2"), power)) badArgument("power", F.format(power), "at most 1/2");
  if (scheme === "pgm") return (direction) => ({ direction });

  const { sqrt, pow } = withRoots(F, `the scheme "${scheme}"`);
  const halvings = [1, 2, 3, 4].find((k) =>
    F.equals(scheme === "padam" ? power : F.from("1/2"), F.from(2 ** -k)),
  );
  function root(square: T): T {
    let value = larger(F, square, floor);
    if (halvings === undefined) return pow(value, power);
    for (let k = 0; k < halvings; k++) value = sqrt(value);
    return value;
  }
  const times = roundedMul(F);
  const blend = (mean: Vector<T>, memory: T, fresh: Vector<T>): Vector<T> => {
    const rest = F.sub(F.one, memory);
    return mean.map((entry, i) => F.add(times(memory, entry), times(rest, fresh[i])));
  };
  let state: { mean: Vector<T>; square: Vector<T>; peak: Vector<T>; memory: T } | undefined;
  let [t, forgotten1, forgotten2] = [0, F.one, F.one];

  return (gradient) => {
    t++;
    const memory = typeof beta1 === "function" ? (beta1 as (t: number) => T)(t) : beta1;
    requireRange(F, `beta1 at step ${t}`, memory, "in [0, 1)");
    const zeros = state ? gradient : zerosLike(F, gradient);
    const last = state ?? { mean: zeros, square: zeros, peak: zeros, memory };
    const squares = gradient.map((slope) => times(slope, slope));
    const decay = scheme === "adagrad" ? F.fromRatio(BigInt(t - 1), BigInt(t)) : beta2;
    const square = blend(last.square, decay, squares);
    const mean = scheme === "adagrad" ? gradient : blend(last.mean, memory, gradient);
    const ratio = scheme === "adamx" ? F.div(F.sub(F.one, memory), F.sub(F.one, last.memory)) : F.one;
    const shrink = times(ratio, ratio);
    const hasPeak = scheme === "adamx" || (keepsMaximum && (scheme === "amsgrad" || scheme === "padam"));
    const peak = hasPeak ? square.map((entry, i) => larger(F, times(shrink, last.peak[i]), entry)) : square;
    state = { mean, square, peak, memory };
    if (scheme !== "adam") return { direction: mean, scale: peak.map(root) };

    [forgotten1, forgotten2] = [times(forgotten1, memory), times(forgotten2, beta2)];
    const [weight1, weight2] = [F.sub(F.one, forgotten1), F.sub(F.one, forgotten2)];
    return {
      direction: mean.map((entry) => F.div(entry, weight1)),
      scale: square.map((entry) => F.add(sqrt(F.div(entry, weight2)), epsilon)),
    };
  };
}
