import { expandCall } from "../algebra/asymptotic/algebra.js";
import { asymptoticSeries, direction, eventualSign } from "../algebra/asymptotic/compose.js";
import { expandExp, reciprocal } from "../algebra/asymptotic/elementary.js";
import type { Frame } from "../algebra/asymptotic/frame.js";
import type { Expansion } from "../algebra/asymptotic/types.js";
import type { ComplexExpansion, ComplexFrame } from "../algebra/complex/frame.js";
import { type Disc, disc } from "../algebra/disc.js";
import { type Constant, hasMinusSign } from "../algebra/exact/constant.js";
import type { Constants } from "../algebra/exact/constants.js";
import { ENTIRE } from "../algebra/singularity.js";
import type { Algebra } from "../language/compile.js";
import { atMost } from "../number/bound.js";
import { ratio } from "../number/ratio.js";
import { log2Lower, type Real } from "../number/real.js";
import { complexErf, complexErfc, log2ErfcExcess } from "../special/complex/erf.js";
import { realErf, realErfc } from "../special/erf.js";
import { type FunctionRecord, type FunctionRow, NEVER_ZERO, WITH_ARGUMENT } from "./record.js";

/** 2/√π·e^(±x²). */
export function bell<T>(A: Algebra<T>, x: T, sign: 1 | -1): T {
  const square = A.mul(x, x);
  return A.mul(
    A.div(A.int(2), A.call("sqrt", A.call("pi"))),
    A.call("exp", sign < 0 ? A.neg(square) : square),
  );
}

/** Over the disc around c of radius r, −Re z² is at most r² − c²/2, and at most −(|c| − r)² if r ≤ |c|/2. */
function onDisc(centre: Real, x: Disc): Disc {
  const [r, c] = [2 ** x.spread, 2 ** log2Lower(x.centre)];
  const height = atMost((2 * r <= c ? -Math.min((c - r) ** 2, 1e300) : r * r - (c * c) / 2) * Math.LOG2E);
  return disc(centre, 0.18 + x.spread + height);
}

/** (2k − 1)!!/((±2)ᵏ√π), for k = 0, 1, … in turn. */
function gaussianCoefficients(K: Constants, sign: 1 | -1): (k: number) => Constant {
  let coefficient = K.pow(K.pi, K.number(ratio(-1, 2)));
  return (k) =>
    k ? (coefficient = K.mul(coefficient, K.number(ratio(sign * (2 * k - 1), 2)))) : coefficient;
}

/** e^(±x²)/(x√π)·Σ (2k − 1)!!/(±2x²)ᵏ, the asymptotic series of the integral of 2/√π·e^(±x²). */
export function gaussianTail(
  frame: Frame,
  x: Expansion,
  sign: 1 | -1,
  log2Excess?: (n: number) => number,
): Expansion {
  const { K } = frame;
  const u = reciprocal(frame, x);
  const series = asymptoticSeries(frame, gaussianCoefficients(K, sign), frame.mul(u, u), 0, log2Excess);
  return frame.mul(frame.mul(expandExp(frame, frame.times(frame.mul(x, x), K.int(sign))), u), series);
}

/** The same series for erfc in either half-plane. */
function complexErfcFar(E: ComplexFrame, z: ComplexExpansion): ComplexExpansion | undefined {
  const { K } = E.frame;
  const side = E.grows(z) ? eventualSign(E.frame, z.re) : undefined;
  if (side === undefined) return undefined;
  const inverse = E.inverse(z);
  const series = E.asymptotic(gaussianCoefficients(K, -1), E.mul(inverse, inverse), log2ErfcExcess);
  const tail = E.mul(E.mul(E.exp(E.neg(E.mul(z, z))), inverse), series);
  return side < 0 ? E.add(E.constant(K.int(2)), tail) : tail;
}

/** Brings x and −x to one atom. */
export function exactlyOdd(name: string): FunctionRecord["exact"] {
  return (K, x) => (hasMinusSign(x) ? K.neg(K.enclosed(name, K.neg(x))) : undefined);
}

export const ERROR_FUNCTIONS: readonly FunctionRow[] = [
  {
    name: "erf",
    parameters: "x",
    definition: "2/√π·∫₀ˣ e^(−t²) dt",
    enclose: realErf,
    derivative: (A, x) => bell(A, x, -1),
    singularities: ENTIRE,
    expansion: (frame, x) => frame.sub(frame.int(1), expandCall(frame, "erfc", x)),
    exact: exactlyOdd("erf"),
    zeros: WITH_ARGUMENT,
    disc: ({ R }, x) => onDisc(realErf(R, x.centre), x),
    complex: {
      enclose: complexErf,
      expansion: (E, z) => {
        const tail = complexErfcFar(E, z);
        return tail && E.sub(E.constant(E.frame.K.one), tail);
      },
      has: "no singularity",
    },
  },
  {
    name: "erfc",
    parameters: "x",
    definition: "1 − erf(x)",
    enclose: realErfc,
    derivative: (A, x) => A.neg(bell(A, x, -1)),
    singularities: ENTIRE,
    expansion(frame, x) {
      const way = direction(frame, x);
      if (way < 0) return frame.sub(frame.int(2), gaussianTail(frame, frame.neg(x), -1));
      return way > 0 ? gaussianTail(frame, x, -1) : undefined;
    },
    exact: (K, x) => (K.estimate(x) < 4 ? K.sub(K.one, K.call("erf", x)) : K.positive("erfc", x)),
    zeros: NEVER_ZERO,
    disc: ({ R }, x) => onDisc(realErfc(R, x.centre), x),
    complex: { enclose: complexErfc, expansion: complexErfcFar, has: "no singularity" },
  },
];
