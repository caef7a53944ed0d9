import { expandSinusoid } from "../algebra/asymptotic/elementary.js";
import { chained, disc, log2Cosh } from "../algebra/disc.js";
import { exactSine } from "../algebra/exact/angles.js";
import { roughDisc } from "../algebra/rough-discs.js";
import { ENTIRE, poleAt } from "../algebra/singularity.js";
import { byEqualSteps, type StepRule } from "../algebra/stepping.js";
import { fail } from "../base/index.js";
import { call, over } from "../language/build.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { sines } from "../number/bulk/elementary.js";
import { cos, sin } from "../number/circular.js";
import { PRINCIPAL } from "../number/complex/principal.js";
import { HALF, ZERO } from "../number/ratio.js";
import type { Real } from "../number/real.js";
import { byAddition, elementary, elementaryRecurrence, reciprocalOf } from "./elementary.js";
import type { FunctionRecord, FunctionRow } from "./record.js";

/** f(x + h) = 2·cos(h)·f(x) − f(x − h). */
function sinusoidRule(R: Arithmetic): StepRule {
  const factorOf = (step: Real): Real => R.scale(cos(R, step), 1);
  return byEqualSteps(R, factorOf, (factor, last, before) => R.sub(R.mul(factor, last), before));
}

/** sin(x + quarters·π/2). */
function sinusoid(name: "sin" | "cos", quarters: 0 | 1): FunctionRecord {
  const slopeAt = (R: Arithmetic, x: Real): Real => (quarters ? R.neg(sin(R, x)) : cos(R, x));
  return {
    ...elementary(name),
    definition: `The ${quarters ? "cosine" : "sine"} of x radians`,
    singularities: ENTIRE,
    expansion: (frame, x) => expandSinusoid(frame, x, quarters === 0),
    exact: (K, x) => exactSine(K, x, quarters ? HALF : ZERO),
    disc({ R, A }, x) {
      const height = log2Cosh(x.spread);
      const w = disc(A.call(name, x.centre), x.spread + height, Infinity, height);
      return chained(R, w, x, () => slopeAt(R, x.centre), height - 1);
    },
    wave: "sinusoid",
    complex: quarters ? byAddition("cos", "sin", -1) : byAddition("sin", "cos"),
    roughDisc(_, { centre, radius }) {
      if (radius > 2) return roughDisc(0, Math.cosh(radius));
      const value = quarters ? Math.cos(centre) : Math.sin(centre);
      const slope = quarters ? Math.sin(centre) : Math.cos(centre);
      const spread = 2 * Math.abs(value) * Math.sinh(radius / 2) ** 2 + Math.abs(slope) * Math.sinh(radius);
      return roughDisc(value, spread);
    },
    bulk: (R, x) => sines(x, quarters, R.bits),
    recurrence: elementaryRecurrence(sinusoidRule),
    hasShortSeries: true,
  };
}

export const CIRCULAR: readonly FunctionRow[] = [
  sinusoid("sin", 0),
  sinusoid("cos", 1),
  {
    ...elementary("tan"),
    definition: "sin x/cos x",
    formula: (A, x) => A.div(A.call("sin", x), A.call("cos", x)),
    singularities: (x) => [poleAt(call("cos", x))],
    exact: (K, x) =>
      K.isZero(K.call("cos", x))
        ? fail("undefined", "tan has a pole at each odd multiple of pi/2")
        : undefined,
    zeros: (x) => [call("sin", x)],
    wave: "periodic",
    complex: { formula: PRINCIPAL.tan },
  },
  reciprocalOf("cos", "sec"),
  reciprocalOf("sin", "csc", "cosec"),
  // Not 1/tan(x), which is undefined at π/2.
  { name: "cot", parameters: "x", readAs: (x) => over(call("cos", x), call("sin", x)) },
];
