import type { ComplexReadings } from "../algebra/complex/readings.js";
import { branchPointAt, ENTIRE } from "../algebra/singularity.js";
import { fail } from "../base/index.js";
import { number } from "../language/build.js";
import type { Algebra } from "../language/compile.js";
import type { Arithmetic } from "../number/arithmetic.js";
import { atan2 } from "../number/circular.js";
import { type ComplexEnclosure, zone } from "../number/complex/arithmetic.js";
import { complexAbs, complexLog } from "../number/complex/elementary.js";
import { ZERO } from "../number/ratio.js";
import type { Real } from "../number/real.js";
import { ATAN2 } from "./atan2.js";
import { LOGGAMMA } from "./gamma.js";
import { COSTS, type FunctionRow, NEVER_REAL } from "./record.js";

function nowhereAnalytic(enclose: ComplexEnclosure, split: ComplexReadings["split"]): ComplexReadings {
  return { enclose: (C, z) => C.acrossCut(() => enclose(C, z)), split, isNowhereAnalytic: true };
}

const PART = {
  parameters: "z",
  singularities: ENTIRE,
  exponentialOrder: 0,
  cost: COSTS.trivial,
  unfolds: true,
} as const;

export const ABS_AT_COMPLEX = nowhereAnalytic(
  (C, z) => zone(complexAbs(C, z)),
  (P, z) => P.of(P.modulus(z)),
);

/** For one that leaves a real number as it is. */
const UNCHANGED = { ...PART, enclose: (_: Arithmetic, x: Real) => x, formula: <T>(_: Algebra<T>, x: T) => x };

export const COMPLEX_PARTS: readonly FunctionRow[] = [
  {
    name: "i",
    parameters: "",
    definition: "The imaginary unit",
    enclose: () => fail("complex", "i has no real value"),
    singularities: ENTIRE,
    complex: { enclose: (C) => C.i, split: (P) => P.of(number(0), number(1)), realWhere: NEVER_REAL },
  },
  {
    ...UNCHANGED,
    name: "re",
    aliases: "real",
    definition: "The real part",
    complex: nowhereAnalytic(
      (C, z) => zone(C.box(z)[0]),
      (P, z) => P.of(P.parts(z)[0]),
    ),
  },
  {
    ...PART,
    name: "im",
    aliases: "imag",
    definition: "The imaginary part",
    enclose: () => ZERO,
    formula: (A, x) => A.mul(A.int(0), x),
    complex: nowhereAnalytic(
      (C, z) => zone(C.box(z)[1]),
      (P, z) => P.of(P.parts(z)[1]),
    ),
  },
  {
    ...UNCHANGED,
    name: "conj",
    aliases: "conjugate",
    definition: "The complex conjugate",
    complex: nowhereAnalytic(
      (C, z) => C.conjugate(z),
      (P, z) => P.conjugate(z),
    ),
  },
  {
    ...PART,
    name: "arg",
    definition: "The angle of z, above −π and up to π; 0 at 0",
    enclose: (R, x) => atan2(R, ZERO, x),
    formula: (A, x) =>
      A.mul(A.div(A.call("pi"), A.int(2)), A.mul(A.call("sign", x), A.sub(A.call("sign", x), A.int(1)))),
    singularities: (x) => [branchPointAt(x)],
    complex: nowhereAnalytic(
      (C, z) => zone(C.isZero(z) ? ZERO : C.box(complexLog(C, z))[1]),
      (P, z) => P.of(P.angle(z)),
    ),
  },
  ATAN2,
  LOGGAMMA,
];
