// The gamma family along a complex path: its parts, and their expansions as the argument grows.
import { eventualSign } from "../algebra/asymptotic/compose.js";
import { timesSign } from "../algebra/asymptotic/elementary.js";
import type { ComplexExpansion, ComplexFrame } from "../algebra/complex/frame.js";
import { isClosedPair, isRealPair } from "../algebra/complex/pairs.js";
import type { Pair, PairAlgebra } from "../algebra/complex/readings.js";
import type { Constant } from "../algebra/exact/constant.js";
import { tabulate } from "../base/index.js";
import { HALF } from "../number/ratio.js";
import { bernoulliOver } from "./gamma-expansions.js";

/** Up to this many steps take a path to the right of the poles and the cut. */
const MAX_STEPS = 40;

/** z + 0, z + 1, … up to the first that stays to the right of 0. */
function stepsRight(P: PairAlgebra, z: Pair): Pair[] {
  const lowest = P.lowest(P.parts(z)[0]);
  const count = lowest <= 0 && lowest > -MAX_STEPS ? Math.floor(1 - lowest) : 0;
  return tabulate(count + 1, (k) => P.add(z, P.int(k)));
}

/** Whether z goes far to the left, and keeps off the axis, where the reflection formula might lack a value. */
function runsLeft(P: PairAlgebra, z: Pair): boolean {
  const [x, y] = P.parts(z);
  return P.lowest(x) <= -MAX_STEPS && P.lowest(P.T.neg(x)) > -MAX_STEPS && P.lowest(P.T.call("abs", y)) > 0;
}

/** 1/Γ(z), with no sine to divide by. */
export function splitReciprocalGamma(P: PairAlgebra, z: Pair): Pair {
  if (isClosedPair(z) || !runsLeft(P, z)) return P.div(P.int(1), P.call("gamma", z));
  const pi = P.call("pi");
  return P.mul(P.div(P.call("sin", P.mul(pi, z)), pi), P.call("gamma", P.sub(P.int(1), z)));
}

/** As an exponential, so that it is one wave under one amplitude. */
export function splitGamma(P: PairAlgebra, z: Pair): Pair | undefined {
  if (isClosedPair(z)) return undefined;
  if (runsLeft(P, z)) return P.div(P.int(1), splitReciprocalGamma(P, z));
  const steps = stepsRight(P, z);
  const far = P.call("exp", P.byKernel("loggamma", steps[steps.length - 1]));
  return steps.slice(0, -1).reduce((value, factor) => P.div(value, factor), far);
}

/** f(z) = f(z + 1) − gain(z). */
function byStepsRight(P: PairAlgebra, name: string, z: Pair, gain: (z: Pair) => Pair): Pair | undefined {
  if (isClosedPair(z)) return undefined;
  const steps = stepsRight(P, z);
  return steps
    .slice(0, -1)
    .reduce((value, step) => P.sub(value, gain(step)), P.byKernel(name, steps[steps.length - 1]));
}

export function splitDigamma(P: PairAlgebra, z: Pair): Pair | undefined {
  return byStepsRight(P, "digamma", z, (step) => P.div(P.int(1), step));
}

/** The steps leave the cut to logarithms. Along the real axis it falls by πi at each pole. */
export function splitLoggamma(P: PairAlgebra, z: Pair): Pair | undefined {
  const { T } = P;
  if (isRealPair(z))
    return P.of(T.call("lgamma", z.re), T.mul(T.call("pi"), T.call("floor", T.call("min", z.re, T.int(0)))));
  return byStepsRight(P, "loggamma", z, (step) => P.call("log", step));
}

/**
 * Σ B₂ₖ/(divisor(k)·z²ᵏ⁻²) over k ≥ 1, if z grows within 3π/4 of the positive axis. The remainder is then at most
 * sec²ᵏ⁺¹(3π/8) times the first term left out (DLMF 5.11.ii).
 */
function bernoulliTail(
  E: ComplexFrame,
  z: ComplexExpansion,
  divisor: (k: number) => number,
): { inverse: ComplexExpansion; tail: ComplexExpansion } | undefined {
  const { frame } = E;
  if (!E.grows(z) || eventualSign(frame, frame.add(z.re, timesSign(frame, z.im, z.im))) !== 1)
    return undefined;
  const inverse = E.inverse(z);
  const coefficient = (k: number): Constant => bernoulliOver(frame, 2 * k + 2, divisor(k + 1));
  return { inverse, tail: E.asymptotic(coefficient, E.mul(inverse, inverse), (n) => 1.39 * (2 * n + 3)) };
}

export function complexStirling(E: ComplexFrame, z: ComplexExpansion): ComplexExpansion | undefined {
  const { K } = E.frame;
  const series = bernoulliTail(E, z, (k) => 2 * k * (2 * k - 1));
  if (!series) return undefined;
  const half = K.number(HALF);
  const main = E.sub(E.mul(E.sub(z, E.constant(half)), E.log(z)), z);
  const constant = E.constant(K.mul(half, K.call("log", K.mul(K.int(2), K.pi))));
  return E.add(E.add(main, constant), E.mul(series.inverse, series.tail));
}

export function complexStirlingSlope(E: ComplexFrame, z: ComplexExpansion): ComplexExpansion | undefined {
  const series = bernoulliTail(E, z, (k) => 2 * k);
  if (!series) return undefined;
  const { inverse, tail } = series;
  return E.sub(E.log(z), E.mul(inverse, E.add(E.constant(E.frame.K.number(HALF)), E.mul(inverse, tail))));
}
